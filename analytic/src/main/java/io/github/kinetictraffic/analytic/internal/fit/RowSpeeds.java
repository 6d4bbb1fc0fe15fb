package io.github.kinetictraffic.analytic.internal.fit;

import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import io.github.kinetictraffic.analytic.internal.spread.SpreadRule;
import io.github.kinetictraffic.core.internal.Sorted;
import java.util.Arrays;

/**
 * The exact speeds of one curve at many densities, for far less than an integral at each. As a function of the depth the
 * speed is smooth, so a polynomial through a few of its values gives all the others. Where it does not, the range is halved.
 */
final class RowSpeeds {

    /** The points through which each polynomial runs. More make fewer pieces, and each row costs more. */
    private static final int NODES = 20;

    /** A polynomial will do if its last two coefficients are under this, the error of the integral itself. */
    private static final double ERROR = 1e-13;

    /**
     * Chebyshev's polynomial of each degree, at each node. Degree 1 is the node's position. Both ends are nodes, so that a
     * sharp corner cannot hide beyond the last.
     */
    private static final double[][] AT_NODES = new double[NODES][NODES];

    static {
        for (int degree = 0; degree < NODES; degree++) {
            for (int node = 0; node < NODES; node++) {
                AT_NODES[degree][node] = Math.cos(Math.PI * degree * node / (NODES - 1));
            }
        }
    }

    private final SpreadCurve curve;
    private final double[] scratch = new double[2];

    /** Each row's logarithm of the room, until its speed takes that place. */
    private final double[] values;

    private RowSpeeds(Point point, double[] densities) {
        curve = SpreadCurve.exact(point.jumps(), point.spread());
        values = new double[densities.length];
        Arrays.setAll(
                values,
                row -> Math.log(point.gamma()
                        * SpreadRule.logGap(Math.min(densities[row], point.maxDensity()), point.maxDensity())));
    }

    /** Returns the speeds at densities in ascending order. */
    static double[] of(Point point, double[] densities) {
        RowSpeeds speeds = new RowSpeeds(point, densities);
        double free = point.densityAt(SpreadCurve.CRITICAL_ROOM * Math.exp(SpreadCurve.FREE * point.spread()));
        int firstSlowed = Sorted.countUpTo(densities, free);
        int firstStanding = Math.max(firstSlowed, Sorted.countBelow(densities, point.maxDensity()));
        Arrays.fill(speeds.values, 0, firstSlowed, 1);
        speeds.fill(firstSlowed, firstStanding);
        Arrays.fill(speeds.values, firstStanding, densities.length, 0);
        Arrays.setAll(speeds.values, row -> point.maxSpeed() * speeds.values[row]);
        return speeds.values;
    }

    private void fill(int from, int to) {
        if (to - from <= 2 * NODES || curve.spread() == 0) {
            for (int row = from; row < to; row++) {
                values[row] = curve.speed(Math.exp(values[row]), scratch);
            }
            return;
        }
        double middle = (values[from] + values[to - 1]) / 2;
        double radius = Math.max((values[from] - values[to - 1]) / 2, ERROR);
        double[] coefficients = coefficients(middle, radius);
        if (Math.abs(coefficients[NODES - 1]) + Math.abs(coefficients[NODES - 2]) > ERROR) {
            int split = from + 1;
            while (split < to - 1 && values[split] > middle) {
                split++;
            }
            fill(from, split);
            fill(split, to);
            return;
        }
        for (int row = from; row < to; row++) {
            // Clenshaw's recurrence.
            double x = (values[row] - middle) / radius;
            double next = 0;
            double afterNext = 0;
            for (int degree = NODES - 1; degree > 0; degree--) {
                double here = (coefficients[degree] - afterNext) + 2 * x * next;
                afterNext = next;
                next = here;
            }
            values[row] = coefficients[0] - afterNext + x * next;
        }
    }

    private double[] coefficients(double middle, double radius) {
        double[] coefficients = new double[NODES];
        for (int node = 0; node < NODES; node++) {
            double speed = curve.speed(Math.exp(middle + radius * AT_NODES[1][node]), scratch);
            for (int degree = 0; degree < NODES; degree++) {
                coefficients[degree] +=
                        2 * halfAtEnds(node) * halfAtEnds(degree) * speed * AT_NODES[degree][node] / (NODES - 1);
            }
        }
        return coefficients;
    }

    private static double halfAtEnds(int index) {
        return index == 0 || index == NODES - 1 ? 0.5 : 1;
    }
}
