package io.github.kinetictraffic.analytic.internal.chain;

import io.github.kinetictraffic.analytic.internal.shape.Scratch;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.internal.KernelRows;
import io.github.kinetictraffic.core.internal.Rounding;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The {@link QuadraticChain} of many densities at once, with the same results to the last bit. Within one chain each
 * root waits for the last, but the chains of different densities can run side by side. Each array here has one element
 * for each chain. One instance is the workspace of one thread.
 *
 * <p>Java 17 vectorises a loop only if it is short, has no branch, and uses one index for all its arrays. Hence the
 * many small loops, each over one cell of every chain.
 */
public final class ChainBlock {
    /** Five of these blocks fill one of a closure's batch. With its header, an array fills whole cache lines. */
    private static final int MOST_CHAINS = Scratch.LENGTH / 5;

    /** With fewer chains, the loops are too short to gain from vectors. */
    private static final int FEWEST_CHAINS = 32;

    /** The most numbers in each of the four tables of cells by chains: 4 MiB. */
    private static final int MOST_ENTRIES = 1 << 19;

    private final KernelModel model;
    private final KernelRows rows;
    private final double[] cellSpeeds;
    private final int chains;
    private final SweepBlock sweep;
    private @Nullable Slopes slopes;

    // What depends on the density alone. The gain is P2 − P1, and losing is (1 − P1) + (1 − P2).
    private final double[] p1;
    private final double[] gain;
    private final double[] braking;
    private final double[] inverseBraking;
    private final double[] congestion;
    private final double[] losing;

    // The state at the current cell. The excess is the rounding error in slower, for Kahan's sum. Half the linear
    // coefficient of the cell's quadratic is offset − fall·slower.
    private final double[] slower;
    private final double[] excess;

    private final double[] share;
    private final double[] offset;
    private final double[] fall;
    private final double[] speed;

    ChainBlock(KernelModel model, double[] cellSpeeds) {
        this.model = model;
        this.cellSpeeds = cellSpeeds;
        rows = KernelRows.of(model.kernel());
        chains = chainsFor(cellSpeeds.length);
        sweep = new SweepBlock(rows, chains);
        p1 = new double[chains];
        gain = new double[chains];
        braking = new double[chains];
        inverseBraking = new double[chains];
        congestion = new double[chains];
        losing = new double[chains];
        slower = new double[chains];
        excess = new double[chains];
        offset = new double[chains];
        share = new double[chains];
        fall = new double[chains];
        speed = new double[chains];
    }

    /** Returns how many chains a block on a grid has, or 0 if the grid is too fine for one to pay. */
    public static int chainsFor(int cells) {
        int chains = Math.min(MOST_CHAINS, MOST_ENTRIES / cells);
        return chains < FEWEST_CHAINS ? 0 : chains;
    }

    /**
     * Computes the mean speeds, or else the wave speeds, of some densities from an index on: at most one for each
     * chain.
     */
    void solve(double[] densities, double[] results, int from, int count, boolean waves) {
        if (waves && slopes == null) {
            slopes = new Slopes();
        }
        Slopes changes = waves ? slopes : null;
        for (int i = 0; i < count; i++) {
            load(i, densities[from + i], changes);
        }
        // The loops always run over every chain, so that the compiler never sees a short one.
        Arrays.fill(slower, 0);
        Arrays.fill(excess, 0);
        Arrays.fill(speed, 0);
        sweep.restart();
        if (changes != null) {
            changes.restart();
        }
        int last = cellSpeeds.length - 1;
        for (int cell = 0; cell < last; cell++) {
            if (cell == 0 || rows.diagonal()[cell] != rows.diagonal()[cell - 1]) {
                findCoefficients(rows.diagonal()[cell]);
            }
            findShares();
            if (changes != null) {
                changes.advance(cell);
            }
            advance(sweep.accelerating(), cellSpeeds[cell]);
            sweep.next();
        }
        for (int i = 0; i < count; i++) {
            double mean =
                    speed[i] + QuadraticChain.lastShare(slower[i], sweep.arrivals[i], braking[i]) * cellSpeeds[last];
            results[from + i] = changes == null ? mean : mean + changes.dSpeed[i];
        }
    }

