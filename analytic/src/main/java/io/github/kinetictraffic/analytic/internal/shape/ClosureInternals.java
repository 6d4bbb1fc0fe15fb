package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;

/** Looks up a closure's definition, outline and turns, which a {@link ShapedClosure} keeps out of the API. A user's own closure is scanned for them. */
public final class ClosureInternals {
    private ClosureInternals() {}

    public static Definition definitionOf(ShapedClosure closure) {
        return closure.definition;
    }

    public static Outline outlineOf(ClosureLaw closure) {
        return UsersClosure.shaped(closure).outline();
    }

    /**
     * Returns the densities of the peaks and the valleys, in ascending order. The first and the last are peaks. Read
     * only.
     */
    public static double[] turnsOf(ClosureLaw closure) {
        return UsersClosure.shaped(closure).shape().turnDensities();
    }
}
