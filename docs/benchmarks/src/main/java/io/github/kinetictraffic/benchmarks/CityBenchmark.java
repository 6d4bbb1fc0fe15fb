package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.closure.ClosureFamily;
import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.NetworkClosure;
import io.github.kinetictraffic.benchmarks.baseline.FlatTriangles;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** The same network with the links of real cities, in random order, and all its cells in one call. */
public class CityBenchmark extends NetworkBenchmark {
    /**
     * Each kind of closure has its share in percent of the links of six public networks, a range of capacity over free
     * speed times jam density, and a range of free speeds in km/h.
     */
    static final double[][] KINDS = {
        {3, 0.02, 0.082, 40, 110},
        {34, 0.083, 0.278, 50, 130},
        {49, 0.279, 0.359, 24, 50},
        {11, 0.36, 0.466, 20, 35},
        {2, 0.467, 0.9, 10, 20}
    };

    /** One cell in so many is over-full, which puts some into every block of the network. */
    private static final int CELLS_PER_OVERFILLED = 100;

    private NetworkClosure network = NetworkClosure.of(List.of());
    private NetworkClosure clamped = network;
    private double[] overfilled = {};
    private FlatTriangles flat = new FlatTriangles(List.of());

    public CityBenchmark() {
        this(KINDS);
    }

    CityBenchmark(double[]... mix) {
        family = ClosureFamily.forNetworks();
        List<double[]> kinds = Arrays.stream(mix)
                .flatMap(kind -> Collections.nCopies((int) kind[0], kind).stream())
                .toList();
        for (int i = 0; i < LINKS; i++) {
            double[] kind = kinds.get(random.nextInt(kinds.size()));
            speeds[i] = random.nextDouble(kind[3], kind[4]);
            capacities[i] = random.nextDouble(kind[1], kind[2]) * speeds[i] * jams[i];
        }
    }

    @Override
    void assemble() {
        network = NetworkClosure.of(byCell(links));
        clamped = NetworkClosure.of(byCell(
                Arrays.stream(links).map(ClosureLaws::withClampedDensities).toArray(ClosureLaw[]::new)));
        List<ClosureLaw> closures = byCell(links);
        overfilled = densities.clone();
        for (int i = 0; i < overfilled.length / CELLS_PER_OVERFILLED; i++) {
            int cell = random.nextInt(overfilled.length);
            overfilled[cell] = random.nextDouble(1, 1.5) * closures.get(cell).maxDensity();
        }
        flat = new FlatTriangles(byCell(triangles));
    }

    /** Repeats what each link has for each of its cells. */
    <T> List<T> byCell(T[] ofLinks) {
        return IntStream.range(0, LINKS)
                .boxed()
                .flatMap(i -> Collections.nCopies(starts[i + 1] - starts[i], ofLinks[i]).stream())
                .toList();
    }

    @Benchmark
    @OperationsPerInvocation(LINKS)
    public double[] whole() {
        network.demandsAndSupplies(densities, demands, supplies);
        return demands;
    }

    @Benchmark
    @OperationsPerInvocation(LINKS)
    public double[] wholeClamped() {
        clamped.demandsAndSupplies(overfilled, demands, supplies);
        return demands;
    }

    @Benchmark
    @OperationsPerInvocation(LINKS)
    public double[] wholeTriangularVectorised() {
        flat.demandsAndSupplies(densities, demands, supplies);
        return demands;
    }
}
