package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Bisection;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Finds the kinks and jumps of a flux that nobody has stated. Wherever the flux is smooth, Simpson's rule on its slope
 * gives its rise. So each step of a mesh is halved until that holds, which closes in on whatever is not smooth.
 */
final class HiddenKinks {
    /**
     * How far Simpson's rule may miss, as a fraction of the largest flux. The second value is tried if the first never
     * stops halving, as with a flux that is itself only that accurate.
     */
    private static final double[] TOLERANCES = {1e-10, 1e-6};

    /** The work limit: enough for some thousand kinks, at about 50 halvings each. */
    private static final int MAX_HALVINGS = 300_000;

    /**
     * Over less than this fraction of ρmax, a straight flux counts as smooth whatever its slope says. A slope from
     * finite differences is wrong for about that far around a jump.
     */
    private static final double NARROW = 0x1p-22;

    /** At a corner the slope changes by more than so many times {@link Outline#sameSpeed}, which is mere noise. */
    private static final double CORNER_OVER_NOISE = 1e3;

    /** It also changes by more than this fraction of itself, which a steep but smooth flux does by rounding. */
    private static final double CORNER_OVER_SLOPE = 1e-4;

    private record Point(double density, double flux, double slope) {}

    private final ClosureLaw closure;
    private final double tolerance;
    private final double sameSpeed;
    private final DoubleStream.Builder kinks = DoubleStream.builder();
    private final DoubleStream.Builder landmarks = DoubleStream.builder();
    private int halvings;

    private HiddenKinks(ClosureLaw closure, double tolerance) {
        this.closure = closure;
        this.tolerance = tolerance;
        sameSpeed = Outline.sameSpeed(closure);
    }

    /** Scans a closure, given only some likely kinks. */
    static Outline scan(ClosureLaw closure, double[] likely) {
        double[] mesh = Scan.mesh(closure.maxDensity(), likely, Outline.NONE);
        double largest = Arrays.stream(mesh).map(closure).map(Math::abs).max().orElseThrow();
        double reached = 0;
        for (double tolerance : TOLERANCES) {
            HiddenKinks search = new HiddenKinks(closure, tolerance * largest);
            for (int i = 1; i < mesh.length && search.halvings < MAX_HALVINGS; i++) {
                search.examine(search.point(mesh[i - 1]), search.point(mesh[i]));
                reached = mesh[i];
            }
            if (search.halvings < MAX_HALVINGS) {
                return Scan.of(
                        closure,
                        Outline.merged(likely, search.kinks.build().toArray()),
                        search.landmarks.build().toArray());
            }
        }
        throw new IllegalArgumentException(
                "the closure's waveSpeed is not the slope of its flux, or that flux is too rough, near density "
                        + reached);
    }

    private Point point(double density) {
        return new Point(density, closure.flux(density), closure.waveSpeed(density));
    }

    private void examine(Point from, Point to) {
        double width = to.density - from.density;
        Point middle = point(from.density + width / 2);
        double gentlest = Math.min(Math.abs(from.slope), Math.abs(to.slope));
        double allowed = tolerance + Outline.STAIR * Math.ulp(to.density) * gentlest;
        boolean indivisible = middle.density == from.density || middle.density == to.density;
        double misfit = to.flux - from.flux - width * (from.slope + 4 * middle.slope + to.slope) / 6;
        boolean straight = Math.abs(from.flux - 2 * middle.flux + to.flux) <= allowed;
        if (Math.abs(misfit) <= allowed || (straight && width <= NARROW * closure.maxDensity())) {
            findCorner(from, middle, to, gentlest);
        } else if (indivisible) {
            kinks.add(from.density);
        } else if (++halvings < MAX_HALVINGS) {
            landmarks.add(middle.density);
            examine(from, middle);
            examine(middle, to);
        }
    }

    /** Looks for a corner in a step: the slope then changes on one half of it, and in the end between two doubles. */
    private void findCorner(Point from, Point middle, Point to, double gentlest) {
        double change = to.slope - from.slope;
        double least = CORNER_OVER_NOISE * sameSpeed + CORNER_OVER_SLOPE * gentlest;
        if (from.density > 0
                && Math.abs(change) > least
                && !(Math.abs((middle.slope - from.slope) / change - 0.5) < 0.25)) {
            double half = from.slope + change / 2;
            double last = Bisection.lastBeforeFlip(at -> closure.waveSpeed(at) < half, from.density, to.density);
            if (Math.abs(closure.waveSpeed(Math.nextUp(last)) - closure.waveSpeed(last)) > Math.abs(change) / 2) {
                kinks.add(last);
            }
        }
    }
}
