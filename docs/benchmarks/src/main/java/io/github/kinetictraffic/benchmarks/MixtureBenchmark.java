package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.mixture.Mixture;
import io.github.kinetictraffic.analytic.mixture.VehicleClass;
import io.github.kinetictraffic.benchmarks.baseline.PairwiseRule;
import io.github.kinetictraffic.benchmarks.baseline.S3;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Cars and trucks, at random densities and with up to 30% of trucks, in nanoseconds per state. */
@State(Scope.Thread)
@OperationsPerInvocation(MixtureBenchmark.STATES)
public class MixtureBenchmark {
    static final int STATES = 1024;

    private static final double CAR = 0.007;
    private static final double TRUCK = 0.018;

    private final ProbabilityLaw law = Workloads.LAWS.power(0.37);
    private final Mixture mixture = Mixture.of(
            List.of(
                    VehicleClass.ofLength(CAR).withMaxSpeed(120, SpeedJump.ofSize(40)),
                    VehicleClass.ofLength(TRUCK).withMaxSpeed(80, SpeedJump.ofSize(40))),
            law);
    private final Mixture spread = mixture.withSpread(0.15);
    private final double[] occupied = new Random(1).doubles(STATES).toArray();
    private final double[] trucks = new Random(2).doubles(STATES, 0, 0.3).toArray();
    private final double[][] densities = new double[STATES][];
    private final double[] meanSpeeds = new double[STATES];
    private final double[] speeds = new double[2];

    // Not final, so that the compiler cannot fold it.
    S3 s3 = new S3(120, 0.21, 2.85);

    public MixtureBenchmark() {
        for (int i = 0; i < STATES; i++) {
            double total = occupied[i] / ((1 - trucks[i]) * CAR + trucks[i] * TRUCK);
            densities[i] = new double[] {(1 - trucks[i]) * total, trucks[i] * total};
            mixture.speeds(densities[i], speeds);
            meanSpeeds[i] = (1 - trucks[i]) * speeds[0] + trucks[i] * speeds[1];
        }
    }

    private double sumOfSpeeds(Mixture road) {
        double sum = 0;
        for (double[] state : densities) {
            road.speeds(state, speeds);
            sum += speeds[0] + speeds[1];
        }
        return sum;
    }

    @Benchmark
    public double direct() {
        return sumOfSpeeds(mixture);
    }

    @Benchmark
    public double withSpread() {
        return sumOfSpeeds(spread);
    }

    @Benchmark
    public int integrate() {
        int steps = 0;
        for (int i = 0; i < STATES; i++) {
            steps += PairwiseRule.relax(law.probability(occupied[i]), trucks[i], meanSpeeds[i]);
        }
        return steps;
    }

    /** One S3 curve on passenger-car units, which gives both classes one speed. */
    @Benchmark
    public double s3() {
        double sum = 0;
        for (double[] state : densities) {
            sum += s3.speed(state[0] * CAR + state[1] * TRUCK);
        }
        return sum;
    }
}
