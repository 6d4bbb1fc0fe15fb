package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer.Optimum;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Levenberg–Marquardt descent in (Vmax, ln ρmax, ln γ, ln σ) at one T.
 *
 * <p>The method only needs the products of the Jacobian and the residuals with each other. So the optimiser is handed
 * their Cholesky factor: five rows that give the same steps and costs as the millions they stand for.
 *
 * <p>Where a capacity is held, one parameter depends on the others, so that every point has that capacity. This is the
 * generalised reduced gradient method.
 */
final class Descent {

    static final int PARAMETERS = 4;

    /** The tolerance on the cost for a descent whose result may be the fit. The parameters then have five digits. */
    static final double FINAL = 1e-10;

    /** A descent that converges takes far fewer. One that crawls along a flat valley is stopped here. */
    private static final int MAX_ITERATIONS = 60;

    /** A step that changes the parameters by this fraction ends the descent too, as on exact data. */
    private static final double LEAST_STEP = 1e-11;

    /** The first step may change them by about this fraction. A longer one can jump to another valley. */
    private static final double FIRST_STEP = 0.3;

    /** A column depends on the earlier ones if they leave only this fraction of its square, which is rounding. */
    static final double DEPENDENT = 1e-13;

    /** A column whose square is below this has no effect, and dividing by it could overflow. */
    private static final double VANISHING = 1e-100;

    private final Sample sample;
    private final double jumps;
    private final boolean sharp;
    private final Range[] box;
    private final @Nullable CapacityConstraint capacity;

    /** The parameter that keeps a held capacity while the others move. */
    private int dependent;

    /** Prepares a descent at a candidate's T, with σ held at 0 if the candidate's is. */
    Descent(Sample sample, SearchSpace space, Candidate like) {
        this.sample = sample;
        jumps = like.jumps();
        sharp = like.spread() == 0;
        box = space.box(space.spreadOf(like));
        capacity = CapacityConstraint.of(space, jumps, space.spreadOf(like));
    }

    /** Descends until a step lowers the cost by less than the given fraction. */
    static Candidate from(Candidate start, Sample sample, SearchSpace space, double tolerance) {
        Descent descent = new Descent(sample, space, start);
        return descent.capacity == null
                ? descent.run(start, tolerance)
                : descent.runHeld(start, tolerance, descent.capacity);
    }

    /** A dependent parameter that reaches a bound can follow no further, so the descent goes on with another. */
    private Candidate runHeld(Candidate start, double tolerance, CapacityConstraint held) {
        double[] point = start.point();
        if (!held.meet(point, CapacityConstraint.SPEED)) {
            return start.at(point, held.penalty(point, sample));
        }
        Candidate reached = start.at(point, Double.NaN);
        int runs = 0;
        do {
            dependent = held.dependent(reached.point());
            reached = run(reached, tolerance);
        } while (held.dependent(reached.point()) != dependent && ++runs < PARAMETERS);
        return reached;
    }

    private Candidate run(Candidate start, double tolerance) {
        Optimum optimum = new LevenbergMarquardtOptimizer()
                .withCostRelativeTolerance(tolerance)
                .withParameterRelativeTolerance(LEAST_STEP)
                .withInitialStepBoundFactor(FIRST_STEP)
                .optimize(new LeastSquaresBuilder()
                        .start(start.point())
                        .model(this::compressed)
                        .target(new double[PARAMETERS + 1])
                        .parameterValidator(this::clamped)
                        .checker((iteration, previous, current) -> iteration >= MAX_ITERATIONS)
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build());
        return start.at(optimum.getPoint().toArray(), optimum.getChiSquare());
    }

    boolean isFree(int parameter) {
        return !box[parameter].isFixed();
    }

    private double spread(double[] point) {
        return sharp ? 0 : Math.exp(point[3]);
    }

    private RealVector clamped(RealVector point) {
        double[] inside = new double[PARAMETERS];
        Arrays.setAll(inside, i -> box[i].clamp(point.getEntry(i)));
        if (capacity != null) {
            capacity.meet(inside, dependent);
        }
        return new ArrayRealVector(inside, false);
    }

