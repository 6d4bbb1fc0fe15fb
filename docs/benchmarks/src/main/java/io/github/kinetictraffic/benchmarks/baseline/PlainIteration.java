package io.github.kinetictraffic.benchmarks.baseline;

import java.util.Arrays;

/** What a user would write for a table of games: list its non-zero entries, and repeat g ← g + Q(g) until Q vanishes. */
public final class PlainIteration {

    /** The iteration stops when no entry of Q is as large. */
    private static final double AT_REST = 1e-13;

    private final int cells;

    /** Where the entries of each outcome start, and last their number. */
    private final int[] starts;

    private int[] candidates;
    private int[] fields;
    private double[] probabilities;

    private PlainIteration(double[][][] table) {
        cells = table.length;
        starts = new int[cells + 1];
        candidates = new int[2 * cells * cells];
        fields = new int[candidates.length];
        probabilities = new double[candidates.length];
        int count = 0;
        for (int outcome = 0; outcome < cells; outcome++) {
            for (int candidate = 0; candidate < cells; candidate++) {
                makeRoom(count + cells);
                double[] row = table[outcome][candidate];
                for (int field = 0; field < cells; field++) {
                    if (row[field] != 0) {
                        candidates[count] = candidate;
                        fields[count] = field;
                        probabilities[count++] = row[field];
                    }
                }
            }
            starts[outcome + 1] = count;
        }
    }

    private void makeRoom(int entries) {
        if (entries > fields.length) {
            candidates = Arrays.copyOf(candidates, 2 * entries);
            fields = Arrays.copyOf(fields, 2 * entries);
            probabilities = Arrays.copyOf(probabilities, 2 * entries);
        }
    }

    /** Returns the shares at which a uniform start comes to rest. It checks nothing. */
    public static double[] solve(double[][][] table) {
        return new PlainIteration(table).iterate();
    }

    private double[] iterate() {
        double[] shares = new double[cells];
        Arrays.fill(shares, 1.0 / cells);
        double[] changes = new double[cells];
        double largest;
        do {
            double total = 0;
            for (double share : shares) {
                total += share;
            }
            for (int cell = 0; cell < cells; cell++) {
                double gain = 0;
                for (int entry = starts[cell]; entry < starts[cell + 1]; entry++) {
                    gain += probabilities[entry] * shares[candidates[entry]] * shares[fields[entry]];
                }
                changes[cell] = gain - shares[cell] * total;
            }
            largest = 0;
            for (int cell = 0; cell < cells; cell++) {
                shares[cell] += changes[cell];
                largest = Math.max(largest, Math.abs(changes[cell]));
            }
        } while (largest >= AT_REST);
        return shares;
    }
}
