package io.github.kinetictraffic.analytic.internal.chain;

/**
 * The equilibrium of the continuous δ model as a function of P, with Vmax = 1. With ε = 1 − 2P, d(0) = ε and
 * d(j) = √(ε + 2P·d(j − 1)), the share of vehicles faster than j jumps is R(j) = (1 − d(j)) / (2(1 − P)).
 */
public final class RootChain {

    /** The most jumps that a closure may have. */
    public static final int MAX_JUMPS = 10_000;

    private RootChain() {}

    /** Returns the mean speed. */
    public static double meanSpeed(double p, double jumps) {
        if (p >= 0.5) {
            return 1;
        }
        double epsilon = 1 - 2 * p;
        double d = epsilon;
        double faster = 1;
        double sum = 0;
        for (int jump = 0; jump < jumps; jump++) {
            // R by its recurrence, since 1 − d cancels in a jam.
            faster *= 2 * p / (1 + d);
            sum += stepLength(jump, jumps) * faster;
            d = Math.sqrt(epsilon + 2 * p * d);
        }
        return sum / jumps;
    }

    /** Returns the derivative of the mean speed with respect to P; at P = ½, that on the free side. */
    public static double meanSpeedSlope(double p, double jumps) {
        if (p >= 0.5) {
            return 0;
        }
        double epsilon = 1 - 2 * p;
        double d = epsilon;
        double slope = -2;
        double sum = 0;
        for (int jump = 0; jump < jumps; jump++) {
            sum += stepLength(jump, jumps) * ((1 - d) / (1 - p) - slope);
            double next = Math.sqrt(epsilon + 2 * p * d);
            slope = (d - 1 + p * slope) / next;
            d = next;
        }
        return sum / (2 * (1 - p) * jumps);
    }

    /** Returns the variance of the speed: a sum over pairs of jumps, in which no term is negative. */
    public static double variance(double p, double jumps) {
        if (p >= 0.5) {
            return 0;
        }
        double epsilon = 1 - 2 * p;
        double d = epsilon;
        double faster = 1;
        double deficit = 0;
        double sum = 0;
        for (int jump = 0; jump < jumps; jump++) {
            faster *= 2 * p / (1 + d);
            double length = stepLength(jump, jumps);
            // The share that does not take this jump, 1 − R, without the cancellation.
            double missed = length * (epsilon + d) / (1 + epsilon);
            sum += length * faster * (2 * deficit + missed);
            deficit += missed;
            d = Math.sqrt(epsilon + 2 * p * d);
        }
        return sum / (jumps * jumps);
    }

    /** Returns the share of each of the ⌈T⌉ + 1 speeds. */
    public static double[] shares(double p, double jumps) {
        int last = (int) Math.ceil(jumps);
        double[] shares = new double[last + 1];
        shares[last] = 1;
        if (p < 0.5) {
            double epsilon = 1 - 2 * p;
            double d = epsilon;
            double share = epsilon / (1 - p);
            for (int jump = 0; jump < last; jump++) {
                shares[jump] = share;
                shares[last] *= 2 * p / (1 + d);
                double next = Math.sqrt(epsilon + 2 * p * d);
                // A difference of two values of R, with the cancellation divided out.
                share *= 2 * p / (next + d);
                d = next;
            }
        }
        return shares;
    }

    /** Returns the length of a jump in units of Δv: 1, but less for the last if T is not whole. */
    public static double stepLength(int jump, double jumps) {
        return jump + 1 <= jumps ? 1 : jumps - jump;
    }
}
