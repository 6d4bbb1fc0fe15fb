package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Writes a tensor out as dense matrices. */
final class DenseSlices {

    /** The most cells whose N² entries stay within the limit, which is 8,192. */
    private static final int MAX_CELLS_OF_SLICE = (int) Math.sqrt((double) Checks.MAX_ENTRIES);

    private DenseSlices() {}

    static DMatrixRMaj one(InteractionTensor tensor, int outcome) {
        int cells = tensor.cells();
        Checks.cell("outcome", outcome, cells);
        checkCells("a dense slice", cells, MAX_CELLS_OF_SLICE);
        DMatrixRMaj slice = new DMatrixRMaj(cells, cells);
        for (int candidate = 0; candidate < cells; candidate++) {
            for (int field = 0; field < cells; field++) {
                slice.unsafe_set(candidate, field, tensor.probability(candidate, field, outcome));
            }
        }
        return slice;
    }

    static List<DMatrixRMaj> all(InteractionTensor tensor) {
        checkSize(tensor.cells());
        return IntStream.range(0, tensor.cells())
                .mapToObj(outcome -> one(tensor, outcome))
                .toList();
    }

    static void checkSize(int cells) {
        checkCells("a table of games or a dense tensor", cells, Checks.MAX_CELLS_OF_TENSOR);
    }

    private static void checkCells(String what, int cells, int limit) {
        if (cells > limit) {
            throw new IllegalArgumentException(what + " of " + cells + " cells is past the limit of " + limit
                    + " cells; use fewer cells, or a KernelModel's single entries and collision operator");
        }
    }
}
