package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Many roads of four cells on one table, and then a long one, in nanoseconds per edge. */
@State(Scope.Thread)
public class ShortRoadBenchmark {
    private static final int ROADS = 1 << 14;
    private static final int EDGES = 3;

    private final ClosureLaw table = Workloads.table(0.37, 0.21);
    private final Random random = new Random(1);
    private final double[][] roads = Stream.generate(
                    () -> random.doubles(EDGES + 1).toArray())
            .limit(ROADS)
            .toArray(double[][]::new);
    private final double[][] fluxes = new double[ROADS][EDGES];
    private final double[] longRoad =
            new Random(1).doubles(FluxBenchmark.VALUES + 1).toArray();
    private final double[] longFluxes = new double[FluxBenchmark.VALUES];

    /** A JVM whose compiler has seen roads of up to 200 cells only, most of them very short. */
    @State(Scope.Thread)
    public static class AfterShortRoads {
        @Setup
        public void run(ShortRoadBenchmark benchmark) {
            double[][] roads = IntStream.rangeClosed(2, 200)
                    .mapToObj(cells -> benchmark.random.doubles(cells).toArray())
                    .toArray(double[][]::new);
            double[][] fluxes = Arrays.stream(roads)
                    .map(road -> new double[road.length - 1])
                    .toArray(double[][]::new);
            for (int step = 0; step < 500; step++) {
                benchmark.edges();
                for (int road = 0; road < roads.length; road++) {
                    benchmark.table.edgeFluxes(roads[road], fluxes[road]);
                }
            }
        }
    }

    @Benchmark
    @OperationsPerInvocation(ROADS * EDGES)
    public double[][] edges() {
        for (int road = 0; road < ROADS; road++) {
            table.edgeFluxes(roads[road], fluxes[road]);
        }
        return fluxes;
    }

    @Benchmark
    @OperationsPerInvocation(ROADS * EDGES)
    public double[][] scalarGodunov() {
        for (int road = 0; road < ROADS; road++) {
            for (int edge = 0; edge < fluxes[road].length; edge++) {
                fluxes[road][edge] = table.godunovFlux(roads[road][edge], roads[road][edge + 1]);
            }
        }
        return fluxes;
    }

    @Benchmark
    @OperationsPerInvocation(FluxBenchmark.VALUES)
    public double[] longAfterShort(AfterShortRoads history) {
        table.edgeFluxes(longRoad, longFluxes);
        return longFluxes;
    }
}
