package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Rounding;

/** The collision operator of a {@link KernelModel}, in a few passes over the cells. */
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
        double[] accelerating = workspace[0];
        double[] spreading = workspace[1];
        double[] diagonal = rows.diagonal;
        double[] height = rows.height;
        int[] olderSum = rows.olderSum;
        double congestion = rate * Rounding.congestion(p1, p2) * total;
        double pullingAway = rate * p1 * total;
        double overtaking = rate * (p2 - p1);
        double lossToSlower = rate * (2 - p1 - p2);
        double braking = rate * (1 - p2);
        // Rows with no older sum read this element, and an overflow in an earlier call may have left NaN in it.
        spreading[spreading.length - 1] = 0;
        double slower = 0;
        double newer = 0;
        for (int block = 1; block < rows.blockStarts.length; block++) {
            int start = rows.blockStarts[block - 1];
            int end = rows.blockStarts[block];
            rows.sumOlder(start, spreading);
            newer = 0;
            for (int cell = start; cell < end; cell++) {
                double here = cellDensities[cell];
                double chances = pullingAway + overtaking * slower;
                // Gain and loss are netted before they meet f, so a nearly empty cell keeps its relative accuracy.
                double growth = congestion - lossToSlower * slower + diagonal[cell] * chances - braking * here;
                changes[cell] = here * growth + (spreading[olderSum[cell]] + newer);
                double leaving = chances * here;
                accelerating[cell] = leaving;
                spreading[cell] = leaving * height[cell];
                newer += spreading[cell];
                slower += here;
            }
        }
        int last = changes.length - 1;
        changes[last] -= (1 - rows.relativeWidth(last)) * (spreading[olderSum[last]] + newer);
        addEntries(accelerating, changes);
    }

    private void addEntries(double[] accelerating, double[] changes) {
        for (int slot = 0; slot < rows.values.length; slot++) {
            changes[rows.targets[slot]] += rows.values[slot] * accelerating[rows.sources[slot]];
        }
    }
}
