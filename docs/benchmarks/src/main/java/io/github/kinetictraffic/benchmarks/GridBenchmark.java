package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.core.AccelerationKernel;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.delta.DeltaModel;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The flux on a grid of 61 cells at congested densities, as a batch and one by one, in nanoseconds per value. */
@State(Scope.Thread)
@OperationsPerInvocation(GridBenchmark.VALUES)
public class GridBenchmark {
    static final int VALUES = 4000;

    @Param({"chi", "delta", "own"})
    String kernel = "";

    private final double[] congested = new Random(1).doubles(VALUES, 0.5, 1).toArray();
    private final double[] fluxes = new double[VALUES];
    private ClosureLaw closure = GridClosure.of(Workloads.chi(61));

    @Setup
    public void choose() {
        VelocityGrid grid = VelocityGrid.of(1, 61);
        if (kernel.equals("delta")) {
            closure = GridClosure.of(DeltaModel.of(grid, SpeedJump.ofCount(3.5), Workloads.LAWS.power(1)));
        } else if (kernel.equals("own")) {
            // A short, a middling and a long jump, and less chance to overtake than to pull away.
            AccelerationKernel.Builder jumps = AccelerationKernel.builder(grid);
            for (int from = 0; from <= 60; from++) {
                jumps.add(from, Math.min(from + 1, 60), 0.5)
                        .add(from, Math.min(from + 7, 60), 0.3)
                        .add(from, Math.min(from + 20, 60), 0.2);
            }
            closure = GridClosure.of(
                    KernelModel.of(jumps.build(), Workloads.LAWS.power(1)).withOvertaking(Workloads.LAWS.linear(0.7)));
        }
    }

    @Benchmark
    public double[] batch() {
        closure.flux(congested, fluxes);
        return fluxes;
    }

    @Benchmark
    public double[] scalar() {
        for (int i = 0; i < VALUES; i++) {
            fluxes[i] = closure.flux(congested[i]);
        }
        return fluxes;
    }
}
