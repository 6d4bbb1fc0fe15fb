package io.github.kinetictraffic.core.time;

import static org.ejml.dense.row.CommonOps_DDRM.add;
import static org.ejml.dense.row.CommonOps_DDRM.addEquals;
import static org.ejml.dense.row.CommonOps_DDRM.dot;
import static org.ejml.dense.row.CommonOps_DDRM.elementMin;
import static org.ejml.dense.row.CommonOps_DDRM.elementSumAbs;
import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.scale;
import static org.ejml.dense.row.CommonOps_DDRM.subtract;
import static org.ejml.dense.row.NormOps_DDRM.normF;

import io.github.kinetictraffic.core.internal.TableOperator;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Follows a table of games to its equilibrium in implicit Euler steps, which grow into Newton's method.
 *
 * <p>With shares g, the Jacobian J of Q at g, and a time step τ in interactions per vehicle, a step d solves
 * (I/τ − J + E/N)·d = Q(g). E is all ones. It leaves d as it is, and moves the eigenvalue 0, which the conservation of
 * vehicles gives to J, to −1.
 *
 * <p>Where several states are stable, the steps must end in the one that the true path leads to. So they are short
 * while the state moves, and carry an estimate of how far they have strayed. One instance serves one thread.
 */
final class ImplicitSteps {

    /** A disturbance whose rate of growth or decay is below this, in units of the highest rate, counts as neutral. */
    static final double NEUTRAL = 1e-7;

    /** Most tables need under 100 steps. One on which vehicles climb through many cells needs more. */
    private static final int MAX_STEPS = 400;

    /** In interactions per vehicle. A first step that proves too long is taken again. */
    private static final double FIRST_TIME_STEP = 0.25;

    /** No step may change the shares by more than this in all. */
    private static final double LONGEST_MOVE = 0.2;

    /** Nor may its slip, which is its error across the true path, be more than this. Without this limit, a slow path cuts its corners. */
    private static final double LARGEST_SLIP = 0.002;

    /** The next step aims at this fraction of both limits. */
    private static final double AIM = 0.7;

    /** The time step shrinks by this factor after a bad step, and grows by at most this after a good one. */
    private static final double FACTOR = 4;

    /** After a move this short, the equation is as good as linear. */
    private static final double SHORT_MOVE = 1e-4;

    /** The time step may then grow by this factor, which saves several steps. */
    private static final double FACTOR_AFTER_SHORT_MOVE = 1000;

    /** From this time step on, I/τ is small beside every rate that is not neutral, so a step is one of Newton's method. */
    private static final double NEWTON = 10 / NEUTRAL;

    /** A step of Newton's method that is this short has arrived, whatever tolerance the user chose. */
    private static final double ARRIVED = SteadyStateSolver.LEAST_TOLERANCE;

    /** A share may be negative by this much from the rounding in a linear solve. */
    private static final double ROUNDING = 1e-14;

    /**
     * Near the border between two stable states, the distance from that border and the error grow at the same rate. So
     * an error that grows as fast as the state moves is as large as that distance, and may have carried the state across.
     * The steps give up at this fraction of that.
     */
    private static final double STRAYED = 0.5;

    private final TableOperator operator;
    private final int cells;
    private final DMatrixRMaj jacobian;
    private final DMatrixRMaj matrix;
    private final LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();
    private final LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(factors);

    /** False once the steps have failed in a way that a later start would not mend. */
    private boolean worthTrying = true;

    ImplicitSteps(TableOperator operator, int cells) {
        this.operator = operator;
        this.cells = cells;
        jacobian = new DMatrixRMaj(cells, cells);
        matrix = new DMatrixRMaj(cells, cells);
    }

