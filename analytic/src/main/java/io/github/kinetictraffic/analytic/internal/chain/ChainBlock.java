package io.github.kinetictraffic.analytic.internal.chain;

import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.internal.KernelRows;
import io.github.kinetictraffic.core.internal.Rounding;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The {@link QuadraticChain} of many densities at once, with the same results to the last bit. One chain waits for each root in
 * turn, but across densities the roots are independent. One instance is the workspace of one thread.
 *
 * <p>Java 17 vectorises a loop only if it is short, has no branch, and uses one index for all its arrays. Hence the many small
 * loops, each over one cell of every chain.
 */
public final class ChainBlock {
    /** With its header an array then fills whole cache lines, and five blocks make one of a closure's batch. */
    private static final int MOST_LANES = 270;

    private static final int FEWEST_LANES = 32;

    /** The most numbers in each of the four tables of cells by lanes: 4 MiB. */
    private static final int MOST_ENTRIES = 1 << 19;

    private final KernelModel model;
    private final KernelRows rows;
    private final double[] cellSpeeds;
    private final int lanes;
    private final SweepBlock sweep;
    private @Nullable Slopes slopes;

    // What depends on the density alone.
    private final double[] p1;
    private final double[] gain;
    private final double[] braking;
    private final double[] inverseBraking;
    private final double[] congestion;
    private final double[] losing;

    // The state of each chain at the current cell. Half its linear coefficient is offset − fall·slower.
    private final double[] slower;
    private final double[] excess;

    private final double[] share;
    private final double[] offset;
    private final double[] fall;
    private final double[] speed;

    public ChainBlock(KernelModel model, double[] cellSpeeds) {
        this.model = model;
        this.cellSpeeds = cellSpeeds;
        rows = KernelRows.of(model.kernel());
        lanes = lanes(cellSpeeds.length);
        sweep = new SweepBlock(rows, lanes);
        p1 = new double[lanes];
        gain = new double[lanes];
        braking = new double[lanes];
        inverseBraking = new double[lanes];
        congestion = new double[lanes];
        losing = new double[lanes];
        slower = new double[lanes];
        excess = new double[lanes];
        offset = new double[lanes];
        share = new double[lanes];
        fall = new double[lanes];
        speed = new double[lanes];
    }

    /** Returns how many chains a block on a grid has, or 0 if the grid is too fine for one to pay. */
    public static int lanes(int cells) {
        int lanes = Math.min(MOST_LANES, MOST_ENTRIES / cells);
        return lanes < FEWEST_LANES ? 0 : lanes;
    }

    /** Computes the mean speeds, or else the wave speeds, of some densities from an index on: at most one for each lane. */
    public void solve(double[] densities, double[] results, int from, int count, boolean waves) {
        if (waves && slopes == null) {
            slopes = new Slopes();
        }
        Slopes changes = waves ? slopes : null;
        for (int i = 0; i < count; i++) {
            load(i, densities[from + i], changes);
        }
        // The loops always run over every lane, so that the compiler never sees a short one.
        Arrays.fill(slower, 0);
        Arrays.fill(excess, 0);
        Arrays.fill(speed, 0);
        sweep.restart();
        if (changes != null) {
            changes.restart();
        }
        int last = cellSpeeds.length - 1;
        for (int cell = 0; cell < last; cell++) {
            if (cell == 0 || rows.diagonal[cell] != rows.diagonal[cell - 1]) {
                findCoefficients(rows.diagonal[cell]);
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

    private void load(int lane, double density, @Nullable Slopes changes) {
        double first = model.law().probability(density);
        double second = Transitions.overtaking(model.law(), model.overtakingLaw(), density, first);
        p1[lane] = first;
        gain[lane] = second - first;
        braking[lane] = 1 - second;
        inverseBraking[lane] = QuadraticChain.inverse(1 - second);
        congestion[lane] = Rounding.congestion(first, second);
        losing[lane] = (1 - first) + (1 - second);
        if (changes != null) {
            changes.dp1[lane] = Transitions.logSlope(model.law(), density);
            changes.dp2[lane] = Transitions.logSlope(model.overtakingLaw(), density);
        }
    }

    /** Most cells keep as many of their vehicles as the one before, so these need not be worked out for each. */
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
        for (int i = 0; i < share.length; i++) {
            share[i] = offset[i] - fall[i] * slower[i];
        }
        for (int i = 0; i < share.length; i++) {
            share[i] = QuadraticChain.largerRoot(share[i], arrivals[i], braking[i], inverseBraking[i]);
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
        private final SweepBlock dSweep = new SweepBlock(rows, lanes);
        private final double[] dp1 = new double[lanes];
        private final double[] dp2 = new double[lanes];
        private final double[] dSlower = new double[lanes];
        private final double[] dChance = new double[lanes];
        private final double[] dShare = new double[lanes];
        private final double[] dSpeed = new double[lanes];

        void restart() {
            Arrays.fill(dSlower, 0);
            Arrays.fill(dSpeed, 0);
            dSweep.restart();
        }

        void advance(int cell) {
            findChanges(rows.diagonal[cell], dSweep.arrivals);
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
            for (int i = 0; i < dShare.length; i++) {
                dChance[i] = dp1[i] + (dp2[i] - dp1[i]) * slower[i] + gain[i] * dSlower[i];
            }
            for (int i = 0; i < dShare.length; i++) {
                dShare[i] = staying * dChance[i] - (dp1[i] + dp2[i]) * (1 - slower[i]) - losing[i] * dSlower[i];
            }
            for (int i = 0; i < dShare.length; i++) {
                dShare[i] = (dp2[i] * share[i] + dShare[i]) * share[i] + dArrivals[i];
            }
            for (int i = 0; i < dShare.length; i++) {
                dShare[i] = QuadraticChain.overDecay(
                        dShare[i], 2 * (braking[i] * share[i] - (offset[i] - fall[i] * slower[i])));
            }
        }
    }
}
