package io.github.kinetictraffic.analytic.internal.fit;

import io.github.kinetictraffic.analytic.internal.spread.SpeedCurve;
import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import java.util.Arrays;
import java.util.Map;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer.Optimum;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/**
 * Levenberg–Marquardt descent at one T, in the logarithms of the other parameters. A σ of 0 stays.
 *
 * <p>The method only needs the products of the Jacobian's columns and the errors with each other. So the optimiser is
 * handed their Cholesky factor: five rows that give the same steps and costs as the millions they stand for.
 */
final class Descent {

    /**
     * How closely a descent works.
     *
     * @param exact whether it integrates each speed, in place of reading a table
     * @param tolerance it ends when a step lowers the cost by less than this fraction
     * @param stiffness the weight of a firm rule's squared miss, over that of all the rows. A stiff rule is met more closely,
     *     and takes more steps
     */
    record Care(boolean exact, double tolerance, double stiffness) {}

    /** The number of the parameters' columns, and so the index of that of the errors. */
    static final int ERRORS = 4;

    /** A column depends on the earlier ones if they leave only this fraction of its square, which is rounding. */
    static final double DEPENDENT = 1e-13;

    /** A descent that converges takes far fewer. One that crawls along a flat valley is stopped here. */
    private static final int MAX_ITERATIONS = 60;

    /** A step that changes the parameters by this fraction ends the descent too, as on exact data. */
    private static final double LEAST_STEP = 1e-12;

    /** The first step may change them by about this fraction. A longer one can jump to another valley. */
    private static final double FIRST_STEP = 1;

    /** A column whose square is below this has no effect, and dividing by it could overflow. */
    private static final double VANISHING = 1e-100;

    private final Bins bins;
    private final Constraints constraints;
    private final Care care;
    private final Point start;
    private final SpeedTable table;

    /** The range of each column's logarithm. */
    private final Range[] bounds = new Range[ERRORS];

    private Descent(Point start, Bins bins, Constraints constraints, Care care) {
        this.start = start;
        this.bins = bins;
        this.constraints = constraints;
        this.care = care;
        table = SpeedTable.of(start.jumps());
        Arrays.setAll(bounds, column -> {
            Unknown unknown = Unknown.CONTINUOUS.get(column);
            Range range = unknown != Unknown.SPREAD
                    ? constraints.box.range(unknown)
                    : start.spread() > 0 ? constraints.box.positiveSpread() : new Range(1, 1);
            return new Range(Math.log(range.lower()), Math.log(range.upper()));
        });
    }

    static Candidate from(Point start, Bins bins, Constraints constraints, Care care) {
        return new Descent(start, bins, constraints, care).run();
    }

    private Candidate run() {
        double[] logs = new double[ERRORS];
        Arrays.setAll(logs, column -> bounds[column].clamp(Math.log(start.get(Unknown.CONTINUOUS.get(column)))));
        Optimum optimum = new LevenbergMarquardtOptimizer()
                .withCostRelativeTolerance(care.tolerance)
                .withParameterRelativeTolerance(LEAST_STEP)
                .withInitialStepBoundFactor(FIRST_STEP)
                .optimize(new LeastSquaresBuilder()
                        .start(logs)
                        .model(this::compressed)
                        .target(new double[ERRORS + 1])
                        .parameterValidator(this::clamped)
                        .checker((iteration, previous, current) -> iteration >= MAX_ITERATIONS)
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build());
        return new Candidate(pointAt(optimum.getPoint()), optimum.getChiSquare());
    }

    private Point pointAt(RealVector logs) {
        return new Point(
                Math.exp(logs.getEntry(0)),
                start.jumps(),
                Math.exp(logs.getEntry(1)),
                Math.exp(logs.getEntry(2)),
                start.spread() == 0 ? 0 : Math.exp(logs.getEntry(3)));
    }

    private RealVector clamped(RealVector logs) {
        double[] inside = new double[ERRORS];
        Arrays.setAll(inside, column -> bounds[column].clamp(logs.getEntry(column)));
        return new ArrayRealVector(inside, false);
    }

