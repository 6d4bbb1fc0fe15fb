package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.closure.ClosureFamily;
import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.benchmarks.baseline.Triangular;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A network of 100,000 links of one T, all different, of one to eight cells each. Times are per link. */
@State(Scope.Thread)
public class NetworkBenchmark {
    static final int LINKS = 100_000;
    private static final int BUILT = 1024;

    ClosureFamily family = ClosureFamily.of(SpeedJump.ofCount(3), 0.12);
    final Random random = new Random(1);
    final double[] speeds = random.doubles(LINKS, 30, 130).toArray();
    final double[] jams = random.doubles(LINKS, 120, 160).toArray();
    final double[] capacities = Arrays.stream(speeds)
            .map(speed -> Math.min(30 * speed, 2000) * random.nextDouble(0.8, 1.15))
            .toArray();
    private final int[] lanes = random.ints(LINKS, 1, 5).toArray();

    /** The first cell of each link, and last the number of cells. */
    final int[] starts = IntStream.iterate(0, start -> start + random.nextInt(1, 9))
            .limit(LINKS + 1)
            .toArray();

    final double[] densities = new double[starts[LINKS]];
    final double[] demands = new double[densities.length];
    final double[] supplies = new double[densities.length];
    final ClosureLaw[] links = new ClosureLaw[LINKS];
    final Triangular[] triangles = new Triangular[LINKS];

    private final ClosureLaw spread =
            SpreadClosure.of(DeltaClosure.of(1, SpeedJump.ofCount(3), Workloads.LAWS.power(0.37)), 0.12);
    private final double[] anywhere = random.doubles(BUILT).toArray();

    /** Half the cells flow freely and half are in a queue, in no order, which is the worst for a branch. */
    @Setup
    public void build() {
        for (int i = 0; i < LINKS; i++) {
            links[i] = link(i);
            double critical = capacities[i] / speeds[i];
            triangles[i] = triangle(i);
            for (int cell = starts[i]; cell < starts[i + 1]; cell++) {
                densities[cell] = lanes[i]
                        * (random.nextBoolean() ? random.nextDouble(critical) : random.nextDouble(critical, jams[i]));
            }
        }
        assemble();
        // A long run has its links compacted sooner or later.
        System.gc();
    }

    /** Builds whatever else is made of the links. */
    void assemble() {}

    ClosureLaw link(int i) {
        ClosureLaw link = ClosureLaws.withLanes(
                family.withMaxSpeed(speeds[i]).withMaxDensity(jams[i]).withCapacity(capacities[i]), lanes[i]);
        return ready(link);
    }

    Triangular triangle(int i) {
        double backwardWave = capacities[i] / (jams[i] - capacities[i] / speeds[i]);
        return new Triangular(speeds[i], lanes[i] * capacities[i], backwardWave, lanes[i] * jams[i]);
    }

    /** Has a closure work out its shape, as the first step of a solver would. */
    static ClosureLaw ready(ClosureLaw closure) {
        if (!(closure.maxWaveSpeed() > 0 && closure.supply(0) > 0)) {
            throw new IllegalStateException(closure + " carries nothing");
        }
        return closure;
    }

    @Benchmark
    @OperationsPerInvocation(LINKS)
    public double[] step() {
        for (int i = 0; i < LINKS; i++) {
            ClosureLaw link = links[i];
            for (int cell = starts[i]; cell < starts[i + 1]; cell++) {
                demands[cell] = link.demand(densities[cell]);
                supplies[cell] = link.supply(densities[cell]);
            }
        }
        return demands;
    }

    @Benchmark
    @OperationsPerInvocation(LINKS)
    public double[] stepTriangular() {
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
    @OperationsPerInvocation(BUILT)
    public ClosureLaw[] buildLinks() {
        for (int i = 0; i < BUILT; i++) {
            links[i] = link(i);
        }
        return links;
    }

    @Benchmark
    @OperationsPerInvocation(BUILT)
    public double spreadFlux() {
        double sum = 0;
        for (double density : anywhere) {
            sum += spread.flux(density);
        }
        return sum;
    }
}
