package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.network.Link;
import io.github.kinetictraffic.analytic.internal.road.EquilibriumSamples;
import io.github.kinetictraffic.analytic.internal.road.Polyline;
import io.github.kinetictraffic.analytic.internal.road.Road;
import io.github.kinetictraffic.analytic.internal.road.StandingJam;
import io.github.kinetictraffic.analytic.internal.road.UsersRoadClosure;
import io.github.kinetictraffic.analytic.internal.shape.FormulaClosure;
import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.EquilibriumSolver;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleFunction;

/**
 * Makes the closure of a stretch of road from that of a lane: with more lanes, a limit on speed or flow, other
 * units, or clamped densities. Each method takes any closure, your own too, and they compose in any order. A {@link TabulatedClosure} stays a
 * table, and nearly as fast. The result shares the closure that it is made from, and is only a few numbers more.
 *
 * <p>If your own closure overrides its demand, its supply or Godunov's flux, these methods keep that. Under a speed
 * limit the lesser of your value and that of the limited flux counts.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.closure.*;
 * import io.github.kinetictraffic.core.*;
 *
 * // In km/h, veh/km and veh/h.
 * ClosureLaw lane = ClosureFamily.forNetworks().withMaxSpeed(110).withMaxDensity(140).withCapacity(2100);
 * ClosureLaw works = ClosureLaws.withSpeedLimit(ClosureLaws.withLanes(lane, 2), 60);   // km/h
 * System.out.println(works.flux(20));       // prints 1200.0
 * System.out.println(works.maxDensity());   // prints 280.0
 *
 * ClosureLaw metric = ClosureLaws.scaleSpeeds(ClosureLaws.scaleDensities(works, 1e-3), 1 / 3.6);
 * System.out.println(metric.flux(0.02));    // prints 0.33333333333...
 * }</pre>
 */
public final class ClosureLaws {
    /** Far more than any road has, so that a flow or a density passed by mistake is refused. */
    private static final int MAX_LANES = 1000;

    private ClosureLaws() {}

    /**
     * {@return n·q(ρ/n), the closure of n lanes side by side} Its densities and fluxes are totals over the lanes.
     *
     * @param lane the closure of one lane
     * @param lanes n, from 1 to 1,000
     */
    public static ClosureLaw withLanes(ClosureLaw lane, int lanes) {
        refuseClosed("lanes", lanes);
        return scaled(lane, Checks.count("lanes", lanes, 1, MAX_LANES), 1, 1);
    }

    /**
     * {@return min(q(ρ), v·ρ), the closure in which the mean speed is at most v}
     *
     * @param closure the closure without the limit
     * @param speedLimit v; 0 closes the road, as a flow limit of 0 does, and infinity changes nothing
     */
    public static ClosureLaw withSpeedLimit(ClosureLaw closure, double speedLimit) {
        if (isLifted("speedLimit", speedLimit)) {
            return closure;
        }
        return speedLimit == 0
                ? withFlowLimit(closure, 0)
                : closureOf(Road.of(closure).limited(Checks.positive("speedLimit", speedLimit), Road.NO_LIMIT));
    }

    /**
     * Returns min(q(ρ), C): the closure at an incident, road works or a red light. Unlike one with fewer lanes it keeps
     * the jam density, so it can take the place of the old closure while a queue stands there.
     *
     * <pre>{@code
     * ClosureLaw road = ClosureLaws.throughDensities(0, 60, 420).withFluxes(0, 6300, 0);   // three lanes
     * ClosureLaw works = ClosureLaws.withFlowLimit(road, 4200);                            // one is closed
     * System.out.println(works.demand(400));    // prints 4200.0
     * System.out.println(works.maxDensity());   // prints 420.0
     * }</pre>
     *
     * @param closure the closure without the limit
     * @param flowLimit C, over all its lanes; 0 stops the traffic, and infinity changes nothing. A closed road still
     *     reports the wave speeds of the open one
     * @return the limited closure
     */
    public static ClosureLaw withFlowLimit(ClosureLaw closure, double flowLimit) {
        return isLifted("flowLimit", flowLimit)
                ? closure
                : closureOf(Road.of(closure).limited(Road.NO_LIMIT, Checks.nonNegative("flowLimit", flowLimit)));
    }

