package io.github.kinetictraffic.analytic.calibration;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The rows of equal density, in ascending order, with sums that do not depend on the order of the rows. */
final class Groups {

    final double[] densities;
    private final int[] groupOfRow;
    private final int[] starts;

    Groups(double[] rowDensities) {
        double[] sorted = rowDensities.clone();
        Arrays.sort(sorted);
        int[] firsts = new int[sorted.length + 1];
        int count = 0;
        for (int row = 0; row < sorted.length; row++) {
            if (count == 0 || sorted[row] != sorted[count - 1]) {
                firsts[count] = row;
                sorted[count++] = sorted[row];
            }
        }
        firsts[count] = sorted.length;
        densities = Arrays.copyOf(sorted, count);
        starts = Arrays.copyOf(firsts, count + 1);
        groupOfRow = new int[rowDensities.length];
        Arrays.setAll(groupOfRow, row -> Arrays.binarySearch(densities, rowDensities[row]));
    }

    int size() {
        return densities.length;
    }

    int rowsIn(int group) {
        return starts[group + 1] - starts[group];
    }

    int groupOf(int row) {
        return groupOfRow[row];
    }

    int rowsBefore(int group) {
        return starts[group];
    }

    /** Returns the density of the row with so many before it. */
    double densityAt(int rank) {
        int found = Arrays.binarySearch(starts, rank);
        return densities[found >= 0 ? found : -found - 2];
    }

    /** Returns a term for each row, group after group. */
    double[] inOrder(IntToDoubleFunction termOfRow) {
        double[] terms = new double[groupOfRow.length];
        int[] next = starts.clone();
        for (int row = 0; row < terms.length; row++) {
            terms[next[groupOfRow[row]]++] = termOfRow.applyAsDouble(row);
        }
        return terms;
    }

    /** Returns the sum of a term over each group's rows. The terms are sorted first, which fixes their rounding. */
    double[] sums(IntToDoubleFunction termOfRow) {
        double[] terms = inOrder(termOfRow);
        double[] sums = new double[size()];
        for (int group = 0; group < sums.length; group++) {
            if (rowsIn(group) > 2) {
                Arrays.sort(terms, starts[group], starts[group + 1]);
            }
            for (int slot = starts[group]; slot < starts[group + 1]; slot++) {
                sums[group] += terms[slot];
            }
        }
        return sums;
    }
}
