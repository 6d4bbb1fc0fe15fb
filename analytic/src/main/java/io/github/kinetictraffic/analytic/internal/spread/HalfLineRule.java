package io.github.kinetictraffic.analytic.internal.spread;

/**
 * The trapezoidal rule in s for an integral over t &gt; 0, where t = ln(1 + exp(s − exp(−s))). The nodes crowd into a
 * singularity at 0 doubly exponentially and are evenly spaced further out, so the rule converges exponentially.
 * Hipparchus' rules would place their nodes anew for each interval, and allocate.
 */
final class HalfLineRule {

    // The error falls exponentially with the step: FINE is good to about 1e-13, and COARSE to about 1e-7.
    static final HalfLineRule FINEST = new HalfLineRule(0.125, 8.5);
    static final HalfLineRule FINE = new HalfLineRule(0.25, 8.5);
    static final HalfLineRule COARSE = new HalfLineRule(0.5, 6.5);

    /** Below this s the weights are under 1e-14. */
    private static final double START = -3.5;

    /** Above this s the map is the identity, to rounding. */
    private static final double LINEAR = 40;

    /** How many standard deviations of a Gaussian are worth including at this step. */
    final double deviations;

    private final double step;
    private final double[] positions;
    private final double[] weights;

    HalfLineRule(double step, double deviations) {
        this.step = step;
        this.deviations = deviations;
        positions = new double[(int) nodeBelow(LINEAR)];
        weights = new double[positions.length];
        for (int node = 0; node < positions.length; node++) {
            double s = START + node * step;
            double inner = s - Math.exp(-s);
            positions[node] = Math.log1p(Math.exp(inner));
            weights[node] = step * (1 + Math.exp(-s)) / (1 + Math.exp(-inner));
        }
    }

    /** Returns the number of the last node at or below s. */
    long nodeBelow(double s) {
        return (long) ((s - START) / step);
    }

    double position(long node) {
        return node < positions.length ? positions[(int) node] : START + node * step;
    }

    double weight(long node) {
        return node < weights.length ? weights[(int) node] : step;
    }
}
