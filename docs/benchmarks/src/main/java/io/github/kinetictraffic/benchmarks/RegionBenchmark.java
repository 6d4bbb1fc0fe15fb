package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.closure.NetworkClosure;
import io.github.kinetictraffic.benchmarks.baseline.Triangular;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * A network with the link lengths and the peak-hour loads of Chicago Regional, in cells of five seconds. Its links are
 * longer than the city's, which suits a loop over triangles. Times are per link.
 */
@State(Scope.Thread)
public class RegionBenchmark {
    private static final int LINKS = 39_000;

    // Between these percentiles the links are spread evenly. The longest link is chosen to give the mean of 12.9 cells.
    private static final double[] PERCENTILES = {0, 10, 25, 50, 75, 90, 100};
    private static final UnivariateFunction CELLS = byPercentile(1, 3, 6, 12, 16, 24, 41);
    private static final UnivariateFunction LOAD = byPercentile(0, 0, 0.11, 0.49, 0.99, 1.37, 2);

    private final Random random = new Random(3);

    /** The first cell of each link, and last the number of cells. */
    private final int[] starts = IntStream.iterate(
                    0, start -> start + (int) Math.round(CELLS.value(random.nextDouble(100))))
            .limit(LINKS + 1)
            .toArray();

    final List<ClosureLaw> closures = new ArrayList<>();
    final double[] densities = new double[starts[LINKS]];

    private final double[] demands = densities.clone();
    private final double[] supplies = densities.clone();
    private final double[] stepsOverLengths = densities.clone();
    private final double[] nextDensities = densities.clone();
    private final Triangular[] triangles = new Triangular[LINKS];
    private final NetworkClosure network;

    /**
     * The load is a link's demand over its capacity. An overloaded link holds a queue, which carries capacity / load.
     */
    public RegionBenchmark() {
        CityBenchmark city = new CityBenchmark();
        for (int i = 0; i < LINKS; i++) {
            ClosureLaw link = city.link(i);
            triangles[i] = city.triangle(i);
            double load = LOAD.value(random.nextDouble(100));
            for (int cell = starts[i]; cell < starts[i + 1]; cell++) {
                double ofCell = load * random.nextDouble(0.95, 1.05);
                closures.add(link);
                densities[cell] = ofCell <= 1
                        ? link.freeDensity(ofCell * link.capacity())
                        : link.congestedDensity(link.capacity() / ofCell);
                stepsOverLengths[cell] = 1 / link.maxWaveSpeed();
            }
        }
        network = NetworkClosure.of(closures);
        System.gc();
    }

    private static UnivariateFunction byPercentile(double... values) {
        return new LinearInterpolator().interpolate(PERCENTILES, values);
    }

    @Benchmark
    @OperationsPerInvocation(LINKS)
    public double[] closure() {
        network.demandsAndSupplies(densities, demands, supplies);
        return demands;
    }

    @Benchmark
    @OperationsPerInvocation(LINKS)
    public double[] closureTriangular() {
        for (int i = 0; i < LINKS; i++) {
            Triangular link = triangles[i];
            for (int cell = starts[i]; cell < starts[i + 1]; cell++) {
                demands[cell] = link.demand(densities[cell]);
                supplies[cell] = link.supply(densities[cell]);
            }
        }
        return demands;
    }

    @Benchmark
    @OperationsPerInvocation(LINKS)
    public double[] step() {
        return transmit(closure());
    }

    @Benchmark
    @OperationsPerInvocation(LINKS)
    public double[] stepTriangular() {
        return transmit(closureTriangular());
    }

    /**
     * Moves the vehicles, with all the links in a row. Real junctions cost more, on both sides of the ratio. The result
     * goes to another array, so that every step starts from the peak hour.
     */
    private double[] transmit(double[] sent) {
        double in = 0;
        for (int cell = 0; cell < sent.length; cell++) {
            double out = cell + 1 < sent.length ? Math.min(sent[cell], supplies[cell + 1]) : sent[cell];
            nextDensities[cell] = densities[cell] + stepsOverLengths[cell] * (in - out);
            in = out;
        }
        return nextDensities;
    }
}
