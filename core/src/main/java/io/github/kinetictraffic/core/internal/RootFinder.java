package io.github.kinetictraffic.core.internal;

import java.util.function.DoubleUnaryOperator;

/**
 * Locates where a function passes a level, to the last bit. Hipparchus' solvers stop at a tolerance, on either side,
 * and at a phase transition the next double can already have a very different speed. They also allocate, and this does
 * not.
 *
 * <p>The method is false position with the correction of Anderson and Björck, which takes about ten evaluations on a
 * smooth function. Where it stalls, as on a plateau or at a jump, {@link Bisection}'s halvings take over.
 */
public final class RootFinder {
    /**
     * So many steps of interpolation must quarter the bracket, or they have stalled. That is half the pace of halving.
     */
    private static final int ROUND = 4;

    private RootFinder() {}

    /**
     * Returns the double furthest from start, towards end, at which a function is still at least a level. It is taken
     * to be so at start. Neither start nor end is negative.
     */
    public static double lastAtLeast(DoubleUnaryOperator function, double level, double start, double end) {
        double atEnd = function.applyAsDouble(end);
        if (start == end || atEnd >= level) {
            return end;
        }
        double found = function.applyAsDouble(start);
        double atStart = found >= level ? found : level;
        return start < end
                ? lastBeforeFlip(function, level, start, atStart, end, atEnd)
                : Math.nextUp(lastBeforeFlip(function, level, end, atEnd, start, atStart));
    }

    /**
     * Returns a double in [low, high) at which the function is on the same side of a level as at low, and at the next
     * double on the other. The level itself counts as above, and NaN as below.
     *
     * @param atLow the function's value at low, where 0 ≤ low
     * @param atHigh its value at high, on the other side of the level
     */
    public static double lastBeforeFlip(
            DoubleUnaryOperator function, double level, double low, double atLow, double high, double atHigh) {
        boolean lowIsAbove = atLow >= level;
        // The flip lies between the level and the double under it. Aiming there keeps a value that equals the level
        // from holding the interpolation in one place.
        double halfUlp = Math.ulp(level) / 2;
        // The bracket's two ends, in either order: the latest probe, and the last one on the other side.
        double latest = high;
        double latestMiss = atHigh - level + halfUlp;
        boolean latestIsAbove = !lowIsAbove;
        double other = low;
        double otherMiss = atLow - level + halfUlp;

        long doublesBefore = doublesBetween(low, high);
        int roundEnd = ROUND;
        int halvingsEnd = 0;
        int penalty = 1;
        for (int step = 0; doublesBetween(latest, other) > 1; step++) {
            if (step == roundEnd) {
                if (doublesBetween(latest, other) > doublesBefore / 4) {
                    // Each stall costs four times the halvings of the last, so a hopeless function wastes few steps.
                    halvingsEnd = step + penalty;
                    penalty *= 4;
                }
                roundEnd = Math.max(step, halvingsEnd) + ROUND;
                doublesBefore = doublesBetween(latest, other);
            }
            double below = Math.min(latest, other);
            double above = Math.max(latest, other);
            double probe = latest + (other - latest) * (latestMiss / (latestMiss - otherMiss));
            if (step < halvingsEnd || Double.isNaN(probe)) {
                probe = Bisection.middle(below, above, high);
            } else if (!(probe > below && probe < above && probe > above / 4)) {
                // A probe must lie strictly inside the bracket, and not far below its top.
                double lowest = Math.max(Math.nextUp(below), Bisection.lowestProbe(above, high));
                probe = Math.min(Math.max(probe, lowest), Math.nextDown(above));
            }

            double value = function.applyAsDouble(probe);
            double miss = value - level + halfUlp;
            if (value >= level == latestIsAbove) {
                // The other end stays. Giving it less weight moves the next probe towards it, and soon past the root.
                double weight = 1 - miss / latestMiss;
                otherMiss *= weight > 0 ? weight : 0.5;
            } else {
                other = latest;
                otherMiss = latestMiss;
                latestIsAbove = !latestIsAbove;
            }
            latest = probe;
            latestMiss = miss;
        }
        return Math.min(latest, other);
    }

    /** Returns the number of steps from one double to another, neither of them negative. */
    private static long doublesBetween(double one, double other) {
        return Math.abs(Double.doubleToRawLongBits(Math.abs(one)) - Double.doubleToRawLongBits(Math.abs(other)));
    }
}
