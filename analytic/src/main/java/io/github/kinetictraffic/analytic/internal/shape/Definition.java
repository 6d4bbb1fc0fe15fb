package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;

/**
 * What a closure is made of, such as its parameters. It gives the closure its outline, its equality and its text.
 */
public interface Definition {
    /** States the outline of the closure that has this definition, or scans for it. */
    Outline outlineOf(ClosureLaw closure);

    /** Returns a value that is equal for two closures if they were built alike. A record can be its own. */
    default Object identity() {
        return this;
    }

    /** Returns whether the outline is worked out anew at each need, and not kept. That keeps a network's links small. */
    default boolean recomputesOutline() {
        return false;
    }

    /** Returns whether the mean speed is known never to rise with the density, so that it meets a speed limit once. */
    default boolean speedNeverRises() {
        return false;
    }

    /** Returns what {@link ShapedClosure#quick} does, for the closure that has this definition. */
    default ShapedClosure quick(ShapedClosure closure) {
        return closure;
    }

    /** Returns the speed on an empty road, before any limit. */
    default double freeSpeed(ClosureLaw closure) {
        return closure.speed(0);
    }

    /** Returns whether a density out of range counts as the nearer end, rather than being refused. */
    default boolean clamps() {
        return false;
    }

    /** Returns whether demand, supply and Godunov's flux follow from the flux. A user's own need not. */
    default boolean followsFlux() {
        return true;
    }

    /**
     * Computes the fluxes of the first {@code count} densities, as the scalar method does. It may overwrite spare,
     * and may clamp the densities in place, since their array is a scratch copy.
     */
    default void fluxes(ClosureLaw closure, double[] densities, double[] fluxes, double[] spare, int count) {
        for (int i = 0; i < count; i++) {
            fluxes[i] = closure.flux(densities[i]);
        }
    }

    /** Computes the wave speeds in the same way. */
    default void waveSpeeds(ClosureLaw closure, double[] densities, double[] waveSpeeds, double[] spare, int count) {
        for (int i = 0; i < count; i++) {
            waveSpeeds[i] = closure.waveSpeed(densities[i]);
        }
    }
}
