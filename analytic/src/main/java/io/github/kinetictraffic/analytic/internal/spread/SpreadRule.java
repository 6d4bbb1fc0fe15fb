package io.github.kinetictraffic.analytic.internal.spread;

import io.github.kinetictraffic.core.ProbabilityLaw;
import java.util.stream.IntStream;

/**
 * Nodes and weights for the mean over a log-normal γ of a speed that is singular at P = ½.
 *
 * <p>In the depth t = ln(ln 2 / room), the speed is a fixed function, and its mean is a convolution with a
 * Gaussian of width σ. (The package explains the {@linkplain io.github.kinetictraffic.analytic.internal.spread room}.)
 * Each side of t = 0 gets a {@link HalfLineRule}. The nodes do not move with the density. Those on the congested side
 * are numbered from 0, and their mirror images on the free side from −1 down.
 */
public final class SpreadRule {
    /** Speeds are kept for nodes up to this depth, where the road is over 99% full for any real γ. */
    private static final double CACHED_DEPTH = 6;

    /** A small σ has very many nodes up to that depth, so at most so many are kept. */
    private static final int MAX_CACHED = 512;

    /** No landmark lies closer to ρmax than this fraction, where the slope would be mostly rounding. */
    private static final double NEARLY_FULL = 1e-9;

    private final HalfLineRule rule;

    /** The depth that one unit of the half-line rule stands for. Positions and centres are in this unit. */
    private final double unit;

    /** That unit, in standard deviations. */
    private final double scale;

    /** How far from the Gaussian's centre the nodes count. */
    private final double reach;

    SpreadRule(double spread, HalfLineRule rule) {
        this.rule = rule;
        // The nodes must resolve both the Gaussian and the speed itself.
        unit = Math.min(spread, 0.5);
        scale = unit / spread;
        // In a jam the speed falls like exp(−t), which moves the integrand's peak by σ standard deviations.
        reach = (rule.deviations + spread) / scale;
    }

    /** Returns the rule for a mixture, whose rare classes bend the speed at every small distance from P = ½. */
    public static SpreadRule forMixture(double spread) {
        return new SpreadRule(spread, HalfLineRule.FINEST);
    }

    /** Returns how many nodes on a side are worth a table of speeds. */
    public int commonNodes() {
        return (int) Math.min(MAX_CACHED, rule.nodeBelow(CACHED_DEPTH / unit));
    }

    /** Returns where the Gaussian stands for a positive room. */
    public double centre(double room) {
        return Math.log(SpreadCurve.CRITICAL_ROOM / room) / unit;
    }

    /** Returns the first node that counts. */
    public long first(double centre) {
        return centre < reach
                ? -1 - rule.nodeBelow(reach - centre + 1)
                : centre - reach < 2 ? 0 : rule.nodeBelow(centre - reach);
    }

    /** Returns the last node that counts, which is negative if the Gaussian lies wholly on the free side. */
    public long last(double centre) {
        return centre + reach <= 0 ? -1 - first(-centre) : rule.nodeBelow(centre + reach + 1);
    }

    private double position(long node) {
        return node < 0 ? -rule.position(-1 - node) : rule.position(node);
    }

    /** Returns a node's distance from the centre, in standard deviations. */
    public double deviation(long node, double centre) {
        return (position(node) - centre) * scale;
    }

    /** Returns a node's weight, without the Gaussian. */
    public double weight(long node) {
        return rule.weight(node < 0 ? -1 - node : node);
    }

    /** Returns a node's weight with the Gaussian. */
    public double weight(long node, double centre) {
        double z = deviation(node, centre);
        return weight(node) * Math.exp(-z * z / 2);
    }

    /** Returns what makes the weights times exp(−z²/2) sum to 1. */
    double normal() {
        return scale / Math.sqrt(2 * Math.PI);
    }

    /** Returns P at a node. */
    public double probability(long node) {
        return -Math.expm1(-SpreadCurve.CRITICAL_ROOM * Math.exp(-unit * position(node)));
    }

    /** Returns ln(ρmax/ρ); log1p keeps its digits in a jam. */
    public static double logGap(double density, double maxDensity) {
        return Math.log1p((maxDensity - density) / density);
    }

    /**
     * Returns densities that trace the rounded peak: the transitions of γ·exp(σz), for z from −8 to 8 in eighths. Below
     * −8 the steps of z grow by a quarter each, to follow the foot of the cliff that a small σ leaves.
     */
    public static double[] landmarks(double maxDensity, double gamma, double spread) {
        return IntStream.rangeClosed(-128, 64)
                .mapToDouble(step -> step >= -64 ? step / 8.0 : -8 * Math.pow(1.25, -64.0 - step))
                .map(z -> maxDensity * Math.exp(-SpreadCurve.CRITICAL_ROOM / (gamma * Math.exp(spread * z))))
                .filter(density -> density < maxDensity * (1 - NEARLY_FULL))
                .toArray();
    }

    /** Returns the exponent that a spread varies. */
    public static double gammaOf(ProbabilityLaw law) {
        return law.gamma()
                .orElseThrow(() -> new IllegalArgumentException(
                        "a spread varies the exponent gamma, so the probability law must be a power law"));
    }
}
