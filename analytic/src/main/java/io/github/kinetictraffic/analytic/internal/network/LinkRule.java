package io.github.kinetictraffic.analytic.internal.network;

import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;

/** Chooses the closure of a link from its three numbers, or refuses them. */
public interface LinkRule {
    /** A link's capacity can differ by this factor from that of the same γ in other units. */
    double ROUNDING = 1 + 1e-12;

    ClosureLaw link(double maxSpeed, double maxDensity, double capacity);

    /** Returns the rule that stays in one family, and refuses a capacity that no γ from 0.01 to 100 gives. */
    static LinkRule within(LinkFamily family) {
        double least = new Link(family, 1, 1, SpreadCurve.MIN_GAMMA).capacity();
        double greatest = new Link(family, 1, 1, SpreadCurve.MAX_GAMMA).capacity();
        return (maxSpeed, maxDensity, capacity) -> {
            double unit = maxSpeed * maxDensity;
            Checks.within("capacity", capacity, unit * least / ROUNDING, unit * greatest * ROUNDING);
            return Link.withCapacity(family, maxSpeed, maxDensity, capacity);
        };
    }
}
