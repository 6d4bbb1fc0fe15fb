package io.github.kinetictraffic.core;

import java.util.Arrays;

/**
 * Raises numbers in [0, 1] to one fixed exponent, within three ulps and quicker than Math.pow.
 *
 * <p>With x = 2^e·c·(1 + δ), where c is the mantissa cut to a few bits, the powers of 2^e and of c come from tables,
 * and that of 1 + δ from the binomial series.
 */
final class TabledPower {

    /** The bits of the mantissa that number the table, so that δ is under 1/128. */
    private static final int BITS = 7;

    private static final int DROPPED_BITS = 52 - BITS;

    /** The powers of two that are tabulated. A road emptier than 2^−32 of a jam is left to Math.pow. */
    private static final int OCTAVES = 32;

    /** The terms of the series. */
    private static final int TERMS = 7;

    /**
     * Within this of ½ and of 1, Math.pow is used. There the last bit decides between free flow and congestion, and
     * whether P is negative. Any margin of many ulps would do.
     */
    private static final double DELICATE = 1e-3;

    /** Up to this exponent, the first term left out of the series is below rounding. */
    private static final double LARGEST_EXPONENT = 8;

    private final double exponent;
    private final double[] octaves;
    private final double[] mantissas = new double[1 << BITS];
    private final double[] series = new double[TERMS];

    TabledPower(double exponent) {
        this.exponent = exponent;
        octaves = new double[exponent <= LARGEST_EXPONENT ? OCTAVES : 0];
        Arrays.setAll(octaves, octave -> Math.pow(Math.scalb(1.0, -octave), exponent));
        Arrays.setAll(mantissas, i -> Math.pow(1 + (double) i / mantissas.length, exponent));
        double coefficient = 1;
        for (int term = 0; term < TERMS; term++) {
            coefficient *= (exponent - term) / (term + 1);
            series[term] = coefficient;
        }
    }

    double of(double x) {
        int octave = -Math.getExponent(x);
        if (octave >= octaves.length) {
            return Math.pow(x, exponent);
        }
        double cut = withLeadingBitsOnly(x);
        double d = (x - cut) / cut;
        double square = d * d;
        double[] c = series;
        double growth =
                d * ((c[0] + d * c[1]) + square * ((c[2] + d * c[3]) + square * (c[4] + d * c[5] + square * c[6])));
        double base = octaves[octave] * mantissas[leadingMantissaBits(x)];
        double power = base + base * growth;
        return Math.abs(power - 0.5) < DELICATE || power > 1 - DELICATE ? Math.pow(x, exponent) : power;
    }

    private static double withLeadingBitsOnly(double x) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(x) >>> DROPPED_BITS << DROPPED_BITS);
    }

    private static int leadingMantissaBits(double x) {
        return (int) (Double.doubleToRawLongBits(x) >>> DROPPED_BITS) & ((1 << BITS) - 1);
    }
}
