package io.github.kinetictraffic.core.internal;

/** Arithmetic whose rounding decides a result. */
public final class Rounding {

    private Rounding() {}

    /** Returns the nearest whole number if the value is within four ulps of it, and else the value. */
    public static double snap(double value) {
        double whole = Math.rint(value);
        return whole != 0 && Math.abs(value - whole) <= 4 * Math.ulp(whole) ? whole : value;
    }

    /** Returns the sum of the terms, with an error that does not grow with their number. Unlike Kahan's, no step waits for a correction. */
    public static double sum(double[] terms) {
        double sum = 0;
        double lost = 0;
        for (double term : terms) {
            double next = sum + term;
            double taken = next - sum;
            lost += (sum - (next - taken)) + (term - taken);
            sum = next;
        }
        return sum + lost;
    }

    /** Returns 1 − P1 − P2 without cancellation; its sign decides whether traffic is congested. */
    public static double congestion(double p1, double p2) {
        double larger = Math.max(p1, p2);
        // Where the result is small, each inner difference is exact.
        return larger >= 0.5 ? (1 - larger) - Math.min(p1, p2) : (0.5 - p1) + (0.5 - p2);
    }

    /** Returns 1/scale, rounded so that its product with the scale is at least 1. */
    public static double reciprocal(double scale) {
        double reciprocal = 1 / scale;
        return scale * reciprocal < 1 ? Math.nextUp(reciprocal) : reciprocal;
    }

    /** Returns the values held within ±bound, so that an integrator sees a wild trial step as an error and not as NaN. */
    public static double[] bounded(double[] values, double bound) {
        double[] bounded = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            bounded[i] = Math.max(-bound, Math.min(bound, values[i]));
        }
        return bounded;
    }
}
