package io.github.kinetictraffic.analytic.riemann;

import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The convex or concave hull of a flux between two states: some of its {@link Arcs}, joined by tangent chords. */
final class Hull {
    /** Over this fraction of ρmax, a faint bend of the flux can look straight. */
    private static final double NARROW = 1.0 / 1024;

    private static final int MAX_STEPS = 60;

    /** An arc on the hull, and the speed of the shock that leads to it. */
    private record Link(Arc arc, double entry) {}

    private final ClosureLaw closure;
    private final double upstream;
    private final double downstream;
    private final double tolerance;

    Hull(ClosureLaw closure, double upstream, double downstream) {
        this.closure = closure;
        this.upstream = upstream;
        this.downstream = downstream;
        tolerance = Outline.sameSpeed(closure);
    }

    List<Wave> waves() {
        List<Link> hull = links();
        List<Wave> waves = new ArrayList<>();
        double reached = upstream;
        for (int i = 0; i < hull.size(); i++) {
            double entry = hull.get(i).entry;
            double exit = i + 1 < hull.size() ? hull.get(i + 1).entry : Double.POSITIVE_INFINITY;
            Arc part =
                    new Arc(closure, hull.get(i).arc.at(entry), hull.get(i).arc.at(exit));
            if (part.start() != reached) {
                append(waves, new Wave(Wave.Kind.SHOCK, reached, part.start(), entry, entry));
            }
            if (part.start() != part.end()) {
                append(waves, new Wave(Wave.Kind.FAN, part.start(), part.end(), entry, exit));
            }
            reached = part.end();
        }
        return IntStream.range(0, waves.size())
                .mapToObj(i -> withOwnEdges(waves, i))
                .toList();
    }

    /** A fan has the wave speeds of its two ends, but cannot pass the shocks beside it. */
    private Wave withOwnEdges(List<Wave> waves, int index) {
        Wave wave = waves.get(index);
        if (wave.kind() == Wave.Kind.SHOCK) {
            return wave;
        }
        Arc arc = new Arc(closure, wave.upstream(), wave.downstream());
        double least =
                index == 0 ? Double.NEGATIVE_INFINITY : waves.get(index - 1).fastest();
        double most = index + 1 == waves.size()
                ? Double.POSITIVE_INFINITY
                : waves.get(index + 1).slowest();
        double slowest = Math.min(most, Math.max(least, arc.slowest()));
        return new Wave(
                Wave.Kind.FAN, arc.start(), arc.end(), slowest, Math.min(most, Math.max(slowest, arc.fastest())));
    }

    /** Drops each arc that the shock to a later one overtakes. */
    private List<Link> links() {
        List<Link> hull = new ArrayList<>();
        for (Arc arc : Arcs.between(closure, upstream, downstream, tolerance)) {
            double entry = Double.NEGATIVE_INFINITY;
            while (!hull.isEmpty()) {
                Link last = hull.get(hull.size() - 1);
                entry = shockSpeed(last.arc, arc);
                if (hull.size() == 1 || entry > last.entry + tolerance) {
                    break;
                }
                hull.remove(hull.size() - 1);
            }
            hull.add(new Link(arc, entry));
        }
        return hull;
    }

    /** Adds a wave, or joins it to the last if the two are one wave that only a knot has cut. */
    private void append(List<Wave> waves, Wave wave) {
        Wave last = waves.isEmpty() ? null : waves.get(waves.size() - 1);
        if (last == null || !(isSliver(last) || isSliver(wave) || areOneFan(last, wave))) {
            waves.add(wave);
            return;
        }
        Wave like = isSliver(wave)
                ? last
                : isSliver(last) ? wave : new Wave(Wave.Kind.FAN, 0, 0, last.slowest(), wave.fastest());
        waves.set(
                waves.size() - 1,
                new Wave(like.kind(), last.upstream(), wave.downstream(), like.slowest(), like.fastest()));
    }

    /** A kink leaves a wave a few doubles wide. One over a jump of the flux is no sliver. */
    private boolean isSliver(Wave wave) {
        return Math.abs(wave.downstream() - wave.upstream()) <= 64 * Math.ulp(wave.upstream())
                && Math.abs(closure.flux(wave.downstream()) - closure.flux(wave.upstream()))
                        <= 1e-13 * closure.capacity();
    }

    private boolean areOneFan(Wave left, Wave right) {
        double bend = new Arc(closure, right.upstream(), right.downstream()).slowest()
                - new Arc(closure, left.upstream(), left.downstream()).fastest();
        return (left.kind() == Wave.Kind.FAN && right.kind() == Wave.Kind.FAN)
                || (isSmooth(left) && isSmooth(right) && Math.abs(bend) <= 16 * tolerance);
    }

    private boolean isSmooth(Wave wave) {
        double jump = wave.downstream() - wave.upstream();
        return wave.kind() == Wave.Kind.FAN
                || (Math.abs(jump) <= NARROW * closure.maxDensity()
                        && Math.abs(closure.waveSpeed(wave.upstream() + jump / 4) - wave.slowest()) <= 16 * tolerance);
    }

    /** Returns the slope of the chord that touches two arcs. Each step is Newton's, since the chord is stationary there. */
    private double shockSpeed(Arc left, Arc right) {
        double speed = chord(closure, left.end(), right.start());
        for (int step = 0; step < MAX_STEPS; step++) {
            double next = chord(closure, left.at(speed), right.at(speed));
            if (Math.abs(next - speed) <= 1e-6 * tolerance) {
                return next;
            }
            speed = next;
        }
        return speed;
    }

    /** Over a very short chord the difference of the fluxes is rounding, and the wave speed is the better slope. */
    static double chord(ClosureLaw closure, double from, double to) {
        double flux = closure.flux(from);
        double rise = closure.flux(to) - flux;
        double slope = closure.waveSpeed(from + (to - from) / 2);
        return Math.abs(rise - slope * (to - from)) <= 1e-14 * closure.capacity() ? slope : rise / (to - from);
    }
}
