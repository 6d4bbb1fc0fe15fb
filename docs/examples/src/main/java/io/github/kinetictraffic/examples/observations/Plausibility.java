package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.examples.columns.ColumnReader;
import io.github.kinetictraffic.examples.io.Messages;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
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
    static final double FASTEST = 180;

    /** Vehicles are far off a curve if their speed differs from its own by this factor. */
    private static final double FAR_OFF = 1.15;

    private static final int SAMPLE = 20_000;

    final Units units;
    private final ColumnReader file;
    private final double highestFlow;

    /** Some rows as pairs of density and speed, from the slowest up. */
    private final List<double[]> rows;

    Plausibility(Units units, ColumnReader file, double[] densities, double[] speeds) {
        this.units = units;
        this.file = file;
        highestFlow = IntStream.range(0, speeds.length)
                .mapToDouble(row -> densities[row] * speeds[row])
                .max()
                .orElse(0);
        rows = IntStream.iterate(0, row -> row < speeds.length, row -> row + 1 + speeds.length / SAMPLE)
                .mapToObj(row -> new double[] {densities[row], speeds[row]})
                .sorted(Comparator.comparingDouble(row -> row[1]))
                .toList();
    }

    /** Returns the value that half the vehicles exceed, of those counted below a density; or NaN. Thin intervals hardly count. */
    private double usual(ToDoubleFunction<double[]> value, double below) {
        // Pairs of a flow and a value, which may be too costly to work out for each comparison.
        List<double[]> some = rows.stream()
                .filter(row -> row[0] < below)
                .map(row -> new double[] {row[0] * row[1], value.applyAsDouble(row)})
                .sorted(Comparator.comparingDouble(pair -> pair[1]))
                .toList();
        double left = some.stream().mapToDouble(pair -> pair[0]).sum() / 2;
        for (double[] pair : some) {
            left -= pair[0];
            if (left <= 0) {
                return pair[1];
            }
        }
        return Double.NaN;
    }

    /** Says which columns were read as what, and what they give. */
    public String summary() {
        List<String> read = file.chosen().stream()
                .map(column -> column.name() + " as the " + column.quantity().label())
                .toList();
        String start = file.where() + "read column " + String.join(" and ", read);
        return rows.isEmpty()
                ? start
                : start + ": the highest flow is " + rounded(highestFlow * units.fluxFactor(), units.flowName())
                        + ", and the usual speed "
                        + rounded(usual(row -> row[1], Double.POSITIVE_INFINITY), units.speedName());
    }

    private static String rounded(double value, Optional<String> unit) {
        return Messages.number(value) + unit.map(name -> " " + name).orElse("");
    }

    /** Returns a warning if most vehicles below the critical density are far off a fitted curve, each at its own density. */
    public Optional<String> doubtFreeSpeed(ClosureLaw curve) {
        double ratio = usual(row -> row[1] / curve.speed(row[0]), curve.criticalDensity());
        String warning = "warning: most vehicles in free flow run at " + Math.round(100 * ratio) + "% of the fitted"
                + " speed, so do not trust the fit; some detectors give false speeds to intervals with few vehicles";
        return Optional.of(warning).filter(text -> ratio > FAR_OFF || ratio < 1 / FAR_OFF);
    }

    /** Returns a warning if no road has this free speed and this peak of density × speed, or else has these rows. Either may be NaN. */
    public Optional<String> doubt(double freeSpeed, double capacity) {
        double[] flows =
                rows.stream().mapToDouble(row -> row[0] * row[1]).sorted().toArray();
        double usual = usual(row -> row[1], Double.POSITIVE_INFINITY);
        // Rows from a queue alone are slow, but not their fastest, and a short interval can pass the capacity.
        return doubtSpeed("free speed", freeSpeed, freeSpeed)
                .or(() -> doubtFlow("capacity", capacity, LEAST_CAPACITY))
                .or(() -> doubtSpeed("usual speed", usual, rows.get(rows.size() - 1)[1]))
                .or(() -> doubtFlow("peak flow", flows[flows.length * 99 / 100], LEAST_FLOW));
    }

    private Optional<String> doubtSpeed(String name, double value, double fastest) {
        double speed = units.kilometresPerHour(value);
        // With no unit, a number this high is too high in km/h, mph and m/s alike.
        boolean odd = (Double.isNaN(speed) ? value : speed) > FASTEST || units.kilometresPerHour(fastest) < SLOWEST;
        return warning(odd, name + " of " + (Double.isNaN(speed) ? Math.round(value) : Math.round(speed) + " km/h"));
    }

    private Optional<String> doubtFlow(String name, double value, double least) {
        double flow = units.vehiclesPerHour(value);
        boolean odd = flow < least || flow > (units.perLane() ? LANE_CAPACITY : ROAD_CAPACITY);
        return warning(odd, name + " of " + Math.round(flow) + " veh/h" + (units.perLane() ? " per lane" : ""));
    }

    /** The numbers do not tell which is wrong of all that scales the result. */
    private static Optional<String> warning(boolean odd, String result) {
        String check = "check the columns and their units, the seconds of a count, the lanes, and any vehicle length";
        return odd ? Optional.of("warning: a " + result + " cannot be a road's; " + check) : Optional.empty();
    }
}
