package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Bisection;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/**
 * A flux cut into plain pieces. Nothing writes to the arrays.
 *
 * @param knots densities from 0 to ρmax, between which both the flux and the wave speed are monotone. A kink or a jump
 *     lies between two knots that are neighbouring doubles.
 * @param cliffs the densities at or just after which the flux jumps, or has an unbounded slope
 * @param maxWaveSpeed a bound on the wave speed. With a cliff it is infinite, or in a table enormous.
 * @param backwardMargin the fraction by which a backward wave between two knots may be faster than those at the knots
 */
// It is never compared or printed.
@SuppressWarnings("ArrayRecordComponent")
public record Outline(double[] knots, double[] cliffs, double maxWaveSpeed, double backwardMargin) {
    public static final double[] NONE = {};

    /** Added to a peak of the wave speed found by search, which the true peak may exceed slightly. */
    static final double MARGIN = 1e-9;

    /** An outline whose knots lie where the wave speed turns, as nearly as a search can tell. */
    public Outline(double[] knots, double[] cliffs, double maxWaveSpeed) {
        this(knots, cliffs, maxWaveSpeed, MARGIN);
    }

    /** Returns the outline of any closure. A user's own is scanned for it. */
    public static Outline of(ClosureLaw closure) {
        return UsersClosure.shaped(closure).outline();
    }

    /** Returns how much two of a closure's wave speeds may differ, and still count as one. */
    public static double sameSpeed(ClosureLaw closure) {
        double end = closure.maxDensity();
        double free = closure.speed(0);
        return 1e-9 * Math.max(Double.isFinite(free) ? free : closure.speed(end / 1024), closure.speed(end / 2));
    }

    /** Returns some ascending densities with both sides of each change of a condition that changes at most once between two. */
    public static double[] withCrossings(double[] densities, DoublePredicate condition) {
        DoubleStream.Builder crossings = DoubleStream.builder();
        boolean before = condition.test(densities[0]);
        for (int i = 1; i < densities.length; i++) {
            if (condition.test(densities[i]) != before) {
                double last = Bisection.lastBeforeFlip(condition, densities[i - 1], densities[i]);
                crossings.add(last).add(Math.nextUp(last));
                before = !before;
            }
        }
        return merged(densities, crossings.build().toArray());
    }

    /** Returns the densities of two arrays in ascending order, and each once. */
    public static double[] merged(double[] some, double[] others) {
        double[] all = Arrays.copyOf(some, some.length + others.length);
        System.arraycopy(others, 0, all, some.length, others.length);
        Arrays.sort(all);
        int count = 0;
        for (double density : all) {
            if (count == 0 || density != all[count - 1]) {
                all[count++] = density;
            }
        }
        return Arrays.copyOf(all, count);
    }

    /**
     * Returns the indices at which some values turn by more than their noise: a peak first, and then a valley and a peak
     * in turn. Of a level stretch the first point stands for all.
     */
    public static int[] extremes(double[] values, double noise) {
        int[] found = new int[values.length];
        int count = 0;
        int candidate = 0;
        for (int i = 1; i < values.length; i++) {
            double gain = count % 2 == 0 ? values[i] - values[candidate] : values[candidate] - values[i];
            if (gain < -noise) {
                found[count++] = candidate;
            }
            if (gain > 0 || gain < -noise) {
                candidate = i;
            }
        }
        found[count] = candidate;
        return Arrays.copyOf(found, count | 1);
    }

    /** Returns this outline, with more cliffs. */
    public Outline withCliffs(double[] more) {
        return more.length == 0
                ? this
                : new Outline(knots, merged(cliffs, more), Double.POSITIVE_INFINITY, backwardMargin);
    }

    /**
     * Returns the outline of a closure that has straight lines in place of some parts of this flux.
     *
     * @param points these knots, and both sides of each end of a line
     * @param onLine whether the slope at a density is that of a line, and so exact
     * @param remains whether a cliff is still there
     */
    public Outline withLines(ClosureLaw closure, double[] points, DoublePredicate onLine, DoublePredicate remains) {
        double noise = 2 * sameSpeed(closure);
        double steepest = 0;
        for (double density : points) {
            double slope = closure.waveSpeed(density);
            double margin = onLine.test(density) ? 0 : Math.abs(slope) * (slope < 0 ? backwardMargin : MARGIN) + noise;
            steepest = Math.max(steepest, Math.abs(slope) + margin);
        }
        double[] left = Arrays.stream(cliffs).filter(remains).toArray();
        return new Outline(
                points, left, left.length > 0 ? maxWaveSpeed : Math.min(maxWaveSpeed, steepest), backwardMargin);
    }
}
