package io.github.kinetictraffic.analytic.internal.fit;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Weighted means of rows of like density, in ascending order. A search on them is as good as on the rows, and far quicker. */
final class Bins {

    /** No bins at all, for a descent that serves the constraints alone. */
    static final Bins NONE = new Bins(new double[0], new double[0], new double[0], new int[] {0}, 0);

    /** Even exact rows are fitted only to this mean squared error. */
    static final double ROUNDING = 1e-14;

    /**
     * The positions by which bins are merged run from 0 to 2, and the new bins divide this among them. It is irrational to keep
     * evenly spaced data off their edges, where the units would decide the bin.
     */
    private static final double NEARLY_TWO = Math.sqrt(3.9);

    final double[] densities;
    final double[] logDensities;
    final double[] speeds;
    final double[] weights;
    final double weight;

    /** The weighted squared error within the bins, which no curve through their means removes. */
    final double scatter;

    /** Takes the first entry of each bin, and last the number of entries. */
    private Bins(double[] entryDensities, double[] entrySpeeds, double[] entryWeights, int[] starts, double before) {
        int count = starts.length - 1;
        densities = new double[count];
        logDensities = new double[count];
        speeds = new double[count];
        weights = new double[count];
        double total = 0;
        double squares = before;
        for (int bin = 0; bin < count; bin++) {
            for (int entry = starts[bin]; entry < starts[bin + 1]; entry++) {
                weights[bin] += entryWeights[entry];
                densities[bin] += entryWeights[entry] * entryDensities[entry];
                speeds[bin] += entryWeights[entry] * entrySpeeds[entry];
            }
            densities[bin] /= weights[bin];
            speeds[bin] /= weights[bin];
            for (int entry = starts[bin]; entry < starts[bin + 1]; entry++) {
                squares += entryWeights[entry] * Math.pow(entrySpeeds[entry] - speeds[bin], 2);
            }
            logDensities[bin] = Math.log(densities[bin]);
            total += weights[bin];
        }
        weight = total;
        scatter = squares;
    }

    /** Returns one bin for each different density. */
    static Bins of(Rows rows) {
        int[] starts = new int[rows.size() + 1];
        int count = 0;
        for (int row = 0; row < rows.size(); row++) {
            // In a fit of the flux, an empty road has no weight.
            if (rows.costWeights[row] > 0 && (count == 0 || rows.densities[row] > rows.densities[row - 1])) {
                starts[count++] = row;
            }
        }
        starts[count] = rows.size();
        return new Bins(rows.densities, rows.speeds, rows.costWeights, Arrays.copyOf(starts, count + 1), 0);
    }

    int size() {
        return densities.length;
    }

    /**
     * Returns about so many wider bins. Half of them follow the number of these and half the density, which resolves both
     * crowded free flow and sparse congestion.
     */
    Bins merged(int bins) {
        if (size() <= bins) {
            return this;
        }
        // A row that stands apart must not stretch the bins of the others.
        double span = Math.min(densities[size() - 1], 1) - densities[0];
        IntStream.Builder starts = IntStream.builder();
        double next = 0;
        for (int bin = 0; bin < size(); bin++) {
            double position = (double) bin / size() + (densities[bin] - densities[0]) / span;
            if (bin == 0 || position >= next) {
                starts.add(bin);
                next = position + NEARLY_TWO / bins;
            }
        }
        return new Bins(densities, speeds, weights, starts.add(size()).build().toArray(), scatter);
    }

    /** Returns the squared error of the best multiple of a curve, which is given at each bin. */
    double costOfBestMultiple(IntToDoubleFunction curve) {
        double product = 0;
        double norm = 0;
        double squares = scatter;
        for (int bin = 0; bin < size(); bin++) {
            double value = curve.applyAsDouble(bin);
            product += weights[bin] * value * speeds[bin];
            norm += weights[bin] * value * value;
            squares += weights[bin] * speeds[bin] * speeds[bin];
        }
        return norm > 0 ? squares - product * product / norm : squares;
    }
}