    /** Returns whether a limit is none. Simulators say that with infinity, or with the largest double. */
    private static boolean isLifted(String name, double limit) {
        return Checks.within(name, limit, 0, Double.POSITIVE_INFINITY) >= Double.MAX_VALUE;
    }

    /**
     * Returns the closure in which a density outside [0, ρ<sub>max</sub>] counts as the nearer end, in every scalar and
     * batch method. So an over-full cell receives nothing and sends the capacity, and a negative one sends nothing. NaN
     * is still refused, and your arrays of densities stay as they are.
     *
     * <p>Use it where a solver leaves the range on purpose: it closes a lane under a queue, keeps the jam density as a
     * {@code float}, or reconstructs with MUSCL or WENO. It also hides a time step that is too long.
     *
     * <pre>{@code
     * ClosureLaw lane = ClosureLaws.withClampedDensities(ClosureLaws.throughDensities(0, 20, 140).withFluxes(0, 2100, 0));
     * ClosureLaw twoLanes = ClosureLaws.withLanes(lane, 2);
     * // A queue of 400 veh/km stood on three lanes, and one of them is closed.
     * System.out.println(twoLanes.supply(400));   // prints 0.0
     * System.out.println(twoLanes.demand(400));   // prints 4200.0
     * }</pre>
     *
     * <p>Whatever is made from the result keeps the clamp: lanes, units, limits, tables, networks and second order.
     *
     * @param closure the closure that refuses such densities
     * @return the closure that takes them
     * @throws IllegalArgumentException if the closure's jam flows, since its cells would then fill without end
     */
    public static ClosureLaw withClampedDensities(ClosureLaw closure) {
        StandingJam.require(closure, "the closure");
        return closureOf(Road.of(closure).clamped());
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

    /** Refuses a 0 with advice, since network files mark a closed link by 0 lanes, speed or capacity. */
    static void refuseClosed(String name, double value) {
        if (value == 0) {
            throw Checks.refusal(name, 0, "positive; to close a road, use ClosureLaws.withFlowLimit(closure, 0)");
        }
    }

    private static ClosureLaw scaled(ClosureLaw closure, int lanes, double densityScale, double speedScale) {
        if (lanes == 1 && densityScale == 1 && speedScale == 1) {
            return closure;
        }
        // A link takes lanes and units into its own numbers, so that a network's links stay small and quick.
        return closure instanceof Link link
                ? link.scaled(lanes * densityScale, speedScale)
                : closureOf(Road.of(closure).scaled(lanes, densityScale, speedScale));
    }

    /**
     * Gives a road the type that this class promises: a table stays one, and a user's own demand and supply are kept.
     */
    private static ClosureLaw closureOf(Road road) {
        if (road.source() instanceof UsersClosure users) {
            return new UsersRoadClosure(road, users.own());
        }
        return road.source() instanceof TabulatedClosure ? new TabulatedClosure(road) : new FormulaClosure(road);
    }

    /**
     * Finds the exponent γ of the power law that gives a capacity. This serves any kind of closure, and takes
     * milliseconds. For the δ closure with spread, a {@link ClosureFamily} does it in microseconds.
     *
     * @param <C> the kind of closure
     * @param capacity the largest flux
     * @param closureOfGamma builds the closure for a γ from 0.01 to 100; its capacity must rise with γ. It may refuse the γ
     *     below or above some range, as a wave limit does.
     * @return the closure with that capacity, to about twelve digits
     * @throws IllegalArgumentException if no such γ gives the capacity; the message has the range that is possible
     */
    public static <C extends ClosureLaw> C withCapacity(double capacity, DoubleFunction<C> closureOfGamma) {
        refuseClosed("capacity", capacity);
        return closureOfGamma.apply(new GammaSearch(closureOfGamma).solve(capacity));
    }

    /**
     * Starts a closure through some points, joined by straight lines, such as the diagrams of the cell-transmission
     * model.
     *
     * <pre>{@code
     * ClosureLaw triangle = ClosureLaws.throughDensities(0, 20, 140).withFluxes(0, 2100, 0);
     * ClosureLaw trapezoid = ClosureLaws.throughDensities(0, 20, 35, 140).withFluxes(0, 2100, 2100, 0);
     * System.out.println(triangle.waveSpeed(80));   // prints -17.5
     * System.out.println(trapezoid.supply(30));     // prints 2100.0
     * }</pre>
     *
     * @param densities at least three, rising from 0 to the jam density
     * @return the step that takes the fluxes
     */
    public static Densities throughDensities(double... densities) {
        double[] copy = Checks.nonNegativeCopy("densities", densities);
        Checks.count("the number of densities", copy.length, 3, Integer.MAX_VALUE);
        Checks.within("densities[0]", copy[0], 0, 0);
        for (int i = 1; i < copy.length; i++) {
            if (!(copy[i] > copy[i - 1] && copy[i] >= Checks.MIN_SCALE)) {
                throw Checks.refusal("densities[" + i + "]", copy[i], "above the one before, " + copy[i - 1]);
            }
        }
        return new Densities(copy);
    }

    /**
     * Returns the closure of any model: straight lines through the fluxes of its equilibria. Each cell counts with its
     * grid point, so that a jam stands still.
     *
     * <p>The lines are within 10<sup>−3</sup> of the capacity of the true flux, except within 4·10<sup>−4</sup> ρ<sub>max</sub> of a cliff, where the flux falls vertically. That takes up to about 350 equilibria. The backward waves at
     * such a cliff can be thousands of km/h, so limit them with a {@link WaveLimitedClosure} before you simulate.
     *
     * <pre>{@code
     * import io.github.kinetictraffic.analytic.closure.*;
     * import io.github.kinetictraffic.core.*;
     * import io.github.kinetictraffic.core.time.*;
     * import io.github.kinetictraffic.delta.*;   // needs kinetic-traffic-delta
     *
     * SpeedJump jump = SpeedJump.ofSize(40);
     * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
     * KineticModel model = DeltaModel.of(VelocityGrid.forJump(120, jump), jump, law);   // your own model goes here
     * ClosureLaw sampled = ClosureLaws.throughEquilibria(model, SteadyStateSolver.create());
     * ClosureLaw closure = WaveLimitedClosure.of(sampled, 120);
     * System.out.println(10 * Math.round(closure.capacity() / 10));   // prints 2250
     * System.out.println(Math.round(closure.maxWaveSpeed()));         // prints 120
     * }</pre>
     *
     * <p>A solver may fail beside a phase transition. Such a sample is left out, which can widen the line across the
     * cliff to 0.01 ρ<sub>max</sub>. The model's rate may be infinite at ρ<sub>max</sub>.
     *
     * @param model the rules
     * @param solver finds their equilibria; it is called on this thread, and not kept
     * @return the closure
     * @throws IllegalArgumentException if the model's jam flows, or if the solver fails at many densities; the message
     *     then ends with the solver's own
     */
    public static ClosureLaw throughEquilibria(KineticModel model, EquilibriumSolver solver) {
        return new FormulaClosure(EquilibriumSamples.join(
                Objects.requireNonNull(model, "model"), Objects.requireNonNull(solver, "solver")));
    }

    /** The densities of some points, which wait for their fluxes. */
    public static final class Densities {
        private final double[] values;

        private Densities(double[] values) {
            this.values = values;
        }

        /**
         * {@return the closure}
         *
         * @param fluxes one per density and not negative, with 0 first and last
         */
        public ClosureLaw withFluxes(double... fluxes) {
            Checks.length("fluxes", fluxes, values.length);
            double[] copy = Checks.nonNegativeCopy("fluxes", fluxes);
            for (int end : new int[] {0, copy.length - 1}) {
                if (copy[end] != 0) {
                    throw Checks.refusal(
                            "fluxes[" + end + "]", copy[end], "0, since neither an empty road nor a full one flows");
                }
            }
            return new FormulaClosure(new Polyline(values, copy));
        }

        @Override
        public String toString() {
            return "points at the densities " + Arrays.toString(values);
        }
    }
}
