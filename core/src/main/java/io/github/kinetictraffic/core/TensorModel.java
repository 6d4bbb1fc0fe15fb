package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;

/**
 * A model given by an explicit tensor, with a rate that may depend on the two speeds.
 *
 * <p class="formula">Q<sub>j</sub> = Σ<sub>h,k</sub> η(v<sub>h</sub>, v<sub>k</sub>) A<sup>j</sup>[h][k] f<sub>h</sub>
 * f<sub>k</sub> − f<sub>j</sub> Σ<sub>k</sub> η(v<sub>j</sub>, v<sub>k</sub>) f<sub>k</sub>
 *
 * <p>Use it for rules that a {@link KernelModel} cannot express, such as other ways to brake. Its equilibria have no
 * direct formula, so find them with {@code SteadyStateSolver}. It is limited to 406 cells.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.core.*;
 * import io.github.kinetictraffic.core.time.*;
 * import io.github.kinetictraffic.delta.*;   // needs kinetic-traffic-delta
 *
 * VelocityGrid grid = VelocityGrid.of(1, 3);
 * KineticModel delta = DeltaModel.of(grid, SpeedJump.ofCount(2), ProbabilityLaw.forMaxDensity(1).power(1));
 * KineticModel model = TensorModel.of(grid, 1, delta::tensor).withRate((own, other) -> Math.abs(own - other));
 * // Vehicles of one speed never meet, so a standing queue stays where it is.
 * Distribution later = TimeEvolution.of(model).evolve(Distribution.atRest(grid, 0.2), 100);
 * System.out.println(later.share(0));   // prints 1.0
 * }</pre>
 */
public final class TensorModel implements KineticModel {

    private final VelocityGrid grid;
    private final double maxDensity;
    private final DoubleFunction<? extends InteractionTensor> tensors;
    private final double[] rates;

    private TensorModel(
            VelocityGrid grid,
            double maxDensity,
            DoubleFunction<? extends InteractionTensor> tensors,
            DoubleBinaryOperator rate) {
        int cells = grid.cells();
        DenseSlices.checkSize(cells);
        this.grid = grid;
        this.maxDensity = Checks.positive("maxDensity", maxDensity);
        this.tensors = Objects.requireNonNull(tensors, "tensors");
        this.rates = new double[cells * cells];
        Arrays.setAll(
                rates,
                pair -> Checks.nonNegative(
                        "rate", rate.applyAsDouble(grid.centre(pair / cells), grid.centre(pair % cells))));
    }

    /**
     * Creates a model with the rate η = 1.
     *
     * @param grid the cells
     * @param maxDensity ρ<sub>max</sub>
     * @param tensors maps a density to its tensor, which is checked on each use; a pure function that any thread may
     *     call
     * @return the model
     */
    public static TensorModel of(
            VelocityGrid grid, double maxDensity, DoubleFunction<? extends InteractionTensor> tensors) {
        return new TensorModel(grid, maxDensity, tensors, (candidate, field) -> 1);
    }

    /**
     * {@return this model with another interaction rate}
     *
     * @param rate maps the candidate's speed and the field vehicle's to η, finite and not negative; it is called now,
     *     at the centres of the cells
     */
    public TensorModel withRate(DoubleBinaryOperator rate) {
        return new TensorModel(grid, maxDensity, tensors, rate);
    }

    @Override
    public VelocityGrid grid() {
        return grid;
    }

    @Override
    public double maxDensity() {
        return maxDensity;
    }

    @Override
    public InteractionTensor tensor(double density) {
        return checkedTensor(density);
    }

    private ExplicitTensor checkedTensor(double density) {
        InteractionTensor tensor = tensors.apply(Checks.density(density, maxDensity));
        if (tensor.cells() != grid.cells()) {
            throw Checks.refusal("the tensor's number of cells", tensor.cells(), "the grid's, " + grid.cells());
        }
        return ExplicitTensor.copyOf(tensor);
    }

    /** {@inheritDoc} Making it reads all N³ entries; applying it costs as much as there are non-zero ones. */
    @Override
    public CollisionOperator collisionOperator(double density) {
        ExplicitTensor tensor = checkedTensor(density);
        double highestRate = Arrays.stream(rates).max().orElseThrow();
        return new CheckedOperator(grid.cells(), highestRate * Checks.density(density, maxDensity), maxDensity) {
            @Override
            void collide(double[] cellDensities, double total, double[] changes) {
                Arrays.fill(changes, 0);
                int cells = changes.length;
                for (int candidate = 0; candidate < cells; candidate++) {
                    for (int field = 0; field < cells; field++) {
                        double pairs = cellDensities[candidate] * cellDensities[field];
                        tensor.interact(candidate, field, rates[candidate * cells + field] * pairs, changes);
                    }
                }
            }
        };
    }

    @Override
    public String toString() {
        return "tensor model on " + grid + " with max density " + maxDensity;
    }
}
