package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Quantity;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Skips the rows whose numbers no road can give. */
final class Screening {
    private static final double LARGEST_VALUE = 1e30;

    /** What detectors write for no speed. It counts as a code only if it stands above every other speed. */
    private static final double[] CODES = {250, 254, 255, 255.5, 999, 999.9, 999.99, 9999, 32_767, 65_535, 99_999};

    private static final double ABOVE_OTHERS = 1.2;
    private static final double IMPOSSIBLE_KMH = 250;

    /** A fault is in the rows if it touches at most one in so many, and else in the units. */
    private static final int MINORITY = 5;

    /** A spike is this many times the highest flow below it, which at least three rows come close to. */
    private static final double SPIKE = 1.6;

    private static final double CLOSE = 0.75;

    /** A row with no flow can be a standing jam from this fraction of the highest density that still moves. */
    private static final double AMONG_DENSEST = 0.9;

    /** A row moves freely at over this fraction of the highest speed. No jam stands at or below such a row's density. */
    private static final double FREELY = 0.5;

    private final Readings readings;
    private final Conversion conversion;
    final double[] densities;
    final double[] speeds;

    Screening(Readings readings, Conversion conversion) {
        this.readings = readings;
        this.conversion = conversion;
        densities = new double[readings.size()];
        speeds = new double[readings.size()];
        Arrays.setAll(densities, conversion::density);
        Arrays.setAll(speeds, conversion::speed);
        // Where no vehicle was counted no speed was measured, whatever the cell says. But a curve may start at the
        // density 0.
        boolean curve = conversion.has(Quantity.DENSITY)
                && readings.kept().filter(row -> densities[row] == 0).count() == 1;
        skip(Skips.Reason.IMPOSSIBLE, row -> {
            double larger = Math.max(densities[row], speeds[row]);
            return !(larger > 0 && larger < LARGEST_VALUE) || (densities[row] == 0 && !curve);
        });
        skipFalseSpeeds(conversion.has(Quantity.SPEED));
    }

    private void skip(Skips.Reason reason, IntPredicate bad) {
        readings.kept().filter(bad).forEach(row -> readings.skip(row, reason));
    }

    private void skipFalseSpeeds(boolean measured) {
        IntPredicate coded = row -> measured && speeds[row] >= CODES[0] && Arrays.binarySearch(CODES, speeds[row]) >= 0;
        IntStream others = readings.kept().filter(coded.negate());
        double highestOther = others.mapToDouble(row -> speeds[row]).max().orElse(0);
        skip(Skips.Reason.SENTINEL, coded.and(row -> speeds[row] > ABOVE_OTHERS * highestOther));
        // A flow of unknown unit is per hour, and then over a density it gives km/h or more.
        double unit = measured || conversion.units.speed().isSpeed() ? conversion.units.kilometresPerHour(1) : 1;
        IntPredicate impossible = row -> unit * speeds[row] > IMPOSSIBLE_KMH;
        long tooFast = readings.kept().filter(impossible).count();
        if (tooFast * MINORITY <= readings.kept().count()) {
            skip(Skips.Reason.SENTINEL, impossible);
        }
    }

    /** Skips those of one station's rows that have vehicles but no flow, unless they can be a standing jam. */
    void skipFalseStops(int[] rows) {
        int[] kept = Arrays.stream(rows).filter(readings::isKept).toArray();
        double fastest =
                Arrays.stream(kept).mapToDouble(row -> speeds[row]).max().orElse(0);
        double standsAbove = Arrays.stream(kept)
                .filter(row -> speeds[row] > 0)
                .mapToDouble(row -> densities[row] * (speeds[row] > FREELY * fastest ? 1 : AMONG_DENSEST))
                .max()
                .orElse(0);
        Arrays.stream(kept)
                .filter(row -> speeds[row] == 0 && densities[row] <= standsAbove)
                .forEach(row -> readings.skip(row, Skips.Reason.FALSE_STOP));
    }

    /** Skips the few highest flows among one station's rows, if a wide gap parts them from the rest. */
    void skipSpikes(int[] rows) {
        if (!conversion.has(Quantity.FLOW)) {
            return;
        }
        double[] flows = Arrays.stream(rows)
                .mapToDouble(row -> densities[row] * speeds[row])
                .sorted()
                .toArray();
        for (int i = Math.max(2, flows.length - 1 - flows.length / MINORITY); i < flows.length - 1; i++) {
            double edge = flows[i];
            // Small counts scatter by their square root.
            double possible = Math.max(SPIKE * edge, edge + 5 * Math.sqrt(edge * conversion.oneVehicle()));
            if (edge > 0 && flows[i + 1] > possible && flows[i - 2] >= CLOSE * edge) {
                Arrays.stream(rows)
                        .filter(row -> densities[row] * speeds[row] > edge)
                        .forEach(row -> readings.skip(row, Skips.Reason.SPIKE));
                return;
            }
        }
    }
}
