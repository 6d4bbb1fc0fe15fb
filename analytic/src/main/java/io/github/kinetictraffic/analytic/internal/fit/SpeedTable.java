package io.github.kinetictraffic.analytic.internal.fit;

import io.github.kinetictraffic.analytic.internal.spread.SpeedCurve;
import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.jspecify.annotations.Nullable;

/**
 * The curves W of one T and every σ, to about 1e-4 and at a twentieth of the cost of the integral.
 *
 * <p>It has a line for each of some evenly spaced values of ln σ, which is filled on first need. A line holds W at evenly
 * spaced values of asinh(depth/σ), which crowd into the rounded corner. Cubics interpolate in both directions. Two threads
 * may fill the same line, and get equal numbers.
 */
final class SpeedTable {

    /** The search tries T from 1 to this by default. The tables of these are kept for later fits. */
    static final int USUAL_JUMPS = 8;

    // The steps between lines and between columns. Halving one doubles the time to fill the table, and divides its part
    // of the error by 16.
    private static final double LINE_STEP = 0.125;
    private static final double COLUMN_STEP = 0.1;

    /** The first line lies below the least σ, and the last above the greatest, as the cubics need. */
    private static final double FIRST_LINE = Math.log(SpreadCurve.MIN_SPREAD) - 2 * LINE_STEP;

    private static final int LINES = (int) ((Math.log(SpreadCurve.MAX_SPREAD) - FIRST_LINE) / LINE_STEP) + 4;

    /** So many standard deviations into free flow, W is 1 to seven digits. */
    private static final double FREE = 5.5;

    private static final double FIRST_COLUMN = -asinh(FREE) - 2 * COLUMN_STEP;

    /** From this depth on, traffic stands still to five digits. */
    private static final double DEEPEST = 14;

    private static final List<SpeedTable> USUAL =
            IntStream.rangeClosed(1, USUAL_JUMPS).mapToObj(SpeedTable::new).toList();

    /** W at each column, and ln γ of the curve whose fastest backward wave has the free speed. */
    // It is never compared or printed.
    @SuppressWarnings("ArrayRecordComponent")
    private record Line(double[] speeds, double logGreatestGamma) {}

    private final double jumps;
    private final AtomicReferenceArray<@Nullable Line> lines = new AtomicReferenceArray<>(LINES);

    private SpeedTable(double jumps) {
        this.jumps = jumps;
    }

    static SpeedTable of(double jumps) {
        return jumps % 1 == 0 && jumps <= USUAL_JUMPS ? USUAL.get((int) jumps - 1) : new SpeedTable(jumps);
    }

    /** Returns the curve of one σ. A cliff needs no integral, and gets its formula. */
    SpeedCurve curve(double spread) {
        return spread == 0 ? SpreadCurve.exact(jumps, 0) : new Interpolated(spread);
    }

    /**
     * Returns by how much γ is too large for backward waves to stay within the free speed. The greatest γ bends downwards
     * with σ, so a straight line between two of the table's errs on the safe side.
     */
    Miss excessOfGamma(Point point) {
        double position = (Math.log(Math.max(point.spread(), SpreadCurve.MIN_SPREAD)) - FIRST_LINE) / LINE_STEP;
        double below = line((int) position).logGreatestGamma;
        double rise = line((int) position + 1).logGreatestGamma - below;
        return new Miss(Math.log(point.gamma()) - below - position % 1 * rise, 0, 0, 1, -rise / LINE_STEP);
    }

    private Line line(int number) {
        Line known = lines.get(number);
        if (known == null) {
            double spread = Math.exp(FIRST_LINE + number * LINE_STEP);
            SpreadCurve curve = SpreadCurve.quick(jumps, spread);
            // The cubic of a smaller σ, up to two lines away, reads this line too, and further out.
            double[] speeds = new double[(int) column(DEEPEST / spread * Math.exp(2 * LINE_STEP)) + 4];
            double[] scratch = new double[2];
            Arrays.setAll(speeds, i -> curve.speed(room(spread, Math.sinh(FIRST_COLUMN + i * COLUMN_STEP)), scratch));
            known = new Line(speeds, Math.log(greatestGamma(curve)));
            lines.set(number, known);
        }
        return known;
    }

