package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;
import io.github.kinetictraffic.analytic.internal.spread.TabledLog;
import io.github.kinetictraffic.core.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A closure in which each vehicle carries its own γ, for a second-order solver. This goes past the paper.
 *
 * <p class="formula">∂<sub>t</sub>ρ + ∂<sub>x</sub>(ρv) = 0, &emsp; ∂<sub>t</sub>(ρ ln γ) + ∂<sub>x</sub>(ρv ln γ) = 0<br>
 * v = V<sub>max</sub>·W(γ·ln(ρ<sub>max</sub>/ρ))
 *
 * <p>W is the curve of a {@link ClosureFamily}. With one γ everywhere this is the {@link SpreadClosure} that it is made from.
 * A γ may lie within a factor e<sup>0.7</sup>, about 2, of that closure's. It is immutable, and no evaluation allocates.
 *
 * <pre>{@code
 * SecondOrderClosure closure = SecondOrderClosure.of(new Fit(110, 3, 140, 0.4, 0.12, 0, 0, Set.of()).closure());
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
 * <p>A small γ is a cautious driver, who sees less room at the same density. On a quiet road that does not matter: there is room
 * for everybody, W is 1, and all the curves lie on one line. In a queue the speed grows with the room, so each γ has its own
 * curve. A detector that sees one kind of driver after another draws a line in free flow, and a cloud beyond it.
 *
 * <p><img src="doc-files/second-order.png"
 *     alt="Left: curves of several gammas share their free flow and fan out in congestion. Right: in a queue, a cautious platoon is a stretch of lower density.">
 *
 * <h2>A cautious platoon in a queue</h2>
 *
 * <p>In a queue nobody can be faster than the vehicle ahead, so cautious drivers take the speed of the others, and keep longer
 * gaps to do so. The platoon shows as a stretch of <em>lower</em> density that moves <em>with</em> the traffic. A first-order
 * model has no such wave: there, a thin stretch in a queue would be a fast one, and would travel upstream.
 *
 * <p>The system is a generic second-order model in the sense of Lebacque, Mammar and Haj-Salem. Its curves merge in free flow as
 * in the collapsed model of Fan, Sun, Piccoli, Seibold and Work (arXiv 1702.03624). The choice of curves is this library's own.
 */
public final class SecondOrderClosure {
    /** The largest distance of ln γ from the closure's own. */
    private static final double REACH = 0.7;

    /** In {@link #gamma}, a unit of that distance costs as much as an error of this fraction of the free speed. */
    private static final double PRIOR = 0.075;

    private static final double ROUNDING = 1 + 1e-9;

    private final SpreadClosure source;
    private final SharedCurve curve;
    private final EdgeFlux edges;
    private final double maxSpeed;
    private final double maxDensity;
    private final double typicalGamma;
    private final double leastGamma;
    private final double greatestGamma;
    private final double maxWaveSpeed;

    private SecondOrderClosure(SpreadClosure source) {
        this.source = source;
        DeltaClosure median = source.quantile(0.5);
        maxSpeed = median.maxSpeed();
        maxDensity = median.maxDensity();
        typicalGamma = Checks.within("gamma", median.law().gamma().orElseThrow(), 1e-4, 1e4);
        leastGamma = typicalGamma * Math.exp(-REACH);
        greatestGamma = typicalGamma * Math.exp(REACH);
        ClosureFamily family = ClosureFamily.of(median.jump(), source.spread());
        curve = family.curve;
        edges = new EdgeFlux(curve, maxDensity, leastGamma, greatestGamma);
        // Vehicles are never faster than Vmax, and the backward waves Vmax·(W − γW′) are fastest for the greatest γ.
        maxWaveSpeed = new Link(family, maxSpeed, maxDensity, greatestGamma).maxWaveSpeed();
    }

    /**
     * Creates the closure. Like a {@link ClosureFamily}, that takes some milliseconds.
     *
     * @param source gives V<sub>max</sub>, ρ<sub>max</sub>, T, σ and the typical γ, as from a fit; σ must be at least 0.001
     * @return the closure
     */
    public static SecondOrderClosure of(SpreadClosure source) {
        if (source.spread() < SharedCurve.MIN_SPREAD) {
            throw Checks.refusal(
                    "spread",
                    source.spread(),
                    "at least " + SharedCurve.MIN_SPREAD
                            + " to bound the wave speed; give the fit a lower bound on it");
        }
        return new SecondOrderClosure(source);
    }

    /** {@return ρ<sub>max</sub>, the density of a standing jam, which is the same for every γ} */
    public double maxDensity() {
        return maxDensity;
    }

    /**
     * {@return a bound on the speed of every wave, for every γ that this closure takes} With Δt ≤ Δx divided by it, Godunov's
     * scheme keeps ρ in [0, ρ<sub>max</sub>] and γ in the range that it started with.
     */
    public double maxWaveSpeed() {
        return maxWaveSpeed;
    }

    /**
     * {@return the mean speed}
     *
     * @param density ρ
     * @param gamma the γ of the vehicles there
     */
    public double speed(double density, double gamma) {
        double checked = Checks.density(density, maxDensity);
        double room = room(checked, checkedGamma(gamma));
        return checked == 0 ? maxSpeed : maxSpeed * curve.speed(room);
    }

    private double room(double density, double gamma) {
        return gamma * TabledLog.negated(density / maxDensity);
    }

    private double checkedGamma(double gamma) {
        if (!(gamma * ROUNDING >= leastGamma && gamma <= greatestGamma * ROUNDING)) {
            throw Checks.refusal(
                    "gamma",
                    gamma,
                    "in [" + leastGamma + ", " + greatestGamma + "], the range that maxWaveSpeed covers");
        }
        return gamma;
    }

    /**
     * Returns the γ behind a detector's reading. In free flow every γ has nearly the same speed, so this does not invert
     * {@link #speed}. With the typical γ<sub>0</sub> it returns γ<sub>0</sub>·e<sup>d</sup>, for the d in [−0.7, 0.7] that minimises
     *
     * <p class="formula">((v(ρ, γ) − speed) / V<sub>max</sub>)² + (0.075·d)²
     *
     * @param density ρ, at most ρ<sub>max</sub>
     * @param speed the measured speed, not negative; it may exceed V<sub>max</sub>
     * @return γ
     */
    public double gamma(double density, double speed) {
        double checked = Checks.density(density, maxDensity);
        double wanted = Checks.within("speed", speed, 0, Checks.MAX_SCALE) / maxSpeed;
        double room = checked == 0 ? 2 * Math.exp(REACH) * curve.freeRoom : room(checked, typicalGamma);
        // W rises, so only a step towards the reading can pay. There can be two minima, but not closer than the curve
        // bends.
        double end = curve.speed(room) < wanted ? REACH : -REACH;
        int steps = (int) Math.ceil(REACH / Math.min(source.spread() / 8, 0.02));
        double best = 0;
        boolean fell = true;
        for (int step = 1; step <= steps; step++) {
            double at = step == steps ? end : end * step / steps;
            boolean falls = falls(room, wanted, at);
            if (falls ? step == steps : fell) {
                double minimum = falls ? end : minimum(room, wanted, end * (step - 1) / steps, at);
                best = gain(room, wanted, best, minimum) > 0 ? minimum : best;
            }
            fell = falls;
        }
        return typicalGamma * Math.exp(best);
    }

    /** Returns whether the cost still falls at a distance, on the way out from 0. */
    private boolean falls(double room, double wanted, double distance) {
        double at = room * Math.exp(distance);
        return distance * ((curve.speed(at) - wanted) * at * curve.slope(at) + PRIOR * PRIOR * distance) < 0;
    }

    /** A bisection of its own, since a library's would allocate. */
    private double minimum(double room, double wanted, double falling, double rising) {
        double near = falling;
        double far = rising;
        while (Math.abs(far - near) > 1e-12) {
            double middle = (near + far) / 2;
            if (falls(room, wanted, middle)) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return near;
    }

    /** Returns how much less one distance costs than another. Factoring keeps its digits however far off the reading is. */
    private double gain(double room, double wanted, double from, double to) {
        double before = curve.speed(room * Math.exp(from));
        double after = curve.speed(room * Math.exp(to));
        return (before - after) * (before + after - 2 * wanted) + PRIOR * PRIOR * (from * from - to * to);
    }

    /**
     * Computes Godunov's flux of vehicles through every edge between two cells of a road. The flux of ρ·ln γ is that times the ln γ
     * of the cell upstream.
     *
     * <p>Vehicles keep their γ, and take the speed of those ahead. So an edge has the first-order flux on the upstream curve, from
     * the upstream density to the one at which that curve has the downstream speed.
     *
     * @param densities n cells, from upstream to downstream
     * @param gammas the γ in each cell; an empty cell needs one too
     * @param fluxes receives n − 1 values: element i is the flux from cell i into cell i + 1
     */
    public void edgeFluxes(double[] densities, double[] gammas, double[] fluxes) {
        Checks.edges(densities, fluxes);
        Checks.length("gammas", gammas, densities.length);
        double density = Checks.density(densities[0], maxDensity);
        double room = room(density, checkedGamma(gammas[0]));
        for (int i = 0; i < fluxes.length; i++) {
            double nextDensity = Checks.density(densities[i + 1], maxDensity);
            double nextRoom = room(nextDensity, checkedGamma(gammas[i + 1]));
            fluxes[i] = maxSpeed * edges.flux(gammas[i], density, room, nextRoom);
            density = nextDensity;
            room = nextRoom;
        }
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
