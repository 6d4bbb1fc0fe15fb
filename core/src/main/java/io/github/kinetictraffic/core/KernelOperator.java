package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Rounding;

/** The collision operator of a {@link KernelModel}, in one pass over the cells. */
final class KernelOperator extends CheckedOperator {

    private final double[] diagonal;
    private final ThreadLocal<KernelSweep> sweeps;
    private final double p1;
    private final double p2;
    private final double rate;

    KernelOperator(KernelModel model, double density, ThreadLocal<KernelSweep> sweeps) {
        super(model.grid().cells(), model.rate(density) * density);
        this.sweeps = sweeps;
        diagonal = model.kernel().rows.diagonal;
        p1 = model.law().probability(density);
        p2 = model.overtakingLaw().probability(density);
        rate = model.rate(density);
    }

    @Override
    void collide(double[] cellDensities, double total, double[] changes) {
        KernelSweep sweep = sweeps.get();
        sweep.restart();
        // Gain and loss are netted before they meet f, so a nearly empty cell keeps its relative accuracy.
        double congestion = Rounding.congestion(p1, p2) * total;
        double slower = 0;
        double accelerating = 0;
        for (int cell = 0; cell < changes.length; cell++) {
            double arrivals = cell == 0 ? 0 : sweep.next(accelerating);
            double here = cellDensities[cell];
            double chances = p1 * total + (p2 - p1) * slower;
            double growth = congestion - (2 - p1 - p2) * slower + diagonal[cell] * chances - (1 - p2) * here;
            changes[cell] = rate * (here * growth + arrivals);
            accelerating = chances * here;
            slower += here;
        }
    }
}
