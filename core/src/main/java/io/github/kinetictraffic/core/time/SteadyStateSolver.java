package io.github.kinetictraffic.core.time;

import io.github.kinetictraffic.core.CollisionOperator;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.EquilibriumSolver;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.TableOperator;
import io.github.kinetictraffic.core.internal.Tasks;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/**
 * Finds the equilibrium of any model by following it from a uniform start until nothing moves. Where several states
 * are stable, it gives the one that this start leads to.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.core.*;
 * import io.github.kinetictraffic.core.time.*;
 * import io.github.kinetictraffic.delta.*;   // needs kinetic-traffic-delta
 *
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
 * Where some interactions are far rarer than others, a doubling can move little although the way is long. So the solver
 * also goes on while the change grows with the time, or while Q is large beside its own derivative.
 *
 * <p>A {@link io.github.kinetictraffic.core.TensorModel} takes a far quicker way: a few dozen implicit steps, which grow
 * into Newton's method. Their result counts only if the eigenvalues show that it is stable. The solver integrates where
 * they fail, as at a transition, or where the path runs so close to the border between two stable states that they
 * could end on the wrong side.
 *
 * <p>For a {@link KernelModel} or any triangular table, {@code RecursiveSolver} is exact, and works at transitions too.
 * For any other model, move the density slightly off the transition. Instances are immutable and safe to share between
 * threads.
 */
public final class SteadyStateSolver implements EquilibriumSolver {

    /** The default tolerance, a hundred times the integrator's own. */
    private static final double TOLERANCE = 1e-10;

    /** Under this tolerance, the integrator's error would count as movement. */
    static final double LEAST_TOLERANCE = 1e-11;

    /** Over this one, the creeping at a transition could pass for rest. */
    private static final double GREATEST_TOLERANCE = 1e-4;

    /** The length of the first leg, in interactions per vehicle. */
    private static final double FIRST_LEG = 16;

    /** A state of doubtful stability is tested by moving this share of its vehicles to other speeds. */
    private static final double DISTURBANCE = 1e-6;

    /** If a share then ends up further off than this, the state was unstable. No tolerance allows for more. */
    private static final double OVERTURNED = 1e-3;

    /** A change that doubles with the time, to within this, is a slow drift that has only begun. */
    private static final double STEADY_DRIFT = 0.1;

    /** The estimate of the distance left is rough, so it may be so many times the tolerance. */
    private static final double MARGIN = 10;

    /**
     * At a transition a doubling of the time about halves the change, at best. Elsewhere it soon does far better than
     * this.
     */
    private static final double CREEPING = 0.25;

    /** Before so many interactions per vehicle, the changes still tell more of the start than of the end. */
    private static final double SETTLING = 4 * FIRST_LEG;

    private final double tolerance;
    private final int maxEvaluations;

    private SteadyStateSolver(double tolerance, int maxEvaluations) {
        this.tolerance = tolerance;
        this.maxEvaluations = maxEvaluations;
    }

    /** {@return the solver with a tolerance of 10<sup>−10</sup> and a limit of a million evaluations} */
    public static SteadyStateSolver create() {
        return new SteadyStateSolver(TOLERANCE, 1_000_000);
    }

    /**
     * {@return this solver with another tolerance}
     *
     * @param tolerance the largest change of a share that counts as none, from 10<sup>−11</sup> to 10<sup>−4</sup>
     */
    public SteadyStateSolver withTolerance(double tolerance) {
        return new SteadyStateSolver(
                Checks.within("tolerance", tolerance, LEAST_TOLERANCE, GREATEST_TOLERANCE), maxEvaluations);
    }

    /**
     * {@return this solver with another work limit}
     *
     * @param maxEvaluations how often one call may evaluate the collision operator, at least 1; an implicit step counts once
     */
    public SteadyStateSolver withMaxEvaluations(int maxEvaluations) {
        return new SteadyStateSolver(tolerance, Checks.count("maxEvaluations", maxEvaluations, 1, Integer.MAX_VALUE));
    }

    /**
     * {@inheritDoc}
     *
     * @throws NotConvergedException if the state still moves when the work limit is reached, or if the uniform start
     *     leads a {@code TensorModel} to an unstable state
     */
    @Override
    public Distribution solve(KineticModel model, double density) {
        double checked = Checks.density(density, model.maxDensity());
        Distribution start = Distribution.uniform(model.grid(), Checks.notEmpty(checked, model.maxDensity()));
        return settle(model, checked, start, maxEvaluations, false).withDensity(checked);
    }

