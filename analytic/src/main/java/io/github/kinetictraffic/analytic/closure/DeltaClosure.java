package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.chain.DeltaBatch;
import io.github.kinetictraffic.analytic.internal.chain.RootChain;
import io.github.kinetictraffic.analytic.internal.chain.Transitions;
import io.github.kinetictraffic.analytic.internal.shape.Definition;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.Scan;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The fundamental diagram of the continuous δ model, in closed form: the paper's Flux(∞).
 *
 * <p>Where P ≥ ½ every vehicle travels at V<sub>max</sub>. Elsewhere, with ε = 1 − 2P,
 *
 * <p class="formula">d<sub>0</sub> = ε, &emsp; d<sub>j</sub> = √(ε + 2P·d<sub>j−1</sub>)<br>
 * u = Δv·Σ<sub>j&lt;T</sub> (1 − d<sub>j</sub>) / (2(1 − P))
 *
 * <p>where term j is the share of vehicles faster than j·Δv. If T is not whole, the last step is shorter.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.closure.*;
 * import io.github.kinetictraffic.core.*;
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);    // veh/km
 * DeltaClosure closure = DeltaClosure.of(120, SpeedJump.ofCount(4), law);   // km/h
 * System.out.println(Math.round(closure.capacity()));   // prints 2250
 * // That is at 18.75 veh/km. A quarter of a vehicle more costs a quarter of the flux: the capacity drop.
 * System.out.println(Math.round(closure.flux(19)));     // prints 1717
 * System.out.println(closure.maxWaveSpeed());           // prints Infinity
 * }</pre>
 *
 * <p>For T &gt; 1 that drop has infinite slope, so {@link #stableTimeStep} refuses this closure. A
 * {@link SpreadClosure} or a {@link WaveLimitedClosure} of it has a time step.
 *
 * <p>The scalar methods keep full relative accuracy in P. The batch flux and speed use loops that the JIT compiler
 * vectorises, and agree with them to a few ulps of ρV<sub>max</sub> and V<sub>max</sub>.
 */
public final class DeltaClosure extends ShapedClosure implements ClosureLaw {

    private final double maxSpeed;
    private final double jumps;
    private final ProbabilityLaw law;
    private final DeltaBatch batch;

    private DeltaClosure(double maxSpeed, double jumps, ProbabilityLaw law) {
        super(law.maxDensity(), new Parameters(maxSpeed, jumps, law));
        this.maxSpeed = maxSpeed;
        this.jumps = jumps;
        this.law = law;
        batch = new DeltaBatch(maxSpeed, jumps, law);
    }

    /**
     * Creates the closure.
     *
     * @param maxSpeed V<sub>max</sub>, positive
     * @param jump Δv, with T at most 10,000
     * @param law the probability of accelerating, and of overtaking
     * @return the closure
     */
    public static DeltaClosure of(double maxSpeed, SpeedJump jump, ProbabilityLaw law) {
        return new DeltaClosure(maxSpeed, Checks.within("jumps", jump.count(maxSpeed), 0, RootChain.MAX_JUMPS), law);
    }

    /** {@return V<sub>max</sub>, the speed of free flow} */
    public double maxSpeed() {
        return maxSpeed;
    }

    /** {@return Δv} */
    public SpeedJump jump() {
        return SpeedJump.ofCount(jumps);
    }

    /** {@return the probability of accelerating} */
    public ProbabilityLaw law() {
        return law;
    }

    /**
     * {@return the densities at which P passes ½, in ascending order} A decreasing law has at most one, the last
     * density of free flow. It is usually the {@linkplain #criticalDensity() critical density}, but for a small γ the
     * flux peaks later.
     */
    public double[] transitionDensities() {
        return Transitions.ofCell(law, law, 0);
    }

    /**
     * Returns the equilibrium itself: the vehicles at each of the speeds 0, Δv, 2Δv, … and V<sub>max</sub>.
     *
     * <pre>{@code
     * DeltaClosure closure = DeltaClosure.of(120, SpeedJump.ofCount(1), ProbabilityLaw.forMaxDensity(150).power(1.0 / 3));
     * System.out.println(closure.atoms(30).get(0));   // prints Atom[speed=0.0, density=8.7007...
     * System.out.println(closure.atoms(30).get(1));   // prints Atom[speed=120.0, density=21.299...
     * }</pre>
     *
     * @param density ρ
     * @return ⌈T⌉ + 1 atoms, from the slowest up; some may be empty
     */
    public List<Atom> atoms(double density) {
        double checked = checked(density);
        double[] shares = RootChain.shares(law.probability(checked), jumps);
        return IntStream.range(0, shares.length)
                .mapToObj(atom -> new Atom(atomSpeed(atom), checked * shares[atom]))
                .toList();
    }

    private double atomSpeed(int atom) {
        return atom >= jumps ? maxSpeed : atom * maxSpeed / jumps;
    }

    /**
     * {@return the variance of the vehicles' speeds}
     *
     * @param density ρ
     */
    public double speedVariance(double density) {
        return maxSpeed * maxSpeed * RootChain.variance(law.probability(checked(density)), jumps);
    }

    @Override
    public double speed(double density) {
        return maxSpeed * RootChain.meanSpeed(law.probability(checked(density)), jumps);
    }

    @Override
    public double flux(double density) {
        return checked(density) * speed(density);
    }

    @Override
    public double waveSpeed(double density) {
        double p = law.probability(checked(density));
        return maxSpeed
                * (RootChain.meanSpeed(p, jumps)
                        + RootChain.meanSpeedSlope(p, jumps) * Transitions.logSlope(law, density));
    }

    @Override
    public void flux(double[] densities, double[] fluxes) {
        Checks.length("fluxes", fluxes, densities.length);
        batch.fill(densities, fluxes, true);
    }

    @Override
    public void speed(double[] densities, double[] speeds) {
        Checks.length("speeds", speeds, densities.length);
        batch.fill(densities, speeds, false);
    }

    private record Parameters(double maxSpeed, double jumps, ProbabilityLaw law) implements Definition {
        @Override
        public Outline outlineOf(ClosureLaw closure) {
            double[] transitions = Transitions.ofCell(law, law, 0);
            Outline outline = Scan.of(closure, transitions, Outline.NONE);
            return jumps > 1 ? outline.withCliffs(transitions) : outline;
        }

        @Override
        public String toString() {
            return "delta closure up to speed " + maxSpeed + " in " + SpeedJump.ofCount(jumps) + ", " + law;
        }
    }
}
