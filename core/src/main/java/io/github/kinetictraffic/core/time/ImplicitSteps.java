package io.github.kinetictraffic.core.time;

import static org.ejml.dense.row.CommonOps_DDRM.add;
import static org.ejml.dense.row.CommonOps_DDRM.addEquals;
import static org.ejml.dense.row.CommonOps_DDRM.dot;
import static org.ejml.dense.row.CommonOps_DDRM.elementSum;
import static org.ejml.dense.row.CommonOps_DDRM.elementSumAbs;
import static org.ejml.dense.row.CommonOps_DDRM.scale;
import static org.ejml.dense.row.NormOps_DDRM.fastNormF;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Pseudo-transient continuation (Kelley and Keyes, 1998): implicit Euler steps that grow into Newton's method. With the
 * Jacobian J of Q, and a time step τ in interactions per vehicle, a step d of the shares solves (I/τ − J)·d = Q.
 *
 * <p>It is far quicker than integration where a state relaxes slowly, and slower where vehicles climb from cell to cell,
 * as in free flow. So the steps give up when they get too short to pay for themselves.
 *
 * <p>Where several states are stable, the steps must end in the one that the true path leads to. So each has a limit on
 * its <em>local error</em>, and they add those up to an estimate of the <em>global error</em>, as an integrator would.
 * Only errors across the path count, since one along it just makes the state early or late.
 */
final class ImplicitSteps {

    /** More steps get nearer to a transition, and cost more where they fail. Most tables need under 100. */
    private static final int MAX_STEPS = 400;

    /** A longer first step is more often rejected, and a shorter one needs more steps to grow. */
    private static final double FIRST_TIME_STEP = 0.25;

    /** No step may change the shares by more than this in all. Longer moves save steps, but leave the path. */
    private static final double LONGEST_MOVE = 0.2;

    /** With a larger error a slow path cuts its corners, and a smaller one takes more steps. */
    private static final double LARGEST_LOCAL_ERROR = 0.002;

    /** The next step aims at this fraction of both limits. Nearer to 1, more steps overshoot and are taken again. */
    private static final double SAFETY = 0.7;

    /** The time step shrinks by this factor after a bad step, and grows by at most this after a good one. */
    private static final double FACTOR = 4;

    /** After a move this short, the equation is as good as linear. */
    private static final double SHORT_MOVE = 1e-4;

    /** The time step may then grow by this factor, which saves several steps. */
    private static final double FACTOR_AFTER_SHORT_MOVE = 1000;

    /** From this time step on, I/τ is small beside every rate that is not neutral, so a step is one of Newton's method. */
    private static final double NEWTON = 10 / Stability.NEUTRAL;

    /** A step of Newton's method that is this short has arrived, whatever tolerance the user chose. */
    private static final double ARRIVED = SteadyStateSolver.LEAST_TOLERANCE;

    /** A share may be negative by this much from the rounding in a linear solve. */
    private static final double ROUNDING = 1e-14;

    /**
     * Near the border between two stable states, the distance from that border and the global error grow at the same
     * rate. So an error that grows as fast as the state moves is as large as that distance, and may have carried the
     * state across. The steps give up at this fraction of that.
     */
    private static final double MOST_ERROR_GROWTH = 0.25;

    private final ShareEquation equation;
    private final LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();
    private final LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(factors);
    private int steps;

    ImplicitSteps(ShareEquation equation) {
        this.equation = equation;
    }

    /** Returns whether even the short steps of a start cost less than integration, as on a small table. */
    boolean payFromTheStart() {
        return equation.breakEven < FIRST_TIME_STEP;
    }

    /** Returns the time that integration could have covered for the cost of the last attempt. */
    double lastCost() {
        return steps * equation.breakEven;
    }

