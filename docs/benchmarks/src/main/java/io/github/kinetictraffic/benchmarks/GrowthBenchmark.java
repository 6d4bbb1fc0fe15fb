package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.closure.NetworkClosure;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Copies of the region side by side. Even the smaller size, 1.5 million cells in 90 MB, is beyond a processor's cache.
 */
@State(Scope.Thread)
@Fork(jvmArgs = "-Xmx2g")
public class GrowthBenchmark {
    @Param({"3", "30"})
    public int regions;

    private NetworkClosure network = NetworkClosure.of(List.of());
    private double[] densities = {};
    private double[] demands = {};
    private double[] supplies = {};

    @Setup
    public void build() {
        RegionBenchmark region = new RegionBenchmark();
        network = NetworkClosure.of(Collections.nCopies(regions, region.closures).stream()
                .flatMap(List::stream)
                .toList());
        densities = new double[regions * region.densities.length];
        Arrays.setAll(densities, cell -> region.densities[cell % region.densities.length]);
        demands = new double[densities.length];
        supplies = new double[densities.length];
        System.gc();
    }

    @Benchmark
    public double[] closure() {
        network.demandsAndSupplies(densities, demands, supplies);
        return demands;
    }
}
