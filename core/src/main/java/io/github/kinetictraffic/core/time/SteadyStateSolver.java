package io.github.kinetictraffic.core.time;

import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.EquilibriumSolver;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.internal.Checks;

/**
 * Finds the equilibrium of any model by integrating from a uniform start until nothing moves.
 *
 * <pre>{@code
 * VelocityGrid grid = VelocityGrid.of(1, 5);
 * KineticModel model = DeltaModel.of(grid, SpeedJump.ofCount(4), ProbabilityLaw.forMaxDensity(1).power(1));
 * System.out.println(SteadyStateSolver.create().solve(model, 0.6).share(0));   // prints 0.333333333...
 * try {
 *     SteadyStateSolver.create().withMaxEvaluations(10_000).solve(model, 0.5);
 * } catch (NotConvergedException e) {
 *     System.out.println(e.getMessage());   // prints no equilibrium at density 0.5...
 * }
 * }</pre>
 *
 * <p>A small Q proves nothing: at a phase transition the state creeps on for ever while Q all but vanishes. So the
 * solver doubles the time again and again, and accepts a state only when two doublings in a row have each moved no
 * share by more than the tolerance. Creeping shows at every doubling, and ends in a {@link NotConvergedException}.
 *
 * <p>For a {@link io.github.kinetictraffic.core.KernelModel}, {@code RecursiveSolver} is exact, far faster, and works
 * at transitions too. Instances are immutable and safe to share between threads.
 */
public final class SteadyStateSolver implements EquilibriumSolver {

    /** The length of the first leg, in interactions per vehicle. */
    private static final double FIRST_LEG = 16;

    /** Nothing happens on an empty road, so its shares are those at this fraction of the jam density. */
    private static final double NEARLY_EMPTY = 1e-40;

    private final double tolerance;
    private final int maxEvaluations;

    private SteadyStateSolver(double tolerance, int maxEvaluations) {
        this.tolerance = tolerance;
        this.maxEvaluations = maxEvaluations;
    }

    /** {@return the solver with a tolerance of 10<sup>−10</sup> and a limit of a million evaluations} */
    public static SteadyStateSolver create() {
        return new SteadyStateSolver(1e-10, 1_000_000);
    }

    /**
     * {@return this solver with another tolerance}
     *
     * @param tolerance the largest change of a share that counts as none, from 10<sup>−11</sup> to 10<sup>−4</sup>
     */
    public SteadyStateSolver withTolerance(double tolerance) {
        return new SteadyStateSolver(Checks.within("tolerance", tolerance, 1e-11, 1e-4), maxEvaluations);
    }

    /**
     * {@return this solver with another work limit}
     *
     * @param maxEvaluations how often one call may evaluate the collision operator, at least 1
     */
    public SteadyStateSolver withMaxEvaluations(int maxEvaluations) {
        return new SteadyStateSolver(tolerance, Checks.count("maxEvaluations", maxEvaluations, 1, Integer.MAX_VALUE));
    }

    /**
     * {@inheritDoc}
     *
     * @throws NotConvergedException if the state still moves when the work limit is reached
     */
    @Override
    public Distribution solve(KineticModel model, double density) {
        double checked = Checks.density(density, model.maxDensity());
        Distribution state = Distribution.uniform(model.grid(), Math.max(checked, NEARLY_EMPTY * model.maxDensity()));
        Run run = new Run(model, state, null, maxEvaluations);
        if (run.frequency() == 0) {
            throw Checks.refusal("the interaction rate at density " + checked, 0, "positive for traffic to settle");
        }
        double time = FIRST_LEG / run.frequency();
        double change = 1;
        int quietLegs = 0;
        while (quietLegs < 2) {
            try {
                Distribution next = run.advanceTo(time).distribution();
                change = largestChange(state, next);
                state = next;
            } catch (Run.Interruption e) {
                throw new NotConvergedException(
                        "no equilibrium at density " + checked + " before time " + time + ": " + e.getMessage()
                                + ", and the last doubling of the time moved a share by " + change
                                + "; near a phase transition use RecursiveSolver, or raise maxEvaluations from "
                                + maxEvaluations,
                        e);
            }
            quietLegs = change <= tolerance ? quietLegs + 1 : 0;
            time *= 2;
        }
        return state.withDensity(checked);
    }

    private static double largestChange(Distribution before, Distribution after) {
        double largest = 0;
        for (int cell = 0; cell < before.grid().cells(); cell++) {
            largest = Math.max(largest, Math.abs(after.share(cell) - before.share(cell)));
        }
        return largest;
    }
}
