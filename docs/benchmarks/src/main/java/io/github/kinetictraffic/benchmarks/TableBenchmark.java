package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.benchmarks.baseline.PlainIteration;
import io.github.kinetictraffic.core.InteractionTensor;
import io.github.kinetictraffic.core.TensorModel;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.SteadyStateSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One equilibrium of a table of games. Both sides start from the same array, so reading it counts. Each iteration
 * takes the next of ten densities, so that one fork, with one warm-up, gives the time at each of them.
 */
@State(Scope.Thread)
public class TableBenchmark {
    /** They run from 0.05 to 0.95. */
    static final int DENSITIES = 10;

    @Param({"21", "101"})
    int cells;

    @Param
    GameTable table = GameTable.KEEPING;

    private int iterations;
    private double density;
    private double[][][] probabilities = {};

    @Setup(Level.Iteration)
    public void takeNextDensity() {
        density = (iterations++ % DENSITIES + 0.5) / DENSITIES;
        probabilities = table.at(cells, density);
    }

    @Benchmark
    public Object solve() {
        TensorModel model = TensorModel.of(VelocityGrid.of(1, cells), 1, any -> InteractionTensor.of(probabilities));
        return SteadyStateSolver.create().solve(model, density);
    }

    @Benchmark
    public Object iterate() {
        return PlainIteration.solve(probabilities);
    }
}
