package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.closure.TabulatedClosure;
import io.github.kinetictraffic.benchmarks.baseline.S3;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;

/** The inputs that several benchmarks share. All are seeded. */
final class Workloads {

    static final ProbabilityLaw.Family LAWS = ProbabilityLaw.forMaxDensity(1);

    /** The S3 curve of a typical freeway, in mph and vehicles per mile. */
    private static final S3 FREEWAY = new S3(70, 37, 2.8);

    private Workloads() {}

    /** Returns a closure with two jumps and a spread. */
    static SpreadClosure spread(double gamma, double spread) {
        return SpreadClosure.of(DeltaClosure.of(1, SpeedJump.ofCount(2), LAWS.power(gamma)), spread);
    }

    static ClosureLaw table(double gamma, double spread) {
        return TabulatedClosure.of(spread(gamma, spread), 1e-6);
    }

    static ChiModel chi(int cells) {
        return ChiModel.of(VelocityGrid.of(1, cells), SpeedJump.ofCount(3), LAWS.power(1));
    }

    /** Returns densities that crowd into free flow as real ones do. No two are equal, which is the library's worst case. */
    static double[] densities(int rows, long seed) {
        Random random = new Random(seed);
        return DoubleStream.generate(() -> random.nextDouble() < 0.78
                        ? random.nextDouble(0.7, 30)
                        : 30 + 100 * Math.min(random.nextDouble(), random.nextDouble()))
                .limit(rows)
                .toArray();
    }

    /** Returns noisy speeds from the baseline's own curve, so that the baseline has the easier fit. */
    static double[] speeds(double[] densities) {
        Random random = new Random(0);
        return Arrays.stream(densities)
                .map(k -> Math.abs(FREEWAY.speed(k) + 5.7 * random.nextGaussian()))
                .toArray();
    }
}
