package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.calibration.Calibration;
import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.analytic.calibration.Observations;
import io.github.kinetictraffic.analytic.equilibrium.RecursiveSolver;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.Distribution;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Independent work on a caller's executor. The heap is fixed, so that the time to grow it is not measured. */
@State(Scope.Thread)
@Fork(jvmArgsPrepend = {"-Xms256m", "-Xmx256m"})
public class ParallelBenchmark {

    @Param({"1", "2"})
    int threads;

    private final ChiModel model = Workloads.chi(601);
    private final double[] densities = new Random(1).doubles(2000).toArray();
    private final List<Observations> detectors = IntStream.range(0, 16)
            .mapToObj(seed -> Workloads.densities(1000, seed))
            .map(rows -> Observations.atDensities(rows).withSpeeds(Workloads.speeds(rows)))
            .toList();
    private ExecutorService pool = Executors.newSingleThreadExecutor();

    @Setup
    public void start() {
        pool.shutdown();
        pool = Executors.newFixedThreadPool(threads);
    }

    @TearDown
    public void stop() {
        pool.shutdown();
    }

    @Benchmark
    public List<Distribution> sweep() {
        return RecursiveSolver.create().solveAll(model, densities, pool);
    }

    @Benchmark
    public List<Fit> fits() {
        return Calibration.create().fitAll(detectors, pool);
    }
}
