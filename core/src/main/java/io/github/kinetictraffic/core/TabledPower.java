package io.github.kinetictraffic.core;

import java.util.Arrays;

/**
 * Raises numbers in [0, 1] to one fixed exponent, within three ulps and quicker than Math.pow.
 *
 * <p>With x = 2^e·c·(1 + δ), where c is the mantissa cut to a few bits, the powers of 2^e and of c come from tables,
 * and that of 1 + δ from the binomial series.
 */
final class TabledPower {

    private static final int BITS = 7;
    private static final int DROPPED_BITS = 52 - BITS;
    private static final int OCTAVES = 32;
    private static final int TERMS = 7;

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
        long bits = Double.doubleToRawLongBits(x);
        int octave = Double.MAX_EXPONENT - (int) (bits >>> 52);
        if (octave >= octaves.length) {
            return Math.pow(x, exponent);
        }
        double cut = Double.longBitsToDouble(bits >>> DROPPED_BITS << DROPPED_BITS);
        double d = (x - cut) / cut;
        double square = d * d;
        double[] c = series;
        double growth =
                d * ((c[0] + d * c[1]) + square * ((c[2] + d * c[3]) + square * (c[4] + d * c[5] + square * c[6])));
        double base = octaves[octave] * mantissas[(int) (bits >>> DROPPED_BITS) & (mantissas.length - 1)];
        double power = base + base * growth;
        // Next to ½ the last bit decides between free flow and congestion, and next to 1 whether P is negative.
        return Math.abs(power - 0.5) < 1e-3 || power > 0.999 ? Math.pow(x, exponent) : power;
    }
}
