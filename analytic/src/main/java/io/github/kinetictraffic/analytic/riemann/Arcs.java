package io.github.kinetictraffic.analytic.riemann;

import io.github.kinetictraffic.analytic.internal.shape.WaveScan;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Bisection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Cuts the flux between two states into the arcs that a fan could follow: those where the wave speed rises. */
final class Arcs {
    /** A wave speed that has not changed at all over this fraction of a step of the mesh is level. */
    private static final double PROBE = 1e-4;

    private Arcs() {}

    /** Returns the arcs from left to right. A corner of the flux and each of the two states count as arcs too. */
    static List<Arc> between(ClosureLaw closure, double upstream, double downstream, double tolerance) {
        double[] points = points(closure, upstream, downstream, tolerance);
        List<Arc> arcs = new ArrayList<>();
        double start = upstream;
        double arriving = Double.NEGATIVE_INFINITY;
        for (int i = 1; i < points.length; i++) {
            Arc step = new Arc(closure, points[i - 1], points[i]);
            // Between two neighbouring doubles the flux has one slope, and that may be a jump.
            boolean single = Math.nextAfter(step.start(), step.end()) == step.end();
            double first = single ? Hull.chord(closure, step.start(), step.end()) : step.slowest();
            double last = single ? first : step.fastest();
            boolean rises = last > first + tolerance;
            if (!rises || first < arriving - tolerance) {
                if (start != step.start() || first > arriving + tolerance) {
                    arcs.add(new Arc(closure, start, step.start()));
                }
                start = rises ? step.start() : step.end();
            }
            arriving = last;
        }
        arcs.add(new Arc(closure, start, downstream));
        return arcs;
    }

    /** Returns the scan's mesh from the left state to the right one, and the ends of straight parts that it steps over. */
    private static double[] points(ClosureLaw closure, double upstream, double downstream, double tolerance) {
        double low = Math.min(upstream, downstream);
        double high = Math.max(upstream, downstream);
        double[] mesh = DoubleStream.concat(
                        Arrays.stream(WaveScan.of(closure).mesh()).filter(rho -> rho > low && rho < high),
                        DoubleStream.of(low, high))
                .sorted()
                .toArray();
        DoubleStream.Builder points = DoubleStream.builder();
        Arrays.stream(mesh).forEach(points);
        for (int i = 1; i < mesh.length; i++) {
            if (Math.abs(closure.waveSpeed(mesh[i]) - closure.waveSpeed(mesh[i - 1])) > tolerance / PROBE) {
                endOfStraight(closure, mesh[i - 1], mesh[i]).ifPresent(points);
                endOfStraight(closure, mesh[i], mesh[i - 1]).ifPresent(points);
            }
        }
        double sign = Math.signum(downstream - upstream);
        return points.build()
                .distinct()
                .map(rho -> sign * rho)
                .sorted()
                .map(rho -> sign * rho)
                .toArray();
    }

    private static OptionalDouble endOfStraight(ClosureLaw closure, double from, double to) {
        double speed = closure.waveSpeed(from);
        double probe = from + PROBE * (to - from);
        return probe != from && closure.waveSpeed(probe) == speed
                ? OptionalDouble.of(Bisection.lastWhere(density -> closure.waveSpeed(density) == speed, from, to))
                : OptionalDouble.empty();
    }
}