    private void load(int chain, double density, @Nullable Slopes changes) {
        double first = model.law().probability(density);
        double second = Transitions.overtaking(model.law(), model.overtakingLaw(), density, first);
        p1[chain] = first;
        gain[chain] = second - first;
        braking[chain] = 1 - second;
        inverseBraking[chain] = QuadraticChain.inverse(1 - second);
        congestion[chain] = Rounding.congestion(first, second);
        losing[chain] = (1 - first) + (1 - second);
        if (changes != null) {
            changes.dp1[chain] = Transitions.logSlope(model.law(), density);
            changes.dp2[chain] = Transitions.logSlope(model.overtakingLaw(), density);
        }
    }

    /** These depend on the cell only through its staying probability, which most cells share with the one before. */
    private void findCoefficients(double staying) {
        for (int i = 0; i < offset.length; i++) {
            offset[i] = 0.5 * (congestion[i] + staying * p1[i]);
        }
        for (int i = 0; i < offset.length; i++) {
            fall[i] = 0.5 * (losing[i] - staying * gain[i]);
        }
    }

    private void findShares() {
        double[] arrivals = sweep.arrivals;
        // Each share takes the place of its coefficient.
        double[] halfLinear = share;
        for (int i = 0; i < share.length; i++) {
            halfLinear[i] = offset[i] - fall[i] * slower[i];
        }
        for (int i = 0; i < share.length; i++) {
            share[i] = QuadraticChain.largerRoot(halfLinear[i], arrivals[i], braking[i], inverseBraking[i]);
        }
    }

    private void advance(double[] accelerating, double cellSpeed) {
        for (int i = 0; i < share.length; i++) {
            accelerating[i] = Math.abs(p1[i] + gain[i] * slower[i]) * share[i];
        }
        for (int i = 0; i < share.length; i++) {
            double own = share[i];
            double corrected = own - excess[i];
            double before = slower[i];
            double next = before + corrected;
            excess[i] = (next - before) - corrected;
            slower[i] = next;
            speed[i] += own * cellSpeed;
        }
    }

    /** The change of each chain with its density, as in {@link QuadraticChain#speedChange}. */
    private final class Slopes {
        private final SweepBlock dSweep = new SweepBlock(rows, chains);
        private final double[] dp1 = new double[chains];
        private final double[] dp2 = new double[chains];
        private final double[] dSlower = new double[chains];
        private final double[] dChance = new double[chains];
        private final double[] dShare = new double[chains];
        private final double[] dSpeed = new double[chains];

        void restart() {
            Arrays.fill(dSlower, 0);
            Arrays.fill(dSpeed, 0);
            dSweep.restart();
        }

        void advance(int cell) {
            findChanges(rows.diagonal()[cell], dSweep.arrivals);
            double[] dAccelerating = dSweep.accelerating();
            double deficit = cellSpeeds[cell] - cellSpeeds[cellSpeeds.length - 1];
            for (int i = 0; i < dShare.length; i++) {
                dAccelerating[i] = dChance[i] * share[i] + Math.abs(p1[i] + gain[i] * slower[i]) * dShare[i];
            }
            for (int i = 0; i < dShare.length; i++) {
                dSpeed[i] += deficit * dShare[i];
                dSlower[i] += dShare[i];
            }
            dSweep.next();
        }

        private void findChanges(double staying, double[] dArrivals) {
            // The three take one another's place: the change of the linear coefficient, of the quadratic, of its root.
            double[] dLinear = dShare;
            double[] dQuadratic = dShare;
            for (int i = 0; i < dShare.length; i++) {
                dChance[i] = dp1[i] + (dp2[i] - dp1[i]) * slower[i] + gain[i] * dSlower[i];
            }
            for (int i = 0; i < dShare.length; i++) {
                dLinear[i] = staying * dChance[i] - (dp1[i] + dp2[i]) * (1 - slower[i]) - losing[i] * dSlower[i];
            }
            for (int i = 0; i < dShare.length; i++) {
                dQuadratic[i] = (dp2[i] * share[i] + dLinear[i]) * share[i] + dArrivals[i];
            }
            for (int i = 0; i < dShare.length; i++) {
                dShare[i] = QuadraticChain.overDecay(
                        dQuadratic[i], 2 * (braking[i] * share[i] - (offset[i] - fall[i] * slower[i])));
            }
        }
    }
}
