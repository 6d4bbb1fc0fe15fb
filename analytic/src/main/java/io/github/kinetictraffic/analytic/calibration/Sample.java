package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.core.internal.Sorted;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Weighted points in ascending order of density, scaled so that the top density and speed of their {@link Dataset} are
 * 1.
 */
final class Sample {

    /** The square of the error of the quick quadrature that the search uses. */
    private static final double NOISE = 1e-14;

    final double[] densities;
    final double[] logDensities;
    final double[] speeds;
    final double[] weights;

    Sample(double[] densities, double[] speeds, double[] weights) {
        this.densities = densities;
        this.speeds = speeds;
        this.weights = weights;
        logDensities = Arrays.stream(densities).map(Math::log).toArray();
    }

    int size() {
        return densities.length;
    }

    double weight() {
        return Arrays.stream(weights).sum();
    }

    /** Returns the cost that the error of the search's quadrature alone can make. */
    double noiseFloor() {
        return NOISE * weight();
    }

    /** Returns the number of points whose log density is at most the given one. */
    int countUpTo(double logDensity) {
        return Sorted.countUpTo(logDensities, logDensity);
    }

    /**
     * Returns the first point of each of about so many bins over the points [from, to). Half the bins follow the number
     * of points and half the density, which resolves both crowded free flow and sparse congestion.
     */
    IntStream binStarts(int from, int to, int bins) {
        if (to - from <= bins) {
            return IntStream.range(from, to);
        }
        // A point that stands apart must not stretch the bins of the others.
        double span = (densities[from] < 1 ? Math.min(densities[to - 1], 1) : densities[to - 1]) - densities[from];
        IntStream.Builder starts = IntStream.builder();
        double next = 0;
        for (int point = from; point < to; point++) {
            double position = (point - from) / (double) (to - from) + (densities[point] - densities[from]) / span;
            if (position >= next) {
                starts.add(point);
                // An irrational width keeps evenly spaced data off the edges, where the units would decide the bin.
                next = position + Math.sqrt(3.9) / bins;
            }
        }
        return starts.build();
    }

    /** Returns a summary with about so many points. */
    Sample binned(int bins) {
        return size() <= bins ? this : merged(binStarts(0, size(), bins).toArray());
    }

    /** Returns the weighted mean of each bin, given the bins' first points in ascending order. */
    Sample merged(int[] starts) {
        double[] binDensities = new double[starts.length];
        double[] binSpeeds = new double[starts.length];
        double[] binWeights = new double[starts.length];
        for (int bin = 0; bin < starts.length; bin++) {
            int end = bin + 1 < starts.length ? starts[bin + 1] : size();
            for (int point = starts[bin]; point < end; point++) {
                binWeights[bin] += weights[point];
                binDensities[bin] += weights[point] * densities[point];
                binSpeeds[bin] += weights[point] * speeds[point];
            }
            binDensities[bin] /= binWeights[bin];
            binSpeeds[bin] /= binWeights[bin];
        }
        return new Sample(binDensities, binSpeeds, binWeights);
    }
}
