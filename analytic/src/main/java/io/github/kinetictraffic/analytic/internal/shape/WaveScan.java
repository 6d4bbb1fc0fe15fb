package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Bisection;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * The wave speed of a closure on a mesh that includes the wave speed's own peaks and valleys. Between two points of
 * the mesh it is then monotone, so it crosses any level at most once.
 */
public final class WaveScan {

    private static final int EVEN_STEPS = 1024;
    private static final int OCTAVES = 52;

    /** A fine χ grid has thousands of kinks. The mesh closes in on the densest few by octaves, and on the rest by leaps. */
    private static final int GRADED_KINKS = 32;

    private static final int LEAP = 8;

    /** A change of the flux by this fraction from one double to the next is a cliff, whatever the slopes say. */
    private static final double JUMP = 1e-9;

    /** Added to a peak found by search, which the true peak may exceed slightly. */
    private static final double MARGIN = 1e-9;

    /** A slope that doubles between this relative distance from a kink and the kink itself is unbounded. */
    private static final double NEAR_KINK = 0x1p-30;

    private final ClosureLaw closure;
    private final double[] kinks;
    private final double[] mesh;
    private final double[] speeds;
    private double forward;
    private double backward;

    WaveScan(ClosureLaw closure, double[] kinks, double[] landmarks) {
        this.closure = closure;
        this.kinks =
                Arrays.stream(kinks).filter(kink -> kink < closure.maxDensity()).toArray();
        SortedMap<Double, Double> samples = sampleWithExtremes(firstMesh(landmarks));
        mesh = samples.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        speeds = samples.values().stream().mapToDouble(Double::doubleValue).toArray();
        Arrays.stream(speeds).forEach(this::record);
        Arrays.stream(this.kinks).forEach(this::recordCliff);
    }

    /** Returns the scan of any closure. Of a user's own, only the critical density is known to be a likely kink. */
    public static WaveScan of(ClosureLaw closure) {
        if (closure instanceof ScannedClosure known) {
            return known.scan();
        }
        double critical = closure.criticalDensity();
        return new WaveScan(
                closure,
                DoubleStream.of(Math.nextDown(critical), critical)
                        .filter(kink -> kink > 0)
                        .toArray(),
                new double[0]);
    }

    private double[] firstMesh(double[] landmarks) {
        double end = closure.maxDensity();
        DoubleStream.Builder points = DoubleStream.builder();
        Arrays.stream(landmarks).forEach(points);

        for (int step = 0; step <= EVEN_STEPS; step++) {
            points.add(end * step / EVEN_STEPS);
        }
        for (double kink : kinks) {
            points.add(kink).add(Math.nextUp(kink));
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
        return points.build()
                .filter(density -> density <= end)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Returns the wave speed by density, at the given points and at the extremes that they bracket. */
    private SortedMap<Double, Double> sampleWithExtremes(double[] points) {
        double[] values = Arrays.stream(points).map(closure::waveSpeed).toArray();
        SortedMap<Double, Double> samples = new TreeMap<>();
        for (int i = 0; i < points.length; i++) {
            samples.put(points[i], values[i]);
        }
        for (int i = 1; i < points.length - 1; i++) {
            double rise = values[i] - values[i - 1];
            double fall = values[i] - values[i + 1];
            double height = Math.abs(rise + fall);
            // At a kink the extreme is the point itself.
            boolean atKink = points[i] == Math.nextUp(points[i - 1]) || points[i + 1] == Math.nextUp(points[i]);
            if (!atKink && rise * fall > 0 && height > MARGIN * Math.abs(values[i]) && Double.isFinite(height)) {
                double extreme = extreme(points[i - 1], points[i], points[i + 1], rise > 0);
                double speed = closure.waveSpeed(extreme);
                samples.put(extreme, speed);
                record(speed * (1 + MARGIN));
            }
        }
        return samples;
    }

    private double extreme(double from, double start, double to, boolean peak) {
        double width = to - from;
        double found = new BrentOptimizer(1e-10, 1e-10)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(x -> closure.waveSpeed(from + x * width)),
                        peak ? GoalType.MAXIMIZE : GoalType.MINIMIZE,
                        new SearchInterval(0, 1, (start - from) / width))
                .getPoint();
        return Math.min(from + found * width, to);
    }

    private void record(double speed) {
        if (Double.isNaN(speed)) {
            throw new IllegalArgumentException("the closure's waveSpeed returned NaN");
        }
        forward = Math.max(forward, speed);
        backward = Math.max(backward, -speed);
    }

    private void recordCliff(double kink) {
        double nearby = Math.max(
                Math.abs(closure.waveSpeed(kink * (1 - NEAR_KINK))),
                Math.abs(closure.waveSpeed(Math.min(kink * (1 + NEAR_KINK), closure.maxDensity()))));
        for (double speed : new double[] {closure.waveSpeed(kink), closure.waveSpeed(Math.nextUp(kink))}) {
            if (Math.abs(speed) > 2 * nearby && Math.abs(speed) > JUMP * forward) {
                record(speed * Double.POSITIVE_INFINITY);
            }
        }
        double jump = jumpAfter(kink);
        if (jump != 0) {
            record(jump * Double.POSITIVE_INFINITY);
        }
    }

    /** Returns by how much the flux jumps from a density to the next double, or 0 if by no more than rounding. */
    public double jumpAfter(double density) {
        double flux = closure.flux(density);
        double jump = closure.flux(Math.nextUp(density)) - flux;
        return Math.abs(jump) > JUMP * Math.max(flux, density * Math.abs(speeds[0])) ? jump : 0;
    }

    public double[] kinks() {
        return kinks;
    }

    public double[] mesh() {
        return mesh;
    }

    /** Returns the turning points and both sides of each jump, in ascending order. Between them the flux is monotone. */
    public double[] breaks() {
        return DoubleStream.concat(
                        Arrays.stream(turningPoints()),
                        Arrays.stream(kinks)
                                .filter(kink -> jumpAfter(kink) != 0)
                                .flatMap(kink -> DoubleStream.of(kink, Math.nextUp(kink))))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Returns the highest downstream wave speed, or 0. */
    public double fastestForward() {
        return forward;
    }

    /** Returns the highest upstream wave speed as a positive number, or 0. */
    public double fastestBackward() {
        return backward;
    }

    /** Returns the densities at which the slope changes its sign, in ascending order. */
    public double[] turningPoints() {
        return Arrays.stream(crossings(speed -> speed > 0))
                .map(before -> {
                    double after = Math.nextUp(before);
                    double gain = closure.flux(after) - closure.flux(before);
                    return (closure.waveSpeed(before) > 0 ? gain > 0 : gain < 0) ? after : before;
                })
                .toArray();
    }

    /** Returns the last density before each change of a condition on the wave speed, in ascending order. */
    public double[] crossings(DoublePredicate condition) {
        DoubleStream.Builder crossings = DoubleStream.builder();
        for (int i = 1; i < mesh.length; i++) {
            if (condition.test(speeds[i - 1]) != condition.test(speeds[i])) {
                crossings.add(Bisection.lastBeforeFlip(
                        density -> condition.test(closure.waveSpeed(density)), mesh[i - 1], mesh[i]));
            }
        }
        return crossings.build().toArray();
    }
}
