package io.github.kinetictraffic.analytic.internal.spread;

import io.github.kinetictraffic.analytic.internal.shape.Outline;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds where a smooth function takes a value, in a few evaluations. Hipparchus' solvers allocate on each call, so they
 * are not used here.
 */
public final class Levels {
    /** From two close nodes, the secant method reaches rounding in fewer steps than this. */
    private static final int MAX_STEPS = 6;

    /** After a step of this fraction of the nodes' distance, the error left is about its square. */
    private static final double LAST_STEP = 1e-3;

    private final DoubleUnaryOperator function;
    private final double[] nodes;
    private final double[] values;

    /** The indices of the nodes at which a branch begins or ends. */
    private final int[] corners;

    /** Takes nodes so close that the function is nearly straight between two. Turns within its noise are ignored. */
    Levels(double[] nodes, DoubleUnaryOperator function, double noise) {
        this.function = function;
        this.nodes = nodes;
        values = Arrays.stream(nodes).map(function).toArray();
        corners = IntStream.concat(IntStream.of(0, nodes.length - 1), Arrays.stream(Outline.extremes(values, noise)))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Returns the number of ranges over which the function is monotone. */
    public int branches() {
        return corners.length - 1;
    }

    /** Returns every place at which the function has a value, in ascending order. */
    double[] findAll(double level) {
        double[] found = new double[branches()];
        return Arrays.copyOf(found, findAll(level, found, 0));
    }

    /** Appends those places to the first entries of an array, and returns the new number of entries. */
    int findAll(double level, double[] found, int entries) {
        int count = entries;
        for (int branch = 0; branch < branches(); branch++) {
            found[count] = find(branch, level);
            count += Double.isNaN(found[count]) ? 0 : 1;
        }
        return count;
    }

    /** Returns where the function has a value on a branch, or NaN if it has not. */
    public double find(int branch, double level) {
        int low = corners[branch];
        int high = corners[branch + 1];
        boolean below = values[low] < level;
        if (below == values[high] < level) {
            return Double.NaN;
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (values[middle] < level == below) {
                low = middle;
            } else {
                high = middle;
            }
        }
        // The secant method, held between the two nodes.
        double before = nodes[low];
        double missBefore = values[low] - level;
        double at = nodes[high];
        double miss = values[high] - level;
        for (int step = 0; step < MAX_STEPS && miss != missBefore; step++) {
            double next = Math.max(nodes[low], Math.min(at - miss * (at - before) / (miss - missBefore), nodes[high]));
            if (step > 0 && Math.abs(next - at) < LAST_STEP * (nodes[high] - nodes[low])) {
                return next;
            }
            before = at;
            missBefore = miss;
            at = next;
            miss = function.applyAsDouble(at) - level;
        }
        return at;
    }
}
