package io.github.kinetictraffic.delta;

import io.github.kinetictraffic.core.AccelerationKernel;
import io.github.kinetictraffic.core.InteractionTensor;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The tensor of the δ model, whose slices are sparse.
 *
 * <p>A vehicle has three ways to end up in cell j, and each is a line of A<sup>j</sup>. It was there and kept its speed
 * (row j). It braked behind a vehicle there (column j). Or it jumped from Δv below (row j − r, or two rows if r is not
 * whole). The last slice gathers every row within one jump of V<sub>max</sub>.
 *
 * <p>Printing a slice shows only its type. Read an entry with {@code get}, or list them all with its iterator:
 *
 * <pre>{@code
 * import io.github.kinetictraffic.core.*;
 * import io.github.kinetictraffic.delta.*;
 * import java.util.*;
 * import org.ejml.data.*;
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * DeltaTensor tensor = DeltaModel.of(VelocityGrid.of(120, 4), SpeedJump.ofCount(3), law).tensor(32.4);
 * DMatrixSparseCSC slice = tensor.slice(3);   // the ways to end in cell 3, when P is 0.4
 * System.out.println((float) slice.get(2, 0));   // prints 0.4
 * List<String> entries = new ArrayList<>();
 * slice.createCoordinateIterator().forEachRemaining(at -> entries.add(at.row + "," + at.col + ": " + (float) at.value));
 * System.out.println(entries);
 * // prints [2,0: 0.4, 3,0: 0.4, 2,1: 0.4, 3,1: 0.4, 2,2: 0.4, 3,2: 0.4, 2,3: 0.4, 3,3: 1.0]
 * }</pre>
 */
public final class DeltaTensor implements InteractionTensor {

    private final InteractionTensor entries;
    private final AccelerationKernel kernel;

    DeltaTensor(InteractionTensor entries, AccelerationKernel kernel) {
        this.entries = entries;
        this.kernel = kernel;
    }

    @Override
    public int cells() {
        return entries.cells();
    }

    @Override
    public double probability(int candidate, int field, int outcome) {
        return entries.probability(candidate, field, outcome);
    }

    /** {@return A<sup>j</sup> as a new sparse matrix with sorted indices and no stored zeros} */
    @Override
    public DMatrixSparseCSC slice(int outcome) {
        int cells = cells();
        Checks.cell("outcome", outcome, cells);
        int[] jumping = IntStream.range(0, outcome)
                .filter(from -> kernel.probability(from, outcome) > 0)
                .toArray();
        long capacity = (jumping.length + 2L) * cells;
        Checks.entries("slice " + outcome + " of " + cells + " cells", (double) capacity);
        DMatrixSparseCSC slice = new DMatrixSparseCSC(cells, cells, (int) capacity);
        for (int field = 0; field < cells; field++) {
            for (int candidate : jumping) {
                append(slice, candidate, probability(candidate, field, outcome));
            }
            int lastCandidate = field == outcome ? cells - 1 : outcome;
            for (int candidate = outcome; candidate <= lastCandidate; candidate++) {
                append(slice, candidate, probability(candidate, field, outcome));
            }
            slice.col_idx[field + 1] = slice.nz_length;
        }
        slice.indicesSorted = true;
        return slice;
    }

    private static void append(DMatrixSparseCSC slice, int row, double value) {
        if (value != 0) {
            slice.nz_rows[slice.nz_length] = row;
            slice.nz_values[slice.nz_length++] = value;
        }
    }

    /** {@return every slice, in the order of the cells} They hold up to 4N² numbers, which limits N to 4,096. */
    @Override
    public List<DMatrixSparseCSC> slices() {
        Checks.entries("a sparse tensor of " + cells() + " cells", 4.0 * cells() * cells());
        return IntStream.range(0, cells()).mapToObj(this::slice).toList();
    }

    @Override
    public String toString() {
        return "delta " + entries;
    }
}
