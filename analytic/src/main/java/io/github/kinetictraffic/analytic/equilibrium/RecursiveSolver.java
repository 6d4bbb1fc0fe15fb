package io.github.kinetictraffic.analytic.equilibrium;

import io.github.kinetictraffic.analytic.internal.chain.OneRate;
import io.github.kinetictraffic.analytic.internal.chain.QuadraticChain;
import io.github.kinetictraffic.analytic.internal.chain.Transitions;
import io.github.kinetictraffic.analytic.internal.chain.TriangularChain;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.EquilibriumSolver;
import io.github.kinetictraffic.core.InteractionTensor;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.TensorModel;
import io.github.kinetictraffic.core.internal.Checks;

/**
 * Computes equilibria directly, as a chain of quadratic equations: exact to rounding, at phase transitions too, and in
 * O(N) for δ and χ. {@link #solve} takes any model whose table of games is triangular, and the other methods take a
 * {@link KernelModel}.
 *
 * <p>For a kernel, with S the share of vehicles in the cells below j, the share g of cell j is the larger root of
 *
 * <p class="formula">−(1 − P<sub>2</sub>) g² + b g + c = 0<br>
 * b = (1 − P<sub>1</sub> − P<sub>2</sub>) − (2 − P<sub>1</sub> − P<sub>2</sub>) S + B[j][j]·a<sub>j</sub><br>
 * c = Σ<sub>h&lt;j</sub> B[j][h]·a<sub>h</sub> g<sub>h</sub>
 *
 * <p>where a<sub>j</sub> = P<sub>1</sub>(1 − S) + P<sub>2</sub>S is the probability that a vehicle in cell j
 * accelerates.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.equilibrium.*;
 * import io.github.kinetictraffic.core.*;
 * import io.github.kinetictraffic.delta.*;   // needs kinetic-traffic-delta
 * import java.util.*;
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(1).power(1);
 * KernelModel model = DeltaModel.of(VelocityGrid.of(1, 5), SpeedJump.ofCount(4), law);
 * RecursiveSolver solver = RecursiveSolver.create();
 * System.out.println(solver.solve(model, 0.75).share(0));                    // prints 0.6666666666666666
 * System.out.println(solver.convergenceRate(model, 0.75));                   // prints 0.375
 * System.out.println(Arrays.toString(solver.transitionDensities(model)));    // prints [0.5]
 * }</pre>
 *
 * <p>The solver has no state and is safe to share between threads.
 */
public final class RecursiveSolver implements EquilibriumSolver {

    private RecursiveSolver() {}

    /** {@return the solver} */
    public static RecursiveSolver create() {
        return new RecursiveSolver();
    }

    /**
     * {@inheritDoc} With P<sub>2</sub> = 1 nobody brakes, and this is the state with every vehicle in the fastest
     * cell.
     *
     * <p>A model that is no {@link KernelModel} needs one rate for all pairs of cells, and a <em>triangular</em> table
     * of games. That means two things for each cell j:
     *
     * <ul>
     *   <li>Its gains and losses depend only on the total of the faster vehicles: A<sup>j</sup>[h][k] + A<sup>j</sup>[k][h] is the same for all k
     *       &gt; j.
     *   <li>Two faster vehicles never put one into it: that sum is 0 where h &gt; j too.
     * </ul>
     *
     * <p>Checking that reads all N³ entries, and is limited to 406 cells.
     *
     * @throws IllegalArgumentException if the table at this density is not triangular, if its rate depends on the
     *     speeds, or if it has many equilibria because some cell is in balance at any share
     */
    @Override
    public Distribution solve(KineticModel model, double density) {
        double checked = Checks.density(density, model.maxDensity());
        double[] shares = model instanceof KernelModel rules
                ? new QuadraticChain(rules).solve(checked)
                : solveTable(model, checked);
        return Distribution.of(model.grid(), shares).withDensity(checked);
    }

    private static double[] solveTable(KineticModel model, double density) {
        // Going through a TensorModel checks the tensor's size and sums, which a user's own class may not do.
        InteractionTensor table =
                TensorModel.of(model.grid(), model.maxDensity(), model::tensor).tensor(density);
        OneRate.check(model, density);
        return TriangularChain.solve(table);
    }

    /**
     * Returns the equilibrium that a given state tends to. Nobody brakes below the slowest vehicle, so cells that
     * start empty at the bottom stay empty. The result can then be an <em>unstable</em> equilibrium, which one slow
     * vehicle would overturn.
     *
     * <pre>{@code
     * VelocityGrid grid = VelocityGrid.of(1, 4);
     * KernelModel model = DeltaModel.of(grid, SpeedJump.ofCount(3), ProbabilityLaw.forMaxDensity(1).power(1));
     * Distribution f = RecursiveSolver.create().solveFrom(model, Distribution.of(grid, 0, 0.25, 0.25, 0.25));
     * System.out.println(f.cellDensity(0));   // prints 0.0
     * System.out.println(f.cellDensity(1));   // prints 0.5
     * }</pre>
     *
     * @param model a {@link KernelModel}
     * @param initial the state at time 0, on the model's grid
     * @return the limit for long times
     */
    public Distribution solveFrom(KineticModel model, Distribution initial) {
        KernelModel rules = withKernel(model);
        if (!initial.grid().equals(model.grid())) {
            throw Checks.refusal("the grid of initial", initial.grid(), "the model's, " + model.grid());
        }
        double density = Checks.density(initial.density(), model.maxDensity());
        if (rules.rate(density) == 0) {
            return initial;
        }
        double[] shares = rules.overtakingLaw().probability(density) == 1
                ? Reach.withoutBraking(rules, initial)
                : new QuadraticChain(rules).solve(density, Reach.cells(rules, initial)::get);
        return Distribution.of(model.grid(), shares).withDensity(density);
    }

    /**
     * Returns the rate M at which a small disturbance of the stable equilibrium dies out: like exp(−Mt), times a
     * polynomial in t where eigenvalues repeat. For δ with a whole r and P<sub>1</sub> = P<sub>2</sub> it is ηρ·|1 −
     * 2P|. It is 0 at a phase transition.
     *
     * @param model a {@link KernelModel}
     * @param density ρ
     * @return M, per unit time
     */
    public double convergenceRate(KineticModel model, double density) {
        KernelModel rules = withKernel(model);
        QuadraticChain chain = new QuadraticChain(rules);
        chain.solve(density);
        return rules.collisionOperator(density).frequency() * chain.slowestDecay();
    }

    /**
     * Returns the densities at which the slowest occupied cell of the stable equilibrium changes. The δ model with r ≥
     * 1 has one, at P = ½. The χ model has one for each cell near V<sub>max</sub>, then two more where the middle cells
     * and cell 0 fill. Each value is the last double before its change. A law that is not monotone is probed at 1,024
     * densities, so a phase narrower than that may be missed.
     *
     * @param model a {@link KernelModel}
     * @return the densities, in ascending order
     */
    public double[] transitionDensities(KineticModel model) {
        return Transitions.of(withKernel(model));
    }

    private static KernelModel withKernel(KineticModel model) {
        if (model instanceof KernelModel rules) {
            return rules;
        }
        throw new IllegalArgumentException("model is a " + model.getClass().getName()
                + " but must be a KernelModel for this method; solve takes any triangular table, and"
                + " SteadyStateSolver and TimeEvolution take any model");
    }

    @Override
    public String toString() {
        return "recursive solver";
    }
}
