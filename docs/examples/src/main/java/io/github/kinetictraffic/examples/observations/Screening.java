package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Quantity;
import io.github.kinetictraffic.examples.columns.Readings;
import io.github.kinetictraffic.examples.columns.Skips;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Skips the rows that no road gives: those with impossible numbers, and the faults of a station's detector. */
final class Screening {
    private static final double LARGEST_VALUE = 1e30;

    /** What detectors write for no speed. It counts as a code only if it stands above every other speed. */
    private static final double[] CODES = {250, 254, 255, 255.5, 999, 999.9, 999.99, 9999, 32_767, 65_535, 99_999};

    private static final double ABOVE_OTHERS = 1.2;
    private static final double IMPOSSIBLE_KMH = 250;

    /** A fault is in the rows if it touches at most one in so many, and else in the units. */
    private static final int MINORITY = 5;

    /** Any other code is this many times any true speed. A higher limit on the same road is less. */
    private static final double FAR_ABOVE = 1.4;

    /** True speeds of this fraction of the highest are free flow. A quarter of the rows have them, unless free flow is elsewhere. */
    private static final double NEAR_THE_TOP = 0.7;

    /** Under this fraction of the station's high flows, a reading may repeat for a whole night or a whole jam. */
    private static final double IN_TRAFFIC = 0.25;

    /** A run of one reading is a frozen detector if a station would show it by chance less often than this. */
    private static final double NO_CHANCE = 1e-9;

