package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.analytic.internal.shape.Outline;
import java.util.stream.DoubleStream;

/** Places to try the transition. */
final class TransitionGrid {

    private TransitionGrid() {}

    /** Returns log densities between the points of a sample and a few beyond both ends, within the search space. */
    static double[] over(Sample sample, SearchSpace space) {
        DoubleStream.Builder grid = DoubleStream.builder();
        for (int i = 1; i < sample.size(); i++) {
            grid.add(Math.log((sample.densities[i - 1] + sample.densities[i]) / 2));
        }
        double lowest = sample.logDensities[sample.densities[0] > 0 ? 0 : 1];
        grid.add(lowest - 2).add(lowest - 0.7).add(lowest - 0.2).add(0.1);
        return Outline.merged(grid.build().map(space.logTransition()::clamp).toArray(), Outline.NONE);
    }
}
