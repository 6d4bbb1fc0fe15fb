package io.github.kinetictraffic.core.time;

import io.github.kinetictraffic.core.CollisionOperator;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Rounding;
import io.github.kinetictraffic.core.internal.TableOperator;
import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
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

    // From trials: an implicit step takes as long as 0.4·N³ terms of a table, and an evaluation 40·N more than its own.
    private static final double COST_PER_CELL_CUBED = 0.4;
    private static final double COST_PER_CELL = 40;

    /** A smaller share counts as none. Its square would be subnormal, which processors take many times as long for. */
    private static final double NEGLIGIBLE = 1e-140;

    /** The interactions per vehicle that integration covers for the cost of one implicit step; infinite if there is none. */
    final double breakEven;

    private final CollisionOperator operator;
    private final double density;
    private final int cells;
    private int evaluationsLeft;

    /** Q and its Jacobian J at one state. The last share follows from the others, so both leave it out. */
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
        breakEven = cells > MAX_CELLS_OF_JACOBIAN
                ? Double.POSITIVE_INFINITY
                : (solving + differencing) / EVALUATIONS_PER_INTERACTION;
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

    @Override
    public double[] computeDerivatives(double time, double[] shares) {
        if (--evaluationsLeft < 0) {
            throw new LimitReached();
        }
        double[] cellDensities = new double[cells];
        for (int cell = 0; cell < cells; cell++) {
            cellDensities[cell] = Math.abs(shares[cell]) < NEGLIGIBLE ? 0 : density * shares[cell];
        }
        // The bound keeps a trial step that is far too long from overflowing.
        double[] changes = operator.computeDerivatives(0, Rounding.bounded(cellDensities, 2 * density));
        return MathArrays.scale(1 / density / operator.frequency(), changes);
    }

    /** Returns how fast the shares change. */
    double[] velocity(double[] shares) {
        return computeDerivatives(0, shares);
    }

    /** Returns J times a direction. Q is quadratic, so a central difference is exact, and a long one rounds least. */
    double[] derivative(double[] shares, double[] direction) {
        double[] half = MathArrays.scale(0.5, direction);
        return MathArrays.ebeSubtract(
                velocity(MathArrays.ebeAdd(shares, half)), velocity(MathArrays.ebeSubtract(shares, half)));
    }

    /** A table knows its own Jacobian. Any other model's takes 2N evaluations. */
    Linear linearisedAt(double[] shares) {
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
        int last = cells - 1;
        DMatrixRMaj jacobian = new DMatrixRMaj(last, last);
        for (int cell = 0; cell < last; cell++) {
            for (int by = 0; by < last; by++) {
                // What another cell gains, the last one loses.
                jacobian.unsafe_set(cell, by, full[cell * cells + by] - full[cell * cells + last]);
            }
        }
        return new Linear(new DMatrixRMaj(last, 1, true, velocity(shares)), jacobian);
    }
}
