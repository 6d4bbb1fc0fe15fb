package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.Definition;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A flux through some points, joined by straight lines. A network may hold one for each link, so it keeps only the points. */
final class Polyline extends ShapedClosure {
    Polyline(double[] densities, double[] fluxes) {
        super(densities[densities.length - 1], new Points(densities, fluxes));
    }

    private Points points() {
        return (Points) Definition.of(this);
    }

    /** Returns whether this is a triangle, perhaps with its top cut off level. */
    boolean isTriangular() {
        double[] fluxes = points().fluxes;
        return fluxes.length == 3 || (fluxes.length == 4 && fluxes[1] == fluxes[2]);
    }

    /** Returns the point at which a density's line ends. A corner belongs to the line before it. */
    private int endOfLine(double checked) {
        int found = Arrays.binarySearch(points().densities, checked);
        return Math.max(1, found >= 0 ? found : -found - 1);
    }

    @Override
    public double flux(double density) {
        double checked = Checks.density(density, maxDensity());
        double[] densities = points().densities;
        int end = endOfLine(checked);
        double first = points().fluxes[end - 1];
        double last = points().fluxes[end];
        double share = (checked - densities[end - 1]) / (densities[end] - densities[end - 1]);
        // Rounding alone could otherwise pass the end value, which may be 0 or the capacity.
        return checked == densities[end] ? last : Cubic.between(first + share * (last - first), first, last);
    }

    @Override
    public double waveSpeed(double density) {
        return points().slope(endOfLine(Checks.density(density, maxDensity())));
    }

    private static final class Points implements Definition {
        final double[] densities;
        final double[] fluxes;

        Points(double[] densities, double[] fluxes) {
            this.densities = densities;
            this.fluxes = fluxes;
        }

        double slope(int end) {
            return (fluxes[end] - fluxes[end - 1]) / (densities[end] - densities[end - 1]);
        }

        @Override
        public boolean isQuick() {
            return true;
        }

        @Override
        public Outline outlineOf(ClosureLaw closure) {
            double[] pastCorners = new double[densities.length - 2];
            Arrays.setAll(pastCorners, i -> Math.nextUp(densities[i + 1]));
            double steepest = 0;
            for (int end = 1; end < densities.length; end++) {
                steepest = Math.max(steepest, Math.abs(slope(end)));
            }
            return new Outline(Outline.merged(densities, pastCorners), Outline.NONE, steepest);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Points points
                    && Arrays.equals(densities, points.densities)
                    && Arrays.equals(fluxes, points.fluxes);
        }

        @Override
        public int hashCode() {
            return 31 * Arrays.hashCode(densities) + Arrays.hashCode(fluxes);
        }

        @Override
        public String toString() {
            return IntStream.range(0, densities.length)
                    .mapToObj(i -> "(" + densities[i] + ", " + fluxes[i] + ")")
                    .collect(Collectors.joining(", ", "straight lines through ", ""));
        }
    }
}
