package io.github.kinetictraffic.analytic.internal.secondorder;

import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;

/**
 * Finds the γ behind a detector's reading, as {@code SecondOrderClosure.gamma} describes. Speeds here are fractions of
 * Vmax. A distance d multiplies γ, and so the {@linkplain io.github.kinetictraffic.analytic.internal.spread room}, by exp(d).
 * Its <em>cost</em> is the squared error of the speed, plus (PRIOR·d)².
 */
public final class Readings {
    /** The largest distance: a factor of about 2 on γ. */
    public static final double REACH = 0.7;

    /** A unit of distance costs as much as this error of speed. It keeps γ typical where the speed hardly tells. */
    private static final double PRIOR = 0.075;

    /** From this fraction of the free speed on, a reading says nothing of γ: free speeds scatter for other reasons. */
    private static final double FAST = 0.9;

    /** Up to this fraction it counts in full. */
    private static final double SLOW = 0.6;

    /** The curve bends over a distance of about σ, so a scan with so many steps per σ misses no minimum. */
    private static final int STEPS_PER_SPREAD = 8;

    /** The longest step of that scan, for a wide spread. */
    private static final double LONGEST_STEP = 0.02;

    /** A minimum is located to this distance, which is far below the error of the tabulated curve. */
    private static final double TOLERANCE = 1e-12;

    private Readings() {}

    /** Returns the share of the best distance that a reading gets, from its fraction of the speed on an empty road. */
    public static double weight(double fraction) {
        return Math.max(0, Math.min((FAST - fraction) / (FAST - SLOW), 1));
    }

    /** Returns the distance of least cost, given the room for γ0, the measured speed, and the highest allowed. */
    public static double distance(SharedCurve curve, double room, double wanted, double limit) {
        double bestSpeed = Math.min(curve.speed(room), limit);
        // W rises, so only a step towards the reading can pay. There can be two minima on the way, so scan for each.
        double end = bestSpeed < wanted ? REACH : -REACH;
        int steps = (int) Math.ceil(REACH / Math.min(curve.spread() / STEPS_PER_SPREAD, LONGEST_STEP));
        double best = 0;
        boolean fell = true;
        for (int step = 1; step <= steps; step++) {
            double at = step == steps ? end : end * step / steps;
            boolean falls = falls(curve, room, wanted, limit, at);
            // A minimum lies where the cost stops falling, or at the end if it falls all the way.
            if (falls ? step == steps : fell) {
                double minimum = falls ? end : minimum(curve, room, wanted, limit, end * (step - 1) / steps, at);
                double speed = Math.min(curve.speed(room * Math.exp(minimum)), limit);
                // Factoring the difference of the costs keeps its digits however far off the reading is.
                if ((bestSpeed - speed) * (bestSpeed + speed - 2 * wanted)
                        > PRIOR * PRIOR * (minimum * minimum - best * best)) {
                    best = minimum;
                    bestSpeed = speed;
                }
            }
            fell = falls;
        }
        return best;
    }

    /** Returns whether the cost still falls at a distance, on the way out from 0. Going up, it stops at the limit. */
    private static boolean falls(SharedCurve curve, double room, double wanted, double limit, double distance) {
        double at = room * Math.exp(distance);
        double speed = curve.speed(at);
        return (distance < 0 || speed < limit)
                && distance * ((speed - wanted) * at * curve.slope(at) + PRIOR * PRIOR * distance) < 0;
    }

    /** Halves the range in which the cost stops falling. A shared search would allocate for its condition. */
    private static double minimum(
            SharedCurve curve, double room, double wanted, double limit, double falling, double rising) {
        double near = falling;
        double far = rising;
        while (Math.abs(far - near) > TOLERANCE) {
            double middle = (near + far) / 2;
            if (falls(curve, room, wanted, limit, middle)) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return near;
    }
}