    private static double room(double spread, double deviations) {
        return SpreadCurve.CRITICAL_ROOM * Math.exp(-spread * deviations);
    }

    private static double column(double deviations) {
        return (asinh(deviations) - FIRST_COLUMN) * (1 / COLUMN_STEP);
    }

    private static double asinh(double x) {
        return Math.log(x + Math.sqrt(x * x + 1));
    }

    /**
     * A wave has the speed Vmax·(W − γ·W′), so γ may be at most (1 + W)/W′ at every room. That is least either at the
     * rounded corner, or in a standing jam.
     */
    private static double greatestGamma(SpreadCurve curve) {
        double[] slopes = new double[2];
        double atCorner = new BrentOptimizer(1e-3, 1e-3)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(deviations -> {
                            double room = room(curve.spread(), deviations);
                            return (1 + curve.speedAndSlopes(room, slopes)) * room / slopes[0];
                        }),
                        GoalType.MINIMIZE,
                        new SearchInterval(-2, FREE, 0))
                .getValue();
        return Math.min(atCorner, 1 / curve.slopeInAJam());
    }

    /** The cubic through four lines. */
    private final class Interpolated implements SpeedCurve {
        private final double spread;
        private final double[][] neighbours = new double[4][];
        private final Weights across;

        Interpolated(double spread) {
            this.spread = spread;
            double position = (Math.log(spread) - FIRST_LINE) / LINE_STEP;
            Arrays.setAll(neighbours, i -> line((int) position - 1 + i).speeds);
            across = Weights.at(position - (int) position);
        }

        @Override
        public double spread() {
            return spread;
        }

        @Override
        public double speedAndSlopes(double room, double[] slopes) {
            double deviations = Math.min(Math.log(SpreadCurve.CRITICAL_ROOM / room), DEEPEST) / spread;
            if (!(deviations > -FREE)) {
                slopes[0] = 0;
                slopes[1] = 0;
                return 1;
            }
            double position = column(deviations);
            int first = (int) position - 1;
            Weights along = Weights.at(position - (int) position);
            double[] a = neighbours[0];
            double[] b = neighbours[1];
            double[] c = neighbours[2];
            double[] d = neighbours[3];
            double onA = along.value(a[first], a[first + 1], a[first + 2], a[first + 3]);
            double onB = along.value(b[first], b[first + 1], b[first + 2], b[first + 3]);
            double onC = along.value(c[first], c[first + 1], c[first + 2], c[first + 3]);
            double onD = along.value(d[first], d[first + 1], d[first + 2], d[first + 3]);
            double byColumn = along.slope(
                    across.value(a[first], b[first], c[first], d[first]),
                    across.value(a[first + 1], b[first + 1], c[first + 1], d[first + 1]),
                    across.value(a[first + 2], b[first + 2], c[first + 2], d[first + 2]),
                    across.value(a[first + 3], b[first + 3], c[first + 3], d[first + 3]));
            double byDeviations = byColumn / (COLUMN_STEP * Math.sqrt(deviations * deviations + 1));
            slopes[0] = -byDeviations / spread;
            slopes[1] = across.slope(onA, onB, onC, onD) * (1 / LINE_STEP) - byDeviations * deviations;
            return across.value(onA, onB, onC, onD);
        }
    }

    /** Lagrange's cubic through four values at −1, 0, 1 and 2, at a position x between the middle two. */
    private record Weights(double x, double first, double second, double third, double fourth) {
        static Weights at(double x) {
            double outer = x * (x - 1) * (1.0 / 6);
            double inner = (x + 1) * (x - 2) * 0.5;
            return new Weights(x, outer * (2 - x), inner * (x - 1), -inner * x, outer * (x + 1));
        }

        double value(double a, double b, double c, double d) {
            return (first * a + second * b) + (third * c + fourth * d);
        }

        double slope(double a, double b, double c, double d) {
            return c - b + (x - 0.5) * (a - 2 * b + c) + (0.5 * x * x - 1.0 / 6) * (d - a + 3 * (b - c));
        }
    }
}
