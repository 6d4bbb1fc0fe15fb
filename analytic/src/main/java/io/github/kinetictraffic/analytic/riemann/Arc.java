package io.github.kinetictraffic.analytic.riemann;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.RootFinder;

/** A range of densities, or a single one, along which the wave speed rises from the start to the end. */
record Arc(ClosureLaw closure, double start, double end) {
    /** Returns the density whose waves have a speed, or else the nearer end. */
    double at(double speed) {
        if (start == end || speed <= slowest()) {
            return start;
        }
        return speed >= fastest()
                ? end
                : RootFinder.lastAtLeast(density -> -closure.waveSpeed(density), Math.nextUp(-speed), start, end);
    }

    double slowest() {
        return closure.waveSpeed(start);
    }

    double fastest() {
        return closure.waveSpeed(end);
    }
}
