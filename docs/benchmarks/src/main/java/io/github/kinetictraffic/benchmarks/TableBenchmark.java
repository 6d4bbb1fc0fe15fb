package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.core.CollisionOperator;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.InteractionTensor;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.TensorModel;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.SteadyStateSolver;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** One equilibrium of a table of games that is not triangular, with its tensor built beforehand. */
@State(Scope.Thread)
@OperationsPerInvocation(3)
public class TableBenchmark {
    /** Free flow, the onset of queues, and a dense queue. */
    private static final double[] DENSITIES = {0.2, 0.45, 0.7};

    /** The plain iteration stops when no entry of Q is larger. */
    private static final double AT_REST = 1e-13;

    @Param({"nudging", "dawdling"})
    String table = "";

    private KineticModel model = built(6, density -> dawdling(6, density));

    @Setup
    public void choose() {
        if (table.equals("nudging")) {
            model = built(101, density -> nudging(101, 0.02, density));
        }
    }

    private static KineticModel built(int cells, DoubleFunction<double[][][]> tables) {
        Map<Double, InteractionTensor> tensors = new HashMap<>();
        for (double density : DENSITIES) {
            tensors.put(density, InteractionTensor.of(tables.apply(density)));
        }
        return TensorModel.of(VelocityGrid.of(1, cells), 1, density -> Objects.requireNonNull(tensors.get(density)));
    }

    /** A candidate speeds up by one cell or overtakes, or else brakes: to the other's speed, or below an equal one. */
    private static double[][][] dawdling(int cells, double density) {
        double[][][] table = new double[cells][cells][cells];
        for (int own = 0; own < cells; own++) {
            for (int other = 0; other < cells; other++) {
                table[own <= other ? Math.min(own + 1, cells - 1) : own][own][other] += 1 - density;
                table[own == other ? Math.max(own - 1, 0) : Math.min(own, other)][own][other] += density;
            }
        }
        return table;
    }

    /** A candidate moves a small fraction of the way to the speed that it wants, give or take a random step. */
    private static double[][][] nudging(int cells, double fraction, double density) {
        double free = (1 - density) * (1 - density);
        double[][][] table = new double[cells][cells][cells];
        for (int own = 0; own < cells; own++) {
            double speed = own / (cells - 1.0);
            double step = Math.sqrt(0.1 * fraction * speed * (1 - speed));
            for (int other = 0; other < cells; other++) {
                double pull = free * (1 - speed) + (1 - free) * (free * other / (cells - 1.0) - speed);
                for (double chance : new double[] {-step, step}) {
                    double position = Math.max(0, Math.min(1, speed + fraction * pull + chance)) * (cells - 1);
                    int below = Math.min((int) position, cells - 2);
                    table[below][own][other] += (below + 1 - position) / 2;
                    table[below + 1][own][other] += (position - below) / 2;
                }
            }
        }
        return table;
    }

    @Benchmark
    public void solve(Blackhole results) {
        for (double density : DENSITIES) {
            results.consume(SteadyStateSolver.create().solve(model, density));
        }
    }

    /** The quickest thing that a user would write: f ← f + Q(f)/(ηρ), until Q vanishes. */
    @Benchmark
    public void iterate(Blackhole results) {
        for (double density : DENSITIES) {
            CollisionOperator operator = model.collisionOperator(density);
            double[] cells = Distribution.uniform(model.grid(), density).cellDensities();
            double[] changes = new double[cells.length];
            double largest;
            do {
                operator.apply(cells, changes);
                largest = 0;
                for (int cell = 0; cell < cells.length; cell++) {
                    cells[cell] += changes[cell] / operator.frequency();
                    largest = Math.max(largest, Math.abs(changes[cell]));
                }
            } while (largest >= AT_REST);
            results.consume(cells);
        }
    }
}
