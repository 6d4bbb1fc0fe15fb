package io.github.kinetictraffic.analytic.internal.chain;

import io.github.kinetictraffic.analytic.internal.shape.Scratch;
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
public final class DeltaBatch {
    /** The densities in a block. Four arrays of them fill a nearest cache of 32 kB. */
    private static final int BLOCK = 1024;

    /** The most jumps whose roots fit into one loop that Java 17 still vectorises. */
    private static final int FUSED_JUMPS = 4;

    /** A loop that stops at a bad density does not vectorise, but comparing how far each is outside with these does. */
    private static final double[] ZEROS = new double[BLOCK];

    private final double maxSpeed;
    private final double jumps;
    private final ProbabilityLaw law;

    /** Whether γ = 1, so that P needs no power. */
    private final boolean linear;

    public DeltaBatch(double maxSpeed, double jumps, ProbabilityLaw law) {
        this.maxSpeed = maxSpeed;
        this.jumps = Math.max(jumps, 1);
        this.law = law;
        linear = law.gamma().orElse(0) == 1;
    }

    /** Fills the output with fluxes, or else with speeds. */
    public void fill(double[] input, double[] output, boolean fluxes) {
        boolean fusable = fluxes && linear && jumps <= FUSED_JUMPS;
        double[][] scratch = Scratch.take();
        try {
            double[] density = scratch[0];
            double[] result = scratch[1];
            for (int start = 0, count; (count = Math.min(BLOCK, input.length - start)) > 0; start += count) {
                if (fusable && input != output && fusedFlux(input, output, start, start + count)) {
                    continue;
                }
                System.arraycopy(input, start, density, 0, count);
                if (!(fusable && fusedFlux(density, result, 0, count))) {
                    stepByStep(density, result, count, fluxes, scratch);
                }
                System.arraycopy(result, 0, output, start, count);
            }
        } finally {
            Scratch.giveBack(scratch);
        }
    }

    /** Computes a block with the formula of {@link RootChain}: ε, then each root d, and last the flux from their sum. */
    private void stepByStep(double[] density, double[] result, int count, boolean fluxes, double[][] scratch) {
        double[] epsilon = scratch[2];
        if (!(linear && linearEpsilon(density, epsilon, scratch[3], count))) {
            checkedEpsilon(density, epsilon, count);
        }
        double[] root = scratch[3];
        // Each result will take the place of its sum.
        double[] sum = result;
        System.arraycopy(epsilon, 0, root, 0, count);
        System.arraycopy(epsilon, 0, sum, 0, count);
        for (int jump = 1; jump < jumps; jump++) {
            nextRoot(epsilon, root, sum, stepLength(jump), count);
        }
        if (!fluxes) {
            // A speed is the flux of one vehicle per unit length.
            Arrays.fill(density, 0, count, 1);
        }
        toFlux(density, epsilon, sum, result, count);
    }

    private double stepLength(int jump) {
        return Math.max(0, RootChain.stepLength(jump, jumps));
    }

    /**
     * Computes the flux for γ = 1 and T ≤ 4 in one loop, in which the processor does all other work while it waits for the
     * square roots. With this law 1 − P is ρ/ρmax, which cancels the formula's division.
     *
     * @return false, with the fluxes spoilt, if a density is out of range
     */
    private boolean fusedFlux(double[] density, double[] flux, int from, int to) {
        double maxDensity = law.maxDensity();
        // Until it holds the fluxes, the output holds how far each density is out of range.
        double[] excess = flux;
        for (int i = from; i < to; i++) {
            excess[i] = twiceNegativePart(maxDensity - density[i]) + twiceNegativePart(density[i]);
        }
        if (!Arrays.equals(excess, from, to, ZEROS, 0, to - from)) {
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

    /** Returns 2·max(value, 0), exactly, in two instructions where Math.max takes five. */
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
            density[i] = Checks.closureDensity(density[i], law.maxDensity());
            epsilon[i] = twicePositivePart(0.5 - law.probability(density[i]));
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
    private void toFlux(double[] density, double[] epsilon, double[] sum, double[] flux, int count) {
        for (int i = 0; i < count; i++) {
            flux[i] = density[i] * (maxSpeed * ((jumps - sum[i]) / (jumps * (1 + epsilon[i]))));
        }
    }
}
