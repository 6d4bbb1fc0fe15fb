package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Bisection;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.List;

/** Chooses the closure of a link for {@link ClosureFamily#forNetworks()}. Capacities here are in units of Vmax·ρmax. */
final class NetworkLinks {
    private static final double SPREAD = 0.12;

    /** The least γ of real roads. */
    private static final double LEAST_GAMMA = 0.3;

    /** A curve, and the capacity up to which none of its waves is faster than the free speed. */
    private record Tier(ClosureFamily family, double greatestCapacity) {
        static Tier of(int jumps) {
            ClosureFamily family = new ClosureFamily(jumps, SPREAD, true);
            double gamma = Bisection.lastWhere(
                    at -> new Link(family, 1, 1, at).maxWaveSpeed() <= 1, LEAST_GAMMA, GammaSearch.GREATEST);
            // The margin is for the rounding of a link's own γ.
            return new Tier(family, new Link(family, 1, 1, gamma).capacity() * (1 - 1e-6));
        }
    }

    private static final List<Tier> TIERS = List.of(Tier.of(3), Tier.of(2), Tier.of(1));

    static final ClosureFamily FAMILY = TIERS.get(0).family;

    private static final double LEAST_CAPACITY = new Link(FAMILY, 1, 1, LEAST_GAMMA).capacity();

    private NetworkLinks() {}

    static ClosureLaw link(double maxSpeed, double maxDensity, double capacity) {
        double critical = capacity / maxSpeed;
        if (!(critical < maxDensity)) {
            throw Checks.refusal(
                    "maxDensity",
                    maxDensity,
                    "above " + critical + ", the density at which traffic at the speed " + maxSpeed
                            + " carries the capacity " + capacity);
        }
        double share = critical / maxDensity;
        if (share < LEAST_CAPACITY) {
            return ClosureLaws.withFlowLimit(new Link(FAMILY, maxSpeed, maxDensity, LEAST_GAMMA), capacity);
        }
        for (Tier tier : TIERS) {
            if (share <= tier.greatestCapacity) {
                return tier.family.link(maxSpeed, maxDensity, capacity);
            }
        }
        return new Polyline(new double[] {0, critical, maxDensity}, new double[] {0, capacity, 0});
    }
}
