package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Column;
import io.github.kinetictraffic.examples.columns.Quantity;
import io.github.kinetictraffic.examples.columns.Unit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The last guards, which look at numbers alone: whether the rows and their fit can be a road's. */
public final class Plausibility {
    /** No lane carries more vehicles per hour. */
    public static final double LANE_CAPACITY = 3200;

    private static final double ROAD_CAPACITY = 20_000;
    private static final double LEAST_CAPACITY = 600;

    /** Rows that never reach the capacity may be from a quiet road, but not this quiet. */
    private static final double LEAST_FLOW = 100;

    private static final double SLOWEST = 15;
    private static final double FASTEST = 180;

    /** The range of a fitted free speed over that of light traffic. Where free flow slopes, it is somewhat above 1. */
    private static final double[] FREE_SPEEDS = {0.87, 1.3};

    private static final int SAMPLE = 20_000;

    final Units units;
    private final List<Column> read;
    private final double highestFlow;

    /** Some rows as pairs of density and speed, from the slowest up. */
    private final List<double[]> rows;

    Plausibility(Units units, List<Column> read, double[] densities, double[] speeds) {
        this.units = units;
        this.read = read;
        highestFlow = IntStream.range(0, speeds.length)
                .mapToDouble(row -> densities[row] * speeds[row])
                .max()
                .orElse(0);
        rows = IntStream.iterate(0, row -> row < speeds.length, row -> row + 1 + speeds.length / SAMPLE)
                .mapToObj(row -> new double[] {densities[row], speeds[row]})
                .sorted(Comparator.comparingDouble(row -> row[1]))
                .toList();
    }

    /** Returns the speed that half the vehicles exceed, of those counted below a density; or NaN. Thin intervals hardly count. */
    private double usualSpeed(double below) {
        List<double[]> some = rows.stream().filter(row -> row[0] < below).toList();
        double left = some.stream().mapToDouble(row -> row[0] * row[1]).sum() / 2;
        for (double[] row : some) {
            left -= row[0] * row[1];
            if (left <= 0) {
                return row[1];
            }
        }
        return Double.NaN;
    }

    /** Says which columns were read as what, and what they give. */
    public String summary() {
        return read.stream()
                        .map(column ->
                                column.name() + " as the " + column.quantity().label())
                        .collect(Collectors.joining(" and ", "read column ", rows.isEmpty() ? "" : ": "))
                + (rows.isEmpty()
                        ? ""
                        : "the highest flow is " + rounded(highestFlow * units.fluxFactor(), units.flowName())
                                + ", and the usual speed "
                                + rounded(usualSpeed(Double.POSITIVE_INFINITY), units.speedName()));
    }

    private static String rounded(double value, Optional<String> unit) {
        return BigDecimal.valueOf(value)
                        .round(new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString()
                + unit.map(name -> " " + name).orElse("");
    }

    /** Returns a warning if a fit's free speed is far from that of the light traffic in the rows. */
    public Optional<String> doubtFreeSpeed(double freeSpeed, double criticalDensity) {
        double light = usualSpeed(criticalDensity / 2);
        return freeSpeed < FREE_SPEEDS[0] * light || freeSpeed > FREE_SPEEDS[1] * light
                ? Optional.of(
                        "warning: max_speed is " + rounded(freeSpeed, units.speedName())
                                + ", but light traffic usually runs at "
                                + rounded(light, units.speedName())
                                + ", so do not trust the fit; some detectors give false speeds to intervals with few vehicles: remove those rows, or give --max-speed")
                : Optional.empty();
    }

    /** Returns a warning if no road has this free speed and this peak of density × speed, or else has these rows. Either may be NaN. */
    public Optional<String> doubt(double freeSpeed, double capacity) {
        double[] flows =
                rows.stream().mapToDouble(row -> row[0] * row[1]).sorted().toArray();
        double usual = usualSpeed(Double.POSITIVE_INFINITY);
        // Rows from a queue alone are slow, but not their fastest, and a short interval can pass the capacity.
        return doubtSpeed("free speed", freeSpeed, freeSpeed)
                .or(() -> doubtFlow("capacity", capacity, LEAST_CAPACITY))
                .or(() -> doubtSpeed("usual speed", usual, rows.get(rows.size() - 1)[1]))
                .or(() -> doubtFlow("peak flow", flows[flows.length * 99 / 100], LEAST_FLOW));
    }

    private Optional<String> doubtSpeed(String name, double value, double fastest) {
        double speed = units.kilometresPerHour(value);
        // A flow per hour over a density gives a speed in some length per hour. Neither km nor miles make this one a
        // road's.
        if (Double.isNaN(speed) && units.speed().seconds() == Unit.HOUR && value > FASTEST) {
            return warning(name + " of " + Math.round(value) + " per hour", speedCause(true));
        }
        return speed > FASTEST || units.kilometresPerHour(fastest) < SLOWEST
                ? warning(name + " of " + Math.round(speed) + " km/h", speedCause(speed > FASTEST))
                : Optional.empty();
    }

    private Optional<String> doubtFlow(String name, double value, double least) {
        double flow = units.vehiclesPerHour(value);
        return flow < least || flow > (units.perLane() ? LANE_CAPACITY : ROAD_CAPACITY)
                ? warning(
                        name + " of " + Math.round(flow) + " veh/h" + (units.perLane() ? " per lane" : ""),
                        flowCause(flow < least))
                : Optional.empty();
    }

    private static Optional<String> warning(String result, String cause) {
        return Optional.of("warning: a " + result + " cannot be a road's; most likely " + cause);
    }

    private boolean reads(Quantity quantity) {
        return read.stream().anyMatch(column -> column.quantity() == quantity);
    }

    private String speedCause(boolean high) {
        if (reads(Quantity.SPEED)) {
            return "the speed is in another unit than its heading or --speed-unit says";
        }
        if (high && reads(Quantity.DENSITY)) {
            return "the density is one lane's and the flow a total, or the density was derived from counts, which --interval does not rescale";
        }
        return high
                ? "the flow is a total over several lanes (give --lanes), or --interval is too short"
                : "the flow holds counts (give --interval), or --lanes or --vehicle-length is wrong";
    }

    private String flowCause(boolean low) {
        if (!reads(Quantity.FLOW)) {
            return reads(Quantity.OCCUPANCY)
                    ? "--vehicle-length or --speed-unit is wrong, or a fraction was taken for a percentage"
                    : "the density and the speed use different lengths (state both units in the headings, or give --speed-unit), the density was derived from counts, or --lanes is wrong";
        }
        return low
                ? "the flow holds counts over a shorter time (give --interval), or --lanes is too high"
                : "the flow is a rate already (give --interval 3600), or a total over more lanes (give --lanes)";
    }
}