    /** Returns the weighted products of the Jacobian's columns and, last, the errors; the upper triangle only. */
    static double[][] products(Point point, SpeedCurve curve, Bins bins) {
        double logMaxDensity = Math.log(point.maxDensity());
        double[][] products = new double[ERRORS + 1][ERRORS + 1];
        double[] slopes = new double[2];
        double[] row = new double[ERRORS + 1];
        for (int bin = 0; bin < bins.size(); bin++) {
            double gap = Point.logGap(logMaxDensity, bins.logDensities[bin]);
            row[0] = point.maxSpeed() * curve.speedAndSlopes(point.gamma() * gap, slopes);
            row[2] = point.maxSpeed() * slopes[0];
            row[1] = bins.logDensities[bin] > logMaxDensity ? 0 : row[2] / gap;
            row[3] = point.maxSpeed() * slopes[1];
            row[ERRORS] = row[0] - bins.speeds[bin];
            add(products, row, bins.weights[bin]);
        }
        products[ERRORS][ERRORS] += bins.scatter;
        return products;
    }

    private static void add(double[][] products, double[] row, double weight) {
        for (int a = 0; a <= ERRORS; a++) {
            double weighted = weight * row[a];
            for (int b = a; b <= ERRORS; b++) {
                products[a][b] += weighted * row[b];
            }
        }
    }

    /** Turns the products into those of the cost times 1 + miss². */
    private static void multiply(double[][] products, Miss miss) {
        double factor = 1 + miss.value() * miss.value();
        double cost = products[ERRORS][ERRORS];
        double[] slopes = miss.asRow();
        // Each error grows by the factor's root, and so each column gains this multiple of the errors.
        double[] gains = miss.times(miss.value() / factor).asRow();
        gains[ERRORS] = 0;
        for (int a = 0; a <= ERRORS; a++) {
            for (int b = a; b <= ERRORS; b++) {
                double gained = gains[a] * (products[b][ERRORS] + gains[b] * cost) + gains[b] * products[a][ERRORS];
                // The factor's own curvature is all that holds a parameter which the rows leave open.
                double curvature = b < ERRORS ? cost * slopes[a] * slopes[b] / factor : 0;
                products[a][b] = factor * (products[a][b] + gained) + curvature;
            }
        }
    }

    private Pair<RealVector, RealMatrix> compressed(RealVector logs) {
        Point point = pointAt(logs);
        SpeedCurve curve = care.exact ? SpreadCurve.exact(point.jumps(), point.spread()) : table.curve(point.spread());
        double[][] products = products(point, curve, bins);
        Map<Rule, Miss> misses = constraints.misses(point, curve, table);
        misses.forEach((rule, miss) -> {
            if (!rule.isFirm) {
                multiply(products, miss);
            }
        });
        misses.forEach((rule, miss) -> {
            if (rule.isFirm) {
                add(products, miss.asRow(), care.stiffness * (bins.size() == 0 ? 1 : bins.weight));
            }
        });
        // Hipparchus would take a step to a cost of NaN for neither better nor worse, and never end.
        if (Double.isNaN(products[ERRORS][ERRORS])) {
            throw new IllegalStateException("the cost of " + point + " is not a number");
        }
        boolean[] held = new boolean[ERRORS + 1];
        for (int a = 0; a < ERRORS; a++) {
            // A parameter that presses against its bound gets a zero column, so the step runs along the bound.
            double gradient = products[a][ERRORS];
            held[a] = gradient > 0 ? logs.getEntry(a) <= bounds[a].lower() : logs.getEntry(a) >= bounds[a].upper();
        }
        RealMatrix rows = new Array2DRowRealMatrix(cholesky(products, held), false);
        return new Pair<>(rows.getColumnVector(ERRORS), rows.getSubMatrix(0, ERRORS, 0, ERRORS - 1));
    }

    /** Cholesky's method, passing over held and dependent columns, which the library versions refuse or reorder. */
    private static double[][] cholesky(double[][] products, boolean[] held) {
        double[][] factor = new double[ERRORS + 1][ERRORS + 1];
        for (int a = 0; a <= ERRORS; a++) {
            double pivot = remainder(products, factor, a, a);
            if (!held[a] && pivot > (a < ERRORS ? DEPENDENT * products[a][a] + VANISHING : 0)) {
                double root = Math.sqrt(pivot);
                for (int b = a; b <= ERRORS; b++) {
                    factor[a][b] = held[b] ? 0 : remainder(products, factor, a, b) / root;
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
