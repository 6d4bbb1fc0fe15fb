package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Writes a tensor out as dense matrices. */
final class DenseSlices {

    private DenseSlices() {}

    static DMatrixRMaj one(InteractionTensor tensor, int outcome) {
        int cells = tensor.cells();
        Checks.cell("outcome", outcome, cells);
        Checks.entries("a dense slice of " + cells + " cells", (double) cells * cells);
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
        Checks.entries("a dense tensor of " + cells + " cells", (double) cells * cells * cells);
    }
}
