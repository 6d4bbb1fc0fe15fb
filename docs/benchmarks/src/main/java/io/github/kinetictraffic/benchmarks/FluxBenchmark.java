package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.benchmarks.baseline.PaperRecursion;
import io.github.kinetictraffic.benchmarks.baseline.RootFloor;
import io.github.kinetictraffic.benchmarks.baseline.S3;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Fluxes of random densities, in nanoseconds per value. */
@State(Scope.Thread)
@OperationsPerInvocation(FluxBenchmark.VALUES)
public class FluxBenchmark {

    /** Too many for the branch predictor to learn. */
    static final int VALUES = 1 << 16;

    private final double[] congested = new Random(1).doubles(VALUES, 0.5, 1).toArray();
    private final double[] anywhere = new Random(2).doubles(VALUES).toArray();
    private final double[] fluxes = new double[VALUES];

    // Not final, so that the compiler cannot fold them.
    int jumps = 4;
    S3 s3 = new S3(1, 0.21, 2.85);

    private final ClosureLaw linear = DeltaClosure.of(1, SpeedJump.ofCount(jumps), Workloads.LAWS.power(1));
    private final ClosureLaw power = DeltaClosure.of(1, SpeedJump.ofCount(jumps), Workloads.LAWS.power(0.37));
    private final ClosureLaw table = Workloads.table(0.37, 0.21);

    @Benchmark
    public double[] delta() {
        linear.flux(congested, fluxes);
        return fluxes;
    }

    @Benchmark
    public double[] deltaRecursion() {
        PaperRecursion.flux(jumps, congested, fluxes);
        return fluxes;
    }

    @Benchmark
    public double[] deltaFloor() {
        RootFloor.run(congested, fluxes);
        return fluxes;
    }

    @Benchmark
    public double[] deltaPower() {
        power.flux(anywhere, fluxes);
        return fluxes;
    }

    @Benchmark
    public double[] s3() {
        s3.flux(anywhere, fluxes);
        return fluxes;
    }

    @Benchmark
    public double[] table() {
        table.flux(anywhere, fluxes);
        return fluxes;
    }
}
