package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;

/**
 * What a closure is made of. It gives the closure its equality and its text.
 *
 * <p>It is handed to {@link ShapedClosure}'s constructor, since a method to override would show in the API.
 */
public interface Definition {
    static Definition of(ShapedClosure closure) {
        return closure.definition;
    }

    /** States the outline of the closure, or scans for it. Called on first need. */
    Outline outlineOf(ClosureLaw closure);

    /** Returns whether to work the outline out anew whenever it is asked for. That keeps a network's closures small. */
    default boolean isQuick() {
        return false;
    }

    /** Computes the fluxes of the first so many densities, as the closure's scalar method does. The third array is scratch. */
    default void fill(ClosureLaw closure, double[] densities, double[] fluxes, double[] spare, int count) {
        for (int i = 0; i < count; i++) {
            fluxes[i] = closure.flux(densities[i]);
        }
    }
}
