package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.SecondOrderClosure;
import io.github.kinetictraffic.analytic.closure.TabulatedClosure;
import io.github.kinetictraffic.analytic.closure.WaveLimitedClosure;
import io.github.kinetictraffic.benchmarks.baseline.Triangular;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What a solver calls in each step, on a table, in nanoseconds per value. */
@State(Scope.Thread)
@OperationsPerInvocation(FluxBenchmark.VALUES)
public class RoadBenchmark {
    private static final int VALUES = FluxBenchmark.VALUES;

    private final ClosureLaw table = Workloads.table(0.37, 0.21);
    private final ClosureLaw wrapped = ClosureLaws.withSpeedLimit(ClosureLaws.withLanes(table, 3), 0.7);
    private final ClosureLaw twoHumps = Workloads.table(0.25, 0.02);
    private final ClosureLaw waveLimited = TabulatedClosure.of(
            WaveLimitedClosure.of(DeltaClosure.of(1, SpeedJump.ofCount(4), Workloads.LAWS.power(0.37)), 0.3), 1e-6);

    private final double[] road = new Random(1).doubles(VALUES + 1).toArray();
    private final double[] left = new Random(2).doubles(VALUES).toArray();
    private final double[] right = new Random(3).doubles(VALUES).toArray();
    private final double[] threeLanes = new Random(4).doubles(VALUES, 0, 3).toArray();
    private final double[] empty = new double[VALUES];
    private final double[] jam = DoubleStream.generate(() -> 1).limit(VALUES).toArray();
    private final double[] critical = nearCritical(table);
    private final double[] limitedCritical = nearCritical(waveLimited);
    private final SecondOrderClosure secondOrder = SecondOrderClosure.of(Workloads.spread(0.37, 0.21));
    private final SecondOrderClosure secondOrderLimited = SecondOrderClosure.of(ClosureLaws.withFlowLimit(
            ClosureLaws.withSpeedLimit(ClosureLaws.withLanes(Workloads.spread(0.37, 0.21), 3), 0.7), 0.4));
    private final double[] wideRoad =
            DoubleStream.of(road).map(density -> 3 * density).toArray();
    private final double[] gammas = new Random(6)
            .doubles(VALUES + 1, -0.7, 0.7)
            .map(d -> 0.37 * Math.exp(d))
            .toArray();
    private final double[] results = new double[VALUES];

    // Not final, so that the compiler cannot fold it.
    Triangular triangular = new Triangular(1, 0.14, 0.16, 1);

    private static double[] nearCritical(ClosureLaw closure) {
        return new Random(5)
                .doubles(VALUES, 0.999 * closure.criticalDensity(), 1.001 * closure.criticalDensity())
                .toArray();
    }

    @Benchmark
    public double[] triangular() {
        triangular.edgeFluxes(road, results);
        return results;
    }

    @Benchmark
    public double[] triangularVectorised() {
        triangular.edgeFluxesVectorised(road, results);
        return results;
    }

    @Benchmark
    public double[] edges() {
        table.edgeFluxes(road, results);
        return results;
    }

    @Benchmark
    public double[] edgesTwoHumps() {
        twoHumps.edgeFluxes(road, results);
        return results;
    }

    @Benchmark
    public double[] edgesWaveLimited() {
        waveLimited.edgeFluxes(road, results);
        return results;
    }

    @Benchmark
    public double[] edgesSecondOrder() {
        secondOrder.edgeFluxes(road, gammas, results);
        return results;
    }

    @Benchmark
    public double[] edgesSecondOrderLimited() {
        secondOrderLimited.edgeFluxes(wideRoad, gammas, results);
        return results;
    }

    @Benchmark
    public double[] flux() {
        table.flux(left, results);
        return results;
    }

    @Benchmark
    public double[] godunov() {
        table.godunovFlux(left, right, results);
        return results;
    }

    @Benchmark
    public double[] demand() {
        table.demand(left, results);
        return results;
    }

    @Benchmark
    public double[] supply() {
        table.supply(left, results);
        return results;
    }

    @Benchmark
    public double[] waveSpeed() {
        table.waveSpeed(left, results);
        return results;
    }

    @Benchmark
    public double[] fluxEmpty() {
        table.flux(empty, results);
        return results;
    }

    @Benchmark
    public double[] fluxJam() {
        table.flux(jam, results);
        return results;
    }

    @Benchmark
    public double[] fluxCritical() {
        table.flux(critical, results);
        return results;
    }

    @Benchmark
    public double[] fluxCriticalWaveLimited() {
        waveLimited.flux(limitedCritical, results);
        return results;
    }

    @Benchmark
    public double[] fluxWrapped() {
        wrapped.flux(threeLanes, results);
        return results;
    }

    @Benchmark
    public double[] scalarFlux() {
        for (int i = 0; i < VALUES; i++) {
            results[i] = table.flux(road[i]);
        }
        return results;
    }

    @Benchmark
    public double[] scalarGodunov() {
        for (int i = 0; i < VALUES; i++) {
            results[i] = table.godunovFlux(road[i], road[i + 1]);
        }
        return results;
    }

    @Benchmark
    public double[] scalarDemandSupply() {
        for (int i = 0; i < VALUES; i++) {
            results[i] = Math.min(table.demand(road[i]), table.supply(road[i + 1]));
        }
        return results;
    }
}
