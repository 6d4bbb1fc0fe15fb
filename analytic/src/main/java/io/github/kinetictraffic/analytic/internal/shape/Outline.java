package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.RootFinder;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * A flux cut at its knots into pieces that only rise or only fall. Nothing writes to the arrays.
 *
 * @param knots densities from 0 to ρmax, between which both the flux and the wave speed are monotone. A kink or a jump
 *     lies between two knots that are neighbouring doubles.
 * @param cliffs the densities at or just after which the flux jumps, or has an unbounded slope
 * @param maxWaveSpeed a bound on the wave speed. With a cliff it is infinite, or in a table enormous.
 * @param maxBackwardWaveSpeed the same for the waves that run upstream alone, as a speed of 0 or more
 * @param backwardMargin the fraction by which a backward wave between two knots may be faster than those at the knots
 */
// Arrays would spoil equals and toString, but neither is used.
@SuppressWarnings("ArrayRecordComponent")
public record Outline(
        double[] knots, double[] cliffs, double maxWaveSpeed, double maxBackwardWaveSpeed, double backwardMargin) {
    public static final double[] NONE = {};

    /** Beside a cliff, the rounding of P makes the flux a staircase, whose steps are up to so many doubles wide. */
    public static final int STAIR = 1024;

    /** The fraction by which the true extreme of a wave speed may exceed one that a search has found. */
    static final double MARGIN = 1e-9;

    /** Wave speeds that differ by this fraction of the free speed count as one: the accuracy of a finite difference. */
    private static final double SAME_SPEED = 1e-9;

    /** Where the speed on an empty road is infinite, that at this fraction of ρmax stands in: a scan's first step. */
    private static final double LIGHT_TRAFFIC = 1.0 / 1024;

    /** An outline whose knots lie where the wave speed turns, as nearly as a search can tell. */
    public Outline(double[] knots, double[] cliffs, double maxWaveSpeed, double maxBackwardWaveSpeed) {
        this(knots, cliffs, maxWaveSpeed, maxBackwardWaveSpeed, MARGIN);
    }

    /** Returns how much two of a closure's wave speeds may differ, and still count as one. */
    public static double sameSpeed(ClosureLaw closure) {
        double end = closure.maxDensity();
        double free = closure.speed(0);
        double scale = Double.isFinite(free) ? free : closure.speed(LIGHT_TRAFFIC * end);
        return SAME_SPEED * Math.max(scale, closure.speed(end / 2));
    }

    /**
     * Adds to some ascending densities the two neighbouring doubles around each place at which a function starts or
     * stops exceeding a level. Between two of the densities that may happen at most once.
     */
    public static double[] withCrossings(double[] densities, DoubleUnaryOperator function, double level) {
        double[] lasts = crossings(densities, function, level);
        return lasts.length == 0 ? densities : merged(densities, withNextDoubles(lasts));
    }

    /** Returns some densities together with the double just above each. */
    public static double[] withNextDoubles(double[] densities) {
        double[] next = new double[densities.length];
        Arrays.setAll(next, i -> Math.nextUp(densities[i]));
        return merged(densities, next);
    }

    /** Returns only the last double before each of those places. */
    public static double[] crossings(double[] densities, DoubleUnaryOperator function, double level) {
        double[] lasts = new double[densities.length];
        int count = 0;
        double before = function.applyAsDouble(densities[0]);
        for (int i = 1; i < densities.length; i++) {
            double value = function.applyAsDouble(densities[i]);
            if (value > level != before > level) {
                lasts[count++] = RootFinder.lastBeforeFlip(
                        function, Math.nextUp(level), densities[i - 1], before, densities[i], value);
            }
            before = value;
        }
        return Arrays.copyOf(lasts, count);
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
     * Returns the indices of the peaks and valleys of some values, passing over changes no larger than their noise. The
     * first and the last are peaks. A level stretch is represented by its first point.
     */
    public static int[] extremes(double[] values, double noise) {
        int[] found = new int[values.length];
        int count = 0;
        int candidate = 0;
        for (int i = 1; i < values.length; i++) {
            boolean seeksPeak = count % 2 == 0;
            double gain = seeksPeak ? values[i] - values[candidate] : values[candidate] - values[i];
            if (gain < -noise) {
                found[count++] = candidate;
            }
            if (gain > 0 || gain < -noise) {
                candidate = i;
            }
        }
        found[count] = candidate;
        boolean endsInValley = count % 2 == 1;
        return Arrays.copyOf(found, endsInValley ? count : count + 1);
    }

    /** Returns the outline of this road when it is closed. It keeps the bounds, since hosts divide by them and size their cells by them. */
    public Outline closed() {
        return new Outline(
                new double[] {0, knots[knots.length - 1]}, NONE, maxWaveSpeed, maxBackwardWaveSpeed, backwardMargin);
    }

    /** Returns this outline, with more cliffs. */
    public Outline withCliffs(double[] more) {
        return more.length == 0
                ? this
                : new Outline(
                        knots,
                        merged(cliffs, more),
                        Double.POSITIVE_INFINITY,
                        Double.POSITIVE_INFINITY,
                        backwardMargin);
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
        double forward = 0;
        double backward = 0;
        for (double density : points) {
            double slope = closure.waveSpeed(density);
            double margin = Math.abs(slope) * (slope < 0 ? backwardMargin : MARGIN) + noise;
            // Asking for the line takes evaluations, so only a point that could raise its bound is asked.
            if (!(Math.abs(slope) + margin <= (slope < 0 ? backward : forward))) {
                double bound = Math.abs(slope) + (onLine.test(density) ? 0 : margin);
                backward = slope < 0 ? Math.max(backward, bound) : backward;
                forward = slope < 0 ? forward : Math.max(forward, bound);
            }
        }
        double[] left = cliffs.length == 0
                ? NONE
                : Arrays.stream(cliffs).filter(remains).toArray();
        if (left.length > 0) {
            return new Outline(points, left, maxWaveSpeed, maxBackwardWaveSpeed, backwardMargin);
        }
        double steepest = Math.min(maxWaveSpeed, Math.max(forward, backward));
        return new Outline(points, left, steepest, Math.min(maxBackwardWaveSpeed, backward), backwardMargin);
    }
}
