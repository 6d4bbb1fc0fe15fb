package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Bisection;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/** Finds the outline of a closure from its wave speed, on a mesh that closes in on its kinks. */
public final class Scan {
    /** The even part of the mesh, which resolves a feature of 0.1% of ρmax. */
    static final int EVEN_STEPS = 1024;

    /** The mesh halves its distance to 0 and to a kink once for each bit of a double. Each halving is an octave. */
    private static final int OCTAVES = 52;

    /** A fine χ grid has thousands of kinks, too many for that. Only so many, at the highest densities, get it. */
    private static final int GRADED_KINKS = 32;

    /** The other kinks get one point in every so many octaves. */
    private static final int LEAP = 8;

    /** An extreme is located to this fraction of its bracket, so its value is good to {@link Outline#MARGIN}. */
    private static final double EXTREME_TOLERANCE = 1e-10;

    /** A change of the flux by this fraction from one double to the next is a jump, whatever the slopes say. */
    private static final double JUMP = 1e-9;

    /** A slope that doubles between this relative distance from a kink and the kink itself is unbounded. */
    private static final double NEAR_KINK = 0x1p-30;

    private final ClosureLaw closure;
    private final double sameSpeed;
    private final SortedMap<Double, Double> samples = new TreeMap<>();
    private double steepest;
    private double steepestBackward;

    private Scan(ClosureLaw closure) {
        this.closure = closure;
        sameSpeed = Outline.sameSpeed(closure);
    }

    /**
     * Scans a closure.
     *
     * @param kinks the densities just after which the flux or its slope may jump, in ascending order
     * @param landmarks densities that trace a smooth feature which an even mesh might step over
     */
    public static Outline of(ClosureLaw closure, double[] kinks, double[] landmarks) {
        double[] inside =
                Arrays.stream(kinks).filter(kink -> kink < closure.maxDensity()).toArray();
        double[] sides = Outline.withNextDoubles(inside);
        Scan scan = new Scan(closure);
        scan.sample(Outline.merged(mesh(closure.maxDensity(), inside, landmarks), sides));
        double[] knots = withSlopes(closure, Outline.merged(scan.bends(), sides), speed -> speed > 0);
        double[] cliffs = DoubleStream.concat(
                        scan.cliffsAmong(inside),
                        Arrays.stream(knots).filter(knot -> Double.isInfinite(scan.samples.getOrDefault(knot, 0.0))))
                .toArray();
        return new Outline(knots, Outline.NONE, scan.steepest, scan.steepestBackward).withCliffs(cliffs);
    }

    /** Returns the densities to sample: even steps, the landmarks, and points that close in on 0 and on each kink. */
    static double[] mesh(double end, double[] kinks, double[] landmarks) {
        DoubleStream.Builder points = DoubleStream.builder();
        Arrays.stream(landmarks).forEach(points);
        for (int step = 0; step <= EVEN_STEPS; step++) {
            points.add(end * step / EVEN_STEPS);
        }
        for (int octave = 1; octave <= OCTAVES; octave++) {
            double fraction = Math.scalb(1.0, -octave);
            points.add(end * fraction).add(0.75 * end * fraction);
            for (int i = 0; i < kinks.length; i++) {
                if (i >= kinks.length - GRADED_KINKS) {
                    points.add(kinks[i] * (1 - fraction))
                            .add(kinks[i] * (1 + fraction))
                            .add(kinks[i] / fraction);
                } else if (octave % LEAP == 0 && octave > LEAP) {
                    points.add(kinks[i] * (1 + fraction));
                }
            }
        }
        return Outline.merged(points.build().filter(density -> density <= end).toArray(), kinks);
    }

    /** Samples the wave speed at some points, and at the extremes that they bracket. */
    private void sample(double[] points) {
        double[] values = waveSpeeds(closure, points);
        for (int i = 0; i < points.length; i++) {
            record(points[i], values[i], 0);
        }
        for (int i = 1; i < points.length - 1; i++) {
            double rise = values[i] - values[i - 1];
            double fall = values[i] - values[i + 1];
            double height = Math.abs(rise + fall);
            // At a kink the extreme is the point itself.
            boolean atKink = points[i] == Math.nextUp(points[i - 1]) || points[i + 1] == Math.nextUp(points[i]);
            if (!atKink
                    && rise * fall > 0
                    && height > Outline.MARGIN * Math.abs(values[i])
                    && Double.isFinite(height)) {
                double extreme = extreme(points[i - 1], points[i], points[i + 1], rise > 0);
                record(extreme, closure.waveSpeed(extreme), Outline.MARGIN);
            }
        }
    }

    private void record(double density, double speed, double margin) {
        samples.put(density, speed);
        steepest = Math.max(steepest, Math.abs(speed) * (1 + margin));
        steepestBackward = Math.max(steepestBackward, -speed * (1 + margin));
    }