    /**
     * Returns the shares of the stable equilibrium that a start leads to, or null if integration has to go on. Steps
     * that strayed may succeed from later on the path; after any other failure, this returns null at once.
     *
     * @param mayEvaluate is asked before each step, and counts it against the work limit
     */
    double @Nullable [] settle(double[] start, BooleanSupplier mayEvaluate) {
        if (!worthTrying) {
            return null;
        }
        DMatrixRMaj shares = new DMatrixRMaj(start);
        DMatrixRMaj velocity = shares.createLike();
        DMatrixRMaj move = shares.createLike();
        DMatrixRMaj error = shares.createLike();
        double timeStep = FIRST_TIME_STEP;
        for (int step = 0; step < MAX_STEPS && mayEvaluate.getAsBoolean(); step++) {
            operator.jacobian(shares.data, jacobian.data);
            // Q is quadratic, so it is J·g/2.
            mult(0.5, jacobian, shares, velocity);
            if (hasStrayed(error, velocity)) {
                return null;
            }
            boolean sound = factorise(timeStep);
            solver.solve(velocity, move);
            double distance = elementSumAbs(move);
            DMatrixRMaj slip = slip(velocity, move, timeStep);
            // The move grows like the time step, and the slip like its square.
            double load = Math.max(distance / LONGEST_MOVE, Math.sqrt(normF(slip) / LARGEST_SLIP));
            DMatrixRMaj next = add(shares, move, null);
            if (!(sound && load <= 1 && elementMin(next) >= -ROUNDING)) {
                timeStep /= FACTOR;
                continue;
            }
            Arrays.setAll(shares.data, cell -> Math.max(0, next.get(cell)));
            if (timeStep >= NEWTON && distance <= ARRIVED) {
                if (fastestGrowth(shares.data) < -NEUTRAL) {
                    return shares.data;
                }
                break;
            }
            error = add(throughStep(error, timeStep), slip, null);
            timeStep *= Math.min(distance < SHORT_MOVE ? FACTOR_AFTER_SHORT_MOVE : FACTOR, AIM / load);
        }
        worthTrying = false;
        return null;
    }

    /** Returns whether the error grows too fast beside the speed of the state. Its length grows at e·Je/|e|. */
    private boolean hasStrayed(DMatrixRMaj error, DMatrixRMaj velocity) {
        return dot(error, mult(jacobian, error, null)) > normF(error) * (STRAYED * normF(velocity) + ROUNDING);
    }

    /**
     * Factorises the step's matrix. Returns false if its determinant is negative: a disturbance then grows by a factor
     * of e within the time step, and the step would turn it round.
     */
    private boolean factorise(double timeStep) {
        subtract(1.0 / cells, jacobian, matrix);
        for (int cell = 0; cell < cells; cell++) {
            matrix.add(cell, cell, 1 / timeStep);
        }
        // A determinant that underflows still keeps its sign.
        return solver.setA(matrix) && Math.copySign(1, factors.computeDeterminant().real) > 0;
    }

    /** Returns how far a step leaves the path: half its difference from an explicit step, across the path. */
    private DMatrixRMaj slip(DMatrixRMaj velocity, DMatrixRMaj move, double timeStep) {
        DMatrixRMaj slip = add(0.5, move, -0.5 * timeStep, velocity, null);
        // An error along the path only makes the state early or late.
        addEquals(slip, -dot(slip, move) / (dot(move, move) + Double.MIN_NORMAL), move);
        return throughStep(slip, timeStep);
    }

    /** Returns what the step that is factorised makes of a small disturbance. */
    private DMatrixRMaj throughStep(DMatrixRMaj disturbance, double timeStep) {
        DMatrixRMaj after = disturbance.createLike();
        solver.solve(disturbance, after);
        scale(1 / timeStep, after);
        return after;
    }

    /** Returns the largest real part of an eigenvalue of J − E/N at a state, or NaN if there is none to be had. */
    double fastestGrowth(double[] shares) {
        operator.jacobian(shares, jacobian.data);
        subtract(jacobian, 1.0 / cells, matrix);
        var spectrum = DecompositionFactory_DDRM.eig(cells, false, false);
        return spectrum.decompose(matrix)
                ? IntStream.range(0, cells)
                        .mapToDouble(i -> spectrum.getEigenvalue(i).real)
                        .max()
                        .orElseThrow()
                : Double.NaN;
    }
}
