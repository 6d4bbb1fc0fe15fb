package io.github.kinetictraffic.core.time;

import io.github.kinetictraffic.core.CollisionOperator;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Rounding;
import io.github.kinetictraffic.core.internal.TableOperator;
import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.util.MathArrays;

/**
 * Any model's equation at one density, free of units: a state is the shares of the cells, and time is in interactions
 * per vehicle. It counts its evaluations against a work limit, so one instance serves one call of the solver.
 */
final class ShareEquation implements OrdinaryDifferentialEquation {

    /** No table has more cells. Past this, a Jacobian is too large to be of use. */
    private static final int MAX_CELLS_OF_JACOBIAN = Checks.MAX_CELLS_OF_TENSOR;

    /** Integration takes about so many evaluations per interaction. */
    private static final double EVALUATIONS_PER_INTERACTION = 4;

    /**
     * An implicit step on N cells takes as long as this times N³ terms of a table. A higher number leaves slow states to
     * integration for too long, and a lower one spends implicit steps on states that integration would finish sooner.
     */
    private static final double COST_PER_CELL_CUBED = 0.4;

    /** The integrator's own work on one cell, in one evaluation, takes as long as so many terms of a table. */
    private static final double COST_PER_CELL = 40;

    /** A smaller share counts as none. Its square would be subnormal, which processors take many times as long for. */
    private static final double NEGLIGIBLE = 1e-140;

    /** The interactions per vehicle that integration covers for the cost of one implicit step; infinite if there is none. */
    final double breakEven;

    private final CollisionOperator operator;
    private final double density;
    private final int cells;
    private int evaluationsLeft;

    /** Q and its Jacobian J at one state. One cell's share follows from the others, so both leave that cell out. */
    record Linear(DMatrixRMaj velocity, DMatrixRMaj jacobian) {}

    /** Thrown by the evaluation that would pass the work limit. */
    static final class LimitReached extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    ShareEquation(CollisionOperator operator, double density, int evaluations) {
        this.operator = operator;
        this.density = density;
        cells = operator.getDimension();
        evaluationsLeft = evaluations;

        // Q is quadratic, so if it loses vehicles anywhere, it does at a state with no special structure.
        double[] generic = normalised(new Random(0).doubles(cells).toArray());
        StepWatch.checkConserved(Rounding.sum(velocity(generic)), 0);

        int terms = operator instanceof TableOperator table ? table.terms() : 0;
        double solving = COST_PER_CELL_CUBED * Math.pow(cells, 3) / (terms + COST_PER_CELL * cells);
        double differencing = operator instanceof TableOperator ? 0 : 2 * cells;
        breakEven = hasJacobian() ? (solving + differencing) / EVALUATIONS_PER_INTERACTION : Double.POSITIVE_INFINITY;
    }

    @Override
    public int getDimension() {
        return cells;
    }

    /** Returns shares that sum to 1, with 0 for any that is negligible, or that rounding has made negative. */
    static double[] normalised(double[] weights) {
        double[] shares = new double[weights.length];
        Arrays.setAll(shares, cell -> weights[cell] < NEGLIGIBLE ? 0 : weights[cell]);
        return MathArrays.normalizeArray(shares, 1);
    }

    /** An integrator's error can make a tiny share negative. It counts as 0 here, or it could grow like a positive one. */
    @Override
    public double[] computeDerivatives(double time, double[] shares) {
        return evaluate(shares, NEGLIGIBLE);
    }

    /** Returns how fast the shares change. */
    double[] velocity(double[] shares) {
        return evaluate(shares, Double.NEGATIVE_INFINITY);
    }

    private double[] evaluate(double[] shares, double leastShare) {
        if (--evaluationsLeft < 0) {
            throw new LimitReached();
        }
        double[] cellDensities = new double[cells];
        for (int cell = 0; cell < cells; cell++) {
            cellDensities[cell] = shares[cell] < leastShare ? 0 : density * shares[cell];
        }
        // The bound keeps a trial step that is far too long from overflowing.
        double[] changes = operator.computeDerivatives(0, Rounding.bounded(cellDensities, 2 * density));
        for (double change : changes) {
            // The norms of EJML and Hipparchus skip a NaN, so one would pass for a state at rest.
            if (!Double.isFinite(change)) {
                throw new StepWatch.Halt("an entry of Q is " + change, Run.CHECK_FINITE);
            }
        }
        return MathArrays.scale(1 / density / operator.frequency(), changes);
    }

    /** Returns J times a direction. Q is quadratic, so a central difference is exact, and a long one rounds least. */
    double[] derivative(double[] shares, double[] direction) {
        double[] half = MathArrays.scale(0.5, direction);
        return MathArrays.ebeSubtract(
                velocity(MathArrays.ebeAdd(shares, half)), velocity(MathArrays.ebeSubtract(shares, half)));
    }

    /** Returns the cell with the largest share. It is the one to leave out, since a difference loses a small share. */
    static int fullestCell(double[] shares) {
        return new ArrayRealVector(shares, false).getMaxIndex();
    }

    /** Returns the values of all cells but one, as a column. */
    static DMatrixRMaj without(int omitted, double[] values) {
        DMatrixRMaj column = new DMatrixRMaj(values.length - 1, 1);
        Arrays.setAll(column.data, row -> values[row < omitted ? row : row + 1]);
        return column;
    }

    boolean hasJacobian() {
        return cells <= MAX_CELLS_OF_JACOBIAN;
    }

    Linear linearisedAt(double[] shares) {
        return linearisedAt(shares, fullestCell(shares));
    }

    /** A table knows its own Jacobian. Any other model's takes 2N evaluations. */
    Linear linearisedAt(double[] shares, int omitted) {
        double[] full = new double[cells * cells];
        if (operator instanceof TableOperator table) {
            table.jacobian(shares, density / operator.frequency(), full);
        } else {
            for (int by = 0; by < cells; by++) {
                double[] direction = new double[cells];
                direction[by] = 1;
                double[] column = derivative(shares, direction);
                for (int cell = 0; cell < cells; cell++) {
                    full[cell * cells + by] = column[cell];
                }
            }
        }
        DMatrixRMaj jacobian = new DMatrixRMaj(cells - 1, cells - 1);
        for (int row = 0; row < cells - 1; row++) {
            int start = (row < omitted ? row : row + 1) * cells;
            for (int column = 0; column < cells - 1; column++) {
                // What another cell gains, the omitted one loses.
                jacobian.unsafe_set(
                        row, column, full[start + (column < omitted ? column : column + 1)] - full[start + omitted]);
            }
        }
        return new Linear(without(omitted, velocity(shares)), jacobian);
    }
}
