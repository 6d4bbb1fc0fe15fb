package io.github.kinetictraffic.analytic.internal.fit;

import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Sorted;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.KthSelector;

/** The rows that have a weight, made ready to fit: in ascending order of density, and free of units. */
final class Rows {

    /** With fewer rows, nothing tells a bad one from the shape of the curve. */
    private static final int FEWEST_FOR_A_STRAY = 12;

    /** At most one row in so many is a stray, or else one. More are a feature of the data. */
    private static final int RARITY = 100;

    /** A value this many times the next lower one stands apart. */
    private static final double APART = 1.5;

    /** The units: the highest density and speed of the data, but for a few rows that stand far apart. */
    final double topDensity;

    final double topSpeed;

    /** Each row's number in the user's arrays. */
    final int[] numbers;

    final double[] densities;
    final double[] speeds;
    final double[] flows;

    /** The user's weights, as fractions of the heaviest. */
    final double[] weights;

    /** The weight of each row's squared error in speed, with the target and the balancing. */
    final double[] costWeights;

    Rows(double[] allDensities, double[] allSpeeds, double[] allWeights, boolean ofFlux, boolean balanced) {
        double heaviest = Arrays.stream(allWeights).max().orElse(0);
        numbers = Arrays.stream(RowOrder.of(allDensities, allSpeeds, allWeights))
                .filter(row -> allWeights[row] / heaviest > 0)
                .toArray();
        if (numbers.length == 0) {
            throw new IllegalArgumentException("there are no observations with a positive weight");
        }
        densities = RowOrder.select(allDensities, numbers);
        speeds = RowOrder.select(allSpeeds, numbers);
        weights = RowOrder.select(allWeights, numbers);
        topDensity = Checks.positive("the highest observed density", top(densities));
        topSpeed = Checks.positive("the highest observed speed", top(speeds));
        flows = new double[size()];
        for (int row = 0; row < flows.length; row++) {
            densities[row] /= topDensity;
            speeds[row] /= topSpeed;
            weights[row] /= heaviest;
            flows[row] = densities[row] * speeds[row];
        }
        costWeights = balanced ? balancedWeights() : weights.clone();
        if (ofFlux) {
            // An error in flux is the error in speed times the density.
            Arrays.setAll(costWeights, row -> costWeights[row] * densities[row] * densities[row]);
        }
    }

    int size() {
        return numbers.length;
    }

    int mostStrays() {
        return size() < FEWEST_FOR_A_STRAY ? 0 : Math.max(1, size() / RARITY);
    }

    /** Returns the highest of one value for each row, passing over a few that stand far above the rest. */
    private double top(double[] values) {
        double[] highest = values.clone();
        int first = size() - 1 - mostStrays();
        // Selecting one value also moves all higher ones behind it.
        new KthSelector().select(highest, null, first);
        Arrays.sort(highest, first, size());
        for (int i = first; i < size() - 1; i++) {
            if (highest[i] > 0 && highest[i + 1] > APART * highest[i]) {
                return highest[i];
            }
        }
        return highest[size() - 1];
    }

    boolean standsApart(int row) {
        return densities[row] > 1 || speeds[row] > 1;
    }

    /** Returns the number of rows up to a density, which is also the first row beyond it. */
    int countUpTo(double density) {
        return Sorted.countUpTo(densities, density);
    }

    /** Sums a term over the rows from one on, and before another. */
    static double sum(int from, int to, IntToDoubleFunction term) {
        double sum = 0;
        for (int row = from; row < to; row++) {
            sum += term.applyAsDouble(row);
        }
        return sum;
    }

    /** Returns each row's weighted squared error, given a curve's speed at each. */
    double[] costs(double[] curve) {
        double[] costs = new double[size()];
        for (int row = 0; row < costs.length; row++) {
            costs[row] = costWeights[row] * Math.pow(speeds[row] - curve[row], 2);
        }
        return costs;
    }

    Point inOwnUnits(Point inDataUnits) {
        return inDataUnits
                .with(Unknown.MAX_SPEED, inDataUnits.maxSpeed() / topSpeed)
                .with(Unknown.MAX_DENSITY, inDataUnits.maxDensity() / topDensity);
    }

    /** Returns the number of equally weighted rows that would be as informative. */
    double effectiveSize() {
        double total = 0;
        double squares = 0;
        for (double weight : costWeights) {
            total += weight;
            squares += weight * weight;
        }
        return total * total / squares;
    }

    /**
     * Returns each weight over the crowding at its density. Crowding is a histogram with the cube root of the number of
     * rows as its number of bins, read and filled by linear interpolation so that it has no edges.
     */
    private double[] balancedWeights() {
        int bins = (int) Math.ceil(Math.cbrt(sum(0, size(), row -> weights[row])));
        double[] crowding = new double[bins + 2];
        for (int row = 0; row < size(); row++) {
            double position = Math.min(densities[row], 1) * bins;
            crowding[(int) position] += (1 - position % 1) * weights[row];
            crowding[(int) position + 1] += position % 1 * weights[row];
        }
        // The two end bins collect from one side only.
        crowding[0] *= 2;
        crowding[bins] *= 2;
        double[] balanced = new double[size()];
        Arrays.setAll(balanced, row -> {
            double position = Math.min(densities[row], 1) * bins;
            int bin = (int) position;
            return weights[row] / ((1 - position % 1) * crowding[bin] + position % 1 * crowding[bin + 1]);
        });
        return balanced;
    }
}
