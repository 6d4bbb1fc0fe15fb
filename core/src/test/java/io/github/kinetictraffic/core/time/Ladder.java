package io.github.kinetictraffic.core.time;

import io.github.kinetictraffic.core.AccelerationKernel;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.VelocityGrid;

/** The δ model with one cell per jump. Its slowest cell obeys a logistic equation, which has a closed form. */
final class Ladder {

    private Ladder() {}

    static KernelModel of(int cells, double maxDensity) {
        AccelerationKernel.Builder kernel = AccelerationKernel.builder(VelocityGrid.of(1, cells));
        for (int from = 0; from < cells; from++) {
            kernel.add(from, Math.min(from + 1, cells - 1), 1);
        }
        return KernelModel.of(
                kernel.build(), ProbabilityLaw.forMaxDensity(maxDensity).power(1));
    }

    /** The share of cell 0 after so many interactions per vehicle: g' = g·(1 − 2P − (1 − P)·g). */
    static double slowestShare(double start, double p, double interactions) {
        double limit = (1 - 2 * p) / (1 - p);
        return limit / (1 + (limit / start - 1) * Math.exp(-(1 - 2 * p) * interactions));
    }
}
