package io.github.kinetictraffic.core.time;

import io.github.kinetictraffic.core.CollisionOperator;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.EquilibriumSolver;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Tasks;
import io.github.kinetictraffic.core.time.StepWatch.Halt;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.util.MathArrays;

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
 * <p>The solver integrates, since that follows the true path. Where the state changes slowly, it goes on by
 * <em>pseudo-transient continuation</em>: a few dozen implicit steps, which grow into Newton's method. It returns to
 * integration where those do not pay, or where the path runs so close to the border between two stable states that they
 * could end on the wrong side.
 *
 * <p>A small Q proves nothing: at a phase transition the state creeps on for ever while Q all but vanishes. So a state
 * counts only if the Jacobian of Q proves that it is stable, and within the tolerance of its end. Failing that, it must
 * have stopped moving, the Jacobian must show no disturbance that grows, and the state must come back after a small one.
 * Where the path empties some cells and rests in a state that they would overturn, they get a millionth of the vehicles
 * back, and it goes on. Every model gets these checks, whatever its class. All else ends in a
 * {@link NotConvergedException} that says what the state does.
 *
 * <p>For a {@link KernelModel} or any triangular table, {@code RecursiveSolver} is exact, and works at transitions too.
 * For any other model, move the density slightly off the transition. Instances are immutable and safe to share between
 * threads.
 */
public final class SteadyStateSolver implements EquilibriumSolver {

    /** The default for the largest error in a share, ten times the least that rounding allows. */
    private static final double TOLERANCE = 1e-10;

    /** Under this tolerance, rounding would count as movement. */
    static final double LEAST_TOLERANCE = 1e-11;

    /** Over this one, the creeping at a transition could pass for rest. */
    private static final double GREATEST_TOLERANCE = 1e-4;

    /** If a small disturbance moves a share further than this, the state was unstable. No tolerance allows for more. */
    private static final double OVERTURNED = 1e-3;

    /**
     * Work on the Jacobian begins once integration has cost as much as so many implicit steps. Less patience wastes that
     * work on states that are about to rest anyway, and more wastes integration on slow ones.
     */
    private static final double PATIENCE = 4;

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
     * @param maxEvaluations how often one call may evaluate the collision operator, at least 1; an implicit step counts once for a {@code TensorModel}, and 2N + 1 times for any other model
     */
    public SteadyStateSolver withMaxEvaluations(int maxEvaluations) {
        return new SteadyStateSolver(tolerance, Checks.count("maxEvaluations", maxEvaluations, 1, Integer.MAX_VALUE));
    }

    /**
     * {@inheritDoc}
     *
     * @throws NotConvergedException if the state still moves when the work limit is reached, if the uniform start
     *     leads to an unstable state, or if the model does not conserve vehicles or drives a cell negative
     */
    @Override
    public Distribution solve(KineticModel model, double density) {
        double checked = Checks.density(density, model.maxDensity());
        double occupied = Checks.notEmpty(checked, model.maxDensity());
        CollisionOperator operator = model.collisionOperator(occupied);
        if (operator.frequency() == 0) {
            throw Checks.refusal("the interaction rate at density " + checked, 0, "positive for traffic to settle");
        }
        try {
            ShareEquation equation = new ShareEquation(operator, occupied, maxEvaluations);
            double[] uniform = Distribution.uniform(model.grid(), 1).cellDensities();
            return Distribution.of(model.grid(), stableShares(equation, uniform, model))
                    .withDensity(checked);
        } catch (Halt | MathRuntimeException e) {
            String remedy = e instanceof Halt halt ? halt.remedy : Run.CHECK_FINITE;
            throw new NotConvergedException(
                    "no equilibrium at density " + checked + ": " + e.getMessage() + "; " + remedy, e);
        }
    }

