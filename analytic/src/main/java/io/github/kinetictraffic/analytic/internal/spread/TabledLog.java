package io.github.kinetictraffic.analytic.internal.spread;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The logarithm of a fraction, to 2e-13 and in a third of the time of Math.log.
 *
 * <p>With x = 2^e·c·(1 + r), where c is the mantissa rounded up to a few bits, ln c comes from a table and ln(1 + r) from
 * its series. Rounding up gives exactly 0 for 1, and keeps the relative accuracy just below it.
 */
public final class TabledLog {
    private static final int BITS = 8;
    private static final int DROPPED_BITS = 52 - BITS;
    private static final int MASK = (1 << BITS) - 1;
    private static final long ONE = Double.doubleToRawLongBits(1);
    private static final double LN_2 = Math.log(2);
    private static final double[] INVERSES = IntStream.rangeClosed(0, MASK)
            .mapToDouble(i -> 1 / (1 + (double) i / (MASK + 1)))
            .toArray();
    private static final double[] LOGS = Arrays.stream(INVERSES).map(Math::log).toArray();
    private static final double[] OCTAVES = IntStream.range(0, 1024)
            .mapToDouble(e -> (Double.MAX_EXPONENT - e) * LN_2)
            .toArray();

    private TabledLog() {}

    /** Returns −ln x for x from 0 to 1. For 0, and anything below the normal doubles, that is about 709. */
    public static double negated(double x) {
        long bits = Double.doubleToRawLongBits(x);
        long rounded = (bits + (1L << DROPPED_BITS) - 1) >>> DROPPED_BITS;
        long exponent = rounded >>> BITS;
        int entry = (int) rounded & MASK;
        double r = 1 - Double.longBitsToDouble(bits + ((Double.MAX_EXPONENT - exponent) << 52)) * INVERSES[entry];
        return (OCTAVES[(int) exponent & 1023] + LOGS[entry]) + series(r);
    }

    private static double series(double r) {
        double square = r * r;
        return r + square * (0.5 + r * (1.0 / 3) + square * 0.25);
    }

    /**
     * Computes the rooms −γ·ln x of the first so many of some fractions. Only the lookup runs one at a time; the rest vectorises.
     *
     * @return whether all were from 0 to 1, without which the results mean nothing. It takes −0.0 to be outside.
     */
    public static boolean rooms(double[] fractions, double[] gammas, double[] rooms, double[] spare, int count) {
        boolean inRange = lookUp(fractions, rooms, spare, count);
        remainders(fractions, spare, count);
        addSeries(rooms, spare, gammas, count);
        return inRange;
    }

    private static boolean lookUp(double[] fractions, double[] logs, double[] roundedUp, int count) {
        // The doubles from 0 to 1 are those whose bits are in that range, which takes no branch to tell.
        long signs = 0;
        for (int i = 0; i < count; i++) {
            long bits = Double.doubleToRawLongBits(fractions[i]);
            signs |= bits | (ONE - bits);
            long rounded = (bits + (1L << DROPPED_BITS) - 1) >>> DROPPED_BITS;
            roundedUp[i] = Double.longBitsToDouble(rounded << DROPPED_BITS);
            logs[i] = OCTAVES[(int) (rounded >>> BITS) & 1023] + LOGS[(int) rounded & MASK];
        }
        return signs >= 0;
    }

    private static void remainders(double[] fractions, double[] roundedUp, int count) {
        for (int i = 0; i < count; i++) {
            roundedUp[i] = 1 - fractions[i] / (roundedUp[i] + Double.MIN_NORMAL);
        }
    }

    private static void addSeries(double[] logs, double[] remainders, double[] gammas, int count) {
        for (int i = 0; i < count; i++) {
            logs[i] = gammas[i] * (logs[i] + series(remainders[i]));
        }
    }
}