    /** Returns the weighted products of the Jacobian's columns and, last, the errors; the upper triangle only. */
    double[][] products(double[] point) {
        SpreadCurve curve = SpreadCurve.quick(jumps, spread(point));
        double gamma = Math.exp(point[2]);
        double[][] products = new double[PARAMETERS + 1][PARAMETERS + 1];
        double[] slopes = new double[2];
        double[] row = new double[PARAMETERS + 1];
        for (int i = 0; i < sample.size(); i++) {
            double gap = Candidate.logGap(point[1], sample.logDensities[i]);
            // The derivatives of the speed by Vmax, ln ρmax, ln γ and ln σ, and last its error.
            row[0] = curve.speedAndSlopes(gamma * gap, slopes);
            row[2] = point[0] * slopes[0];
            row[1] = sample.logDensities[i] > point[1] ? 0 : row[2] / gap;
            row[3] = point[0] * slopes[1];
            row[4] = point[0] * row[0] - sample.speeds[i];
            for (int a = 0; a <= PARAMETERS; a++) {
                double weighted = sample.weights[i] * row[a];
                for (int b = a; b <= PARAMETERS; b++) {
                    products[a][b] += weighted * row[b];
                }
            }
        }
        return products;
    }

    private Pair<RealVector, RealMatrix> compressed(RealVector vector) {
        double[] point = vector.toArray();
        double[][] products = products(point);
        if (capacity != null) {
            products = reduced(products, capacity.slopes(point));
            products[PARAMETERS][PARAMETERS] += capacity.penalty(point, sample);
        }
        boolean[] held = new boolean[PARAMETERS + 1];
        for (int a = 0; a < PARAMETERS; a++) {
            // A parameter that presses against its bound gets a zero column, so the step runs along the bound.
            double gradient = products[a][PARAMETERS];
            held[a] = gradient > 0 ? point[a] <= box[a].lower() : point[a] >= box[a].upper();
        }
        double[][] factor = cholesky(products, held);
        RealMatrix rows = new Array2DRowRealMatrix(factor, false);
        return new Pair<>(rows.getColumnVector(PARAMETERS), rows.getSubMatrix(0, PARAMETERS, 0, PARAMETERS - 1));
    }

    /**
     * Returns the products for steps that keep the capacity. A step in any parameter takes the dependent one along, so
     * each column gains a multiple of the dependent one's, and that column itself becomes zero.
     */
    private double[][] reduced(double[][] products, double[] slopes) {
        double[] along = new double[PARAMETERS + 1];
        double[] withDependent = new double[PARAMETERS + 1];
        for (int a = 0; a <= PARAMETERS; a++) {
            along[a] = a == PARAMETERS || slopes[dependent] == 0 ? 0 : -slopes[a] / slopes[dependent];
            withDependent[a] = products[Math.min(a, dependent)][Math.max(a, dependent)];
        }
        double[][] reduced = new double[PARAMETERS + 1][PARAMETERS + 1];
        for (int a = 0; a <= PARAMETERS; a++) {
            for (int b = a; b <= PARAMETERS; b++) {
                double gained = along[a] * withDependent[b]
                        + along[b] * (withDependent[a] + along[a] * withDependent[dependent]);
                reduced[a][b] = a == dependent || b == dependent ? 0 : products[a][b] + gained;
            }
        }
        return reduced;
    }

    /** Cholesky's method, passing over held and dependent columns, which the library versions refuse or reorder. */
    private static double[][] cholesky(double[][] products, boolean[] held) {
        double[][] factor = new double[PARAMETERS + 1][PARAMETERS + 1];
        for (int a = 0; a <= PARAMETERS; a++) {
            double pivot = remainder(products, factor, a, a);
            if (!held[a] && pivot > (a < PARAMETERS ? DEPENDENT * products[a][a] + VANISHING : 0)) {
                for (int b = a; b <= PARAMETERS; b++) {
                    factor[a][b] = held[b] ? 0 : remainder(products, factor, a, b) / Math.sqrt(pivot);
                }
            }
        }
        return factor;
    }

    private static double remainder(double[][] products, double[][] factor, int a, int b) {
        double remainder = products[a][b];
        for (int above = 0; above < a; above++) {
            remainder -= factor[above][a] * factor[above][b];
        }
        return remainder;
    }
}
