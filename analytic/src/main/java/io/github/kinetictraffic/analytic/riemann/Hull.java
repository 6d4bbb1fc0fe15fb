package io.github.kinetictraffic.analytic.riemann;

import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.ArrayList;
import java.util.List;

/** The convex or concave hull of a flux between two states: some of its {@link Arcs}, joined by tangent chords. */
final class Hull {
    /** Over this fraction of ρmax, a faint bend of the flux can look straight. */
    private static final double NARROW = 1.0 / 1024;

    private static final int MAX_STEPS = 100;

    /** An arc on the hull, and the speed of the shock that leads to it. */
    private record Link(Arc arc, double entry) {}

    private final ClosureLaw closure;
    private final double upstream;
    private final double downstream;
    private final double tolerance;
    private final List<Link> hull;

    Hull(ClosureLaw closure, double upstream, double downstream) {
        this.closure = closure;
        this.upstream = upstream;
        this.downstream = downstream;
        tolerance = Outline.sameSpeed(closure);
        hull = upstream == downstream
                ? List.of(new Link(new Arc(closure, upstream, upstream), Double.NEGATIVE_INFINITY))
                : links();
    }

    /** Returns the density along a ray. */
    double density(double ray) {
        int link = 0;
        while (link + 1 < hull.size() && hull.get(link + 1).entry <= ray) {
            link++;
        }
        return hull.get(link).arc.at(ray);
    }

    List<Wave> waves() {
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
                // A fan has the wave speeds of its two ends, but cannot pass the shocks beside it.
                double slowest = Math.min(exit, Math.max(entry, part.slowest()));
                double fastest = Math.min(exit, Math.max(slowest, part.fastest()));
                append(waves, new Wave(Wave.Kind.FAN, part.start(), part.end(), slowest, fastest));
            }
            reached = part.end();
        }
        return List.copyOf(waves);
    }

    /** Drops each arc that the shock to a later one overtakes. */
    private List<Link> links() {
        List<Link> links = new ArrayList<>();
        for (Arc arc : Arcs.between(closure, upstream, downstream, tolerance)) {
            double entry = Double.NEGATIVE_INFINITY;
            while (!links.isEmpty()) {
                Link last = links.get(links.size() - 1);
                entry = shockSpeed(last.arc, arc);
                if (links.size() == 1 || entry > last.entry + tolerance) {
                    break;
                }
                links.remove(links.size() - 1);
            }
            links.add(new Link(arc, entry));
        }
        return links;
    }

    /** Adds a wave, or joins it to the last if the two are one wave that only a knot has cut. */
    private void append(List<Wave> waves, Wave wave) {
        Wave last = waves.isEmpty() ? null : waves.get(waves.size() - 1);
        if (last == null || !(absorbs(wave, last) || absorbs(last, wave) || areOneFan(last, wave))) {
            waves.add(wave);
            return;
        }
        Wave like = isSliver(wave)
                ? last
                : isSliver(last) ? wave : new Wave(Wave.Kind.FAN, 0, 0, last.slowest(), wave.fastest());
        waves.remove(waves.size() - 1);
        append(waves, new Wave(like.kind(), last.upstream(), wave.downstream(), like.slowest(), like.fastest()));
    }

    /** Over a jump of the flux, every double of width would change the speed. */
    private boolean absorbs(Wave host, Wave guest) {
        return isSliver(guest) && (isSliver(host) || !isNarrow(host));
    }

    /** A kink leaves a wave a few doubles wide. One over a jump of the flux is no sliver. */
    private boolean isSliver(Wave wave) {
        return isNarrow(wave)
                && Math.abs(closure.flux(wave.downstream()) - closure.flux(wave.upstream()))
                        <= 1e-13 * closure.capacity();
    }

    private static boolean isNarrow(Wave wave) {
        return Math.abs(wave.downstream() - wave.upstream()) <= 64 * Math.ulp(wave.upstream());
    }

    /** Rounding makes steps of the top of a cliff. They are part of the fan beside them, if that steepens towards them. */
    private boolean isFootOf(Wave step, Wave fan, double meeting, double edge) {
        double inside = meeting + 1e-6 * (fan.upstream() + fan.downstream() - 2 * meeting);
        return Math.abs(step.downstream() - step.upstream()) <= 1e-9 * meeting
                && fan.kind() == Wave.Kind.FAN
                && Math.abs(edge) > 2 * Math.abs(closure.waveSpeed(inside));
    }

    private boolean areOneFan(Wave left, Wave right) {
        double bend = new Arc(closure, right.upstream(), right.downstream()).slowest()
                - new Arc(closure, left.upstream(), left.downstream()).fastest();
        return (left.kind() == Wave.Kind.FAN && right.kind() == Wave.Kind.FAN)
                || isFootOf(left, right, left.downstream(), right.slowest())
                || isFootOf(right, left, left.downstream(), left.fastest())
                || (isSmooth(left) && isSmooth(right) && Math.abs(bend) <= 16 * tolerance);
    }

    private boolean isSmooth(Wave wave) {
        double jump = wave.downstream() - wave.upstream();
        return wave.kind() == Wave.Kind.FAN
                || (Math.abs(jump) <= NARROW * closure.maxDensity()
                        && Math.abs(closure.waveSpeed(wave.upstream() + jump / 4) - wave.slowest()) <= 16 * tolerance);
    }

    /**
     * Returns the slope of the chord that touches two arcs. Each step is Newton's, since the chord is stationary there. At a
     * corner those could go round in circles, so a step that leaves what is known of the slope halves that instead.
     */
    private double shockSpeed(Arc left, Arc right) {
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double speed = chord(closure, left.end(), right.start());
        for (int step = 0; step < MAX_STEPS; step++) {
            double next = chord(closure, left.at(speed), right.at(speed));
            if (Math.abs(next - speed) <= 1e-6 * tolerance) {
                return next;
            }
            low = next > speed ? speed : low;
            high = next > speed ? high : speed;
            speed = next > low && next < high ? next : (low + high) / 2;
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
