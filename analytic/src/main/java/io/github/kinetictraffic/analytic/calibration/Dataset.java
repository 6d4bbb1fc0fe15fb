package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Observations made ready to fit: free of units and of row order, weighted, and merged where densities are equal. */
final class Dataset {

    /** A row this factor above a fitted jam density is within the tolerance of the search, and not beyond it. */
    private static final double AT_JAM = 1 + 1e-6;

    final Observations rows;

    /** The highest density and speed, but for a few rows that stand far apart. They are the units of the sample. */
    final double topDensity;

    final double topSpeed;
    final int weightedRows;
    final Sample sample;

    /** The weighted squared error that no curve can remove, because speeds differ at one density. */
    final double scatter;

    /** The number of equally weighted rows that would be as informative. */
    final double effectiveRows;

    private final Groups groups;
    private final double heaviest;

    /** What the target and the balancing multiply the weights of each group by. */
    private final double[] factors;

    /** Prepares rows for a fit of the speed, or else of the flux. */
    Dataset(Observations rows, boolean ofFlux, boolean balanced) {
        this.rows = rows;
        heaviest = rows.weights == null ? 1 : Arrays.stream(rows.weights).max().orElse(0);
        weightedRows = (int) weightedRows().count();
        if (weightedRows == 0) {
            throw new IllegalArgumentException("there are no observations with a positive weight");
        }
        topDensity = Checks.positive("the highest observed density", top(rows.densities));
        topSpeed = Checks.positive("the highest observed speed", top(rows.speeds));
        groups = new Groups(rows.densities);

        double[] weights = groups.sums(this::weight);
        double[] speeds = groups.sums(row -> weight(row) * rows.speeds[row] / topSpeed);
        Arrays.setAll(speeds, group -> weights[group] > 0 ? speeds[group] / weights[group] : 0);
        double[] densities =
                Arrays.stream(groups.densities).map(k -> k / topDensity).toArray();
        factors = balanced ? balance(densities, weights) : new double[groups.size()];
        // An error in flux is the error in speed times the density.
        for (int group = 0; group < factors.length; group++) {
            double balancing = balanced ? factors[group] : 1;
            factors[group] = weights[group] == 0 ? 0 : balancing * (ofFlux ? square(densities[group]) : 1);
        }
        IntToDoubleFunction offMean = row -> square(rows.speeds[row] / topSpeed - speeds[groups.groupOf(row)]);
        scatter = dot(factors, groups.sums(row -> weight(row) == 0 ? 0 : weight(row) * offMean.applyAsDouble(row)));
        effectiveRows = square(dot(factors, weights))
                / total(groups.sums(row -> square(weight(row) * factors[groups.groupOf(row)])));
        Arrays.setAll(weights, group -> weights[group] * factors[group]);
        int[] kept =
                IntStream.range(0, groups.size()).filter(g -> weights[g] > 0).toArray();
        sample = new Sample(select(densities, kept), select(speeds, kept), select(weights, kept));
    }

    /** Returns a row's weight, as a fraction of the heaviest. */
    private double weight(int row) {
        return heaviest > 0 ? rows.weight(row) / heaviest : 0;
    }

    /** Returns the rows that count in the fit. */
    IntStream weightedRows() {
        return IntStream.range(0, rows.size()).filter(row -> weight(row) > 0);
    }

    /** Returns a row's flow, in the units of the data. */
    double flow(int row) {
        return rows.densities[row] * rows.speeds[row];
    }

    /** Returns the flows of the rows that count, from the lightest up. Rows of equal density each get their mean. */
    double[] flowsByDensity() {
        double[] counts = groups.sums(row -> weight(row) > 0 ? 1 : 0);
        double[] sums = groups.sums(row -> weight(row) > 0 ? flow(row) : 0);
        double[] flows = new double[weightedRows];
        for (int group = 0, from = 0; group < counts.length; from += (int) counts[group++]) {
            Arrays.fill(flows, from, from + (int) counts[group], sums[group] / counts[group]);
        }
        return flows;
    }

    private double top(double[] values) {
        return Bulk.top(weightedRows().mapToDouble(row -> values[row]));
    }

    /**
     * Returns the mean of a quantity over some rows, with the user's weights. The order of the rows does not change it.
     */
    double mean(int[] some, IntToDoubleFunction quantity) {
        return sortedSum(some, row -> weight(row) * quantity.applyAsDouble(row)) / sortedSum(some, this::weight);
    }

