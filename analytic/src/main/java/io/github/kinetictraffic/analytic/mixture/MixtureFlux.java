package io.github.kinetictraffic.analytic.mixture;

import io.github.kinetictraffic.analytic.internal.chain.Transitions;
import io.github.kinetictraffic.analytic.internal.shape.Formula;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.Scan;
import io.github.kinetictraffic.analytic.internal.spread.SpreadRule;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.RootFinder;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The flux of a mixture at fixed shares, over the total density. */
final class MixtureFlux implements Formula {
    private final Mixture mixture;
    private final double[] shares;
    private final double maxDensity;
    private final SpreadRule rule;

    /** With a spread, the mean speed at the common nodes, from the last on the free side to the last on the other. */
    private final double[] nodeSpeeds;

    MixtureFlux(Mixture mixture, double[] shares) {
        this.mixture = mixture;
        this.shares = shares;
        IntToDoubleFunction length =
                kind -> shares[kind] * mixture.classes.get(kind).length();
        maxDensity = 1 / IntStream.range(0, shares.length).mapToDouble(length).sum();
        rule = mixture.rule;
        int side = mixture.spread == 0 ? 0 : rule.commonNodes();
        MixtureChain chain = mixture.chain(shares);
        nodeSpeeds = IntStream.range(-side, side)
                .mapToDouble(node -> chain.solve(rule.probability(node)))
                .toArray();
    }

    @Override
    public double maxDensity() {
        return maxDensity;
    }

    /** On an empty road and in a jam, P is the same for every γ. */
    private boolean isSharp(double occupied) {
        return mixture.spread == 0 || occupied == 0 || occupied == 1;
    }

    @Override
    public double flux(double density) {
        return Checks.closureDensity(density, maxDensity) * speed(density);
    }

    @Override
    public double speed(double density) {
        double checked = Checks.closureDensity(density, maxDensity);
        return isSharp(checked / maxDensity)
                ? mixture.chain(shares).solve(mixture.law.probability(checked / maxDensity))
                : averaged(checked, false);
    }

    @Override
    public double waveSpeed(double density) {
        double checked = Checks.closureDensity(density, maxDensity);
        double occupied = checked / maxDensity;
        if (!isSharp(occupied)) {
            return averaged(checked, true);
        }
        double p = mixture.law.probability(occupied);
        // In a jam the slope is proportional to γ, whose mean is γ·exp(σ²/2).
        double change = Transitions.logSlope(mixture.law, occupied) * Math.exp(mixture.spread * mixture.spread / 2);
        MixtureChain chain = mixture.chain(shares);
        return chain.solve(p) + chain.slope() * change;
    }

    /**
     * Returns the mean speed over the spread, or else the wave speed. The derivative in that is a covariance with z.
     */
    private double averaged(double density, boolean wave) {
        double gap = SpreadRule.logGap(density, maxDensity());
        double centre = mixture.centre(gap);
        MixtureChain chain = mixture.chain(shares);
        double total = 0;
        double totalZ = 0;
        double sum = 0;
        double sumZ = 0;
        for (long node = rule.first(centre), last = rule.last(centre); node <= last; node++) {
            long slot = node + nodeSpeeds.length / 2;
            double speed = slot >= 0 && slot < nodeSpeeds.length
                    ? nodeSpeeds[(int) slot]
                    : chain.solve(rule.probability(node));
            double z = rule.deviation(node, centre);
            double weight = rule.weight(node, centre);
            total += weight;
            totalZ += weight * z;
            sum += weight * speed;
            sumZ += weight * z * speed;
        }
        double mean = sum / total;
        return wave ? mean + (sumZ - mean * totalZ) / total / mixture.spread / gap : mean;
    }

    /** Returns the flux of one class at a total density. */
    double ofClass(int kind, double density) {
        double[] densities = Arrays.stream(shares).map(share -> share * density).toArray();
        if (mixture.spread > 0) {
            double[] fluxes = new double[shares.length];
            mixture.fluxes(densities, fluxes);
            return fluxes[kind];
        }
        // On the edge of a cliff P must be exactly that of the total density, so read the solution that speed leaves.
        speed(density);
        return densities[kind] * mixture.chain(shares).speeds[kind];
    }

    @Override
    public Object identity() {
        return List.of(mixture, Arrays.toString(shares));
    }

    @Override
    public Outline outlineOf(ClosureLaw closure) {
        if (mixture.spread > 0) {
            double[] landmarks =
                    SpreadRule.landmarks(maxDensity, mixture.law.gamma().orElseThrow(), mixture.spread);
            return Scan.of(closure, Outline.NONE, landmarks);
        }
        double[] kinks = Arrays.stream(Transitions.ofCell(mixture.law, mixture.law, 0))
                .map(kink -> RootFinder.lastAtLeast(density -> -density / maxDensity, -kink, 0, maxDensity))
                .toArray();
        return Scan.of(closure, kinks, Outline.NONE).withCliffs(hasRoot() ? kinks : Outline.NONE);
    }

    /** A jump that ends below every top speed puts a square root into the chain, and so a cliff into the flux. */
    private boolean hasRoot() {
        List<VehicleClass> present = IntStream.range(0, shares.length)
                .filter(kind -> shares[kind] > 0)
                .mapToObj(mixture.classes::get)
                .toList();
        double slowest =
                present.stream().mapToDouble(VehicleClass::maxSpeed).min().orElseThrow();
        return present.stream().anyMatch(kind -> kind.jump().size(kind.maxSpeed()) < slowest);
    }

    @Override
    public String toString() {
        return mixture + ", at the shares " + Arrays.toString(shares);
    }
}
