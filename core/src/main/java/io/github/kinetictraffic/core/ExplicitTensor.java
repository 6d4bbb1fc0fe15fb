package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrix;

/** A tensor stored as its non-zero entries, row by row of each slice, and known to be stochastic. */
final class ExplicitTensor implements InteractionTensor {

    /** Allows for the rounding in a sum of probabilities, as for a kernel, and in an entry that is the rest of one. */
    private static final double TOLERANCE = 1e-12;

    private static final Row EMPTY = new Row(new int[0], new double[0]);

    private final int cells;

    /** By outcome and candidate. */
    private final Row[][] rows;

    /** The probability that the candidate changes its cell, at index candidate·N + field. */
    private final double[] leaving;

    /** The entries that are not zero, in ascending order of the field's cell. */
    // It is never compared or printed.
    @SuppressWarnings("ArrayRecordComponent")
    private record Row(int[] fields, double[] probabilities) {}

    /** Gives the probabilities of one outcome for one candidate, by the field's cell. */
    private interface Source {
        double[] row(int outcome, int candidate);
    }

    /** Takes the entries of a slice, each with its index candidate·N + field. */
    interface EntryConsumer {
        void accept(int pair, double probability);
    }

    private ExplicitTensor(int cells, Source source) {
        if (cells < 2) {
            throw Checks.refusal("the number of slices", cells, "at least 2");
        }
        DenseSlices.checkSize(cells);
        this.cells = cells;
        rows = new Row[cells][cells];
        leaving = new double[cells * cells];
        int[] scratch = new int[cells];
        for (int outcome = 0; outcome < cells; outcome++) {
            for (int candidate = 0; candidate < cells; candidate++) {
                rows[outcome][candidate] = read(source.row(outcome, candidate), outcome, candidate, scratch);
            }
        }
        for (int candidate = 0; candidate < cells; candidate++) {
            checkSums(candidate);
        }
    }

    static ExplicitTensor copyOf(InteractionTensor tensor) {
        if (tensor instanceof ExplicitTensor checked) {
            return checked;
        }
        return new ExplicitTensor(tensor.cells(), (outcome, candidate) -> {
            double[] row = new double[tensor.cells()];
            Arrays.setAll(row, field -> tensor.probability(candidate, field, outcome));
            return row;
        });
    }

    static ExplicitTensor copyOf(List<? extends DMatrix> slices) {
        int cells = slices.size();
        for (DMatrix slice : slices) {
            if (slice.getNumRows() != cells || slice.getNumCols() != cells) {
                throw Checks.refusal(
                        "a slice", slice.getNumRows() + " by " + slice.getNumCols(), cells + " by " + cells);
            }
        }
        return new ExplicitTensor(cells, (outcome, candidate) -> {
            double[] row = new double[cells];
            Arrays.setAll(row, field -> slices.get(outcome).get(candidate, field));
            return row;
        });
    }

    static ExplicitTensor copyOf(double[][][] table) {
        for (int outcome = 0; outcome < table.length; outcome++) {
            checkSquare("table[" + outcome + "]", table[outcome], table.length);
        }
        return new ExplicitTensor(table.length, (outcome, candidate) -> table[outcome][candidate]);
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

    /** Keeps the entries of a row that are not zero, and counts them towards {@link #leaving}. */
    private Row read(double[] entries, int outcome, int candidate, int[] fields) {
        int count = 0;
        for (int field = 0; field < cells; field++) {
            if (entries[field] != 0) {
                if (entries[field] > 0) {
                    fields[count++] = field;
                } else if (!(entries[field] >= -TOLERANCE)) {
                    throw Checks.refusal(
                            "A^" + outcome + "[" + candidate + "][" + field + "]", entries[field], "in [0, 1]");
                }
            }
        }
        if (count == 0) {
            return EMPTY;
        }
        double[] probabilities = new double[count];
        for (int slot = 0; slot < count; slot++) {
            probabilities[slot] = entries[fields[slot]];
            leaving[candidate * cells + fields[slot]] += outcome == candidate ? 0 : probabilities[slot];
        }
        return new Row(Arrays.copyOf(fields, count), probabilities);
    }

    private void checkSums(int candidate) {
        Row staying = rows[candidate][candidate];
        int slot = 0;
        for (int field = 0; field < cells; field++) {
            boolean stays = slot < staying.fields.length && staying.fields[slot] == field;
            double sum = leaving[candidate * cells + field] + (stays ? staying.probabilities[slot++] : 0);
            if (Math.abs(sum - 1) > TOLERANCE) {
                throw new IllegalArgumentException("the tensor is not stochastic: the outcomes for candidate "
                        + candidate + " and field " + field + " sum to " + sum + " but must sum to 1");
            }
        }
    }

    @Override
    public int cells() {
        return cells;
    }

    @Override
    public double probability(int candidate, int field, int outcome) {
        Row row = rows[Checks.cell("outcome", outcome, cells)][Checks.cell("candidate", candidate, cells)];
        int slot = Arrays.binarySearch(row.fields, Checks.cell("field", field, cells));
        return slot < 0 ? 0 : row.probabilities[slot];
    }

    /**
     * Hands out what each pair's meeting adds to one cell: the chance to arrive there, or minus the chance to leave it.
     * Those who stay are left out, so that a gain does not have to cancel an equal loss.
     */
    void forEachChange(int cell, EntryConsumer consumer) {
        for (int candidate = 0; candidate < cells; candidate++) {
            Row row = candidate == cell ? EMPTY : rows[cell][candidate];
            for (int slot = 0; slot < row.fields.length; slot++) {
                consumer.accept(candidate * cells + row.fields[slot], row.probabilities[slot]);
            }
        }
        for (int pair = cell * cells; pair < (cell + 1) * cells; pair++) {
            consumer.accept(pair, -leaving[pair]);
        }
    }

    @Override
    public String toString() {
        return "explicit tensor on " + cells + " cells";
    }
}
