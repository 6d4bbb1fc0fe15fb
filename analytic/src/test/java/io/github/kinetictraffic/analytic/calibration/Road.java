package io.github.kinetictraffic.analytic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.Arrays;
import java.util.Random;

/** A road with known parameters, and simulated detector data from it. */
record Road(double maxSpeed, double jumps, double maxDensity, double gamma, double spread) {

    static final Road FREEWAY = new Road(120, 2, 150, 0.4, 0.2);

    ClosureLaw closure() {
        return SpreadClosure.of(
                DeltaClosure.of(
                        maxSpeed,
                        SpeedJump.ofCount(jumps),
                        ProbabilityLaw.forMaxDensity(maxDensity).power(gamma)),
                spread);
    }

    /** Returns densities between two fractions of ρmax, crowded at the low end as real ones are. */
    double[] densities(int rows, double from, double to) {
        return new Random(rows)
                .doubles(rows)
                .map(x -> maxDensity * (from + (to - from) * x * x))
                .toArray();
    }

    /** Returns speeds with Gaussian noise that is a fraction of the true speed. */
    double[] speeds(double[] densities, double noise) {
        Random random = new Random(7);
        return Arrays.stream(densities)
                .map(closure()::speed)
                .map(speed -> speed * Math.max(0, 1 + noise * random.nextGaussian()))
                .toArray();
    }

    Observations observe(int rows, double from, double to, double noise) {
        double[] densities = densities(rows, from, to);
        return Observations.atDensities(densities).withSpeeds(speeds(densities, noise));
    }

    void assertRecovered(Fit fit, double percent) {
        assertThat(fit.jumps()).isEqualTo(jumps);
        assertThat(fit.maxSpeed()).isCloseTo(maxSpeed, withinPercentage(percent));
        assertThat(fit.maxDensity()).isCloseTo(maxDensity, withinPercentage(percent));
        assertThat(fit.gamma()).isCloseTo(gamma, withinPercentage(percent));
        assertThat(fit.spread()).isCloseTo(spread, within(percent / 100 * Math.max(spread, 0.1)));
    }
}
