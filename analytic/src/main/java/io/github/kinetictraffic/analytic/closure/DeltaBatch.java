package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.chain.RootChain;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Rounding;
import java.util.Arrays;

/**
 * The δ closure over an array, one step of the square-root chain at a time.
 *
 * <p>Java 17 vectorises a loop only if it is short, has no branch, and uses one index for all its arrays. Hence the
 * many small loops, and the copy of each block into scratch arrays that stay in the cache.
 */
final class DeltaBatch {

    private static final int BLOCK = 1024;
    private static final int FUSED_JUMPS = 4;
    private static final double[] ZEROS = new double[BLOCK];
    private static final ThreadLocal<double[][]> SCRATCH = ThreadLocal.withInitial(() -> new double[4][BLOCK]);

    private final double maxSpeed;
    private final double jumps;
    private final ProbabilityLaw law;
    private final boolean linear;

    DeltaBatch(double maxSpeed, double jumps, ProbabilityLaw law) {
        this.maxSpeed = maxSpeed;
        this.jumps = Math.max(jumps, 1);
        this.law = law;
        linear = law.gamma().orElse(0) == 1;
    }

    /** Fills the output with fluxes, or else with speeds. */
    void fill(double[] input, double[] output, boolean fluxes) {
        double[][] scratch = SCRATCH.get();
        double[] density = scratch[0];
        double[] epsilon = scratch[1];
        double[] root = scratch[2];
        double[] result = scratch[3];
        boolean fusable = fluxes && linear && jumps <= FUSED_JUMPS;
        for (int start = 0; start < input.length; start += Math.min(BLOCK, input.length - start)) {
            int count = Math.min(BLOCK, input.length - start);
            if (fusable && input != output && fusedFlux(input, output, start, start + count)) {
                continue;
            }
            System.arraycopy(input, start, density, 0, count);
            if (!(fusable && fusedFlux(density, result, 0, count))) {
                if (!(linear && linearEpsilon(density, epsilon, root, count))) {
                    checkedEpsilon(density, epsilon, count);
                }
                firstRoot(epsilon, root, result, stepLength(1), count);
                for (int jump = 2; jump < jumps; jump++) {
                    nextRoot(epsilon, root, result, stepLength(jump), count);
                }
                if (!fluxes) {
                    Arrays.fill(density, 0, count, 1);
                }
                toFlux(density, epsilon, result, count);
            }
            System.arraycopy(result, 0, output, start, count);
        }
    }

    private double stepLength(int jump) {
        return Math.max(0, RootChain.stepLength(jump, jumps));
    }

    /**
     * Computes the flux for γ = 1 and T ≤ 4 in one loop, so that all other work hides behind the square roots, unless
     * a density is out of range. Its two arrays share one index, so they need no copies. With this law 1 − P is ρ/ρmax, which cancels the division.
     */
    private boolean fusedFlux(double[] density, double[] flux, int from, int to) {
        double maxDensity = law.maxDensity();
        for (int i = from; i < to; i++) {
            flux[i] = twiceNegativePart(maxDensity - density[i]) + twiceNegativePart(density[i]);
        }
        if (!Arrays.equals(flux, from, to, ZEROS, 0, to - from)) {
            return false;
        }
        double reciprocal = Rounding.reciprocal(maxDensity);
        double transition = maxDensity / 2;
        double jumpSize = maxSpeed / jumps;
        double first = stepLength(1);
        double second = stepLength(2);
        double third = stepLength(3);
        for (int i = from; i < to; i++) {
            double gap = maxDensity - density[i];
            double epsilon = twicePositivePart(0.5 - gap * reciprocal);
            double d1 = step(epsilon, epsilon);
            double d2 = step(epsilon, d1);
            double d3 = step(epsilon, d2);
            double sum = epsilon + first * d1 + second * d2 + third * d3;
            flux[i] = Math.min(density[i], transition) * ((jumps - sum) * jumpSize);
        }
        return true;
    }

    /**
     * Computes ε = max(1 − 2P, 0) for γ = 1, and returns whether every density was in range. It rounds as the law does,
     * since at the transition one ulp of P shows in the speed.
     */
    private boolean linearEpsilon(double[] density, double[] epsilon, double[] excess, int count) {
        double maxDensity = law.maxDensity();
        double reciprocal = Rounding.reciprocal(maxDensity);
        for (int i = 0; i < count; i++) {
            double gap = maxDensity - density[i];
            epsilon[i] = twicePositivePart(0.5 - gap * reciprocal);
            excess[i] = twiceNegativePart(gap) + twiceNegativePart(density[i]);
        }
        return Arrays.equals(excess, 0, count, ZEROS, 0, count);
    }

    /** Exact, and two instructions where Math.max takes five. */
    private static double twicePositivePart(double value) {
        return value + Math.abs(value);
    }

    private static double twiceNegativePart(double value) {
        return value - Math.abs(value);
    }

    private static double step(double epsilon, double root) {
        return Math.sqrt(epsilon + (1 - epsilon) * root);
    }

    private void checkedEpsilon(double[] density, double[] epsilon, int count) {
        for (int i = 0; i < count; i++) {
            density[i] = Checks.density(density[i], law.maxDensity());
            epsilon[i] = twicePositivePart(0.5 - law.probability(density[i]));
        }
    }

    private static void firstRoot(double[] epsilon, double[] root, double[] sum, double length, int count) {
        for (int i = 0; i < count; i++) {
            double next = step(epsilon[i], epsilon[i]);
            root[i] = next;
            sum[i] = epsilon[i] + length * next;
        }
    }

    private static void nextRoot(double[] epsilon, double[] root, double[] sum, double length, int count) {
        for (int i = 0; i < count; i++) {
            double next = step(epsilon[i], root[i]);
            root[i] = next;
            sum[i] += length * next;
        }
    }

    /** Dividing before scaling gives exactly Vmax in free flow. */
    private void toFlux(double[] density, double[] epsilon, double[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] = density[i] * (maxSpeed * ((jumps - sum[i]) / (jumps * (1 + epsilon[i]))));
        }
    }
}
