package io.github.kinetictraffic.analytic.internal.spread;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The logarithm of a fraction, to 2e-13 and in a third of the time of Math.log.
 *
 * <p>With x = 2^e·c·(1 − r), where c is the mantissa rounded up to a few bits, ln c comes from a table and ln(1 − r)
 * from its series. Rounding up gives exactly 0 for 1, and keeps the relative accuracy just below it.
 */
public final class TabledLog {
    /** With 8 bits, r is under 1/256, and the first term left out of its series is under 2e-13. */
    private static final int BITS = 8;

    private static final int DROPPED_BITS = 52 - BITS;
    private static final int MASK = (1 << BITS) - 1;
    private static final long ONE = Double.doubleToRawLongBits(1);
    private static final double LN_2 = Math.log(2);

    // For each rounded mantissa c: 1/c and −ln c. For each biased exponent: −ln 2^e.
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
        long leading = leadingBitsRoundedUp(bits);
        double mantissa = Double.longBitsToDouble(bits + ((Double.MAX_EXPONENT - (leading >>> BITS)) << 52));
        return negatedLogOf(leading) + series(1 - mantissa * INVERSES[(int) leading & MASK]);
    }

    /** Returns a double's exponent and the first bits of its mantissa, rounded up, as one number. */
    private static long leadingBitsRoundedUp(long bits) {
        return (bits + (1L << DROPPED_BITS) - 1) >>> DROPPED_BITS;
    }

    /** Returns −ln of the double that has these leading bits and no others. The masks spare the bounds checks. */
    private static double negatedLogOf(long leading) {
        return OCTAVES[(int) (leading >>> BITS) & 1023] + LOGS[(int) leading & MASK];
    }

    /** Returns −ln(1 − r) for a small r. */
    private static double series(double r) {
        double square = r * r;
        return r + square * (0.5 + r * (1.0 / 3) + square * 0.25);
    }

    /**
     * Computes the {@linkplain io.github.kinetictraffic.analytic.internal.spread room} −γ·ln x of the first
     * {@code count} fractions x. Only the lookup runs one at a time; the rest vectorises.
     *
     * @return whether all were from 0 to 1, without which the results mean nothing. −0.0 counts as outside.
     */
    public static boolean rooms(double[] fractions, double[] gammas, double[] rooms, double[] spare, int count) {
        // Each pair of names is one array, whose first quantity is replaced by the second.
        double[] roundedUp = spare;
        double[] remainders = spare;
        double[] logs = rooms;
        boolean inRange = lookUp(fractions, logs, roundedUp, count);
        findRemainders(fractions, roundedUp, remainders, count);
        addSeries(logs, remainders, gammas, rooms, count);
        return inRange;
    }

    private static boolean lookUp(double[] fractions, double[] logs, double[] roundedUp, int count) {
        long signs = 0;
        for (int i = 0; i < count; i++) {
            long bits = Double.doubleToRawLongBits(fractions[i]);
            signs |= negativeIfOutside(bits);
            long leading = leadingBitsRoundedUp(bits);
            roundedUp[i] = Double.longBitsToDouble(leading << DROPPED_BITS);
            logs[i] = negatedLogOf(leading);
        }
        return signs >= 0;
    }

    /** Returns the index of the next fraction that is not from 0 to 1, or {@code count} if there is none. */
    public static int nextOutside(double[] fractions, int from, int count) {
        for (int i = from; i < count; i++) {
            if (negativeIfOutside(Double.doubleToRawLongBits(fractions[i])) < 0) {
                return i;
            }
        }
        return count;
    }

    /** A double is from 0 to 1 if its bits are from 0 to ONE. Else one of the two terms here is negative. */
    private static long negativeIfOutside(long bits) {
        return bits | (ONE - bits);
    }

    private static void findRemainders(double[] fractions, double[] roundedUp, double[] remainders, int count) {
        for (int i = 0; i < count; i++) {
            // MIN_NORMAL keeps an empty road from giving 0/0.
            remainders[i] = 1 - fractions[i] / (roundedUp[i] + Double.MIN_NORMAL);
        }
    }

    private static void addSeries(double[] logs, double[] remainders, double[] gammas, double[] rooms, int count) {
        for (int i = 0; i < count; i++) {
            rooms[i] = gammas[i] * (logs[i] + series(remainders[i]));
        }
    }
}
