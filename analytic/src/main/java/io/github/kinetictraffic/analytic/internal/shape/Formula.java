package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.internal.Checks;

/** A definition that also evaluates its flux, so that a closure needs nothing else. Its methods check the density. */
public interface Formula extends Definition {
    double maxDensity();

    double flux(double density);

    double waveSpeed(double density);

    default double speed(double density) {
        double checked = Checks.closureDensity(density, maxDensity());
        return checked < Double.MIN_NORMAL ? waveSpeed(0) : flux(checked) / checked;
    }
}
