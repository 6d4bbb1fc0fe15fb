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
    /** The misfits to close in on, as fractions of the largest flux. The second serves a flux that is itself that rough. */
    private static final double[] TOLERANCES = {1e-10, 1e-6};

    private static final int MAX_HALVINGS = 300_000;

    /** Below this fraction of ρmax a straight flux is believed, since a slope from differences is smeared around a jump. */
    private static final double NARROW = 0x1p-22;

    /** Beside a cliff, rounding makes the flux a staircase with steps of up to so many doubles. */
    private static final int STAIR = 1024;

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
        double rough = 0;
        for (double tolerance : TOLERANCES) {
            HiddenKinks search = new HiddenKinks(closure, tolerance * largest);
            for (int i = 1; i < mesh.length && search.halvings < MAX_HALVINGS; i++) {
                search.examine(search.point(mesh[i - 1]), search.point(mesh[i]));
                rough = mesh[i];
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
                        + rough);
    }

    private Point point(double density) {
        return new Point(density, closure.flux(density), closure.waveSpeed(density));
    }

    private void examine(Point from, Point to) {
        double width = to.density - from.density;
        Point middle = point(from.density + width / 2);
        double gentlest = Math.min(Math.abs(from.slope), Math.abs(to.slope));
        double allowed = tolerance + STAIR * Math.ulp(to.density) * gentlest;
        boolean single = middle.density == from.density || middle.density == to.density;
        double misfit = to.flux - from.flux - width * (from.slope + 4 * middle.slope + to.slope) / 6;
        boolean straight = Math.abs(from.flux - 2 * middle.flux + to.flux) <= allowed;
        if (Math.abs(misfit) <= allowed || (straight && width <= NARROW * closure.maxDensity())) {
            findCorner(from, middle, to);
        } else if (single) {
            kinks.add(from.density);
        } else if (++halvings < MAX_HALVINGS) {
            landmarks.add(middle.density);
            examine(from, middle);
            examine(middle, to);
        }
    }

    /** At a corner, nearly all the change of the slope falls on one half, and in the end on one double. */
    private void findCorner(Point from, Point middle, Point to) {
        double change = to.slope - from.slope;
        double least = 1e3 * sameSpeed + 1e-4 * Math.min(Math.abs(from.slope), Math.abs(to.slope));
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
