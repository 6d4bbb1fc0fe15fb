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
 * <p>Use it for rules that a {@link KernelModel} cannot express, such as other ways to brake. The field calls such a
 * tensor a <em>table of games</em>. {@code RecursiveSolver} gives the exact equilibria of a triangular table with one
 * rate for all pairs, and {@code SteadyStateSolver} finds those of any other. It is limited to 406 cells.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.core.*;
 * import io.github.kinetictraffic.core.time.*;
 * import io.github.kinetictraffic.delta.*;   // needs kinetic-traffic-delta
 *
 * VelocityGrid grid = VelocityGrid.of(1, 3);
 * KineticModel delta = DeltaModel.of(grid, SpeedJump.ofCount(2), ProbabilityLaw.forMaxDensity(1).power(1));
 * // A tensor holds no rate, so this takes the outcomes of δ alone, and gives them a rate of their own.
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

    /** Maps a density to the rate of each pair of cells, at index candidate·N + field. */
    private final DoubleFunction<double[]> rates;

    private TensorModel(
            VelocityGrid grid,
            double maxDensity,
            DoubleFunction<? extends InteractionTensor> tensors,
            DoubleFunction<double[]> rates) {
        this.grid = grid;
        this.maxDensity = Checks.positive("maxDensity", maxDensity);
        this.tensors = Objects.requireNonNull(tensors, "tensors");
        this.rates = rates;
    }

    /**
     * Creates a model with the rate η = 1. A tensor holds no rate, so {@code model::tensor} does not bring that of
     * another model along: set it again with {@link #withRate} or {@link #withRates}.
     *
     * @param grid the cells
     * @param maxDensity ρ<sub>max</sub>
     * @param tensors maps a density to its tensor, which is checked on each use; a pure function that any thread may
     *     call
     * @return the model
     */
    public static TensorModel of(
            VelocityGrid grid, double maxDensity, DoubleFunction<? extends InteractionTensor> tensors) {
        DenseSlices.checkSize(grid.cells());
        double[] ones = new double[grid.cells() * grid.cells()];
        Arrays.fill(ones, 1);
        return new TensorModel(grid, maxDensity, tensors, density -> ones);
    }

    /**
     * {@return this model with a rate that depends on the two speeds, in place of its present rate} The speeds of
     * a lattice model are the grid points, which differ from the centres in the two end cells. For such a model, use
     * {@link #withRates}.
     *
     * @param rate maps the candidate's speed and the field vehicle's to η, finite and not negative; it is called now,
     *     at the centres of the cells
     */
    public TensorModel withRate(DoubleBinaryOperator rate) {
        int cells = grid.cells();
        double[] byPair = new double[cells * cells];
        Arrays.setAll(
                byPair,
                pair -> Checks.nonNegative(
                        "rate", rate.applyAsDouble(grid.centre(pair / cells), grid.centre(pair % cells))));
        return new TensorModel(grid, maxDensity, tensors, density -> byPair);
    }

    /**
     * {@return this model with a rate for each pair of cells and each density, in place of its present rate}
     *
     * @param rates maps a density to η as {@code rates[candidate][field]}, N by N, finite and not negative. The result
     *     is checked and copied on each use; a pure function that any thread may call
     */
    public TensorModel withRates(DoubleFunction<double[][]> rates) {
        Objects.requireNonNull(rates, "rates");
        return new TensorModel(grid, maxDensity, tensors, density -> byPair(rates.apply(density), density));
    }

    private double[] byPair(double[][] matrix, double density) {
        int cells = grid.cells();
        ExplicitTensor.checkSquare("rates", matrix, cells);
        double[] byPair = new double[cells * cells];
        for (int pair = 0; pair < byPair.length; pair++) {
            byPair[pair] = matrix[pair / cells][pair % cells];
            if (!(byPair[pair] >= 0 && Double.isFinite(byPair[pair]))) {
                String entry = "rates[" + pair / cells + "][" + pair % cells + "] at density " + density;
                throw Checks.refusal(entry, byPair[pair], "finite and not negative");
            }
        }
        return byPair;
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

    /**
     * {@inheritDoc} Making it reads all N³ entries. Applying it takes at most one product for each entry that is not
     * zero, and only one for a whole run of equal entries at either end of a slice's row or column.
     */
    @Override
    public CollisionOperator collisionOperator(double density) {
        double checked = Checks.density(density, maxDensity);
        ExplicitTensor tensor = checkedTensor(checked);
        double[] byPair = rates.apply(checked);
        return new TensorOperator(tensor, byPair, Arrays.stream(byPair).max().orElseThrow(), checked, maxDensity);
    }

    @Override
    public String toString() {
        return "tensor model on " + grid + " with max density " + maxDensity;
    }
}
