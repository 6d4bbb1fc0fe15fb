package io.github.kinetictraffic.examples.options;

import io.github.kinetictraffic.core.ClosureLaw;

/** A closure together with its γ, so that the search for a capacity gives back both. */
record OfGamma(double gamma, ClosureLaw closure) implements ClosureLaw {
    @Override
    public double maxDensity() {
        return closure.maxDensity();
    }

    @Override
    public double flux(double density) {
        return closure.flux(density);
    }

    @Override
    public double waveSpeed(double density) {
        return closure.waveSpeed(density);
    }

    @Override
    public double maxWaveSpeed() {
        return closure.maxWaveSpeed();
    }

    @Override
    public double criticalDensity() {
        return closure.criticalDensity();
    }

    @Override
    public double godunovFlux(double upstream, double downstream) {
        return closure.godunovFlux(upstream, downstream);
    }
}
