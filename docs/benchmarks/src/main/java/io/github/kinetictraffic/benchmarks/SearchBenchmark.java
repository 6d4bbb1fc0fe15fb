package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The searches for a density on the links of a city, and the limits that need them. Times are per link. */
@State(Scope.Thread)
public class SearchBenchmark {
    private static final int LINKS = 1024;

    private final CityBenchmark city = new CityBenchmark();
    private final ClosureLaw[] links =
            IntStream.range(0, LINKS).mapToObj(city::link).toArray(ClosureLaw[]::new);
    private final double[] fractions = new Random(2).doubles(LINKS).toArray();

    @Benchmark
    @OperationsPerInvocation(LINKS)
    public double congestedDensity() {
        double sum = 0;
        for (int i = 0; i < LINKS; i++) {
            sum += links[i].congestedDensity(fractions[i] * links[i].capacity());
        }
        return sum;
    }

    /** What a user would write in its place: halving, until the two ends are neighbouring doubles. */
    @Benchmark
    @OperationsPerInvocation(LINKS)
    public double bisection() {
        double sum = 0;
        for (int i = 0; i < LINKS; i++) {
            double flow = fractions[i] * links[i].capacity();
            double low = links[i].criticalDensity();
            double high = links[i].maxDensity();
            for (double middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
                if (links[i].supply(middle) >= flow) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            sum += low;
        }
        return sum;
    }

    @Benchmark
    @OperationsPerInvocation(LINKS)
    public double freeDensity() {
        double sum = 0;
        for (int i = 0; i < LINKS; i++) {
            sum += links[i].freeDensity(fractions[i] * links[i].capacity());
        }
        return sum;
    }

    @Benchmark
    @OperationsPerInvocation(LINKS)
    public double densityAtSpeed() {
        double sum = 0;
        for (int i = 0; i < LINKS; i++) {
            sum += links[i].densityAtSpeed(fractions[i] * city.speeds[i]);
        }
        return sum;
    }

    /** Puts a limit of 50% to 100% of the free speed on a link, and asks for its capacity. */
    @Benchmark
    @OperationsPerInvocation(LINKS)
    public double speedLimit() {
        double sum = 0;
        for (int i = 0; i < LINKS; i++) {
            sum += ClosureLaws.withSpeedLimit(links[i], (1 + fractions[i]) / 2 * city.speeds[i])
                    .capacity();
        }
        return sum;
    }

    /** The same, starting from the link's three numbers. */
    @Benchmark
    @OperationsPerInvocation(LINKS)
    public double buildWithSpeedLimit() {
        double sum = 0;
        for (int i = 0; i < LINKS; i++) {
            sum += ClosureLaws.withSpeedLimit(city.link(i), (1 + fractions[i]) / 2 * city.speeds[i])
                    .capacity();
        }
        return sum;
    }
}
