package io.github.kinetictraffic.core.internal;

import java.util.function.DoublePredicate;

/**
 * Locates where a condition flips, to the last bit. A root finder stops at a tolerance, on either side; at a phase
 * transition the next double can already have a very different speed.
 */
public final class Bisection {

    private Bisection() {}

    /** Returns a double in [low, high) at which the condition is as at low, and unlike at the next; 0 ≤ low. */
    public static double lastBeforeFlip(DoublePredicate condition, double low, double high) {
        boolean atLow = condition.test(low);
        double below = low;
        double above = high;
        while (Math.nextUp(below) < above) {
            double middle = middle(below, above);
            if (condition.test(middle) == atLow) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return below;
    }

    /** Returns the double with as many others down to low as up to high; 0 ≤ low. */
    public static double middle(double low, double high) {
        return Double.longBitsToDouble((Double.doubleToLongBits(low) + Double.doubleToLongBits(high)) >>> 1);
    }

    /** Returns the double furthest from start, towards end, at which a condition still holds. It is taken to hold at start. */
    public static double lastWhere(DoublePredicate condition, double start, double end) {
        if (start == end || condition.test(end)) {
            return end;
        }
        DoublePredicate holds = at -> at == start || condition.test(at);
        return start < end ? lastBeforeFlip(holds, start, end) : Math.nextUp(lastBeforeFlip(holds, end, start));
    }
}
