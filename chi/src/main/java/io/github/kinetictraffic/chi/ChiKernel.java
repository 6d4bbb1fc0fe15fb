package io.github.kinetictraffic.chi;

import io.github.kinetictraffic.core.AccelerationKernel;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;

/** The χ kernel, from the exact integral over each cell. */
final class ChiKernel {

    /** Above this x, x − ln(1 + x) loses at most a digit or so to cancellation. */
    private static final double SERIES_UP_TO = 0.1;

    /** Up to that x, the powers beyond this one are below rounding. */
    private static final int LAST_POWER = 18;

    private ChiKernel() {}

    static AccelerationKernel of(VelocityGrid grid, SpeedJump jump) {
        int last = grid.cells() - 1;
        double r = Math.min(jump.cellsOn(grid), last);
        AccelerationKernel.Builder kernel = AccelerationKernel.builder(grid).add(last, last, 1);
        for (int from = 0; from < last; from++) {
            Source source = new Source(from == 0 ? 0 : -0.5, last - from, r);
            kernel.add(from, from, source.staying());
            int covered = source.fullyCovered();
            if (covered > 0) {
                double width = covered == source.top ? covered - 0.5 : covered;
                kernel.spread(from, from + covered, source.landing(1) / source.width(1) * width);
            }
            for (int step = covered + 1; step <= source.top && step < r + 1; step++) {
                kernel.add(from, from + step, source.landing(step));
            }
        }
        return kernel.build();
    }

    /**
     * A cell below the fastest. Speeds are measured in cells from its own grid point, so that no digits are lost on a
     * fine grid: it spans [bottom, ½], and Vmax lies at {@code top}.
     */
    private record Source(double bottom, int top, double r) {

        /** Vehicles below this speed draw from a range of length r, and those above it from a range cut at Vmax. */
        double cut() {
            return clamp(top - r, bottom, 0.5);
        }

        double width(int step) {
            return step == top ? 0.5 : 1;
        }

        /** The number of cells above that every vehicle of this one can reach in full. */
        int fullyCovered() {
            return top <= bottom + r ? top : (int) Math.max(0, bottom + r - 0.5);
        }

        /** The probability of landing in the same cell. */
        double staying() {
            double uncut = rampIntegral(0.5 - cut(), 0.5 - bottom, r) / r;
            double headroom = top - 0.5;
            return (uncut + headroom * excessOverLog((0.5 - cut()) / headroom)) / (0.5 - bottom);
        }

        /** The probability of landing so many cells higher. */
        double landing(int step) {
            double edge = step - 0.5;
            double uncut = rampIntegral((bottom - edge) + r, (cut() - edge) + r, width(step)) / r;
            return (uncut + width(step) * Math.log1p((0.5 - cut()) / (top - 0.5))) / (0.5 - bottom);
        }
    }

    /** The integral of clamp(x, 0, cap) over [from, to]. */
    private static double rampIntegral(double from, double to, double cap) {
        double low = clamp(from, 0, cap);
        double high = clamp(to, 0, cap);
        return (high - low) * (high + low) / 2 + cap * Math.max(0, to - Math.max(from, cap));
    }

    /** Computes x − ln(1 + x), by its series where the difference would cancel. */
    private static double excessOverLog(double x) {
        if (x > SERIES_UP_TO) {
            return x - Math.log1p(x);
        }
        double sum = 0;
        for (int power = LAST_POWER; power >= 2; power--) {
            sum = 1.0 / power - x * sum;
        }
        return x * x * sum;
    }

    private static double clamp(double value, double lower, double upper) {
        return Math.max(lower, Math.min(value, upper));
    }
}
