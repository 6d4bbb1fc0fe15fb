package io.github.kinetictraffic.core;

import java.util.Arrays;

/**
 * One cell's Q, as a short sum of terms. Each term is a coefficient times two <em>factors</em>.
 *
 * <p>Q is a quadratic form in f. In a table of games, the rows and columns of its matrix mostly start or end with a run
 * of equal numbers. Such a run is one term, with a sum of f as a factor. So there are 3N factors: each f, the sums from
 * the first cell up to each cell, and the sums from each cell up to the last. No sum is a difference of two others, so a
 * tiny share keeps its digits.
 */
final class Terms {
    private final double[] coefficients;

    // The numbers of the two factors of each term.
    private final char[] lefts;
    private final char[] rights;

    private Terms(double[] coefficients, char[] lefts, char[] rights) {
        this.coefficients = coefficients;
        this.lefts = lefts;
        this.rights = rights;
    }

    /** Stores the 3N factors of a state. */
    static void fillFactors(double[] cellDensities, double[] factors) {
        int cells = cellDensities.length;
        double fromFirst = 0;
        double toLast = 0;
        for (int cell = 0; cell < cells; cell++) {
            fromFirst += cellDensities[cell];
            toLast += cellDensities[cells - 1 - cell];
            factors[cell] = cellDensities[cell];
            factors[cells + cell] = fromFirst;
            factors[3 * cells - 1 - cell] = toLast;
        }
    }

    int size() {
        return coefficients.length;
    }

    double sum(double[] factors) {
        double sum = 0;
        for (int term = 0; term < coefficients.length; term++) {
            sum += coefficients[term] * (factors[lefts[term]] * factors[rights[term]]);
        }
        return sum;
    }

    /** Returns the derivative of the sum by each cell's f. */
    double[] gradient(double[] factors, int cells) {
        double[] byFactor = new double[3 * cells];
        for (int term = 0; term < coefficients.length; term++) {
            byFactor[lefts[term]] += coefficients[term] * factors[rights[term]];
            byFactor[rights[term]] += coefficients[term] * factors[lefts[term]];
        }
        // A cell's f is part of each sum that runs from the first cell to it or beyond, and of each sum that runs to
        // the last cell from it or before.
        double[] byCell = Arrays.copyOf(byFactor, cells);
        double fromFirst = 0;
        double toLast = 0;
        for (int cell = 0; cell < cells; cell++) {
            fromFirst += byFactor[2 * cells - 1 - cell];
            toLast += byFactor[2 * cells + cell];
            byCell[cells - 1 - cell] += fromFirst;
            byCell[cell] += toLast;
        }
        return byCell;
    }

    /** Finds the terms of one cell after another. One instance serves one thread. */
    static final class Finder {
        private final int cells;

        /** The entries of the form that are not yet in a term, at index candidate·N + field. All else is 0. */
        private final double[] matrix;

        private final double[] coefficients;
        private final char[] lefts;
        private final char[] rights;
        private int count;

        Finder(int cells) {
            this.cells = cells;
            matrix = new double[cells * cells];
            coefficients = new double[matrix.length];
            lefts = new char[matrix.length];
            rights = new char[matrix.length];
        }

        Terms find(ExplicitTensor tensor, double[] rates, int cell) {
            count = 0;
            tensor.forEachChange(cell, (pair, change) -> matrix[pair] = rates[pair] * change);
            for (int row = 0; row < cells; row++) {
                takeRuns(row, row * cells, 1);
            }
            for (int column = 0; column < cells; column++) {
                takeRuns(column, column, cells);
            }
            tensor.forEachChange(cell, (pair, change) -> {
                if (matrix[pair] != 0) {
                    add(matrix[pair], pair / cells, pair % cells);
                    matrix[pair] = 0;
                }
            });
            return new Terms(
                    Arrays.copyOf(coefficients, count), Arrays.copyOf(lefts, count), Arrays.copyOf(rights, count));
        }

        /** Makes terms of the runs at both ends of a cell's row or column, which starts at an index and has a stride. */
        private void takeRuns(int cell, int start, int stride) {
            int end = start + (cells - 1) * stride;
            double last = matrix[end];
            int length = clearRun(end, -stride);
            if (length > 0) {
                add(last, cell, 3 * cells - length);
            }
            double first = matrix[start];
            length = clearRun(start, stride);
            if (length > 0) {
                add(first, cell, cells + length - 1);
            }
        }

        /** Clears the equal entries from an index on, and returns their number. One entry alone is no run. */
        private int clearRun(int index, int stride) {
            double value = matrix[index];
            if (value == 0 || matrix[index + stride] != value) {
                return 0;
            }
            int length = 0;
            while (length < cells && matrix[index + length * stride] == value) {
                matrix[index + length * stride] = 0;
                length++;
            }
            return length;
        }

        private void add(double coefficient, int left, int right) {
            coefficients[count] = coefficient;
            lefts[count] = (char) left;
            rights[count] = (char) right;
            count++;
        }
    }
}
