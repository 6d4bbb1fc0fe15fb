package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.network.Link;
import io.github.kinetictraffic.analytic.internal.road.Road;
import io.github.kinetictraffic.analytic.internal.secondorder.EdgeFlux;
import io.github.kinetictraffic.analytic.internal.secondorder.Readings;
import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A closure in which each vehicle carries its own γ, with lesson 11 of the course.
 *
 * <h2 class="lesson">{@index "Lesson 11: Drivers who differ"}</h2>
 *
 * <p>This is the library's extension of the paper. A solver
 * that conserves vehicles alone is of <em>first order</em>. This closure is for one of <em>second order</em>, which
 * also carries γ along at the speed v:
 *
 * <p class="formula">∂<sub>t</sub>ρ + ∂<sub>x</sub>(ρv) = 0, &emsp; ∂<sub>t</sub>(ρ ln γ) + ∂<sub>x</sub>(ρv ln γ) = 0<br>
 * v = V<sub>max</sub>·W(γ·ln(ρ<sub>max</sub>/ρ))
 *
 * <p>W is the curve of a {@link ClosureFamily}, which rises from 0 in a jam to 1 in free flow. This closure is
 * made from one of first order, whose γ is that of the average driver, and is called the <em>typical</em> γ. With that γ
 * everywhere the two closures are the same, with their lanes, units and limits. A γ may lie within
 * a factor e<sup>0.7</sup>, about 2, of the typical one. It is immutable, and no evaluation allocates. The examples
 * take a lane with 110 km/h, 140 veh/km and a typical γ of 0.4.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.closure.*;
 * import io.github.kinetictraffic.core.*;
 *
 * ClosureFamily family = ClosureFamily.of(SpeedJump.ofCount(3), 0.12);   // T and σ
 * SecondOrderClosure closure = SecondOrderClosure.of(family.withMaxSpeed(110).withMaxDensity(140).withGamma(0.4));
 * // Cautious and bold drivers, on a quiet road and in a queue.
 * for (double density : new double[] {5, 50}) {
 *     System.out.println(Math.round(closure.speed(density, 0.3)) + " " + Math.round(closure.speed(density, 0.5)));
 * }
 * // prints 110 110
 * // prints 18 45
 * }</pre>
 *
 * <h2>Why a real diagram scatters in congestion only</h2>
 *
 * <p>A small γ is a cautious driver, who sees less room at the same density. On a quiet road that hardly matters:
 * nearly everybody has room, W is 1, and the curves lie on one line. Each leaves that line shortly before its own transition, at
 * 2<sup>−1/γ</sup> ρ<sub>max</sub>, so the most cautious leave it first. In a queue the speed grows with the room, so
 * each γ has its own curve. A detector that sees one kind of driver after another draws a line in free flow, and a
 * cloud beyond it.
 *
 * <p><a href="doc-files/second-order.png"><img src="doc-files/second-order.png"
 *     alt="Above: curves of several gammas share their free flow and fan out in congestion. Below: in a queue, a cautious platoon is a stretch of lower density."></a>
 *
 * <h2>A cautious platoon in a queue</h2>
 *
 * <p>A <em>platoon</em> is a group of vehicles that travel one behind the other. In a queue nobody can be faster than the vehicle ahead, so cautious drivers take the speed of the others, and keep
 * longer gaps to do so. The platoon shows as a stretch of <em>lower</em> density that moves <em>with</em> the traffic.
 * A first-order model has no such wave: there, a thin stretch in a queue would be a fast one, and would travel
 * upstream.
 *
 * <p>The system is a generic second-order model in the sense of Lebacque, Mammar and Haj-Salem. Its curves merge in
 * free flow as in the collapsed model of Fan, Sun, Piccoli, Seibold and Work (arXiv 1702.03624). The choice of curves
 * is this library's own.
 *
 * <h2>Exercises</h2>
 *
 * <ol>
 *   <li>Drivers with γ = 0.4 queue at 50 veh/km. At what density do drivers with γ = 0.3 have the same speed?
 *   <li>A detector reads 110 km/h at 5 veh/km. What does that say of γ?
 * </ol>
 *
 * <h3>Answers</h3>
 *
 * <details><summary>Show the answers</summary>
 *
 * <pre>{@code
 * ClosureFamily family = ClosureFamily.of(SpeedJump.ofCount(3), 0.12);   // T and σ
 * SecondOrderClosure closure = SecondOrderClosure.of(family.withMaxSpeed(110).withMaxDensity(140).withGamma(0.4));
 * // 1. Where γ·ln(140/ρ) is the same: at 35 veh/km.
 * double thinner = 140 * Math.pow(50 / 140.0, 0.4 / 0.3);
 * System.out.println(Math.round(closure.speed(50, 0.4)) + " " + Math.round(closure.speed(thinner, 0.3)));
 * // prints 29 29
 * // 2. Only that γ is not very small. At γ = 0.2 the transition is at 4.4 veh/km, so those drivers are slowed already.
 * for (double gamma : new double[] {0.2, 0.3, 0.8}) {
 *     System.out.println(Math.round(closure.speed(5, gamma)));
 * }
 * // prints 83
 * // prints 110
 * // prints 110
 * }</pre>
 *
 * </details>
 *
 * <p>This is the last lesson. To put a closure into a solver of your own, go on with the manual, in the folder
 * {@code docs} of the project.
 */