    /** Follows a state until it rests. One that was disturbed to test an equilibrium is not tested in its turn. */
    private Distribution settle(
            KineticModel model, double density, Distribution start, int evaluations, boolean disturbed) {
        Distribution state = start;
        Run run = new Run(model, state, null, evaluations);
        if (run.frequency() == 0) {
            throw Checks.refusal("the interaction rate at density " + density, 0, "positive for traffic to settle");
        }
        ImplicitSteps implicit = run.operator() instanceof TableOperator table
                ? new ImplicitSteps(table, model.grid().cells())
                : null;
        double allowed = disturbed ? TOLERANCE : tolerance;
        double time = FIRST_LEG / run.frequency();
        double change = 1;
        int quietLegs = 0;
        boolean creeps = false;
        while (quietLegs < 2) {
            double[] settled = implicit == null ? null : implicit.settle(sharesOf(state), run::spendEvaluation);
            if (settled != null) {
                return Distribution.of(model.grid(), settled);
            }
            double before = change;
            try {
                Distribution next = run.advanceThrough(time).get(0).distribution();
                change = largestChange(state, next);
                state = next;
            } catch (Run.Interruption e) {
                throw new NotConvergedException(
                        "no equilibrium at density " + density + " before time " + time + ": " + e.getMessage()
                                + ", and the last doubling of the time moved a share by " + change
                                + "; " + advice(model, creeps),
                        e);
            }
            boolean drifts = change > 0 && Math.abs(change / before - 2) < STEADY_DRIFT;
            quietLegs = change <= allowed && !drifts && distanceLeft(run.operator(), state) <= MARGIN * allowed
                    ? quietLegs + 1
                    : 0;
            creeps = time >= SETTLING / run.frequency() && change < before && change > CREEPING * before;
            time *= 2;
        }
        if (implicit != null && !disturbed && !(implicit.fastestGrowth(sharesOf(state)) <= ImplicitSteps.NEUTRAL)) {
            checkStable(model, density, state, run.evaluationsLeft());
        }
        return state;
    }

    /** Eigenvalues that repeat are scattered by rounding, so a positive one is no proof. A disturbance decides. */
    private void checkStable(KineticModel model, double density, Distribution state, int evaluations) {
        double[] cells = sharesOf(state);
        Random random = new Random(0);
        Arrays.setAll(cells, cell -> cells[cell] + DISTURBANCE * random.nextDouble() / cells.length);
        Distribution start = Distribution.of(model.grid(), cells).withDensity(state.density());
        if (largestChange(state, settle(model, density, start, evaluations, true)) > OVERTURNED) {
            throw new NotConvergedException(
                    "at density " + density + " the uniform start leads to an unstable state, which the least"
                            + " disturbance overturns; follow a start of your own with TimeEvolution",
                    null);
        }
    }

    private static double[] sharesOf(Distribution state) {
        return state.withDensity(1).cellDensities();
    }

    /** Returns only what helps the model at hand. No number of evaluations ends the creeping at a transition. */
    private String advice(KineticModel model, boolean creeps) {
        if (model instanceof KernelModel) {
            return "use RecursiveSolver, which is exact at every density";
        }
        return creeps
                ? "the state creeps as it does at a phase transition, so move the density slightly, say by 1%,"
                        + " or use RecursiveSolver if the table is triangular"
                : "raise maxEvaluations from " + maxEvaluations;
    }

    /**
     * {@inheritDoc}
     *
     * @throws NotConvergedException if the state at one density still moves when the work limit is reached
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted while it waits. It keeps
     *     its interrupt status, and the tasks that have not begun are cancelled
     */
    @Override
    public List<Distribution> solveAll(KineticModel model, double[] densities, Executor executor) {
        double[] copy = densities.clone();
        IntFunction<Distribution> task = index -> {
            try {
                return solve(model, copy[index]);
            } catch (NotConvergedException e) {
                throw new NotConvergedException(Tasks.at("densities", index, e), e);
            }
        };
        return Tasks.map("densities", copy.length, task, executor);
    }

    /** Estimates how far the shares have yet to go: the size of Q, divided by the rate at which Q itself decays. */
    private static double distanceLeft(CollisionOperator operator, Distribution state) {
        RealVector cells = new ArrayRealVector(state.cellDensities(), false);
        UnaryOperator<RealVector> changes =
                at -> new ArrayRealVector(operator.computeDerivatives(0, at.toArray()), false);
        RealVector velocity = changes.apply(cells);
        double speed = velocity.getLInfNorm();
        if (speed == 0) {
            return 0;
        }
        // Q is quadratic, so a central difference is exact at any step.
        RealVector step = velocity.mapDivide(speed).mapMultiply(state.density() / 2);
        return speed / changes.apply(cells.add(step)).getLInfDistance(changes.apply(cells.subtract(step)));
    }

    private static double largestChange(Distribution before, Distribution after) {
        double largest = 0;
        for (int cell = 0; cell < before.grid().cells(); cell++) {
            largest = Math.max(largest, Math.abs(after.share(cell) - before.share(cell)));
        }
        return largest;
    }

    @Override
    public String toString() {
        return "steady-state solver with tolerance " + tolerance + " and at most " + maxEvaluations + " evaluations";
    }
}
