package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.function.DoubleFunction;

/**
 * Makes the closure of a stretch of road from that of a lane: with more lanes, a speed limit, or other units. Each
 * method takes any closure, your own too, and they compose in any order. A {@link TabulatedClosure} stays a table, and
 * as fast. The result shares the closure that it is made from, and is only a few numbers more.
 *
 * <p>If your own closure overrides its demand, its supply or Godunov's flux, these methods keep that. Under a speed limit
 * the lesser of your value and that of the limited flux counts.
 *
 * <pre>{@code
 * ProbabilityLaw.Family laws = ProbabilityLaw.forMaxDensity(140);                      // veh/km
 * ClosureLaw lane = ClosureLaws.withCapacity(2100, gamma ->                            // veh/h
 *         SpreadClosure.of(DeltaClosure.of(110, SpeedJump.ofCount(4), laws.power(gamma)), 0.12));
 * ClosureLaw works = ClosureLaws.withSpeedLimit(ClosureLaws.withLanes(lane, 2), 60);   // km/h
 * System.out.println(works.flux(20));       // prints 1200.0
 * System.out.println(works.maxDensity());   // prints 280.0
 *
 * ClosureLaw metric = ClosureLaws.scaleSpeeds(ClosureLaws.scaleDensities(works, 1e-3), 1 / 3.6);
 * System.out.println(metric.flux(0.02));    // prints 0.33333333333...
 * }</pre>
 */
public final class ClosureLaws {
    private static final int MAX_LANES = 1000;

    private ClosureLaws() {}

    /**
     * {@return n·q(ρ/n), the closure of n lanes side by side} Its densities and fluxes are totals over the lanes.
     *
     * @param lane the closure of one lane
     * @param lanes n, from 1 to 1,000
     */
    public static ClosureLaw withLanes(ClosureLaw lane, int lanes) {
        return scaled(lane, Checks.count("lanes", lanes, 1, MAX_LANES), 1, 1);
    }

    /**
     * {@return min(q(ρ), v·ρ), the closure in which the mean speed is at most v}
     *
     * @param closure the closure without the limit
     * @param speedLimit v, positive
     */
    public static ClosureLaw withSpeedLimit(ClosureLaw closure, double speedLimit) {
        return Road.of(closure)
                .limited(Checks.positive("speedLimit", speedLimit), Road.NO_LIMIT)
                .closure();
    }

    /**
     * {@return a·q(ρ/a), the closure in another unit of density}
     *
     * @param closure the closure in the old unit
     * @param factor a, which turns a density in the old unit into one in the new: 0.001 from veh/km to veh/m
     */
    public static ClosureLaw scaleDensities(ClosureLaw closure, double factor) {
        return scaled(closure, 1, Checks.positive("factor", factor), 1);
    }

    /**
     * {@return b·q(ρ), the closure in another unit of speed}
     *
     * @param closure the closure in the old unit
     * @param factor b, which turns a speed in the old unit into one in the new: 1/3.6 from km/h to m/s
     */
    public static ClosureLaw scaleSpeeds(ClosureLaw closure, double factor) {
        return scaled(closure, 1, 1, Checks.positive("factor", factor));
    }

    private static ClosureLaw scaled(ClosureLaw closure, int lanes, double densities, double speeds) {
        return lanes == 1 && densities == 1 && speeds == 1
                ? closure
                : Road.of(closure).scaled(lanes, densities, speeds).closure();
    }

    /**
     * Finds the exponent γ of the power law that gives a capacity. With the free speed and the jam density, that makes a
     * closure from the three numbers that an engineer knows.
     *
     * @param <C> the kind of closure
     * @param capacity the largest flux
     * @param closureOfGamma builds the closure for a γ from 0.01 to 100; its capacity must rise with γ. It may refuse the γ
     *     below or above some range, as a wave limit does.
     * @return the closure with that capacity, to about twelve digits
     * @throws IllegalArgumentException if no such γ gives the capacity; the message has the range that is possible
     */
    public static <C extends ClosureLaw> C withCapacity(double capacity, DoubleFunction<C> closureOfGamma) {
        return closureOfGamma.apply(new GammaSearch(closureOfGamma).solve(capacity));
    }
}
