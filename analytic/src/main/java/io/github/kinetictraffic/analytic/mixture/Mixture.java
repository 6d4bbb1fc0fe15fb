package io.github.kinetictraffic.analytic.mixture;

import io.github.kinetictraffic.analytic.closure.Atom;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.internal.chain.PerThread;
import io.github.kinetictraffic.analytic.internal.shape.FormulaClosure;
import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import io.github.kinetictraffic.analytic.internal.spread.SpreadRule;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Rounding;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The δ model for several classes of vehicles on one road, in closed form. This is the library's extension of the paper.
 *
 * <p>P depends on the occupied fraction of the road, s = Σ ρ<sub>c</sub>ℓ<sub>c</sub>. On meeting any vehicle, one of
 * class c goes to min(v + Δv<sub>c</sub>, V<sub>c</sub>) with probability P, and else takes the lower of the two
 * speeds. Let C<sub>c</sub>(v) be the fraction of the class at the speed v or below, and C the fraction of all
 * vehicles. Let K<sub>c</sub> be C<sub>c</sub>(v − Δv<sub>c</sub>), or 1 from the top speed on, and K its mean. Then,
 * from v = 0 up,
 *
 * <p class="formula">(1 − P) C² − (1 − 2P) C − P K = 0<br>
 * C<sub>c</sub> = (P K<sub>c</sub> + (1 − P) C) / (P + (1 − P) C), &emsp; u<sub>c</sub> = ∫ (1 − C<sub>c</sub>) dv
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.mixture.*;
 * import io.github.kinetictraffic.core.*;
 * import java.util.*;
 *
 * VehicleClass car = VehicleClass.ofLength(0.007).withMaxSpeed(120, SpeedJump.ofSize(40));     // km, km/h
 * VehicleClass truck = VehicleClass.ofLength(0.018).withMaxSpeed(80, SpeedJump.ofSize(40));
 * Mixture mixture = Mixture.of(List.of(car, truck), ProbabilityLaw.forMaxDensity(1).power(1.0 / 3));
 * double[] speeds = new double[2];
 * mixture.speeds(new double[] {9, 3}, speeds);                                                 // veh/km
 * System.out.println(speeds[0]);   // prints 107.241668649...
 * System.out.println(speeds[1]);   // prints 80.0
 * }</pre>
 *
 * <p>Arrays have one element for each class, in the order of the list. A class that is absent has the speed that one of
 * its vehicles would have, and on an empty road that is its top speed. A mixture is immutable and safe to share between
 * threads.
 */
public final class Mixture {
    private static final int MAX_CLASSES = 100;

    /** An occupied fraction or a sum of shares may be out of range by this much, as a density may. */
    private static final double ROUNDING = 1e-9;

    /** A passenger-car equivalent divides a difference of capacities by the share, so a smaller one would be noise. */
    private static final double LEAST_SHARE = 1e-6;

    final List<VehicleClass> classes;
    final ProbabilityLaw law;
    final double spread;
    final SpreadRule rule;
    private final SpeedSteps steps;
    private final PerThread<MixtureChain> chains;
    private final PerThread<MixtureBlock> blocks;

    /** With a spread, P at the common nodes, from the last on the free side to the last on the other. */
    private final double[] nodeProbabilities;

    private Mixture(List<VehicleClass> classes, ProbabilityLaw law, double spread, SpeedSteps steps) {
        this.classes = classes;
        this.law = law;
        this.spread = spread;
        this.steps = steps;
        rule = SpreadRule.forMixture(spread);
        chains = new PerThread<>(() -> new MixtureChain(steps));
        blocks = new PerThread<>(() -> new MixtureBlock(steps));
        int side = spread == 0 ? 0 : rule.commonNodes();
        nodeProbabilities =
                IntStream.range(-side, side).mapToDouble(rule::probability).toArray();
    }

    /**
     * Creates the mixture, without spread.
     *
     * @param classes from 1 to 100, whose jumps and top speeds add up to at most 20,000 different speeds
     * @param law P as a function of the occupied fraction, so with a maxDensity of 1
     * @return the mixture
     */
    public static Mixture of(List<VehicleClass> classes, ProbabilityLaw law) {
        Checks.count("the number of classes", classes.size(), 1, MAX_CLASSES);
        if (law.maxDensity() != 1) {
            String range = "1, since its argument is the occupied fraction of the road";
            throw Checks.refusal("the maxDensity of law", law.maxDensity(), range);
        }
        List<VehicleClass> copy = List.copyOf(classes);
        return new Mixture(copy, law, 0, new SpeedSteps(copy));
    }

