package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Tasks;
import java.util.List;
import java.util.concurrent.Executor;

/**
 * Finds the distribution in which traffic of a given density settles: the stable solution of Q(f) = 0.
 *
 * <p>{@code RecursiveSolver}, in kinetic-traffic-analytic, is exact. It takes any {@link KernelModel}, and any table
 * of games that is triangular. {@code SteadyStateSolver} follows the state through time, and takes any model at all.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.equilibrium.*;   // needs kinetic-traffic-analytic
 * import io.github.kinetictraffic.core.*;
 * import io.github.kinetictraffic.delta.*;   // needs kinetic-traffic-delta
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(1).power(1);
 * KineticModel model = DeltaModel.of(VelocityGrid.of(1, 5), SpeedJump.ofCount(4), law);
 * EquilibriumSolver solver = RecursiveSolver.create();
 * // At three quarters of the jam density, two vehicles in three stand still.
 * System.out.println(solver.solve(model, 0.75).cellDensity(0));   // prints 0.5
 * }</pre>
 */
@FunctionalInterface
public interface EquilibriumSolver {

    /**
     * {@return the stable equilibrium}
     *
     * @param model the rules
     * @param density ρ, from 0 to ρ<sub>max</sub>
     */
    Distribution solve(KineticModel model, double density);

    /**
     * Solves at many densities, and waits for the results. They are the same on any executor.
     *
     * <p>The first density that fails ends the call, and the exception's message names its index. To keep the other
     * results, call {@link #solve} for each density, and catch the exception there.
     *
     * @param model the rules
     * @param densities each from 0 to ρ<sub>max</sub>
     * @param executor runs the work; {@code Runnable::run} keeps it on the calling thread
     * @return the equilibria, in the order of the densities
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted while it waits. It keeps
     *     its interrupt status, and the tasks that have not begun are cancelled. Likewise if the executor is shut down with work left
     */
    default List<Distribution> solveAll(KineticModel model, double[] densities, Executor executor) {
        double[] copy = densities.clone();
        return Tasks.map("densities", copy.length, i -> solve(model, copy[i]), executor);
    }
}
