package io.github.kinetictraffic.analytic.mixture;

import io.github.kinetictraffic.analytic.internal.chain.QuadraticChain;
import java.util.Arrays;

/**
 * The {@link MixtureChain} at many nodes of a spread at once. One instance is the workspace of one thread.
 *
 * <p>Java 17 vectorises a loop only if it is short, has no branch, and uses one index for all its arrays. Hence the
 * many small loops, each over one speed of every chain.
 */
final class MixtureBlock {
    /** Enough for the 200 or so nodes of one spread. */
    private static final int MOST_CHAINS = 256;

    /** With fewer chains, the loops are too short to gain from vectors. */
    private static final int FEWEST_CHAINS = 32;

    /** The most numbers in each of the two tables of entries by chains: 4 MiB. */
    private static final int MOST_ENTRIES = 1 << 19;

    /** The caller's input: P in each chain, and the chain's weight. */
    final double[] p;

    final double[] weights;

    /** Each class's mean speed in each chain. */
    private final double[][] speeds;

    private final SpeedSteps steps;
    private final double[][] slower;
    private final double[][] faster;

    // At the current speed, as in MixtureChain.
    private final double[] fed;
    private final double[] braking;
    private final double[] escapes;
    private final double[] held;

    MixtureBlock(SpeedSteps steps) {
        this.steps = steps;
        int chains = chainsFor(steps);
        p = new double[chains];
        weights = new double[chains];
        speeds = new double[steps.classes][chains];
        slower = new double[steps.everybody() + 1][chains];
        faster = new double[slower.length][chains];
        fed = new double[chains];
        braking = new double[chains];
        escapes = new double[chains];
        held = new double[chains];
        Arrays.fill(faster[steps.nobody()], 1);
        Arrays.fill(slower[steps.everybody()], 1);
    }

    /** Returns how many chains a block has, or 0 if the mixture has too many speeds for one to pay. */
    static int chainsFor(SpeedSteps steps) {
        int chains = Math.min(MOST_CHAINS, MOST_ENTRIES / (steps.everybody() + 1));
        return chains < FEWEST_CHAINS ? 0 : chains;
    }

    /** Solves in the first so many chains, and adds each class's weighted speeds to its sum. */
    void addSpeeds(double[] shares, int count, double[] sums) {
        solve(shares, count);
        for (int kind = 0; kind < sums.length; kind++) {
            double sum = sums[kind];
            for (int i = 0; i < count; i++) {
                sum += weights[i] * speeds[kind][i];
            }
            sums[kind] = sum;
        }
    }

    private void solve(double[] shares, int count) {
        for (double[] sums : speeds) {
            Arrays.fill(sums, 0, count, 0);
        }
        for (int step = 0; step + 1 < steps.speeds.length; step++) {
            int first = step * shares.length;
            Arrays.fill(fed, 0, count, 0);
            for (int kind = 0; kind < shares.length; kind++) {
                add(slower[steps.feeders[first + kind]], shares[kind], fed, count);
            }
            findBraking(count);
            split(count);
            for (int kind = 0; kind < shares.length; kind++) {
                int feeder = steps.feeders[first + kind];
                carry(slower[feeder], faster[feeder], slower[first + kind], faster[first + kind], count);
                add(faster[first + kind], steps.speeds[step + 1] - steps.speeds[step], speeds[kind], count);
            }
        }
    }

    private static void add(double[] terms, double factor, double[] sums, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] += factor * terms[i];
        }
    }

    /** Computes (1 − P)·C, which is the larger root of x² − (1 − 2P)·x − P(1 − P)·K. */
    private void findBraking(int count) {
        for (int i = 0; i < count; i++) {
            braking[i] = QuadraticChain.largerRoot(0.5 - p[i], p[i] * (1 - p[i]) * fed[i], 1, 1);
        }
    }

    private void split(int count) {
        for (int i = 0; i < count; i++) {
            double meetings = p[i] + braking[i];
            escapes[i] = p[i] / meetings;
            held[i] = braking[i] / meetings;
        }
    }

    private void carry(
            double[] slowerBefore, double[] fasterBefore, double[] slowerNow, double[] fasterNow, int count) {
        for (int i = 0; i < count; i++) {
            slowerNow[i] = escapes[i] * slowerBefore[i] + held[i];
            fasterNow[i] = escapes[i] * fasterBefore[i];
        }
    }
}
