package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Layout;
import io.github.kinetictraffic.examples.io.Messages;
import io.github.kinetictraffic.examples.io.Subcommand;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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

    private static final int SAMPLE = 20_000;

    final Units units;
    private final Layout layout;
    private final List<String> unsettled;
    private final double highestFlow;

    /** Some rows as pairs of density and speed, from the slowest up. */
    private final List<double[]> rows;

    Plausibility(Conversion conversion, Layout layout, double[] densities, double[] speeds) {
        units = conversion.units;
        unsettled = conversion.unsettled;
        this.layout = layout;
        highestFlow = IntStream.range(0, speeds.length)
                .mapToDouble(row -> densities[row] * speeds[row])
                .max()
                .orElse(0);
        rows = IntStream.iterate(0, row -> row < speeds.length, row -> row + 1 + speeds.length / SAMPLE)
                .mapToObj(row -> new double[] {densities[row], speeds[row]})
                .sorted(Comparator.comparingDouble(row -> row[1]))
                .toList();
    }

    /** Returns the speed that half the vehicles exceed, or NaN. Thin intervals hardly count. */
    private double usualSpeed() {
        double left = rows.stream().mapToDouble(row -> row[0] * row[1]).sum() / 2;
        for (double[] row : rows) {
            left -= row[0] * row[1];
            if (left <= 0) {
                return row[1];
            }
        }
        return Double.NaN;
    }

    /** Says which columns were read as what, and what they give. */
    public String summary() {
        List<String> read = layout.chosen().stream()
                .map(column -> column.name() + " as the " + column.quantity().label())
                .toList();
        String start = layout.where() + "read column " + String.join(" and ", read);
        return rows.isEmpty()
                ? start
                : start + ": the highest flow is " + rounded(highestFlow * units.fluxFactor(), units.flowName())
                        + ", and the usual speed "
                        + rounded(usualSpeed(), units.speedName());
    }

    private static String rounded(double value, Optional<String> unit) {
        return Messages.number(value) + unit.map(name -> " " + name).orElse("");
    }

    /** Returns a warning if no road has this free speed and this peak of density × speed, or else has these rows. Either may be NaN. If the reading rests on a guess, it is refused instead. */
    public Optional<String> doubt(double freeSpeed, double capacity) {
        double[] flows =
                rows.stream().mapToDouble(row -> row[0] * row[1]).sorted().toArray();
        double usual = usualSpeed();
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
    private Optional<String> warning(boolean odd, String result) {
        String check = "check the columns and their units, the seconds of a count, the lanes, and any vehicle length";
        String doubt = "a " + result + " cannot be a road's; " + check;
        Subcommand.require(!odd || unsettled.isEmpty(), doubt + "; then give " + String.join(" and ", unsettled));
        return odd ? Optional.of("warning: " + doubt) : Optional.empty();
    }
}