    /**
     * Settles until the state is a stable one. The true path never empties a cell, but it can leave one with fewer
     * vehicles than a double can hold, and rest for ages before those multiply. So an unstable state gets a few vehicles
     * back into its empty cells, and goes on. A path that visits more such states than there are cells goes in circles.
     */
    private double[] stableShares(ShareEquation equation, double[] uniform, KineticModel model) {
        double[] start = uniform;
        for (int visit = 0; visit < uniform.length; visit++) {
            Rest rest = settle(equation, start, tolerance, model);
            if (rest.isProvenStable() || survivesDisturbance(equation, rest.shares(), model)) {
                return rest.shares();
            }
            start = Stability.withNoEmptyCell(rest.shares());
            if (Arrays.equals(start, rest.shares())) {
                break;
            }
        }
        throw new Halt(
                "the uniform start leads to an unstable state, which the least disturbance overturns",
                "follow a start of your own with TimeEvolution");
    }

    /**
     * To come back after a disturbance is not enough. Where each cell takes over from the next in a circle, the state
     * can go all the way round, and rest again in the unstable state that it left. So the Jacobian is asked first.
     */
    private boolean survivesDisturbance(ShareEquation equation, double[] shares, KineticModel model) {
        if (equation.hasJacobian() && Stability.grows(equation.linearisedAt(shares))) {
            return false;
        }
        Rest after = settle(equation, Stability.disturbed(shares), TOLERANCE, model);
        return MathArrays.distanceInf(shares, after.shares()) <= OVERTURNED;
    }

    /** Integrates, and on the way tries the two short cuts: a proof that the state has arrived, and implicit steps. */
    private Rest settle(ShareEquation equation, double[] start, double allowed, KineticModel model) {
        Relaxation path = new Relaxation(equation, start, allowed);
        ImplicitSteps implicit = new ImplicitSteps(equation);
        // The times from which each short cut is worth its next try.
        double nextProof = PATIENCE * equation.breakEven;
        double nextSteps = implicit.payFromTheStart() ? 0 : nextProof;
        try {
            while (!path.hasRested()) {
                if (path.time() >= nextProof && path.seemsAtRest()) {
                    double left = Stability.distanceLeft(equation.linearisedAt(path.shares()));
                    if (left <= allowed) {
                        return new Rest(path.shares(), true);
                    }
                    // A proof that failed on stability, and not only on the distance, is not tried again.
                    nextProof = Double.isFinite(left) ? nextProof : Double.POSITIVE_INFINITY;
                } else if (path.time() >= nextSteps) {
                    Rest end = implicit.settle(path.shares(), allowed);
                    if (end != null) {
                        return end;
                    }
                    nextSteps = path.time() + Math.max(path.time(), implicit.lastCost());
                }
                path.advance();
            }
            return new Rest(path.shares(), false);
        } catch (ShareEquation.LimitReached e) {
            throw diagnosis(model, path);
        }
    }

    /** Says what the state does at the work limit, and only what helps with that. */
    private Halt diagnosis(KineticModel model, Relaxation path) {
        String limit =
                "the limit on evaluations was reached after " + Math.round(path.time()) + " interactions per vehicle";
        if (model instanceof KernelModel) {
            return new Halt(limit, "use RecursiveSolver, which is exact at every density");
        }
        return switch (path.motion()) {
            case OSCILLATING -> new Halt("the state oscillates", "follow it with TimeEvolution");
            case DRIFTING ->
                new Halt(
                        "the model's rates are too far apart, so the state drifts over a million times more slowly than its vehicles meet",
                        "make the rare changes more frequent, or the frequent ones rarer");
            case CREEPING ->
                new Halt(
                        limit + ", and the state creeps as it does at a phase transition",
                        "move the density slightly, say by 1%, or use RecursiveSolver if the table is triangular."
                                + " If it creeps at other densities too, some cells empty ever more slowly,"
                                + " and TimeEvolution shows which");
            case SETTLING -> new Halt(limit, "raise maxEvaluations from " + maxEvaluations);
        };
    }

    /**
     * {@inheritDoc}
     *
     * @throws NotConvergedException if the state at one density still moves when the work limit is reached
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted while it waits. It keeps
     *     its interrupt status, and the tasks that have not begun are cancelled. Likewise if the executor is shut down with work left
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

    @Override
    public String toString() {
        return "steady-state solver with tolerance " + tolerance + " and at most " + maxEvaluations + " evaluations";
    }
}
