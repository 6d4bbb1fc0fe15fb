package io.github.kinetictraffic.analytic.riemann;

import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.ArrayList;
import java.util.List;

/**
 * The convex or concave hull of a flux between two states. It consists of some of the flux's {@link Arcs}, which are
 * the fans, joined by chords that touch them, which are the shocks.
 *
 * <p>Rounding can cut one wave into several, and leave <em>slivers</em>: waves only a few doubles wide. The methods
 * from {@link #append} on join those again.
 */
final class Hull {
    /** Over this fraction of ρmax, one step of the scan, a faint bend of the flux can look straight. */
    private static final double NARROW = 1.0 / 1024;

    /** Enough for Newton's method to fall back on halving for every bit of a shock's speed. */
    private static final int MAX_STEPS = 100;

    /** A shock's speed has converged when it moves by this fraction of the tolerance, which is about rounding. */
    private static final double CONVERGED = 1e-6;

    /** Two fluxes that differ by this fraction of the capacity differ by rounding. */
    private static final double ROUNDING = 1e-14;

    /** A sliver is at most so many doubles wide. Its flux changes by at most ten times the rounding. */
    private static final int SLIVER_ULPS = 64;

    /** A step that rounding makes at the top of a cliff is narrower than this fraction of its density. */
    private static final double STEP_WIDTH = 1e-9;

    /** A fan's slope is compared at its edge and this fraction of its width inside, which is clear of those steps. */
    private static final double INSIDE = 1e-6;

    /** Wave speeds this many tolerances apart still belong to one fan, since each of its knots can add a few. */
    private static final int SAME_FAN = 16;

    /** An arc on the hull, and the speed of the shock that leads to it. */
    private record Part(Arc arc, double entry) {}

    private final ClosureLaw closure;
    private final double upstream;
    private final double downstream;
    private final double tolerance;
    private final List<Part> hull;

    Hull(ClosureLaw closure, double upstream, double downstream) {
        this.closure = closure;
        this.upstream = upstream;
        this.downstream = downstream;
        tolerance = Outline.sameSpeed(closure);
        hull = upstream == downstream
                ? List.of(new Part(new Arc(closure, upstream, upstream), Double.NEGATIVE_INFINITY))
                : parts();
    }

    /** Returns the density along a ray. */
    double density(double ray) {
        int index = 0;
        while (index + 1 < hull.size() && hull.get(index + 1).entry <= ray) {
            index++;
        }
        return hull.get(index).arc.at(ray);
    }

    List<Wave> waves() {
        List<Wave> waves = new ArrayList<>();
        double reached = upstream;
        for (int i = 0; i < hull.size(); i++) {
            double entry = hull.get(i).entry;
            double exit = i + 1 < hull.size() ? hull.get(i + 1).entry : Double.POSITIVE_INFINITY;
            Arc fan =
                    new Arc(closure, hull.get(i).arc.at(entry), hull.get(i).arc.at(exit));
            if (fan.start() != reached) {
                append(waves, new Wave(Wave.Kind.SHOCK, reached, fan.start(), entry, entry));
            }
            if (fan.start() != fan.end()) {
                // A fan has the wave speeds of its two ends, but cannot pass the shocks beside it.
                double slowest = Math.min(exit, Math.max(entry, fan.slowest()));
                double fastest = Math.min(exit, Math.max(slowest, fan.fastest()));
                append(waves, new Wave(Wave.Kind.FAN, fan.start(), fan.end(), slowest, fastest));
            }
            reached = fan.end();
        }
        return List.copyOf(waves);
    }

    /** Drops each arc that the shock to a later one overtakes. */
    private List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        for (Arc arc : Arcs.between(closure, upstream, downstream, tolerance)) {
            double entry = Double.NEGATIVE_INFINITY;
            while (!parts.isEmpty()) {
                Part last = parts.get(parts.size() - 1);
                entry = shockSpeed(last.arc, arc);
                if (parts.size() == 1 || entry > last.entry + tolerance) {
                    break;
                }
                parts.remove(parts.size() - 1);
            }
            parts.add(new Part(arc, entry));
        }
        return parts;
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

    /**
     * A wave takes up a sliver beside it, unless it is a shock over a jump of the flux, whose speed that would change.
     */
    private boolean absorbs(Wave host, Wave guest) {
        return isSliver(guest) && (isSliver(host) || !isNarrow(host));
    }

    /** A kink leaves a wave a few doubles wide. One over a jump of the flux is no sliver. */
    private boolean isSliver(Wave wave) {
        return isNarrow(wave)
                && Math.abs(closure.flux(wave.downstream()) - closure.flux(wave.upstream()))
                        <= 10 * ROUNDING * closure.capacity();
    }

    private static boolean isNarrow(Wave wave) {
        return Math.abs(wave.downstream() - wave.upstream()) <= SLIVER_ULPS * Math.ulp(wave.upstream());
    }

    /** Returns whether a wave is a rounding step at the top of a cliff, beside a fan that steepens towards it. */
    private boolean isFootOf(Wave step, Wave fan, double meeting, double edge) {
        double inside = meeting + INSIDE * (fan.upstream() + fan.downstream() - 2 * meeting);
        return Math.abs(step.downstream() - step.upstream()) <= STEP_WIDTH * meeting
                && fan.kind() == Wave.Kind.FAN
                && Math.abs(edge) > 2 * Math.abs(closure.waveSpeed(inside));
    }

    private boolean areOneFan(Wave left, Wave right) {
        double bend = closure.waveSpeed(right.upstream()) - closure.waveSpeed(left.downstream());
        return (left.kind() == Wave.Kind.FAN && right.kind() == Wave.Kind.FAN)
                || isFootOf(left, right, left.downstream(), right.slowest())
                || isFootOf(right, left, left.downstream(), left.fastest())
                || (isSmooth(left) && isSmooth(right) && Math.abs(bend) <= SAME_FAN * tolerance);
    }

    /** Returns whether a wave is a fan, or a shock so faint that it may be part of one. */
    private boolean isSmooth(Wave wave) {
        double jump = wave.downstream() - wave.upstream();
        return wave.kind() == Wave.Kind.FAN
                || (Math.abs(jump) <= NARROW * closure.maxDensity()
                        && Math.abs(closure.waveSpeed(wave.upstream() + jump / 4) - wave.slowest())
                                <= SAME_FAN * tolerance);
    }

    /**
     * Returns the slope of the chord that touches two arcs. Each step takes the chord between the points that have the
     * last slope, which is Newton's method. At a corner that can cycle, so a step that leaves the bracket halves it
     * instead.
     */
    private double shockSpeed(Arc left, Arc right) {
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double speed = chord(closure, left.end(), right.start());
        for (int step = 0; step < MAX_STEPS; step++) {
            double next = chord(closure, left.at(speed), right.at(speed));
            if (Math.abs(next - speed) <= CONVERGED * tolerance) {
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
        return Math.abs(rise - slope * (to - from)) <= ROUNDING * closure.capacity() ? slope : rise / (to - from);
    }
}
