package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;

/** The closure of a {@link Road}. */
class RoadClosure extends ShapedClosure {
    final Road road;

    RoadClosure(Road road) {
        super(road.maxDensity(), road);
        this.road = road;
    }

    @Override
    public double flux(double density) {
        return road.flux(density);
    }

    @Override
    public double speed(double density) {
        return road.speed(density);
    }

    @Override
    public double waveSpeed(double density) {
        return road.waveSpeed(density);
    }
}
