package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.chain.RootChain;
import io.github.kinetictraffic.analytic.internal.network.Link;
import io.github.kinetictraffic.analytic.internal.network.LinkFamily;
import io.github.kinetictraffic.analytic.internal.network.LinkRule;
import io.github.kinetictraffic.analytic.internal.network.NetworkLinks;
import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;
import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A closure for every link of a network, each built in about a microsecond and a few numbers large. This is the library's extension of the paper.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.closure.*;
 * import io.github.kinetictraffic.core.*;
 *
 * ClosureFamily family = ClosureFamily.forNetworks();
 * ClosureLaw lane = family.withMaxSpeed(110).withMaxDensity(140).withCapacity(2100);   // km/h, veh/km, veh/h
 * ClosureLaw link = ClosureLaws.withLanes(lane, 3);
 * System.out.println(Math.round(link.capacity()));    // prints 6300
 * System.out.println(Math.round(link.supply(200)));   // prints 3312
 * }</pre>
 *
 * <p>Without data to fit, take {@link #forNetworks()}. With a T and a σ from a fit, take {@link #of}. A
 * {@link NetworkClosure} evaluates all the cells of all the links in one call.
 *
 * <p>All {@linkplain SpreadClosure closures with spread} that have the same T and σ are one curve W, which rises from 0
 * to 1:
 *
 * <p class="formula">u(ρ) = V<sub>max</sub>·W(γ·ln(ρ<sub>max</sub>/ρ))
 *
 * <p>The family tabulates W once. A link then needs only its free speed, its jam density, and γ or its capacity. Its
 * flux is within 10<sup>−8</sup> of the capacity of the closure that it stands for, and its bound on the wave speed at
 * most 1% above the true one. It needs no {@link TabulatedClosure}.
 */
public final class ClosureFamily {
    /** A class of its own, so that its three curves are tabulated on first need. */
    private static final class ForNetworks {
        static final ClosureFamily FAMILY = new ClosureFamily(NetworkLinks.motorways(), NetworkLinks::link);
    }

    private final LinkFamily links;
    private final LinkRule rule;

    private ClosureFamily(LinkFamily links, LinkRule rule) {
        this.links = links;
        this.rule = rule;
    }

    /**
     * Returns the family to take in place of triangular diagrams, when there are no data to fit. For every free speed,
     * jam density and capacity that have a triangle, its closure has
     *
     * <ul>
     *   <li>that capacity, and one hump;
     *   <li>no wave faster than the triangle's fastest, so the cells and the time step can stay as they are;
     *   <li>at least 90% of the free speed at 90% of the capacity.
     * </ul>
     *
     * <p>Its backward waves can still be several times as fast as the triangle's. Where your code uses the speed of those,
     * give it {@link ClosureLaw#maxBackwardWaveSpeed()}.
     *
     * <p>No single T does that for a whole city. So the ratio c = capacity / (V<sub>max</sub>·ρ<sub>max</sub>) chooses
     * the closure, always with σ = 0.12. A slow street has a large c, and fewer speed jumps, since a jump is a property
     * of cars.
     *
     * <table class="striped">
     * <caption>The closure of a link</caption>
     * <tr><th>c up to<th>Closure<th>Why it ends there
     * <tr><td>0.082<td>T = 3 and γ = 0.3, with the capacity as a flow limit<td>Real roads have no smaller γ. A signal or a
     *     junction sets a lower capacity
     * <tr><td>0.279<td>T = 3<td>Backward waves reach the free speed
     * <tr><td>0.360<td>T = 2<td>Likewise
     * <tr><td>0.466<td>T = 1<td>Likewise
     * <tr><td>below 1<td>The triangle<td>Free traffic at the jam density carries no more
     * </table>
     *
     * <p>The closure jumps from one row to the next. At 50 km/h and 133 veh/km, a capacity of 1,855 in place of 1,854
     * moves the supply at 67 veh/km from 967 to 1,218. So to calibrate a link, or to study its sensitivity, hold T
     * fixed: take {@code ClosureFamily.of(SpeedJump.ofCount(3), 0.12)}, or the T of its row, and use its own
     * {@code maxWaveSpeed}.
     *
     * <p>{@link Scales#withGamma} always gives the curve of T = 3.
     *
     * @return the family, which is built once
     */
    public static ClosureFamily forNetworks() {
        return ForNetworks.FAMILY;
    }

    /**
     * Creates the family of one T and one σ. That takes some milliseconds, or up to a second for the smallest σ, so
     * share it.
     *
     * <p>One T suits links of one kind, such as the motorways that it was fitted to. A link's shape depends on the
     * ratio c = capacity / (V<sub>max</sub>·ρ<sub>max</sub>), and with T = 3 and σ = 0.12 it surprises at both ends:
     *
     * <ul>
     *   <li>Below c = 0.047 the link reaches its capacity only in crawling traffic. With 60 km/h, 140 veh/km and 300 veh/h,
     *       2 km at 90% of the capacity take 6 minutes in place of 2. A huge jam density does the same.
     *   <li>Above c = 0.279 backward waves are faster than the free speed: 50 km/h for 24 km/h, 133 veh/km and 1,440 veh/h.
     *       A cell as long as the free speed times the time step is then unstable.
     * </ul>
     *
     * <p>{@link #forNetworks()} has neither fault.
     *
     * @param jump given {@linkplain SpeedJump#ofCount as a count} T, at most 10,000
     * @param spread σ, the standard deviation of ln γ: from 0.001 to 2
     * @return the family
     */
    public static ClosureFamily of(SpeedJump jump, double spread) {
        if (!jump.equals(SpeedJump.ofCount(jump.count(1)))) {
            throw Checks.refusal(
                    "jump", jump, "a count, from SpeedJump.ofCount, since the links share T whatever their speeds");
        }
        LinkFamily links = LinkFamily.of(
                Checks.within("jumps", jump.count(1), 0, RootChain.MAX_JUMPS),
                Checks.within("spread", spread, SharedCurve.MIN_SPREAD, SpreadCurve.MAX_SPREAD));
        return new ClosureFamily(links, LinkRule.within(links));
    }

    /**
     * Starts a link with its free speed.
     *
     * @param maxSpeed V<sub>max</sub>, positive
     * @return the step that takes the jam density
     */
    public Speed withMaxSpeed(double maxSpeed) {
        ClosureLaws.refuseClosed("maxSpeed", maxSpeed);
        return new Speed(Checks.positive("maxSpeed", maxSpeed));
    }

    /** {@return whether the other family was built alike} */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ClosureFamily family && links.equals(family.links);
    }

    @Override
    public int hashCode() {
        return links.hashCode();
    }

    @Override
    public String toString() {
        return links.toString();
    }

    /** A free speed that waits for its jam density. */
    public final class Speed {
        private final double maxSpeed;

        private Speed(double maxSpeed) {
            this.maxSpeed = maxSpeed;
        }

        /**
         * {@return the step that takes the capacity or γ}
         *
         * @param maxDensity ρ<sub>max</sub>, positive
         */
        public Scales withMaxDensity(double maxDensity) {
            return new Scales(maxSpeed, Checks.positive("maxDensity", maxDensity));
        }

        @Override
        public String toString() {
            return "closures up to speed " + maxSpeed + " of the " + ClosureFamily.this;
        }
    }

    /** A free speed and a jam density that wait for their capacity or γ. */
    public final class Scales {
        private final double maxSpeed;
        private final double maxDensity;

        private Scales(double maxSpeed, double maxDensity) {
            this.maxSpeed = maxSpeed;
            this.maxDensity = maxDensity;
        }

        /**
         * {@return the closure with an exponent}
         *
         * @param gamma γ, from 0.01 to 100
         */
        public ClosureLaw withGamma(double gamma) {
            Checks.within("gamma", gamma, SpreadCurve.MIN_GAMMA, SpreadCurve.MAX_GAMMA);
            return new Link(links, maxSpeed, maxDensity, gamma);
        }

        /**
         * {@return the closure with a capacity}
         *
         * @param capacity the largest flux
         * @throws IllegalArgumentException if no γ from 0.01 to 100 gives it; the message has the range that is possible.
         *     {@link ClosureFamily#forNetworks()} refuses only a capacity that is not below free speed × jam density, and names the least jam density.
         */
        public ClosureLaw withCapacity(double capacity) {
            ClosureLaws.refuseClosed("capacity", capacity);
            return rule.link(maxSpeed, maxDensity, capacity);
        }

        @Override
        public String toString() {
            return "closures up to speed " + maxSpeed + " and density " + maxDensity + " of the " + ClosureFamily.this;
        }
    }
}
