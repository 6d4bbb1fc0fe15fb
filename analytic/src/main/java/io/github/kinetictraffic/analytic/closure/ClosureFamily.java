package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.chain.RootChain;
import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;
import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A closure for every link of a network, each built in microseconds and a few numbers large. This goes past the paper.
 *
 * <p>All {@linkplain SpreadClosure closures with spread} that have the same T and σ are one curve W, which rises from 0 to 1:
 *
 * <p class="formula">u(ρ) = V<sub>max</sub>·W(γ·ln(ρ<sub>max</sub>/ρ))
 *
 * <p>The family tabulates W once. A link then needs only its free speed, its jam density, and γ or its capacity.
 *
 * <pre>{@code
 * ClosureFamily family = ClosureFamily.of(SpeedJump.ofCount(3), 0.12);
 * ClosureLaw lane = family.withMaxSpeed(110).withMaxDensity(140).withCapacity(2100);   // km/h, veh/km, veh/h
 * ClosureLaw link = ClosureLaws.withLanes(lane, 3);
 * System.out.println(Math.round(link.capacity()));    // prints 6300
 * System.out.println(Math.round(link.supply(200)));   // prints 3312
 * }</pre>
 *
 * <p>A link's flux is within 10<sup>−8</sup> of the capacity of the closure that it stands for, and its bound on the wave speed at
 * most 1% above the true one. It needs no {@link TabulatedClosure}.
 *
 * <p>Those three numbers do not settle how dense a queue is: T does. Without data to fit, take T = 3 and σ = 0.12.
 */
public final class ClosureFamily {
    final SharedCurve curve;
    private final double jumps;
    private final double spread;

    /** The capacities of the least and the greatest γ, in units of V<sub>max</sub>·ρ<sub>max</sub>. */
    private final double leastCapacity;

    private final double greatestCapacity;

    private ClosureFamily(double jumps, double spread) {
        this.jumps = jumps;
        this.spread = spread;
        curve = new SharedCurve(Math.max(1, jumps), spread);
        leastCapacity = new Link(this, 1, 1, GammaSearch.LEAST).capacity();
        greatestCapacity = new Link(this, 1, 1, GammaSearch.GREATEST).capacity();
    }

    /**
     * Creates the family. That takes some milliseconds, or up to a second for the smallest σ, so share it.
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
        return new ClosureFamily(
                Checks.within("jumps", jump.count(1), 0, RootChain.MAX_JUMPS),
                Checks.within("spread", spread, SharedCurve.MIN_SPREAD, SpreadCurve.MAX_SPREAD));
    }

    /**
     * Starts a link with its free speed.
     *
     * @param maxSpeed V<sub>max</sub>, positive
     * @return the step that takes the jam density
     */
    public Speed withMaxSpeed(double maxSpeed) {
        return new Speed(Checks.positive("maxSpeed", maxSpeed));
    }

    /** {@return whether the other family has the same T and σ} */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ClosureFamily family && jumps == family.jumps && spread == family.spread;
    }

    @Override
    public int hashCode() {
        return Objects.hash(jumps, spread);
    }

    @Override
    public String toString() {
        return "family in " + SpeedJump.ofCount(jumps) + " with spread " + spread;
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
            return new Link(
                    ClosureFamily.this,
                    maxSpeed,
                    maxDensity,
                    Checks.within("gamma", gamma, GammaSearch.LEAST, GammaSearch.GREATEST));
        }

        /**
         * {@return the closure with a capacity}
         *
         * @param capacity the largest flux
         * @throws IllegalArgumentException if no γ from 0.01 to 100 gives it; the message has the range that is possible
         */
        public ClosureLaw withCapacity(double capacity) {
            double unit = maxSpeed * maxDensity;
            double share = Checks.within("capacity", capacity, unit * leastCapacity, unit * greatestCapacity) / unit;
            // At each room one γ gives this flux. The least of those γ has it as its peak.
            double gamma = GammaSearch.GREATEST;
            for (int branch = 0; branch < curve.turnFluxes.branches(); branch++) {
                double room = curve.turnFluxes.find(branch, share);
                if (!Double.isNaN(room)) {
                    gamma = Math.min(gamma, room / Math.log(curve.speed(room) / share));
                }
            }
            return new Link(ClosureFamily.this, maxSpeed, maxDensity, gamma);
        }

        @Override
        public String toString() {
            return "closures up to speed " + maxSpeed + " and density " + maxDensity + " of the " + ClosureFamily.this;
        }
    }
}
