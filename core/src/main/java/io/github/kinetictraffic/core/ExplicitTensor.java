package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrix;

/** A tensor stored as its non-zero entries, grouped by pair of cells, and known to be stochastic. */
final class ExplicitTensor implements InteractionTensor {

    /** Allows for the rounding in a sum of probabilities, as for a kernel. */
    private static final double TOLERANCE = 1e-12;

    private final int cells;
    private final int[][] outcomes;
    private final double[][] probabilities;

    private interface Entries {
        double get(int candidate, int field, int outcome);
    }

    private ExplicitTensor(int cells, Entries entries) {
        if (cells < 2) {
            throw Checks.refusal("the number of slices", cells, "at least 2");
        }
        DenseSlices.checkSize(cells);
        this.cells = cells;
        outcomes = new int[cells * cells][];
        probabilities = new double[cells * cells][];
        for (int candidate = 0; candidate < cells; candidate++) {
            for (int field = 0; field < cells; field++) {
                readPair(entries, candidate, field);
            }
        }
    }

    static ExplicitTensor copyOf(InteractionTensor tensor) {
        return tensor instanceof ExplicitTensor checked
                ? checked
                : new ExplicitTensor(tensor.cells(), tensor::probability);
    }

    static ExplicitTensor copyOf(List<? extends DMatrix> slices) {
        int cells = slices.size();
        for (DMatrix slice : slices) {
            if (slice.getNumRows() != cells || slice.getNumCols() != cells) {
                throw Checks.refusal(
                        "a slice", slice.getNumRows() + " by " + slice.getNumCols(), cells + " by " + cells);
            }
        }
        return new ExplicitTensor(
                cells, (candidate, field, outcome) -> slices.get(outcome).get(candidate, field));
    }

    static ExplicitTensor copyOf(double[][][] table) {
        for (int outcome = 0; outcome < table.length; outcome++) {
            checkSquare("table[" + outcome + "]", table[outcome], table.length);
        }
        return new ExplicitTensor(table.length, (candidate, field, outcome) -> table[outcome][candidate][field]);
    }

    /** Refuses a matrix that does not have one row for each candidate's cell and one column for each field's. */
    static void checkSquare(String name, double[][] matrix, int cells) {
        if (matrix.length != cells) {
            throw Checks.refusal("the number of rows of " + name, matrix.length, "the number of cells, " + cells);
        }
        for (int row = 0; row < cells; row++) {
            if (matrix[row].length != cells) {
                throw Checks.refusal(
                        "the length of " + name + "[" + row + "]", matrix[row].length, "the number of cells, " + cells);
            }
        }
    }

    private void readPair(Entries entries, int candidate, int field) {
        int[] reached = new int[cells];
        double[] values = new double[cells];
        int count = 0;
        double sum = 0;
        for (int outcome = 0; outcome < cells; outcome++) {
            double value = entries.get(candidate, field, outcome);
            if (!(value >= 0)) {
                throw Checks.refusal("A^" + outcome + "[" + candidate + "][" + field + "]", value, "in [0, 1]");
            }
            if (value > 0) {
                reached[count] = outcome;
                values[count++] = value;
                sum += value;
            }
        }
        if (Math.abs(sum - 1) > TOLERANCE) {
            throw new IllegalArgumentException("the tensor is not stochastic: the outcomes for candidate " + candidate
                    + " and field " + field + " sum to " + sum + " but must sum to 1");
        }
        outcomes[candidate * cells + field] = Arrays.copyOf(reached, count);
        probabilities[candidate * cells + field] = Arrays.copyOf(values, count);
    }

    @Override
    public int cells() {
        return cells;
    }

    @Override
    public double probability(int candidate, int field, int outcome) {
        int pair = Checks.cell("candidate", candidate, cells) * cells + Checks.cell("field", field, cells);
        int slot = Arrays.binarySearch(outcomes[pair], Checks.cell("outcome", outcome, cells));
        return slot < 0 ? 0 : probabilities[pair][slot];
    }

    /** Moves the candidates of so many interactions to their outcomes. */
    void interact(int candidate, int field, double interactions, double[] changes) {
        int[] reached = outcomes[candidate * cells + field];
        double[] values = probabilities[candidate * cells + field];
        for (int slot = 0; slot < reached.length; slot++) {
            // Those who stay are left out, so that a gain does not have to cancel an equal loss.
            if (reached[slot] != candidate) {
                double moved = values[slot] * interactions;
                changes[reached[slot]] += moved;
                changes[candidate] -= moved;
            }
        }
    }

    /**
     * Adds the derivatives of what {@link #interact} adds, given those of the number of interactions. The Jacobian has
     * one row for each cell that changes.
     */
    void differentiate(int candidate, int field, double byCandidate, double byField, double[] jacobian) {
        int[] reached = outcomes[candidate * cells + field];
        double[] values = probabilities[candidate * cells + field];
        double leaving = 0;
        for (int slot = 0; slot < reached.length; slot++) {
            if (reached[slot] != candidate) {
                jacobian[reached[slot] * cells + candidate] += values[slot] * byCandidate;
                jacobian[reached[slot] * cells + field] += values[slot] * byField;
                leaving += values[slot];
            }
        }
        jacobian[candidate * cells + candidate] -= leaving * byCandidate;
        jacobian[candidate * cells + field] -= leaving * byField;
    }

    @Override
    public String toString() {
        return "explicit tensor on " + cells + " cells";
    }
}
