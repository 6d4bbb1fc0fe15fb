package io.github.kinetictraffic.chi;

import io.github.kinetictraffic.core.InteractionTensor;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * The tensor of the χ model, whose slices are dense.
 *
 * <p>Like the δ model's, A<sup>j</sup> has row j for keeping one's speed and column j for braking. But a vehicle can
 * accelerate into cell j from anywhere up to Δv below, so the r rows above row j are full too.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.chi.*;
 * import io.github.kinetictraffic.core.*;
 * import org.ejml.data.*;
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(1).power(1);
 * ChiTensor tensor = ChiModel.of(VelocityGrid.of(1, 13), SpeedJump.ofCount(3), law).tensor(0.6);
 * DMatrixRMaj slice = tensor.slice(6);
 * // Accelerate with P = 0.4, then land in one of r = 4 cells.
 * System.out.println(slice.get(4, 9));   // prints 0.1
 * }</pre>
 */
public final class ChiTensor implements InteractionTensor {

    private final InteractionTensor entries;

    ChiTensor(InteractionTensor entries) {
        this.entries = entries;
    }

    @Override
    public int cells() {
        return entries.cells();
    }

    @Override
    public double probability(int candidate, int field, int outcome) {
        return entries.probability(candidate, field, outcome);
    }

    /** {@return A<sup>j</sup> as a new dense matrix} N may be up to 8,192. */
    @Override
    public DMatrixRMaj slice(int outcome) {
        return (DMatrixRMaj) entries.slice(outcome);
    }

    /** {@return every slice, in the order of the cells} They hold N³ numbers, which limits N to 406. */
    @Override
    public List<DMatrixRMaj> slices() {
        return entries.slices().stream().map(DMatrixRMaj.class::cast).toList();
    }

    @Override
    public String toString() {
        return "chi " + entries;
    }
}
