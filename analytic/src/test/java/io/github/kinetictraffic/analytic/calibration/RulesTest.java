package io.github.kinetictraffic.analytic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.Seeds;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of the default fit, on made-up roads. */
class RulesTest {
    private static final Calibration DEFAULT = Calibration.create();

    private static Observations rows(long seed, double densest, double noise, DoubleUnaryOperator speed) {
        Random random = new Random(seed);
        double[] densities = random.doubles(800).map(x -> 1 + densest * x * x).toArray();
        return Observations.atDensities(densities)
                .withSpeeds(Arrays.stream(densities)
                        .map(k -> speed.applyAsDouble(k) * (1 + noise * random.nextGaussian()))
                        .toArray());
    }

    /** Between 16 and 22 veh/km, the road keeps 100 km/h half of the time, and is queued for the rest. */
    private static Observations sometimesQueued() {
        Random fast = new Random(1);
        return rows(2, 50, 0.02, k -> k < 16 || (k < 22 && fast.nextBoolean()) ? 100 : 11 * (140 / k - 1));
    }

    @Test
    void theCurveCarriesWhatTheRoadCarriedFreely() {
        assertThat(DEFAULT.withLeastSquaresOnly()
                        .fit(sometimesQueued())
                        .closure()
                        .capacity())
                .isLessThan(1700);
        FitReport report = DEFAULT.report(sometimesQueued());
        ClosureLaw closure = report.fit().closure();
        assertThat(closure.capacity()).isBetween(1750.0, 2200.0);
        assertThat(closure.speed(closure.freeDensity(1700))).isGreaterThan(85);
        assertThat(report.rules()).anyMatch(rule -> rule.contains("carried freely"));
        assertThat(report.shareAboveCapacity()).isEmpty();
    }

    @Test
    void aPeakBeyondTheRowsIsNoHigherThanTheirFlowsAndStaysUndetermined() {
        // The last row carries 22·(110 − 22) = 1,936 veh/h.
        Observations rows = rows(3, 21, 0.02, k -> 110 - k);
        assertThat(DEFAULT.withLeastSquaresOnly().fit(rows).closure().capacity())
                .isGreaterThan(2200);
        FitReport report = DEFAULT.report(rows);
        assertThat(report.fit().closure().capacity()).isCloseTo(1936, withinPercentage(3));
        assertThat(report.determinesCapacity()).isFalse();
        assertThat(report.rules()).anyMatch(rule -> rule.contains("lowered the peak"));
    }

    @Test
    void aPeakInAGapBetweenFreeFlowAndQueuesStays() {
        Road road = new Road(110, 3, 140, 0.4, 0.12);
        double[] densities = Arrays.stream(road.densities(400, 0.01, 0.9))
                .filter(k -> k < 12 || k > 50)
                .toArray();
        Fit fit = DEFAULT.fit(Observations.atDensities(densities).withSpeeds(road.speeds(densities, 0)));
        road.assertRecovered(fit, 0.1);
    }

    /** Roads of any shape, rows of any number and reach, and settings that leave room for slow waves. */
    @Property(seed = "55", tries = 200)
    void noWaveIsFasterThanTheFreeSpeed(@ForAll(supplier = Seeds.class) long seed) {
        Random random = new Random(seed);
        Road road = new Road(
                random.nextDouble(30, 130),
                random.nextInt(1, 9),
                140,
                random.nextDouble(0.2, 2),
                random.nextBoolean() ? 0 : random.nextDouble(0.01, 0.6));
        Observations rows = road.observe(
                random.nextInt(8, 500),
                random.nextInt(4) == 0 ? 0.3 : 0,
                random.nextDouble(0.35, 1),
                random.nextInt(3) * 0.04);
        List<Calibration> settings = List.of(
                DEFAULT,
                DEFAULT.withTarget(Calibration.Target.FLUX),
                DEFAULT.withCapacityAtPercentile(98),
                DEFAULT.withFixed(Parameter.JUMPS, 4),
                DEFAULT.withFixed(Parameter.MAX_DENSITY, 140).withBalancedWeights());
        Fit fit = settings.get(random.nextInt(settings.size())).fit(rows);
        assertThat(fit.closure().maxWaveSpeed()).isEqualTo(fit.maxSpeed());
    }

    @Property(seed = "55", tries = 100)
    void exactRowsOfACurveThatObeysTheRulesGiveItBack(@ForAll(supplier = Seeds.class) long seed) {
        Random random = new Random(seed);
        Road road = new Road(110, random.nextInt(1, 9), 140, random.nextDouble(0.3, 1), random.nextDouble(0.02, 0.4));
        Assume.that(road.closure().maxBackwardWaveSpeed() < 0.97 * 110);
        int count = random.nextInt(20, random.nextBoolean() ? 60 : 2000);
        double top = random.nextDouble(110, 139);
        double[] densities = IntStream.range(0, count)
                .mapToDouble(row -> top * (row + 0.3) / count)
                .toArray();
        FitReport report = DEFAULT.report(Observations.atDensities(densities).withSpeeds(road.speeds(densities, 0)));
        road.assertRecovered(report.fit(), 1e-3);
        assertThat(report.rules()).isEmpty();
    }

    @Test
    void neighboursWhoseRowsSayLittleOfTheJamGetLikeJamDensities() {
        ToDoubleFunction<Calibration> highestOverLowest = calibration -> {
            DoubleSummaryStatistics jams = IntStream.range(0, 6)
                    .mapToObj(seed -> rows(seed, 23, 0.1, new Road(110, 3, 140, 0.37, 0.15).closure()::speed))
                    .mapToDouble(rows -> calibration.fit(rows).maxDensity())
                    .summaryStatistics();
            return jams.getMax() / jams.getMin();
        };
        assertThat(highestOverLowest.applyAsDouble(DEFAULT.withBounds(Parameter.GAMMA, 0.01, 100)))
                .isGreaterThan(2);
        assertThat(highestOverLowest.applyAsDouble(DEFAULT)).isLessThan(1.5);
    }

    /** The speed falls ever more slowly from the first vehicle on, which a very wide spread would mimic from too high a start. */
    @ParameterizedTest
    @CsvSource({"57, 0.6", "50, 0.7", "40, 0.8", "70, 1"})
    void theFreeSpeedIsOneThatTheLightRowsShow(double freeSpeed, double power) {
        DoubleUnaryOperator street = k -> freeSpeed * (1 - Math.pow(k / 160, power));
        assertThat(DEFAULT.fit(rows(4, 140, 0.03, street)).maxSpeed())
                .isCloseTo(street.applyAsDouble(1), withinPercentage(4));
    }

    @Test
    void aRuleGivesWayToWhatTheUserFixes() {
        Road cliff = new Road(110, 4, 140, 0.4, 0);
        cliff.assertRecovered(DEFAULT.withFixed(Parameter.SPREAD, 0).fit(cliff.observe(300, 0, 0.9, 0)), 1e-3);

        // No curve under 60 km/h with this jam density and γ carries the road's 1,800 veh/h.
        FitReport slow = DEFAULT.withBounds(Parameter.MAX_SPEED, 0, 60)
                .withFixed(Parameter.MAX_DENSITY, 100)
                .withBounds(Parameter.GAMMA, 0.3, 0.35)
                .report(sometimesQueued());
        assertThat(slow.fit().spread()).isLessThan(0.5);
        assertThat(slow.rules()).noneMatch(rule -> rule.contains("carried freely"));
        assertThat(slow.shareAboveCapacity()).isPresent();
    }
}
