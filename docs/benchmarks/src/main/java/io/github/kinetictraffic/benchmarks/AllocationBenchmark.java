package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.closure.ClosureFamily;
import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.analytic.closure.NetworkClosure;
import io.github.kinetictraffic.analytic.closure.SecondOrderClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.closure.TabulatedClosure;
import io.github.kinetictraffic.analytic.closure.WaveLimitedClosure;
import io.github.kinetictraffic.analytic.mixture.Mixture;
import io.github.kinetictraffic.analytic.mixture.VehicleClass;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.CollisionOperator;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Every call that a solver makes per cell and step, on every kind of closure, for JMH's gc profiler. */
@State(Scope.Thread)
public class AllocationBenchmark {

    private static final int VALUES = 80;
    private static final int CLOSURES = 11;
    private static final int METHODS = 5;

    private final DeltaClosure delta = DeltaClosure.of(1, SpeedJump.ofCount(4), Workloads.LAWS.power(0.37));
    private final SpreadClosure spread = SpreadClosure.of(delta, 0.21);
    private final Mixture mixture = Mixture.of(
            List.of(
                    VehicleClass.ofLength(0.5).withMaxSpeed(1, SpeedJump.ofCount(3)),
                    VehicleClass.ofLength(1.5).withMaxSpeed(0.7, SpeedJump.ofCount(2))),
            Workloads.LAWS.power(0.37));
    private final Mixture spreadMixture = mixture.withSpread(0.2);
    private final double[] classDensities = {0.3, 0.1};
    private final double[] classResults = new double[2];
    private final double[] edges = new double[VALUES - 1];
    private final ClosureLaw[] closures = {
        DeltaClosure.of(1, SpeedJump.ofCount(4), Workloads.LAWS.power(1)),
        delta,
        spread,
        WaveLimitedClosure.of(delta, 2),
        TabulatedClosure.of(spread, 1e-6),
        GridClosure.of(Workloads.chi(13)),
        ClosureLaws.withSpeedLimit(ClosureLaws.withLanes(delta, 3), 0.7),
        spreadMixture.closure(0.5, 0.5),
        ClosureFamily.of(SpeedJump.ofCount(3), 0.12)
                .withMaxSpeed(1)
                .withMaxDensity(1)
                .withGamma(0.37),
        ClosureLaws.withFlowLimit(ClosureLaws.withLanes(TabulatedClosure.of(spread, 1e-6), 2), 0.2),
        ClosureLaws.throughDensities(0, 0.2, 1).withFluxes(0, 0.2, 0)
    };
    private final CollisionOperator operator =
            Workloads.chi(VALUES).withOvertaking(Workloads.LAWS.linear(0.5)).collisionOperator(0.6);
    private final double[] left = new Random(1).doubles(VALUES).toArray();
    private final double[] right = new Random(2).doubles(VALUES).toArray();
    private final double[] results = new double[VALUES];
    private final SecondOrderClosure secondOrder = SecondOrderClosure.of(spread);
    private final double[] gammas = new Random(3).doubles(VALUES, 0.2, 0.7).toArray();
    private final NetworkClosure network = NetworkClosure.of(
            IntStream.range(0, VALUES).mapToObj(i -> closures[i % CLOSURES]).toList());
    private final double[] supplies = new double[VALUES];
    private int next;

    @Benchmark
    @OperationsPerInvocation(CLOSURES * METHODS)
    public double scalar() {
        next = (next + 1) % VALUES;
        double density = left[next];
        double sum = 0;
        for (ClosureLaw closure : closures) {
            sum += closure.flux(density) + closure.speed(density) + closure.waveSpeed(density);
            sum += closure.demand(density) + closure.supply(density);
        }
        return sum;
    }

    @Benchmark
    @OperationsPerInvocation(CLOSURES * METHODS)
    public double[] batch() {
        for (ClosureLaw closure : closures) {
            closure.flux(left, results);
            closure.speed(left, results);
            closure.waveSpeed(left, results);
            closure.demand(left, results);
            closure.supply(left, results);
        }
        return results;
    }

    @Benchmark
    @OperationsPerInvocation(CLOSURES * VALUES)
    public double[] godunov() {
        for (ClosureLaw closure : closures) {
            closure.godunovFlux(left, right, results);
            closure.edgeFluxes(left, edges);
        }
        return results;
    }

    @Benchmark
    @OperationsPerInvocation(2)
    public double[] mixture() {
        mixture.speeds(classDensities, classResults);
        spreadMixture.fluxes(classDensities, classResults);
        return classResults;
    }

    @Benchmark
    public double[] collision() {
        operator.apply(left, results);
        return results;
    }

    @Benchmark
    @OperationsPerInvocation(VALUES)
    public double[] network() {
        network.demandsAndSupplies(left, results, supplies);
        return results;
    }

    @Benchmark
    @OperationsPerInvocation(5)
    public double secondOrder() {
        next = (next + 1) % VALUES;
        secondOrder.edgeFluxes(left, gammas, edges);
        double gamma = secondOrder.gamma(left[next], right[next]);
        return secondOrder.speed(left[next], gamma)
                + secondOrder.demand(left[next], gamma)
                + secondOrder.supply(gamma, right[next], gammas[next]);
    }
}