    /**
     * {@return this mixture averaged over a log-normal γ, as in a {@link SpreadClosure}} That bounds its wave speed.
     * Each evaluation is then a quadrature over some 200 equilibria.
     *
     * @param spread σ: 0, or from 10<sup>−6</sup> to 2; the law must be a power law
     */
    public Mixture withSpread(double spread) {
        SpreadRule.gammaOf(law);
        return new Mixture(classes, law, SpreadCurve.checkSpread("spread", spread), steps);
    }

    /**
     * Computes each class's mean speed. After a thread's first call it allocates nothing.
     *
     * @param densities not negative, and not more than fill the road
     * @param speeds the output; it may be the same array
     */
    public void speeds(double[] densities, double[] speeds) {
        Checks.length("speeds", speeds, classes.size());
        System.arraycopy(solve(densities), 0, speeds, 0, speeds.length);
    }

    /**
     * Computes each class's flux. After a thread's first call it allocates nothing.
     *
     * @param densities as for {@link #speeds}
     * @param fluxes the output; it may be the same array
     */
    public void fluxes(double[] densities, double[] fluxes) {
        Checks.length("fluxes", fluxes, classes.size());
        double[] speeds = solve(densities);
        for (int kind = 0; kind < fluxes.length; kind++) {
            fluxes[kind] = Math.max(0, densities[kind]) * speeds[kind];
        }
    }

    /** Returns the speeds, in the thread's workspace. */
    private double[] solve(double[] densities) {
        MixtureChain chain = chains.get();
        double occupied = load(densities, chain.shares);
        double[] speeds = chain.sums;
        // On an empty road each class has its top speed, to which the last loop cuts this.
        Arrays.fill(speeds, occupied == 0 ? Double.POSITIVE_INFINITY : 0);
        if (occupied > 0 && occupied < 1 && spread > 0 && MixtureBlock.chainsFor(steps) > 0) {
            averageSpeeds(chain.shares, occupied, speeds);
        } else if (occupied > 0) {
            average(chain, occupied, MixtureChain::addSpeeds, speeds);
        }
        for (int kind = 0; kind < speeds.length; kind++) {
            speeds[kind] = Math.min(speeds[kind], classes.get(kind).maxSpeed());
        }
        return speeds;
    }

    /** Does what {@link #average} does for the speeds, with the nodes side by side. */
    private void averageSpeeds(double[] shares, double occupied, double[] sums) {
        MixtureBlock block = blocks.get();
        double centre = centre(SpreadRule.logGap(occupied, 1));
        double total = 0;
        for (long first = rule.first(centre), last = rule.last(centre); first <= last; first += block.p.length) {
            int count = (int) Math.min(block.p.length, last - first + 1);
            for (int i = 0; i < count; i++) {
                long slot = first + i + nodeProbabilities.length / 2;
                block.p[i] = slot >= 0 && slot < nodeProbabilities.length
                        ? nodeProbabilities[(int) slot]
                        : rule.probability(first + i);
                block.weights[i] = rule.weight(first + i, centre);
                total += block.weights[i];
            }
            block.addSpeeds(shares, count, sums);
        }
        for (int kind = 0; kind < sums.length; kind++) {
            sums[kind] /= total;
        }
    }

    /** Adds a multiple of something in the chain's last solution to some sums. */
    private interface Part {
        void add(MixtureChain chain, double weight, double[] sums);
    }

