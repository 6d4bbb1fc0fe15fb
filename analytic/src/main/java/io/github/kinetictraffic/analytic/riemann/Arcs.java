package io.github.kinetictraffic.analytic.riemann;

import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Cuts the flux between two states into the arcs that a fan could follow: those where the wave speed rises. */
final class Arcs {
    private Arcs() {}

    /** Returns the arcs from left to right. A corner of the flux and each of the two states count as arcs too. */
    static List<Arc> between(ClosureLaw closure, double upstream, double downstream, double tolerance) {
        double[] points = points(closure, upstream, downstream);
        List<Arc> arcs = new ArrayList<>();
        double start = upstream;
        double arriving = Double.NEGATIVE_INFINITY;
        for (int i = 1; i < points.length; i++) {
            Arc step = new Arc(closure, points[i - 1], points[i]);
            // Between two neighbouring doubles the flux has one slope, and that may be a jump.
            boolean single = Math.nextAfter(step.start(), step.end()) == step.end();
            double first = single ? Hull.chord(closure, step.start(), step.end()) : step.slowest();
            double last = single ? first : step.fastest();
            // Each end of a straight part may be off its slope by the tolerance.
            if (!(last > first + 3 * tolerance)) {
                if (start != step.start() || first > arriving + tolerance) {
                    arcs.add(new Arc(closure, start, step.start()));
                }
                start = step.end();
            }
            arriving = last;
        }
        arcs.add(new Arc(closure, start, downstream));
        return arcs;
    }

    /** Returns the two states, and the knots from the left one to the right one. */
    private static double[] points(ClosureLaw closure, double upstream, double downstream) {
        double sign = Math.signum(downstream - upstream);
        DoubleStream between = Arrays.stream(
                        UsersClosure.shaped(closure).outline().knots())
                .filter(knot -> knot > Math.min(upstream, downstream) && knot < Math.max(upstream, downstream));
        DoubleStream all = DoubleStream.concat(between, DoubleStream.of(upstream, downstream));
        return all.map(at -> sign * at).sorted().map(at -> sign * at).toArray();
    }
}
