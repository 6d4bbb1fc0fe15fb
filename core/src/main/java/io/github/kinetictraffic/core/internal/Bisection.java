package io.github.kinetictraffic.core.internal;

import java.util.function.DoublePredicate;

/**
 * Locates where a yes turns into a no, to the last bit. Where there is a number to interpolate, {@link RootFinder} is
 * quicker.
 */
public final class Bisection {

    private Bisection() {}

    /** Returns a double in [low, high) at which the condition is as at low, and unlike at the next; 0 ≤ low. */
    public static double lastBeforeFlip(DoublePredicate condition, double low, double high) {
        boolean atLow = condition.test(low);
        double below = low;
        double above = high;
        while (Math.nextUp(below) < above) {
            double middle = middle(below, above, high);
            if (condition.test(middle) == atLow) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return below;
    }

    /**
     * Returns the double with as many others down to low as up to high, or the lowest probe if that is more; 0 ≤ low.
     */
    public static double middle(double low, double high, double firstHigh) {
        long middleBits = (Double.doubleToLongBits(Math.abs(low)) + Double.doubleToLongBits(high)) >>> 1;
        return Math.max(Double.longBitsToDouble(middleBits), lowestProbe(high, firstHigh));
    }

    /**
     * Returns the least number that a search may probe, given the top of its bracket now and at its start. Half of all
     * doubles lie under 1e-154, where many a textbook formula cancels. So a search goes down by a factor of 4 at first,
     * and by larger ones only as it finds the answer to be small. It still reaches the least double in 40 steps.
     */
    static double lowestProbe(double high, double firstHigh) {
        int octavesDown = Math.getExponent(firstHigh) - Math.getExponent(high);
        return Math.scalb(high, -2 - (int) Math.sqrt(2.0 * octavesDown));
    }

    /**
     * Returns the double furthest from start, towards end, at which a condition still holds. It is taken to hold at
     * start.
     */
    public static double lastWhere(DoublePredicate condition, double start, double end) {
        if (start == end || condition.test(end)) {
            return end;
        }
        DoublePredicate holds = at -> at == start || condition.test(at);
        return start < end ? lastBeforeFlip(holds, start, end) : Math.nextUp(lastBeforeFlip(holds, end, start));
    }
}