    /** Sums over some rows. Sorting keeps the order of the rows from changing the rounding. */
    static double sortedSum(int[] some, IntToDoubleFunction term) {
        return IntStream.of(some).mapToDouble(term).sorted().sum();
    }

    boolean standsApart(int row) {
        return weight(row) > 0 && (rows.densities[row] > topDensity || rows.speeds[row] > topSpeed);
    }

    /** Returns the rows above half the highest density. */
    int[] denseRows() {
        return weightedRows()
                .filter(row -> rows.densities[row] > topDensity / 2)
                .toArray();
    }

    /** Returns the number of rows in which traffic denser than a jam density still moves. */
    long rowsFlowingBeyond(double maxDensity) {
        return weightedRows()
                .filter(row -> rows.densities[row] > maxDensity * AT_JAM && rows.speeds[row] > 0)
                .count();
    }

    /** Returns whether the other rows are enough for a fit of every parameter. */
    boolean canSpare(BitSet some) {
        return weightedRows()
                        .filter(row -> !some.get(row) && rows.speeds[row] > 0)
                        .map(groups::groupOf)
                        .distinct()
                        .limit(Parameter.values().length)
                        .count()
                == Parameter.values().length;
    }

    /** Returns a candidate's cost over the rows. Even exact data are only as good as the quadrature. */
    double totalCost(Candidate candidate) {
        return Math.max(candidate.cost() + scatter, sample.noiseFloor());
    }

    /**
     * Returns one over the crowding at each density. Crowding is a histogram with the cube root of the number of rows
     * as its number of bins, read and filled by linear interpolation so that it has no edges.
     */
    private double[] balance(double[] densities, double[] weights) {
        int bins = (int) Math.ceil(Math.cbrt(total(weights)));
        double[] crowding = new double[bins + 2];
        double[] positions =
                Arrays.stream(densities).map(k -> Math.min(k, 1) * bins).toArray();
        for (int group = 0; group < positions.length; group++) {
            int bin = (int) positions[group];
            crowding[bin] += (bin + 1 - positions[group]) * weights[group];
            crowding[bin + 1] += (positions[group] - bin) * weights[group];
        }
        // The two end bins collect from one side only.
        crowding[0] *= 2;
        crowding[bins] *= 2;
        return Arrays.stream(positions)
                .map(position -> {
                    int bin = (int) position;
                    return 1 / ((bin + 1 - position) * crowding[bin] + (position - bin) * crowding[bin + 1]);
                })
                .toArray();
    }

    /** Returns a closure's speed at each different density. */
    double[] curve(ClosureLaw closure) {
        return Arrays.stream(groups.densities)
                .map(density -> closure.speed(Math.min(density, closure.maxDensity())))
                .toArray();
    }

    /** Returns a curve's speed at the density of a row. */
    double speedOf(int row, double[] curve) {
        return curve[groups.groupOf(row)];
    }

    /** Returns how far a row lies above a curve, in the units of the sample. */
    private double error(int row, double[] curve) {
        return (rows.speeds[row] - speedOf(row, curve)) / topSpeed;
    }

    /** Returns each row's weighted squared error. */
    double[] rowCosts(double[] curve) {
        double[] costs = new double[rows.size()];
        weightedRows().forEach(row -> costs[row] = cost(row, error(row, curve)));
        return costs;
    }

    /** Returns what an error in one row costs. */
    double cost(int row, double error) {
        return weight(row) * factors[groups.groupOf(row)] * square(error);
    }

    /** Returns the unweighted root mean square errors of speed and of flux. */
    double[] errors(double[] curve) {
        double[] squares = groups.sums(row -> square(error(row, curve)));
        double[] fluxFactors =
                Arrays.stream(groups.densities).map(k -> square(k / topDensity)).toArray();
        return new double[] {
            topSpeed * Math.sqrt(total(squares) / rows.size()),
            topSpeed * topDensity * Math.sqrt(dot(fluxFactors, squares) / rows.size())
        };
    }

    static double[] select(double[] values, int[] indices) {
        return indices.length == values.length
                ? values
                : Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }

    private static double total(double[] values) {
        return Arrays.stream(values).sum();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    private static double square(double value) {
        return value * value;
    }
}
