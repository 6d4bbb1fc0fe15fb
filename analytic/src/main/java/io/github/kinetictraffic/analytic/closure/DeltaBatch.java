package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.RootChain;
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
        double[] sum = scratch[3];
        for (int start = 0; start < input.length; start += Math.min(BLOCK, input.length - start)) {
            int count = Math.min(BLOCK, input.length - start);
            if (linear) {
                load(input, start, density, root, count);
                linearEpsilon(density, epsilon, count);
            } else {
                generalEpsilon(input, start, scratch, count);
            }
            System.arraycopy(epsilon, 0, root, 0, count);
            System.arraycopy(epsilon, 0, sum, 0, count);
            for (int jump = 1; jump < jumps; jump++) {
                addRoot(epsilon, root, sum, RootChain.stepLength(jump, jumps), count);
            }
            toSpeed(epsilon, sum, count);
            if (fluxes) {
                multiply(density, sum, count);
            }
            System.arraycopy(sum, 0, output, start, count);
        }
    }

    /** Clamps a block, and checks it one by one only if clamping changed something or met a NaN. */
    private void load(double[] input, int start, double[] density, double[] excess, int count) {
        double maxDensity = law.maxDensity();
        System.arraycopy(input, start, excess, 0, count);
        for (int i = 0; i < count; i++) {
            double clamped = Math.min(Math.max(excess[i], 0), maxDensity);
            density[i] = clamped;
            excess[i] -= clamped;
        }
        if (!Arrays.equals(excess, 0, count, ZEROS, 0, count)) {
            for (int i = 0; i < count; i++) {
                Checks.density(input[start + i], maxDensity);
            }
        }
    }

    /** The same arithmetic as the law's own, bit for bit: at the transition one ulp of P shows in the speed. */
    private void linearEpsilon(double[] density, double[] epsilon, int count) {
        double maxDensity = law.maxDensity();
        double twice = 2 * Rounding.reciprocal(maxDensity);
        for (int i = 0; i < count; i++) {
            epsilon[i] = Math.max(1 - (maxDensity - density[i]) * twice, 0);
        }
    }

    private void generalEpsilon(double[] input, int start, double[][] scratch, int count) {
        double[] density = scratch[0];
        double[] epsilon = scratch[1];
        load(input, start, density, epsilon, count);
        for (int i = 0; i < count; i++) {
            epsilon[i] = Math.max(1 - 2 * law.probability(density[i]), 0);
        }
    }

    private static void addRoot(double[] epsilon, double[] root, double[] sum, double length, int count) {
        for (int i = 0; i < count; i++) {
            double next = Math.sqrt(epsilon[i] + (1 - epsilon[i]) * root[i]);
            root[i] = next;
            sum[i] += length * next;
        }
    }

    /** Dividing before scaling gives exactly Vmax in free flow. */
    private void toSpeed(double[] epsilon, double[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] = maxSpeed * ((jumps - sum[i]) / (jumps * (1 + epsilon[i])));
        }
    }

    private static void multiply(double[] density, double[] speed, int count) {
        for (int i = 0; i < count; i++) {
            speed[i] *= density[i];
        }
    }
}