    /** So many whole rows suffice for a fit, as do half of a station's, if they reach half its highest density. */
    private static final int ENOUGH_ROWS = 100;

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
        densities = IntStream.range(0, readings.places.length)
                .mapToDouble(conversion::density)
                .toArray();
        speeds = IntStream.range(0, readings.places.length)
                .mapToDouble(conversion::speed)
                .toArray();
        int[] rows = readings.kept().toArray();
        // Where no vehicle was counted no speed was measured, whatever the cell says. But a curve may start at the
        // density 0.
        boolean curve = conversion.has(Quantity.DENSITY) && kept(rows, row -> densities[row] == 0).length == 1;
        IntPredicate possible = row -> {
            double larger = Math.max(densities[row], speeds[row]);
            return larger > 0 && larger < LARGEST_VALUE && (densities[row] != 0 || curve);
        };
        readings.skip(kept(rows, possible.negate()), Skips.Reason.IMPOSSIBLE);
        skipFalseSpeeds(rows, conversion.has(Quantity.SPEED));
    }

    private void skipFalseSpeeds(int[] rows, boolean measured) {
        IntPredicate coded = row -> measured && speeds[row] >= CODES[0] && Arrays.binarySearch(CODES, speeds[row]) >= 0;
        double highestOther = highest(speeds, kept(rows, coded.negate()));
        readings.skip(kept(rows, coded.and(row -> speeds[row] > ABOVE_OTHERS * highestOther)), Skips.Reason.SENTINEL);
        // A flow of unknown unit is per hour, and then over a density it gives km/h or more.
        double unit = measured || conversion.units.speed().isSpeed() ? conversion.units.kilometresPerHour(1) : 1;
        int[] tooFast = kept(rows, row -> unit * speeds[row] > IMPOSSIBLE_KMH);
        if ((long) tooFast.length * MINORITY <= readings.kept().count()) {
            readings.skip(tooFast, Skips.Reason.SENTINEL);
        }
    }

    /** Takes the rows of one station, in the order of the file. */
    void skipFaultsOfStation(int[] station) {
        skipPartlyObserved(station);
        skipFrozen(kept(station));
        if (conversion.has(Quantity.SPEED)) {
            skipCode(kept(station));
        }
        if (conversion.has(Quantity.FLOW)) {
            skipSpikes(kept(station));
        }
        skipFalseStops(kept(station));
    }

    /** Returns those of some rows that have not been skipped so far. */
    private int[] kept(int[] rows) {
        return kept(rows, row -> true);
    }

    private int[] kept(int[] rows, IntPredicate wanted) {
        return Arrays.stream(rows).filter(readings::isKept).filter(wanted).toArray();
    }

    private static double highest(double[] values, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).max().orElse(0);
    }

    /** Skips one repeated speed that stands far above a free flow of other speeds. */
    private void skipCode(int[] rows) {
        double top = highest(speeds, rows);
        int[] coded = kept(rows, row -> speeds[row] == top);
        double next = highest(speeds, kept(rows, row -> speeds[row] < top));
        int free = kept(rows, row -> speeds[row] < top && speeds[row] > NEAR_THE_TOP * next).length;
        // A speed that a road can have, and that only the lightest rows have, is the free speed.
        double densest = highest(densities, coded);
        boolean isFreeSpeed = top <= Plausibility.FASTEST
                && kept(rows, row -> speeds[row] < top && densities[row] < densest).length == 0;
        boolean standsApart = top > FAR_ABOVE * next && free > Math.max(coded.length, rows.length / 4);
        if (coded.length > 1 && standsApart && !isFreeSpeed) {
            readings.skip(coded, Skips.Reason.SENTINEL);
        }
    }

    /** Skips each run of one reading that is far longer than the station's other repeats allow. */
    private void skipFrozen(int[] rows) {
        if (isSorted(densities, rows) || isSorted(speeds, rows) || isSorted(readings.values[0], rows)) {
            return;
        }
        int[] starts = IntStream.rangeClosed(0, rows.length)
                .filter(i -> i == 0
                        || i == rows.length
                        || densities[rows[i]] != densities[rows[i - 1]]
                        || speeds[rows[i]] != speeds[rows[i - 1]])
                .toArray();
        int changes = starts.length - 2;
        double[] flows = Arrays.stream(rows)
                .mapToDouble(row -> densities[row] * speeds[row])
                .toArray();
        double traffic = IN_TRAFFIC * FlowInterval.quantile(flows, FlowInterval.HIGHEST);
        for (int run = 0; run <= changes; run++) {
            int repeats = starts[run + 1] - starts[run] - 1;
            // Laplace's rule of succession, on the rows outside this run.
            double chance = 1 - (changes + 1.0) / (rows.length - repeats + 1);
            if (flows[starts[run]] > traffic && rows.length * Math.pow(chance, repeats) < NO_CHANCE) {
                readings.skip(Arrays.copyOfRange(rows, starts[run], starts[run + 1]), Skips.Reason.FROZEN);
            }
        }
    }

    /** Sorting puts equal readings side by side. */
    private static boolean isSorted(double[] values, int[] rows) {
        return IntStream.range(1, rows.length).allMatch(i -> values[rows[i]] >= values[rows[i - 1]])
                || IntStream.range(1, rows.length).allMatch(i -> values[rows[i]] <= values[rows[i - 1]]);
    }

    /** Skips the rows that were only partly observed, if the whole ones suffice. */
    private void skipPartlyObserved(int[] station) {
        int[] partial = kept(station, readings.partlyObserved::get);
        int[] whole = kept(station, row -> !readings.partlyObserved.get(row));
        if (whole.length >= Math.min(ENOUGH_ROWS, partial.length)
                && 2 * highest(densities, whole) >= highest(densities, partial)) {
            readings.skip(partial, Skips.Reason.PARTLY_OBSERVED);
        }
    }

    /** Skips the rows that have vehicles but no flow, unless they can be a standing jam. */
    private void skipFalseStops(int[] rows) {
        double fastest = highest(speeds, rows);
        double standsAbove = Math.max(
                highest(densities, kept(rows, row -> speeds[row] > FREELY * fastest)),
                AMONG_DENSEST * highest(densities, kept(rows, row -> speeds[row] > 0)));
        readings.skip(kept(rows, row -> speeds[row] == 0 && densities[row] <= standsAbove), Skips.Reason.FALSE_STOP);
    }

    /** Skips the few highest flows, if a wide gap parts them from the rest. */
    private void skipSpikes(int[] rows) {
        double[] flows = Arrays.stream(rows)
                .mapToDouble(row -> densities[row] * speeds[row])
                .sorted()
                .toArray();
        for (int i = Math.max(2, flows.length - 1 - flows.length / MINORITY); i < flows.length - 1; i++) {
            double edge = flows[i];
            // Small counts scatter by their square root.
            double possible = Math.max(SPIKE * edge, edge + 5 * Math.sqrt(edge * conversion.oneVehicle()));
            if (edge > 0 && flows[i + 1] > possible && flows[i - 2] >= CLOSE * edge) {
                readings.skip(kept(rows, row -> densities[row] * speeds[row] > edge), Skips.Reason.SPIKE);
                return;
            }
        }
    }
}
