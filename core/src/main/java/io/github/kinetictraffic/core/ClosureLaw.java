package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.RootFinder;
import java.util.function.DoubleUnaryOperator;

/**
 * A fundamental diagram: the flux q(ρ) that closes the conservation law ∂<sub>t</sub>ρ + ∂<sub>x</sub>q(ρ) = 0, with
 * all that a finite-volume or cell-transmission code asks of it.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.closure.*;   // needs kinetic-traffic-analytic
 * import io.github.kinetictraffic.core.*;
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);     // veh/km
 * ClosureLaw closure = DeltaClosure.of(120, SpeedJump.ofCount(3), law);      // km/h
 * System.out.println(closure.flux(10));                           // prints 1200.0
 * System.out.println(Math.round(closure.capacity()));             // prints 2250
 * // A queue discharges into an empty road at capacity.
 * System.out.println(Math.round(closure.godunovFlux(150, 0)));    // prints 2250
 * }</pre>
 *
 * <p>The library's closures are immutable and safe to share between threads. They work out their peaks on first need,
 * and after a thread's first call no evaluation allocates. Only {@link #freeDensity}, {@link #congestedDensity} and
 * {@link #densityAtSpeed} may. Two closures that were built alike are equal, so they can be the keys of a map. A
 * density outside [0, ρ<sub>max</sub>] by at most 10<sup>−9</sup> ρ<sub>max</sub> is clamped; any other, or NaN, is
 * refused. For a solver that overfills its cells, {@code ClosureLaws.withClampedDensities} takes every density but NaN.
 *
 * <p>A batch method takes arrays of equal length, except {@link #edgeFluxes}. Its output may be one of its inputs. When
 * it refuses a density, part of the output may have been written already. A thread's first batch allocates 55 kB of
 * scratch arrays, which it keeps. So run batches on a pool of threads, and not on a new virtual thread for each call. The
 * closures of a grid and of a mixture need more, and any thread but the one that made them allocates that again
 * after a garbage collection.
 *
 * <h2>A closure of your own</h2>
 *
 * <p>Write six methods, and all the others follow. This is Greenshields' parabola. For any other flux with one hump,
 * change all but {@code godunovFlux}.
 *
 * <pre>{@code
 * record Greenshields(double freeSpeed, double maxDensity) implements ClosureLaw {
 *     public double flux(double density) { return freeSpeed * density * (1 - density / maxDensity); }
 *     public double waveSpeed(double density) { return freeSpeed * (1 - 2 * density / maxDensity); }
 *     public double maxWaveSpeed() { return freeSpeed; }
 *     public double criticalDensity() { return maxDensity / 2; }
 *     public double godunovFlux(double upstream, double downstream) {
 *         // Written with flux. The inherited demand and supply would call this method back.
 *         double demand = flux(Math.min(upstream, criticalDensity()));
 *         double supply = flux(Math.max(downstream, criticalDensity()));
 *         return Math.min(demand, supply);
 *     }
 * }
 * ClosureLaw own = new Greenshields(100, 160);                     // km/h, veh/km
 * System.out.println(own.demand(120));                             // prints 4000.0
 * System.out.println(own.supply(120));                             // prints 3000.0
 * System.out.println(Math.round(own.congestedDensity(3000)));      // prints 120
 * System.out.println(ClosureLaws.withLanes(own, 2).capacity());    // prints 8000.0
 * }</pre>
 */
public interface ClosureLaw extends DoubleUnaryOperator {

    /** {@return ρ<sub>max</sub>, the density of a standing jam, in vehicles per unit length} */
    double maxDensity();

    /**
     * {@return q(ρ), in vehicles per unit time}
     *
     * @param density ρ
     */
    double flux(double density);

    /**
     * {@return dq/dρ, the speed at which small disturbances travel; negative is upstream} At a kink it is the slope
     * on one of the two sides.
     *
     * @param density ρ
     */
    double waveSpeed(double density);

    /**
     * {@return an upper bound on |dq/dρ|, or infinity if there is none} For a time step, ask {@link
     * #stableTimeStep}.
     */
    double maxWaveSpeed();

    /**
     * Returns the longest time step of an explicit scheme: that in which the fastest wave crosses one cell.
     *
     * @param cellLength Δx, positive
     * @return Δx / {@link #maxWaveSpeed()}
     * @throws IllegalArgumentException if the waves are unbounded, or over a thousand times as fast as the vehicles on an
     *     empty road. The flux then has a cliff, which needs a {@code WaveLimitedClosure} or a spread
     */
    default double stableTimeStep(double cellLength) {
        return Checks.stableTimeStep(cellLength, maxWaveSpeed(), speed(0));
    }

    /**
     * Returns an upper bound w on −dq/dρ, the speed of the waves that run upstream. Where a jam stands still, a cell's
     * supply is then at most w·(ρ<sub>max</sub> − ρ). So a code that was built on the triangular diagram needs this number
     * wherever it uses the triangle's backward wave speed.
     *
     * <p>On the library's closures it is within 1% of the fastest such wave. For a closure of your own it is {@link
     * #maxWaveSpeed()}, unless you override it.
     *
     * @return w, which is 0 or more, and infinite if the flux has a cliff
     */
    default double maxBackwardWaveSpeed() {
        return maxWaveSpeed();
    }

    /**
     * {@return the density at which the flux is largest, in vehicles per unit length} It need not be the density of a
     * phase transition.
     */
    double criticalDensity();

