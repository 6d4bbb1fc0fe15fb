package io.github.kinetictraffic.analytic.internal.road;

import io.github.kinetictraffic.core.ClosureLaw;

/** Refuses a closure that lets vehicles into a full cell, where a solver would pile them up without end. */
public final class StandingJam {

    /** A smaller fraction of the capacity is rounding, as where a jam density was once a float. */
    private static final double FLOWING = 1e-6;

    private StandingJam() {}

    /** Takes the closure, and the words that name it in a refusal. */
    public static void require(ClosureLaw closure, String name) {
        double jam = closure.maxDensity();
        // The flux comes first, since the supply and the capacity may need a scan.
        if (closure.flux(jam) > 0 && closure.supply(jam) > FLOWING * closure.capacity()) {
            throw new IllegalArgumentException(
                    "the jam of " + name + " flows: a full cell still takes " + (float) closure.supply(jam)
                            + ", so a queue would overfill it; in place of GridClosure.of take GridClosure.atGridPoints, and let the probability of accelerating, or a flux of your own, fall to 0 at the jam density");
        }
    }
}
