package io.github.kinetictraffic.core.internal;

import java.util.Arrays;

/** Arithmetic whose rounding decides a result. */
public final class Rounding {

    /** A quotient of two rounded numbers, such as Vmax/Δv, is off by fewer ulps than this. */
    private static final int SNAP_ULPS = 4;

    private Rounding() {}

    /** Returns the nearest whole number if the value is within four ulps of it, and else the value. */
    public static double snap(double value) {
        double whole = Math.rint(value);
        return whole != 0 && Math.abs(value - whole) <= SNAP_ULPS * Math.ulp(whole) ? whole : value;
    }

    /** Returns the sum of the terms, with each addition's rounding error summed apart and added at the end. */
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

    /** Returns the value held between two ends, which may come in either order. */
    public static double between(double value, double oneEnd, double otherEnd) {
        return Math.max(Math.min(oneEnd, otherEnd), Math.min(value, Math.max(oneEnd, otherEnd)));
    }

    /**
     * Returns the values held within ±bound, so that a wild trial step of an integrator does not overflow. If they are
     * within it already, that is the same array.
     */
    public static double[] bounded(double[] values, double bound) {
        for (double value : values) {
            if (Math.abs(value) > bound) {
                return Arrays.stream(values)
                        .map(wild -> between(wild, -bound, bound))
                        .toArray();
            }
        }
        return values;
    }
}
