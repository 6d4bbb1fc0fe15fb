package io.github.kinetictraffic.analytic.calibration;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.util.KthSelector;

/** Tells the bulk of some rows from the few that may be strays. */
final class Bulk {
    /** With fewer rows, nothing tells a bad one from the shape of the curve. */
    private static final int FEWEST_ROWS = 12;

    /** At most one row in so many is a stray, or else one. More are a feature of the data. */
    private static final int RARITY = 100;

    /** A value this many times the next lower one stands apart. */
    private static final double GAP = 1.5;

    private Bulk() {}

    static int mostStrays(int rows) {
        return rows < FEWEST_ROWS ? 0 : Math.max(1, rows / RARITY);
    }

    /** Returns the highest of some values, passing over a few that stand far above the rest. */
    static double top(DoubleStream values) {
        double[] all = values.toArray();
        double floor = new KthSelector().select(all, null, all.length - 1 - mostStrays(all.length));
        double[] sorted =
                Arrays.stream(all).filter(value -> value >= floor).sorted().toArray();
        for (int i = 0; i < sorted.length - 1; i++) {
            if (sorted[i] > 0 && sorted[i + 1] > GAP * sorted[i]) {
                return sorted[i];
            }
        }
        return sorted[sorted.length - 1];
    }
}