// The linter does not know that Javadoc takes an index tag on a class.
@SuppressWarnings("InvalidInlineTag")
public final class SecondOrderClosure {
    /** A γ that is out of range by no more than this factor is so by a solver's rounding, as for densities. */
    private static final double ROUNDING = 1 + 1e-9;

    private final ClosureLaw source;
    private final Road road;
    private final SharedCurve curve;
    private final EdgeFlux edges;
    private final double maxSpeed;
    private final double maxDensity;
    private final double typicalGamma;
    private final double leastGamma;
    private final double greatestGamma;
    private final double maxWaveSpeed;

    private SecondOrderClosure(ClosureLaw source, Road road, Link.Parameters lane) {
        this.source = source;
        this.road = road;
        curve = lane.family().curve();
        maxSpeed = road.speedScale() * lane.maxSpeed();
        maxDensity = road.maxDensity();
        typicalGamma = lane.gamma();
        leastGamma = typicalGamma * Math.exp(-Readings.REACH);
        greatestGamma = typicalGamma * Math.exp(Readings.REACH);
        edges = new EdgeFlux(lane.family(), maxSpeed, road);
        // The backward waves Vmax·(W − γW′) are fastest for the greatest γ. A flow limit is left out of the bound,
        // since the first vehicles on an empty road still have the free speed.
        ClosureLaw boldest = new Link(lane.family(), maxSpeed, maxDensity, greatestGamma);
        boolean slowed = road.speedLimit() < maxSpeed;
        maxWaveSpeed = (slowed ? ClosureLaws.withSpeedLimit(boldest, road.speedLimit()) : boldest).maxWaveSpeed();
    }

    /**
     * Creates the closure of a road from the first-order closure that you would have run there. Lanes, units and limits
     * apply to the curve of every γ. If it {@linkplain ClosureLaws#withClampedDensities clamps its densities}, so does this
     * closure; a γ out of range is still refused.
     *
     * <p>The first closure made from a lane or a family takes some milliseconds. Further ones share its curve and take
     * some microseconds, so a speed limit can change during a run.
     *
     * @param source a {@link SpreadClosure} with σ of at least 0.001, or a link of a {@link ClosureFamily}; as it is, or through
     *     the lanes, units and limits of {@link ClosureLaws}
     * @return the closure
     * @throws IllegalArgumentException if the source has no γ to vary, like a triangle, a table or a closure of your own
     */
    public static SecondOrderClosure of(ClosureLaw source) {
        Road road = Road.of(source);
        if (road.source() instanceof Link link) {
            return new SecondOrderClosure(source, road, link.parameters());
        }
        if (!(road.source() instanceof SpreadClosure spread)) {
            throw new IllegalArgumentException("source has no gamma to vary: it is " + source
                    + ", but must be a SpreadClosure or a curved link of a ClosureFamily, with any lanes, units and limits."
                    + " In place of a table or a wave-limited closure, pass the closure that it was made from."
                    + " In place of a triangle, which ClosureFamily.forNetworks() gives a slow street of high capacity, take the"
                    + " link of ClosureFamily.of(SpeedJump.ofCount(1), 0.12) with the same three numbers");
        }
        if (spread.spread() < SharedCurve.MIN_SPREAD) {
            String range = "at least " + SharedCurve.MIN_SPREAD + " to bound the wave speed";
            throw Checks.refusal("spread", spread.spread(), range + "; give the fit a lower bound on it");
        }
        return new SecondOrderClosure(source, road, spread.link().parameters());
    }

    /**
     * {@return γ<sub>0</sub>, the γ of the closure that this one was made from} A vehicle that passes to a road with
     * another γ<sub>0</sub> keeps its γ/γ<sub>0</sub>.
     */
    public double typicalGamma() {
        return typicalGamma;
    }

    /** {@return ρ<sub>max</sub>, the density of a standing jam, which is the same for every γ} */
    public double maxDensity() {
        return maxDensity;
    }

    /** {@return a bound on the speed of every wave, for every γ that this closure takes} */
    public double maxWaveSpeed() {
        return maxWaveSpeed;
    }

    /**
     * {@return the longest time step} With it, Godunov's scheme keeps ρ in [0, ρ<sub>max</sub>], and γ in the range that it
     * started with.
     *
     * @param cellLength Δx, positive
     * @throws IllegalArgumentException as {@link ClosureLaw#stableTimeStep} does
     */
    public double stableTimeStep(double cellLength) {
        return Checks.stableTimeStep(cellLength, maxWaveSpeed, maxSpeed);
    }