    /**
     * Returns the flux through the boundary between two uniform stretches of road. That is the minimum of q between
     * the two densities if the upstream one is the lower, and else the maximum. It equals min(demand, supply) only
     * where q has a single hump.
     *
     * <p><strong>In a closure of your own, do not call the inherited {@link #demand(double)} or {@link #supply(double)}
     * from here.</strong> They call this method, and the stack overflows. Write it with {@code flux}, as the
     * {@linkplain ClosureLaw example} does.
     *
     * @param upstream the density on the left
     * @param downstream the density on the right
     * @return Godunov's flux
     */
    double godunovFlux(double upstream, double downstream);

    /**
     * {@return the mean speed q(ρ)/ρ, or its limit on an empty road}
     *
     * @param density ρ
     */
    default double speed(double density) {
        double checked = Checks.closureDensity(density, maxDensity());
        return checked < Double.MIN_NORMAL ? waveSpeed(0) : flux(checked) / checked;
    }

    /** {@return the largest flux, in vehicles per unit time} */
    default double capacity() {
        return flux(criticalDensity());
    }

    /**
     * {@return the most that a cell can send: the maximum of q over [0, ρ]}
     *
     * @param density ρ
     */
    default double demand(double density) {
        return godunovFlux(density, 0);
    }

    /**
     * {@return the most that a cell can receive: the maximum of q over [ρ, ρ<sub>max</sub>]}
     *
     * @param density ρ
     */
    default double supply(double density) {
        return godunovFlux(maxDensity(), density);
    }

    /**
     * {@return the least density that carries a flow: that of free traffic}
     *
     * @param flow from 0 to the capacity
     */
    default double freeDensity(double flow) {
        double wanted = Checks.nearlyWithin("flow", flow, 0, capacity());
        // The demand never falls, however many humps the flux has.
        return RootFinder.lastAtLeast(this::demand, wanted, criticalDensity(), 0);
    }

    /**
     * {@return the greatest density that carries a flow: that of the queue behind a bottleneck}
     *
     * @param flow from the flux of a full road, which is usually 0, to the capacity
     */
    default double congestedDensity(double flow) {
        double wanted = Checks.nearlyWithin("flow", flow, flux(maxDensity()), capacity());
        return RootFinder.lastAtLeast(this::supply, wanted, criticalDensity(), maxDensity());
    }

    /**
     * {@return the greatest density at which traffic has a mean speed} For the free speed that is the end of free flow.
     * If the speed rises anywhere, it is one of the densities that have it.
     *
     * @param speed from that of a full road to that of an empty one
     */
    default double densityAtSpeed(double speed) {
        double wanted = Checks.nearlyWithin("speed", speed, speed(maxDensity()), speed(0)) * (1 - Checks.SPEED_SLACK);
        return RootFinder.lastAtLeast(this::speed, wanted, 0, maxDensity());
    }

    /** {@return the flux, so that a closure can be passed wherever a function is wanted} */
    @Override
    default double applyAsDouble(double density) {
        return flux(density);
    }

    /**
     * Computes {@link #flux(double)} for each density.
     *
     * @param densities the input
     * @param fluxes the output
     */
    default void flux(double[] densities, double[] fluxes) {
        Checks.length("fluxes", fluxes, densities.length);
        for (int i = 0; i < densities.length; i++) {
            fluxes[i] = flux(densities[i]);
        }
    }

    /**
     * Computes {@link #speed(double)} for each density.
     *
     * @param densities the input
     * @param speeds the output
     */
    default void speed(double[] densities, double[] speeds) {
        Checks.length("speeds", speeds, densities.length);
        for (int i = 0; i < densities.length; i++) {
            speeds[i] = speed(densities[i]);
        }
    }

    /**
     * Computes {@link #waveSpeed(double)} for each density.
     *
     * @param densities the input
     * @param waveSpeeds the output
     */
    default void waveSpeed(double[] densities, double[] waveSpeeds) {
        Checks.length("waveSpeeds", waveSpeeds, densities.length);
        for (int i = 0; i < densities.length; i++) {
            waveSpeeds[i] = waveSpeed(densities[i]);
        }
    }

    /**
     * Computes {@link #demand(double)} for each density.
     *
     * @param densities the input
     * @param demands the output
     */
    default void demand(double[] densities, double[] demands) {
        Checks.length("demands", demands, densities.length);
        for (int i = 0; i < densities.length; i++) {
            demands[i] = demand(densities[i]);
        }
    }

    /**
     * Computes {@link #supply(double)} for each density.
     *
     * @param densities the input
     * @param supplies the output
     */
    default void supply(double[] densities, double[] supplies) {
        Checks.length("supplies", supplies, densities.length);
        for (int i = 0; i < densities.length; i++) {
            supplies[i] = supply(densities[i]);
        }
    }

    /**
     * Computes {@link #godunovFlux(double, double)} for each pair of densities.
     *
     * @param upstream the densities on the left of each boundary
     * @param downstream the densities on the right
     * @param fluxes the output
     */
    default void godunovFlux(double[] upstream, double[] downstream, double[] fluxes) {
        Checks.length("downstream", downstream, upstream.length);
        Checks.length("fluxes", fluxes, upstream.length);
        for (int i = 0; i < upstream.length; i++) {
            fluxes[i] = godunovFlux(upstream[i], downstream[i]);
        }
    }

    /**
     * Computes {@link #godunovFlux(double, double)} through every edge between two cells of a road. The library's
     * closures need one flux per cell for it, and one with a spread reads that from a table. To include the road's two ends, put a ghost cell at each.
     *
     * @param densities n cells, from upstream to downstream
     * @param fluxes receives n − 1 values: element i is the flux from cell i into cell i + 1
     */
    default void edgeFluxes(double[] densities, double[] fluxes) {
        Checks.edges(densities, fluxes);
        for (int i = 0; i < fluxes.length; i++) {
            fluxes[i] = godunovFlux(densities[i], densities[i + 1]);
        }
    }
}
