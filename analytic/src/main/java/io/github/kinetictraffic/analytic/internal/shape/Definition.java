package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;

/**
 * What a closure is made of. It gives the closure its equality and its text.
 *
 * <p>It is handed to {@link ShapedClosure}'s constructor, since a method to override would show in the API.
 */
public interface Definition {
    /** States the shape of the closure, or scans it. Called on first need. */
    Shape shapeOf(ClosureLaw closure);

    /** Computes the fluxes of the first so many densities, as the closure's scalar method does. The third array is scratch. */
    default void fill(ClosureLaw closure, double[] densities, double[] fluxes, double[] spare, int count) {
        for (int i = 0; i < count; i++) {
            fluxes[i] = closure.flux(densities[i]);
        }
    }
}
