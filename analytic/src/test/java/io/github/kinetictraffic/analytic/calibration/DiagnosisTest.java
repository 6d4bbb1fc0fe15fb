package io.github.kinetictraffic.analytic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosisTest {

    private final Calibration calibration = Calibration.create();

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05})
    void freeFlowDeterminesOnlyTheFreeSpeed(double noise) {
        Fit fit = calibration.fit(new Road(120, 2, 150, 1, 0.05).observe(500, 0, 0.3, noise));
        assertThat(fit.maxSpeed()).isCloseTo(120, withinPercentage(1));
        assertThat(fit.undetermined())
                .containsExactly(Parameter.JUMPS, Parameter.MAX_DENSITY, Parameter.GAMMA, Parameter.SPREAD);
    }

    @Test
    void twoSlowRowsAreNoCongestedBranch() {
        double[] densities = IntStream.rangeClosed(1, 30).asDoubleStream().toArray();
        double[] speeds = Arrays.stream(densities)
                .map(rho -> rho < 29 ? 100 : 340 - 10 * rho)
                .toArray();
        assertThat(calibration
                        .withFixed(Parameter.SPREAD, 0)
                        .fit(Observations.atDensities(densities).withSpeeds(speeds))
                        .undetermined())
                .containsExactly(Parameter.JUMPS, Parameter.MAX_DENSITY, Parameter.GAMMA);
    }

    @Test
    void aJamFarBeyondTheDataIsOpenUnlessItOrGammaIsKnown() {
        Observations data = Road.FREEWAY.observe(3000, 0, 0.35, 0.002);
        assertThat(calibration.fit(data).undetermined())
                .contains(Parameter.MAX_DENSITY, Parameter.GAMMA)
                .doesNotContain(Parameter.MAX_SPEED);
        assertThat(calibration.withFixed(Parameter.MAX_DENSITY, 150).fit(data).undetermined())
                .isEmpty();
        assertThat(calibration.withFixed(Parameter.GAMMA, 0.4).fit(data).undetermined())
                .isEmpty();
    }

    @Test
    @Tag("slow")
    void congestionAloneDoesNotGiveTheFreeSpeed() {
        assertThat(calibration.fit(Road.FREEWAY.observe(1000, 0.4, 0.95, 0.05)).undetermined())
                .contains(Parameter.MAX_SPEED);
    }

    @Test
    void fewNoisyRowsLeaveTheShapeOpenAndManySettleIt() {
        Road road = new Road(120, 4, 150, 0.5, 0.2);
        assertThat(calibration.fit(road.observe(40, 0, 0.95, 0.2)).undetermined())
                .contains(Parameter.JUMPS, Parameter.SPREAD)
                .doesNotContain(Parameter.MAX_SPEED);
        assertThat(calibration
                        .withFixed(Parameter.JUMPS, 4)
                        .fit(road.observe(4000, 0, 0.95, 0.2))
                        .undetermined())
                .isEmpty();
    }

    @Property(seed = "31", tries = 30)
    void flatSpeedsInAQueueAreNotTheFreeSpeed(@ForAll long seed) {
        Random random = new Random(seed);
        ClosureLaw road = new Road(110, 2, 140, 0.37, 0.2).closure();
        double from = random.nextDouble(50, 100);
        double[] densities = random.doubles(30, from, from + 30).toArray();
        double[] speeds = Arrays.stream(densities)
                .map(rho -> Math.abs(road.speed(rho) + 3 * random.nextGaussian()))
                .toArray();
        FitReport report =
                calibration.report(Observations.atDensities(densities).withSpeeds(speeds));
        assertThat(report.fit().undetermined()).contains(Parameter.MAX_SPEED);
        assertThat(report.determinesCapacity()).isFalse();
    }

    @Test
    void theCapacityNeedsBothSidesOfThePeak() {
        assertThat(calibration.report(Road.FREEWAY.observe(500, 0, 0.08, 0.03)).determinesCapacity())
                .isFalse();
        assertThat(calibration.report(Road.FREEWAY.observe(500, 0, 0.35, 0.03)).determinesCapacity())
                .isTrue();
    }
}
