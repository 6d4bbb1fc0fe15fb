package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;

/** The peaks and valleys of a flux, between which it is monotone, and its steepest slope. */
final class FluxShape {

    private final double[] densities;
    private final double[] fluxes;
    private final double criticalDensity;
    private final double maxWaveSpeed;

    FluxShape(ClosureLaw closure, double[] turningPoints, double maxWaveSpeed) {
        this.maxWaveSpeed = maxWaveSpeed;
        densities = turningPoints;
        fluxes = Arrays.stream(turningPoints).map(closure).toArray();
        double best = closure.maxDensity();
        double capacity = closure.flux(best);
        for (int i = densities.length - 1; i >= 0; i--) {
            if (fluxes[i] >= capacity) {
                capacity = fluxes[i];
                best = densities[i];
            }
        }
        criticalDensity = capacity > 0 ? best : 0;
    }

    double criticalDensity() {
        return criticalDensity;
    }

    double maxWaveSpeed() {
        return maxWaveSpeed;
    }

    /** Returns the minimum of the flux over an interval, given the lower of its values at the ends. */
    double lowest(double from, double to, double atEnds) {
        double lowest = atEnds;
        for (int i = 0; i < densities.length; i++) {
            if (densities[i] > from && densities[i] < to) {
                lowest = Math.min(lowest, fluxes[i]);
            }
        }
        return lowest;
    }

    /** Returns the maximum of the flux over an interval, given the higher of its values at the ends. */
    double highest(double from, double to, double atEnds) {
        double highest = atEnds;
        for (int i = 0; i < densities.length; i++) {
            if (densities[i] > from && densities[i] < to) {
                highest = Math.max(highest, fluxes[i]);
            }
        }
        return highest;
    }
}