    /**
     * {@return the mean speed}
     *
     * @param density ρ
     * @param gamma the γ of the vehicles there
     */
    public double speed(double density, double gamma) {
        double checked = road.checked(density);
        double room = edges.room(checked, checkedGamma(gamma));
        return Math.min(checked == 0 ? maxSpeed : maxSpeed * curve.speed(room), allowedSpeed(checked));
    }

    private double allowedSpeed(double density) {
        return road.flowLimit() == 0 ? 0 : Math.min(road.speedLimit(), road.flowLimit() / density);
    }

    /**
     * {@return the demand: the most vehicles per unit of time that a cell can send} It is the first-order demand on the
     * curve of the cell's γ.
     *
     * @param density ρ
     * @param gamma the γ of the vehicles there
     */
    public double demand(double density, double gamma) {
        return edges.demand(road.checked(density), checkedGamma(gamma));
    }

    /**
     * Returns the supply: the most vehicles per unit of time that a cell can receive. It depends on who arrives, since
     * they keep their γ and take the speed of those in the cell. Between two roads, the flux of vehicles is the lesser
     * of the demand of one and the supply of the other. Where a cautious γ gives a curve two humps, that can exceed
     * Godunov's flux, so within one road use {@link #edgeFluxes}.
     *
     * @param upstreamGamma the γ that the arriving vehicles have on this road; see {@link #typicalGamma()}
     * @param density ρ in the cell
     * @param gamma the γ of the vehicles in the cell
     * @return the first-order supply on the curve of {@code upstreamGamma}, at the density where that curve has the cell's speed. Without
     *     a flow limit that is ρ<sub>max</sub>·(ρ/ρ<sub>max</sub>)<sup>gamma / upstreamGamma</sup>
     */
    public double supply(double upstreamGamma, double density, double gamma) {
        double checked = road.checked(density);
        return edges.supply(checkedGamma("upstreamGamma", upstreamGamma), checked, checkedGamma(gamma));
    }

    private double checkedGamma(double gamma) {
        return checkedGamma("gamma", gamma);
    }

    private double checkedGamma(String name, double gamma) {
        if (!(gamma * ROUNDING >= leastGamma && gamma <= greatestGamma * ROUNDING)) {
            throw Checks.refusal(
                    name, gamma, "in [" + leastGamma + ", " + greatestGamma + "], the range that maxWaveSpeed covers");
        }
        return gamma;
    }

    /**
     * Returns the γ behind a detector's reading. In free flow every γ has nearly the same speed, so this does not
     * invert {@link #speed}. It finds the d in [−0.7, 0.7] for which γ = γ<sub>0</sub>·e<sup>d</sup> minimises
     *
     * <p class="formula">((v(ρ, γ) − speed) / V<sub>max</sub>)² + (0.075·d)²
     *
     * <p>A fast reading says nothing of γ, because free speeds scatter for other reasons. So the result is
     * γ<sub>0</sub>·e<sup>f·d</sup>, where f is 1 up to 60% of the speed on an empty road, and falls evenly to 0 at 90%
     * of it.
     *
     * @param density ρ, at most ρ<sub>max</sub>
     * @param speed the measured speed, not negative; it may exceed V<sub>max</sub>
     * @return γ
     */
    public double gamma(double density, double speed) {
        double checked = road.checked(density);
        double wanted = Checks.within("speed", speed, 0, Checks.MAX_SCALE) / maxSpeed;
        double weight = Readings.weight(speed / Math.min(maxSpeed, road.speedLimit()));
        if (checked == 0 || weight == 0) {
            return typicalGamma;
        }
        double distance =
                Readings.distance(curve, edges.room(checked, typicalGamma), wanted, allowedSpeed(checked) / maxSpeed);
        return typicalGamma * Math.exp(weight * distance);
    }

    /**
     * Computes Godunov's flux of vehicles through every edge between two cells of a road. The flux of ρ·ln γ is that
     * times the ln γ of the cell upstream.
     *
     * <p>Vehicles keep their γ, and take the speed of those ahead. So an edge has the first-order flux on the upstream
     * curve, from the upstream density to the one at which that curve has the downstream speed.
     *
     * @param densities n cells, from upstream to downstream
     * @param gammas the γ in each cell; an empty cell needs one too
     * @param fluxes receives n − 1 values: element i is the flux from cell i into cell i + 1
     */
    public void edgeFluxes(double[] densities, double[] gammas, double[] fluxes) {
        Checks.edges(densities, fluxes);
        Checks.length("gammas", gammas, densities.length);
        for (double gamma : gammas) {
            checkedGamma(gamma);
        }
        edges.edgeFluxes(densities, gammas, fluxes);
    }

    /** {@return whether the other closure was made from an equal one} */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SecondOrderClosure closure && source.equals(closure.source);
    }

    @Override
    public int hashCode() {
        return source.hashCode();
    }

    @Override
    public String toString() {
        return "second-order closure around the " + source;
    }
}
