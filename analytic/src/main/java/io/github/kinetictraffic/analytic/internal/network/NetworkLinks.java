package io.github.kinetictraffic.analytic.internal.network;

import io.github.kinetictraffic.analytic.internal.road.Polyline;
import io.github.kinetictraffic.analytic.internal.road.Road;
import io.github.kinetictraffic.analytic.internal.shape.FormulaClosure;
import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Bisection;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.List;

/**
 * The rule of {@code ClosureFamily.forNetworks()}, whose Javadoc has the reasons. Capacities here are relative ones.
 */
public final class NetworkLinks {
    /** The σ of a typical road. */
    private static final double SPREAD = 0.12;

    /** The least γ of real roads. */
    private static final double LEAST_GAMMA = 0.3;

    /** A tier ends this fraction early, since a link's own γ is only found to within rounding. */
    private static final double MARGIN = 1e-6;

    /** A family, and the capacity up to which none of its waves is faster than the free speed. */
    private record Tier(LinkFamily family, double greatestCapacity) {
        static Tier of(int jumps) {
            // Forward waves are clamped to the free speed itself, so that a cell of length Vmax·Δt is stable.
            LinkFamily family = new LinkFamily("network family", jumps, SPREAD, 1);
            double gamma = Bisection.lastWhere(
                    at -> new Link(family, 1, 1, at).maxWaveSpeed() <= 1, LEAST_GAMMA, SpreadCurve.MAX_GAMMA);
            return new Tier(family, new Link(family, 1, 1, gamma).capacity() * (1 - MARGIN));
        }
    }

    private static final List<Tier> TIERS = List.of(Tier.of(3), Tier.of(2), Tier.of(1));
    private static final double LEAST_CAPACITY = new Link(motorways(), 1, 1, LEAST_GAMMA).capacity();

    private NetworkLinks() {}

    /** Returns the family of T = 3. */
    public static LinkFamily motorways() {
        return TIERS.get(0).family;
    }

    /** Chooses a link, as a {@link LinkRule} does. */
    public static ClosureLaw link(double maxSpeed, double maxDensity, double capacity) {
        double critical = Checks.positive("capacity", capacity) / maxSpeed;
        if (!(critical < maxDensity)) {
            String reason = "the density at which traffic at the speed " + maxSpeed + " carries the capacity ";
            throw Checks.refusal("maxDensity", maxDensity, "above " + critical + ", " + reason + capacity);
        }
        double relativeCapacity = critical / maxDensity;
        if (relativeCapacity < LEAST_CAPACITY) {
            Link unlimited = new Link(motorways(), maxSpeed, maxDensity, LEAST_GAMMA);
            return new FormulaClosure(Road.of(unlimited).limited(Road.NO_LIMIT, capacity));
        }
        for (Tier tier : TIERS) {
            if (relativeCapacity <= tier.greatestCapacity) {
                return Link.withCapacity(tier.family, maxSpeed, maxDensity, capacity);
            }
        }
        return new FormulaClosure(new Polyline(new double[] {0, critical, maxDensity}, new double[] {0, capacity, 0}));
    }
}