    private double extreme(double from, double start, double to, boolean peak) {
        double width = to - from;
        double found = new BrentOptimizer(EXTREME_TOLERANCE, EXTREME_TOLERANCE)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(x -> closure.waveSpeed(from + x * width)),
                        peak ? GoalType.MAXIMIZE : GoalType.MINIMIZE,
                        new SearchInterval(0, 1, (start - from) / width))
                .getPoint();
        return Math.min(from + found * width, to);
    }

    /** Returns the two ends, the extremes of the wave speed, and the ends of each straight part of the flux. */
    private double[] bends() {
        double[] mesh = samples.keySet().stream().mapToDouble(key -> key).toArray();
        double[] speeds = samples.values().stream().mapToDouble(value -> value).toArray();
        int last = mesh.length - 1;
        DoubleStream.Builder bends = DoubleStream.builder().add(0).add(mesh[last]);
        Arrays.stream(Outline.extremes(speeds, sameSpeed)).forEach(i -> bends.add(mesh[i]));
        for (int first = 0, end = 0; first < last; first = ++end) {
            double level = speeds[first];
            while (end < last && Math.abs(speeds[end + 1] - level) <= sameSpeed) {
                end++;
            }
            if (mesh[end] - mesh[first] > mesh[last] / (2 * EVEN_STEPS)) {
                DoublePredicate straight = at -> Math.abs(closure.waveSpeed(at) - level) <= sameSpeed;
                bends.add(Bisection.lastWhere(straight, mesh[first], mesh[Math.max(first - 1, 0)]));
                bends.add(Bisection.lastWhere(straight, mesh[end], mesh[Math.min(end + 1, last)]));
            }
        }
        return bends.build().toArray();
    }

    /** Returns the kinks after which the flux jumps, or at which its slope is unbounded. */
    private DoubleStream cliffsAmong(double[] kinks) {
        double[] after = Arrays.stream(kinks).map(Math::nextUp).toArray();
        double[] fluxes = Blocks.fluxes(closure, kinks);
        double[] next = Blocks.fluxes(closure, after);
        double[] beside = steeperOf(kinks, after);
        double[] nearby = steeperOf(
                Arrays.stream(kinks).map(kink -> kink * (1 - NEAR_KINK)).toArray(),
                Arrays.stream(kinks)
                        .map(kink -> Math.min(kink * (1 + NEAR_KINK), closure.maxDensity()))
                        .toArray());
        return IntStream.range(0, kinks.length)
                .filter(i -> isJump(kinks[i], fluxes[i], next[i], sameSpeed)
                        || beside[i] > Math.max(2 * nearby[i], sameSpeed))
                .mapToDouble(i -> kinks[i]);
    }

    /** Returns the larger absolute wave speed of each pair of densities. */
    private double[] steeperOf(double[] some, double[] others) {
        double[] first = waveSpeeds(closure, some);
        double[] second = waveSpeeds(closure, others);
        Arrays.setAll(first, i -> Math.max(Math.abs(first[i]), Math.abs(second[i])));
        return first;
    }

    public static double[] waveSpeeds(ClosureLaw closure, double[] densities) {
        double[] speeds = new double[densities.length];
        closure.waveSpeed(densities, speeds);
        return speeds;
    }

    /**
     * Does what {@link Outline#withCrossings} does, for a condition on the wave speed. All the brackets are halved in
     * step, because a closure on a velocity grid is many times quicker in batches.
     */
    public static double[] withSlopes(ClosureLaw closure, double[] densities, DoublePredicate condition) {
        double[] speeds = waveSpeeds(closure, densities);
        int[] flips = IntStream.range(0, densities.length - 1)
                .filter(i -> condition.test(speeds[i]) != condition.test(speeds[i + 1]))
                .toArray();
        double[] below = Arrays.stream(flips).mapToDouble(i -> densities[i]).toArray();
        double[] above = Arrays.stream(flips).mapToDouble(i -> densities[i + 1]).toArray();
        double[] middles = new double[flips.length];
        while (IntStream.range(0, flips.length).anyMatch(i -> Math.nextUp(below[i]) < above[i])) {
            Arrays.setAll(middles, i -> Bisection.middle(below[i], above[i], densities[flips[i] + 1]));
            double[] found = waveSpeeds(closure, middles);
            for (int i = 0; i < flips.length; i++) {
                (condition.test(found[i]) == condition.test(speeds[flips[i]]) ? below : above)[i] = middles[i];
            }
        }
        return Outline.merged(densities, Outline.merged(below, above));
    }

    /** Returns whether the flux jumps by more than rounding from a density to the next double. */
    public static boolean jumpsAfter(ClosureLaw closure, double density) {
        return isJump(density, closure.flux(density), closure.flux(Math.nextUp(density)), Outline.sameSpeed(closure));
    }

    private static boolean isJump(double density, double flux, double next, double sameSpeed) {
        return Math.abs(next - flux) > Math.max(JUMP * flux, density * sameSpeed) && density > 0;
    }
}