    /** Returns the equilibrium that a start leads to, or null if integration has to go on. */
    @Nullable
    Rest settle(double[] start, double tolerance) {
        double[] shares = start;
        int omitted = ShareEquation.fullestCell(start);
        ShareEquation.Linear here = equation.linearisedAt(shares, omitted);
        DMatrixRMaj globalError = here.velocity().createLike();
        double timeStep = Math.max(FIRST_TIME_STEP, 2 * equation.breakEven);
        double shortest = payFromTheStart() ? 0 : equation.breakEven;
        for (steps = 1; steps <= MAX_STEPS && timeStep >= shortest; steps++) {
            boolean sound = factorise(here.jacobian(), timeStep);
            DMatrixRMaj move = solve(here.velocity());
            double distance = elementSumAbs(move) + Math.abs(elementSum(move));
            DMatrixRMaj localError = localError(here.velocity(), move, timeStep);
            // How near the step is to its limits. The move grows like the time step, and the error like its square.
            double ofLimits = Math.max(distance / LONGEST_MOVE, Math.sqrt(fastNormF(localError) / LARGEST_LOCAL_ERROR));
            double[] next = sound && ofLimits <= 1 ? moved(shares, move, omitted) : null;
            if (next == null) {
                timeStep /= FACTOR;
                continue;
            }
            if (timeStep >= NEWTON && distance <= ARRIVED) {
                double left = Stability.distanceLeft(here);
                if (Double.isFinite(left)) {
                    return left <= tolerance ? new Rest(next, true) : null;
                }
                // Each Q may be off by the rounding of its cell's share. The blur is how far that would move the
                // state, which at a transition is far.
                double blur = Math.ulp(1.0) * elementSumAbs(solve(ShareEquation.without(omitted, shares)));
                return blur <= tolerance && Stability.noEigenvalueGrows(here.jacobian()) ? new Rest(next, false) : null;
            }
            DMatrixRMaj carried = throughStep(globalError, timeStep);
            // Unlike normF, this norm passes a NaN on.
            if (!(fastNormF(carried) - fastNormF(globalError) <= MOST_ERROR_GROWTH * fastNormF(move) + ROUNDING)) {
                return null;
            }
            globalError = add(carried, localError, null);
            shares = next;
            here = equation.linearisedAt(shares, omitted);
            timeStep *= Math.min(distance < SHORT_MOVE ? FACTOR_AFTER_SHORT_MOVE : FACTOR, SAFETY / ofLimits);
        }
        return null;
    }

    /** Returns the shares after a move of all but the omitted cell, which takes up the rest; or null if one gets negative. */
    private static double @Nullable [] moved(double[] shares, DMatrixRMaj move, int omitted) {
        double[] after = shares.clone();
        for (int cell = 0; cell < after.length; cell++) {
            after[cell] += cell == omitted ? -elementSum(move) : move.get(cell < omitted ? cell : cell - 1);
            if (!(after[cell] >= -ROUNDING)) {
                return null;
            }
        }
        return ShareEquation.normalised(after);
    }

    /**
     * Factorises the step's matrix. Returns false if its determinant is negative: a disturbance then grows by a factor
     * of e within the time step, and the step would turn it round.
     */
    private boolean factorise(DMatrixRMaj jacobian, double timeStep) {
        DMatrixRMaj matrix = jacobian.createLike();
        scale(-1, jacobian, matrix);
        for (int cell = 0; cell < matrix.numRows; cell++) {
            matrix.add(cell, cell, 1 / timeStep);
        }
        // A determinant that underflows still keeps its sign.
        return solver.setA(matrix) && Math.copySign(1, factors.computeDeterminant().real) > 0;
    }

    private DMatrixRMaj solve(DMatrixRMaj rightSide) {
        DMatrixRMaj solution = rightSide.createLike();
        solver.solve(rightSide, solution);
        return solution;
    }

    /** Returns half the step's difference from an explicit one, across the path, and without what dies out at once. */
    private DMatrixRMaj localError(DMatrixRMaj velocity, DMatrixRMaj move, double timeStep) {
        DMatrixRMaj error = throughStep(add(0.5, move, -0.5 * timeStep, velocity, null), timeStep);
        addEquals(error, -dot(error, move) / (dot(move, move) + Double.MIN_NORMAL), move);
        return error;
    }

    /** Returns what the step that is factorised makes of a small disturbance. */
    private DMatrixRMaj throughStep(DMatrixRMaj disturbance, double timeStep) {
        DMatrixRMaj after = solve(disturbance);
        scale(1 / timeStep, after);
        return after;
    }
}
