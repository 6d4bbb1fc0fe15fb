package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;

/** The search for the γ behind a detector's reading. Speeds are fractions of Vmax, and a distance is ln(γ/γ0). */
final class Readings {
    /** The largest distance. */
    static final double REACH = 0.7;

    /** A unit of distance costs as much as this error of speed. */
    private static final double PRIOR = 0.075;

    /** From this fraction of the speed on an empty road a reading says nothing of γ, since free speeds scatter for other reasons. */
    private static final double FAST = 0.9;

    /** Up to this fraction it counts in full. */
    private static final double SLOW = 0.6;

    private Readings() {}

    /** Returns the share of the best distance that a reading gets, from its fraction of the speed on an empty road. */
    static double weight(double fraction) {
        return Math.max(0, Math.min((FAST - fraction) / (FAST - SLOW), 1));
    }

    /** Returns the distance of least cost, given the room for γ0, the measured speed, and the most that the limits allow. */
    static double distance(ClosureFamily family, double room, double wanted, double limit) {
        SharedCurve curve = family.curve;
        double bestSpeed = Math.min(curve.speed(room), limit);
        // W rises, so only a step towards the reading can pay. There can be two minima, but not closer than the curve
        // bends.
        double end = bestSpeed < wanted ? REACH : -REACH;
        int steps = (int) Math.ceil(REACH / Math.min(family.spread / 8, 0.02));
        double best = 0;
        boolean fell = true;
        for (int step = 1; step <= steps; step++) {
            double at = step == steps ? end : end * step / steps;
            boolean falls = falls(curve, room, wanted, limit, at);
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

    /** Returns whether the cost still falls at a distance, on the way out from 0. A limit ends the way up, but not the way down. */
    private static boolean falls(SharedCurve curve, double room, double wanted, double limit, double distance) {
        double at = room * Math.exp(distance);
        double speed = curve.speed(at);
        return (distance < 0 || speed < limit)
                && distance * ((speed - wanted) * at * curve.slope(at) + PRIOR * PRIOR * distance) < 0;
    }

    /** A bisection of its own, since a library's would allocate. */
    private static double minimum(
            SharedCurve curve, double room, double wanted, double limit, double falling, double rising) {
        double near = falling;
        double far = rising;
        while (Math.abs(far - near) > 1e-12) {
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
