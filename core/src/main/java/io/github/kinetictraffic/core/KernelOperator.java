package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.KernelRows;
import io.github.kinetictraffic.core.internal.Rounding;

/**
 * The collision operator of a {@link KernelModel}, in one pass over the cells. A cell's change is its own density times
 * a <em>growth</em>, plus what accelerates into it. {@link KernelRows} explains the spreads, blocks and sums.
 */
final class KernelOperator extends CheckedOperator {

    private final KernelRows rows;
    private final ThreadLocal<double[][]> workspaces;
    private final double p1;
    private final double p2;
    private final double rate;

    KernelOperator(KernelModel model, double density, ThreadLocal<double[][]> workspaces) {
        super(model.grid().cells(), model.rate(density) * density, model.maxDensity());
        this.workspaces = workspaces;
        rows = model.kernel().rows;
        p1 = model.law().probability(density);
        p2 = model.overtakingLaw().probability(density);
        rate = model.rate(density);
    }

    @Override
    void collide(double[] cellDensities, double total, double[] changes) {
        double[][] workspace = workspaces.get();
        double[] spreading = workspace[1];
        // Rows with no older sum read this element, and an overflow in an earlier call may have left NaN in it.
        spreading[spreading.length - 1] = 0;
        if (p1 == p2) {
            collideAlike(cellDensities, total, spreading, changes);
        } else {
            collideOvertaking(cellDensities, total, workspace[0], spreading, changes);
        }
    }

    /** With P1 = P2, as in the paper, every cell accelerates at one rate, which then needs no array of its own. */
    private void collideAlike(double[] cellDensities, double total, double[] spreading, double[] changes) {
        double[] diagonal = rows.diagonal();
        double[] height = rows.height();
        int[] olderSum = rows.olderSum();
        double congestion = rate * Rounding.congestion(p1, p1) * total;
        double chances = rate * p1 * total;
        double braking = rate * (1 - p1);
        double slower = 0;
        double newer = 0;
        for (int block = 1; block < rows.blockStarts().length; block++) {
            int start = rows.blockStarts()[block - 1];
            int end = rows.blockStarts()[block];
            rows.sumOlder(start, spreading);
            newer = 0;
            for (int cell = start; cell < end; cell++) {
                double here = cellDensities[cell];
                double noFaster = slower + here;
                double growth = congestion + diagonal[cell] * chances - braking * (slower + noFaster);
                double jumping = rows.firstValues()[cell] * cellDensities[rows.firstSources()[cell]];
                changes[cell] = here * growth + chances * (spreading[olderSum[cell]] + newer + jumping);
                double spread = here * height[cell];
                spreading[cell] = spread;
                newer += spread;
                slower = noFaster;
            }
        }
        finish(cellDensities, chances, spreading, newer, changes);
    }

    private void collideOvertaking(
            double[] cellDensities, double total, double[] accelerating, double[] spreading, double[] changes) {
        double congestion = rate * Rounding.congestion(p1, p2) * total;
        double pullingAway = rate * p1 * total;
        double overtaking = rate * (p2 - p1);
        double lossToSlower = rate * (2 - p1 - p2);
        double braking = rate * (1 - p2);
        double slower = 0;
        double newer = 0;
        for (int block = 1; block < rows.blockStarts().length; block++) {
            int start = rows.blockStarts()[block - 1];
            int end = rows.blockStarts()[block];
            rows.sumOlder(start, spreading);
            newer = 0;
            for (int cell = start; cell < end; cell++) {
                double here = cellDensities[cell];
                double chances = pullingAway + overtaking * slower;
                // Gain and loss are netted before they meet f, so a nearly empty cell keeps its relative accuracy.
                double growth = congestion - lossToSlower * slower + rows.diagonal()[cell] * chances - braking * here;
                accelerating[cell] = chances * here;
                double jumping = rows.firstValues()[cell] * accelerating[rows.firstSources()[cell]];
                changes[cell] = here * growth + (spreading[rows.olderSum()[cell]] + newer + jumping);
                spreading[cell] = accelerating[cell] * rows.height()[cell];
                newer += spreading[cell];
                slower += here;
            }
        }
        finish(accelerating, 1, spreading, newer, changes);
    }

    /**
     * Corrects the last cell for its half width, and adds the single entries that are not the first of their row. What
     * accelerates out of a cell is the factor times its element of the first array.
     */
    private void finish(double[] accelerating, double factor, double[] spreading, double newer, double[] changes) {
        int last = changes.length - 1;
        changes[last] -= (1 - rows.relativeWidth(last)) * factor * (spreading[rows.olderSum()[last]] + newer);
        for (int i = 0; i < rows.laterSlots().length; i++) {
            int slot = rows.laterSlots()[i];
            changes[rows.laterTargets()[i]] += factor * rows.values()[slot] * accelerating[rows.sources()[slot]];
        }
    }
}
