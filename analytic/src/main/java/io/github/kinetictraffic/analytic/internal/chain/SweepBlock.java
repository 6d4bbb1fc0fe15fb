package io.github.kinetictraffic.analytic.internal.chain;

import io.github.kinetictraffic.core.KernelSweep;
import io.github.kinetictraffic.core.internal.KernelRows;
import java.util.Arrays;

/**
 * A {@link KernelSweep} for many chains at once, with the same sums in the same order. {@link KernelRows} explains the
 * spreads, the windows and their blocks.
 */
final class SweepBlock {
    /** What arrives from below in the current cell. */
    final double[] arrivals;

    private final KernelRows rows;
    /** By cell and chain: how much accelerates. */
    private final double[][] accelerated;

    /** By cell and chain: what its spread gives each cell that it covers, or in an older block the sum of those. */
    private final double[][] spreading;

    /** The sum of the spreads from the current block. */
    private final double[] newer;

    private int nextBlock;
    private int cell;

    SweepBlock(KernelRows rows, int chains) {
        this.rows = rows;
        accelerated = new double[rows.diagonal().length][chains];
        spreading = new double[rows.diagonal().length][chains];
        newer = new double[chains];
        arrivals = new double[chains];
    }

    void restart() {
        cell = 0;
        nextBlock = 1;
        Arrays.fill(newer, 0);
        Arrays.fill(arrivals, 0);
    }

    /** Returns where to store how much accelerates in the current cell. */
    double[] accelerating() {
        return accelerated[cell];
    }

    /** Moves up one cell. */
    void next() {
        int from = cell;
        int to = ++cell;
        double width = rows.relativeWidth(to);
        double height = rows.height()[from];
        boolean boundary = to == rows.blockStarts()[nextBlock];
        if (boundary) {
            spread(accelerated[from], spreading[from], height);
            for (int older = to - 2; older >= rows.windowStart()[to]; older--) {
                add(spreading[older + 1], 1, spreading[older]);
            }
            Arrays.fill(newer, 0);
            nextBlock++;
        }
        gather(spreading[rows.olderSum()[to]], width, accelerated[rows.firstSources()[to]], rows.firstValues()[to]);
        for (int slot = rows.rowStart()[to] + 1; slot < rows.rowStart()[to + 1]; slot++) {
            add(accelerated[rows.sources()[slot]], rows.values()[slot], arrivals);
        }
        if (!boundary) {
            addNearest(accelerated[from], spreading[from], height, height * width);
        }
    }

    private static void spread(double[] accelerating, double[] terms, double height) {
        for (int i = 0; i < terms.length; i++) {
            terms[i] = height * accelerating[i];
        }
    }

    private void gather(double[] older, double width, double[] single, double value) {
        for (int i = 0; i < arrivals.length; i++) {
            arrivals[i] = (older[i] + newer[i]) * width + value * single[i];
        }
    }

    private void addNearest(double[] accelerating, double[] terms, double height, double nearest) {
        for (int i = 0; i < terms.length; i++) {
            double term = height * accelerating[i];
            terms[i] = term;
            newer[i] += term;
            arrivals[i] += nearest * accelerating[i];
        }
    }

    private static void add(double[] terms, double factor, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * terms[i];
        }
    }
}