    /** Turns sums that start at 0 into the mean over the spread. */
    private void average(MixtureChain chain, double occupied, Part part, double[] sums) {
        if (spread == 0 || occupied == 1) {
            chain.solve(law.probability(occupied));
            part.add(chain, 1, sums);
            return;
        }
        double centre = centre(SpreadRule.logGap(occupied, 1));
        double total = 0;
        for (long node = rule.first(centre), last = rule.last(centre); node <= last; node++) {
            double weight = rule.weight(node, centre);
            chain.solve(rule.probability(node));
            part.add(chain, weight, sums);
            total += weight;
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] /= total;
        }
    }

    /** Returns where the spread's Gaussian stands for a positive −ln s. */
    double centre(double logGap) {
        // Where s underflows, P is 1 at every node anyway.
        return rule.centre(law.gamma().orElseThrow() * Math.min(logGap, -Math.log(Double.MIN_VALUE)));
    }

    /** Stores the shares, and returns the occupied fraction of the road. */
    private double load(double[] densities, double[] shares) {
        Checks.length("densities", densities, shares.length);
        double total = 0;
        double occupied = 0;
        for (int kind = 0; kind < shares.length; kind++) {
            double length = classes.get(kind).length();
            if (!(densities[kind] * length >= -ROUNDING)) {
                throw Checks.refusal("densities[" + kind + "]", densities[kind], "a number that is not negative");
            }
            shares[kind] = Math.max(0, densities[kind]);
            total += shares[kind];
            occupied += shares[kind] * length;
        }
        if (occupied > 1 + ROUNDING) {
            throw Checks.refusal(
                    "the occupied fraction of the road, the sum of density times length,", occupied, "at most 1");
        }
        for (int kind = 0; total > 0 && kind < shares.length; kind++) {
            shares[kind] /= total;
        }
        return Math.min(occupied, 1);
    }

    /**
     * Returns the equilibrium itself.
     *
     * @param densities as for {@link #speeds}
     * @return for each class, its vehicles at each speed that the mixture can have up to the class's top speed, from the
     *     slowest up; some atoms may be empty
     */
    public List<List<Atom>> atoms(double... densities) {
        MixtureChain chain = chains.get();
        double occupied = load(densities, chain.shares);
        int count = steps.speeds.length;
        double[] fractions = new double[classes.size() * count];
        if (occupied > 0) {
            average(chain, occupied, MixtureChain::addFractions, fractions);
        }
        return IntStream.range(0, classes.size())
                .mapToObj(kind -> IntStream.range(0, count)
                        .filter(step -> steps.speeds[step] <= classes.get(kind).maxSpeed())
                        .mapToObj(step -> new Atom(
                                steps.speeds[step], Math.max(0, densities[kind]) * fractions[kind * count + step]))
                        .toList())
                .toList();
    }

    /**
     * Returns the closure of all vehicles together, over their total density, when the mix is the same everywhere.
     * Tables, limits, lanes and Riemann problems all work on it. Without a spread, its wave speed is usually unbounded.
     *
     * <p>Making it ready for a solver takes milliseconds. For a mix that changes from cell to cell, call
     * {@link #speeds} instead.
     *
     * @param shares each class's share of the vehicles on the road; they must sum to 1
     * @return the closure, whose jam density is one over the mean length
     */
    public ClosureLaw closure(double... shares) {
        return new FormulaClosure(new MixtureFlux(this, checked(shares)));
    }

    private double[] checked(double[] shares) {
        Checks.length("shares", shares, classes.size());
        double[] copy = Checks.nonNegativeCopy("shares", shares);
        double sum = Rounding.sum(copy);
        if (Math.abs(sum - 1) > ROUNDING) {
            throw Checks.refusal("the sum of shares", sum, "1");
        }
        return Arrays.stream(copy).map(share -> share / sum).toArray();
    }

    /**
     * Returns how many cars one vehicle of a class displaces when the road runs at capacity. The first class is the
     * car.
     *
     * <p class="formula">E = 1 + (Q<sub>cars</sub>/Q − Q<sub>cars</sub>/Q<sub>without</sub>) / p
     *
     * <p>Q is the capacity of the mix, and p the class's share of that flow. In Q<sub>without</sub> cars take the
     * class's place, and Q<sub>cars</sub> is the capacity for cars alone. Without a spread, E of a slow class grows
     * without bound as that class gets rare.
     *
     * @param vehicleClass its place in the list
     * @param shares as for {@link #closure}; that of the class must be at least 10<sup>−6</sup>
     * @return the passenger-car equivalent
     */
    public double passengerCarEquivalent(int vehicleClass, double[] shares) {
        double[] mix = checked(shares);
        double share = mix[Checks.cell("vehicleClass", vehicleClass, mix.length)];
        Checks.within("the share of the class", share, LEAST_SHARE, 1);
        double[] without = mix.clone();
        without[vehicleClass] = 0;
        without[0] += mix[vehicleClass];
        double[] cars = new double[mix.length];
        cars[0] = 1;
        MixtureFlux flux = new MixtureFlux(this, mix);
        ClosureLaw closure = new FormulaClosure(flux);
        double loss = 1
                - Checks.positive("the capacity of the mix", closure.capacity())
                        / closure(without).capacity();
        return 1 + closure(cars).capacity() * loss / flux.ofClass(vehicleClass, closure.criticalDensity());
    }

    /** Returns the thread's workspace, with these shares in it. */
    MixtureChain chain(double[] shares) {
        MixtureChain chain = chains.get();
        System.arraycopy(shares, 0, chain.shares, 0, shares.length);
        return chain;
    }

    /** {@return whether the other mixture has equal classes in the same order, an equal law and the same spread} */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mixture mixture
                && classes.equals(mixture.classes)
                && law.equals(mixture.law)
                && spread == mixture.spread;
    }

    @Override
    public int hashCode() {
        return Objects.hash(classes, law, spread);
    }

    @Override
    public String toString() {
        return "mixture of " + classes + ", " + law + (spread > 0 ? ", with spread " + spread : "");
    }
}
