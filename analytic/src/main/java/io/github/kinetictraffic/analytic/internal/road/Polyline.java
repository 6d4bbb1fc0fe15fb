package io.github.kinetictraffic.analytic.internal.road;

import io.github.kinetictraffic.analytic.internal.shape.Formula;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Rounding;
import io.github.kinetictraffic.core.internal.Sorted;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A flux through some points, joined by straight lines. A network may hold one for each link, so it keeps no more. */
public final class Polyline implements Formula {
    private final double[] densities;
    private final double[] fluxes;

    /** Takes densities that rise from 0, and their fluxes. The arrays are kept. */
    public Polyline(double[] densities, double[] fluxes) {
        this.densities = densities;
        this.fluxes = fluxes;
    }

    /** Returns whether this is a triangle, perhaps with its top cut off level. */
    public boolean isTriangular() {
        return fluxes.length == 3 || (fluxes.length == 4 && fluxes[1] == fluxes[2]);
    }

    /** Returns the point at which a density's line ends. A corner belongs to the line before it. */
    private int endOfLine(double checked) {
        return Math.max(1, Sorted.countBelow(densities, checked));
    }

    private double slope(int end) {
        return (fluxes[end] - fluxes[end - 1]) / (densities[end] - densities[end - 1]);
    }

    @Override
    public double maxDensity() {
        return densities[densities.length - 1];
    }

    @Override
    public double flux(double density) {
        double checked = Checks.closureDensity(density, maxDensity());
        int end = endOfLine(checked);
        double first = fluxes[end - 1];
        double last = fluxes[end];
        double share = (checked - densities[end - 1]) / (densities[end] - densities[end - 1]);
        // Rounding alone could otherwise pass the end value, which may be 0 or the capacity.
        return checked == densities[end] ? last : Rounding.between(first + share * (last - first), first, last);
    }

    @Override
    public double waveSpeed(double density) {
        return slope(endOfLine(Checks.closureDensity(density, maxDensity())));
    }

    @Override
    public boolean recomputesOutline() {
        return true;
    }

    @Override
    public Outline outlineOf(ClosureLaw closure) {
        double[] corners = Outline.withNextDoubles(Arrays.copyOfRange(densities, 1, densities.length - 1));
        double steepest = 0;
        double backward = 0;
        for (int end = 1; end < densities.length; end++) {
            steepest = Math.max(steepest, Math.abs(slope(end)));
            backward = Math.max(backward, -slope(end));
        }
        return new Outline(Outline.merged(densities, corners), Outline.NONE, steepest, backward);
    }

    @Override
    public Object identity() {
        // The text has every digit of every point.
        return toString();
    }

    @Override
    public String toString() {
        return IntStream.range(0, densities.length)
                .mapToObj(i -> "(" + densities[i] + ", " + fluxes[i] + ")")
                .collect(Collectors.joining(", ", "straight lines through ", ""));
    }
}
