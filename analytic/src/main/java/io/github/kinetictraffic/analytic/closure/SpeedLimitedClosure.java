package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.ScannedClosure;
import io.github.kinetictraffic.analytic.internal.shape.WaveScan;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Bisection;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A closure with a speed limit v: min(q(ρ), v·ρ). */
final class SpeedLimitedClosure extends ScannedClosure {
    /** A speed that passes the limit by this factor only does so by rounding. */
    private static final double ROUNDING = 1 + 1e-14;

    private final ClosureLaw source;
    private final double limit;
    private final WaveScan scan;
    private final double[] crossings;

    private SpeedLimitedClosure(ClosureLaw source, double limit, WaveScan scan, double[] crossings) {
        super(source.maxDensity());
        this.source = source;
        this.limit = limit;
        this.scan = scan;
        this.crossings = crossings;
    }

    /** Returns the source itself if the limit never binds, and a table for a table. */
    static ClosureLaw of(ClosureLaw source, double limit) {
        WaveScan scan = WaveScan.of(source);
        // Between these points q − vρ is monotone.
        double[] points = DoubleStream.concat(
                        Arrays.stream(scan.mesh()), Arrays.stream(scan.crossings(speed -> speed > limit)))
                .sorted()
                .toArray();
        DoublePredicate binds = density -> binds(source, limit, density);
        BitSet bound = new BitSet();
        IntStream.range(0, points.length).filter(i -> binds.test(points[i])).forEach(bound::set);
        if (bound.isEmpty()) {
            return source;
        }
        double[] crossings = IntStream.range(1, points.length)
                .filter(i -> bound.get(i - 1) != bound.get(i))
                .mapToDouble(i -> Bisection.lastBeforeFlip(binds, points[i - 1], points[i]))
                .toArray();
        return source instanceof TabulatedClosure table
                ? table.limited(limit, crossings, change(limit))
                : new SpeedLimitedClosure(source, limit, scan, crossings);
    }

    private static String change(double limit) {
        return ", with speed limit " + limit;
    }

    private static boolean binds(ClosureLaw source, double limit, double density) {
        return source.speed(density) > limit * ROUNDING;
    }

    @Override
    public double flux(double density) {
        double checked = checked(density);
        return Math.min(source.flux(checked), limit * checked);
    }

    @Override
    public double speed(double density) {
        return Math.min(source.speed(checked(density)), limit);
    }

    @Override
    public double waveSpeed(double density) {
        double checked = checked(density);
        return binds(source, limit, checked) ? limit : source.waveSpeed(checked);
    }

    @Override
    protected double[] kinks() {
        return DoubleStream.concat(
                        Arrays.stream(scan.kinks()).filter(kink -> !binds(source, limit, kink)),
                        Arrays.stream(crossings))
                .sorted()
                .distinct()
                .toArray();
    }

    @Override
    protected double[] landmarks() {
        return scan.mesh();
    }

    @Override
    public String toString() {
        return source + change(limit);
    }
}
