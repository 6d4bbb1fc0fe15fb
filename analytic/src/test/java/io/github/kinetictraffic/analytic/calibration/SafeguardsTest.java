package io.github.kinetictraffic.analytic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bounds of real roads, and the rows that are set aside. They hold for least squares too. */
class SafeguardsTest {
    private static final Road ROAD = new Road(110, 2, 140, 0.37, 0.2);

    private final Calibration calibration = Calibration.create().withLeastSquaresOnly();

    /** Returns rows of the road, and last a few copies of another row. */
    private static Observations spoiled(int rows, double noise, int copies, double density, double speed) {
        double[] densities = IntStream.range(0, rows + copies)
                .mapToDouble(i -> 1 + 134.0 * Math.min(i, rows) / rows)
                .toArray();
        double[] speeds = ROAD.speeds(densities, noise);
        Arrays.fill(densities, rows, rows + copies, density);
        Arrays.fill(speeds, rows, rows + copies, speed);
        return Observations.atDensities(densities).withSpeeds(speeds);
    }

    @ParameterizedTest
    @CsvSource({
        "2000, 255, 0, false", "2000, 141, 0, false", "2000, 9999, 0, false", "2000, 255, 60, true",
                "2000, 20, 9999, true",
        "2000, 10, 0, true", "30, 255, 0, false", "30, 1e6, 50, true", "30, 0.01, 255, true", "30, 60, 255, true"
    })
    void oneBadRowDoesNotDecideTheFit(int rows, double density, double speed, boolean setAside) {
        FitReport report = Calibration.create().report(spoiled(rows, 0, 1, density, speed));
        ROAD.assertRecovered(report.fit(), 0.01);
        assertThat(report.strayRows()).isEqualTo(setAside ? List.of(rows) : List.of());
        assertThat(report.fit().rmseSpeed())
                .isCloseTo(
                        Math.abs(speed - ROAD.closure().speed(Math.min(density, 140))) / Math.sqrt(rows + 1),
                        within(1e-4));
    }

    @Test
    void aFewBadRowsAmongNoisyOnesAreSetAsideOnAnyTarget() {
        for (Calibration options :
                List.of(calibration, calibration.withBalancedWeights().withTarget(Calibration.Target.FLUX))) {
            FitReport report = options.report(spoiled(1000, 0.03, 3, 60, 999));
            assertThat(report.strayRows()).containsExactly(1000, 1001, 1002);
            assertThat(report).asString().endsWith("without the rows [1000, 1001, 1002]");
            ROAD.assertRecovered(report.fit(), 4);
        }
    }

    @Test
    void scatterAndManyOddRowsAreData() {
        assertThat(calibration.report(spoiled(1000, 0.1, 1, 10, 20)).strayRows())
                .isEmpty();
        assertThat(calibration.report(spoiled(1000, 0, 11, 10, 20)).strayRows()).isEmpty();
        assertThat(calibration.report(spoiled(10, 0, 1, 60, 255)).strayRows()).isEmpty();
    }

    @Test
    void theOnlyCongestedRowIsNoStray() {
        double[] densities = IntStream.rangeClosed(1, 20).asDoubleStream().toArray();
        double[] speeds =
                Arrays.stream(densities).map(rho -> rho < 20 ? 100 : 60).toArray();
        assertThat(calibration
                        .report(Observations.atDensities(densities).withSpeeds(speeds))
                        .strayRows())
                .isEmpty();
    }

    @Test
    void rowsBeyondAFixedJamDensityAreData() {
        ROAD.assertRecovered(calibration.withFixed(Parameter.MAX_DENSITY, 140).fit(spoiled(500, 0, 1, 141, 0)), 0.01);
    }

    /** A flow that drops at the density 20, and then stays level. */
    private static Observations levelQueue() {
        Random random = new Random(1);
        double[] densities = random.doubles(800, 1, 60).toArray();
        return Observations.atDensities(densities)
                .withSpeeds(Arrays.stream(densities)
                        .map(rho -> (rho < 20 ? 100 : 1700 / rho) + 5 * random.nextGaussian())
                        .toArray());
    }

    @Test
    void aRunawayJamDensityIsCompletedAsOnATypicalRoad() {
        FitReport report = calibration.report(levelQueue());
        ClosureLaw closure = report.fit().closure();
        assertThat(report.rules()).anyMatch(rule -> rule.startsWith("assumed"));
        assertThat(report.fit().undetermined()).contains(Parameter.MAX_DENSITY, Parameter.GAMMA);
        assertThat(report.determinesCapacity()).isTrue();
        assertThat(closure.capacity()).isBetween(1700.0, 2100.0);
        assertThat(closure.maxDensity()).isLessThan(12 * 20);
    }

    /** These rows gain so much from an endless jam density that the pull of a typical one does not stop it. */
    @Test
    void gammaStaysWithinThatOfRealRoads() {
        FitReport report = calibration.report(Observations.atDensities(5, 10, 14, 17, 20, 24, 30, 36, 45)
                .withSpeeds(105, 105, 104, 103, 95, 65, 52, 48, 42));
        assertThat(report.assumedMinGamma()).hasValue(0.3);
        assertThat(report.fit().closure().capacity()).isBetween(1700.0, 2000.0);
    }

    @Test
    void theUsersOwnRangesWin() {
        FitReport free = calibration.withBounds(Parameter.GAMMA, 0.01, 100).report(levelQueue());
        FitReport far = calibration.withFixed(Parameter.MAX_DENSITY, 2000).report(levelQueue());
        for (FitReport report : List.of(free, far)) {
            assertThat(report.assumedMinGamma()).isEmpty();
            assertThat(report.fit().gamma()).isLessThan(0.3);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.95, 0.01", "0.3, 0.001"})
    void aSmallGammaThatTheDataDetermineStays(double reach, double noise) {
        Road road = new Road(110, 2, 140, 0.2, 0.1);
        FitReport report = calibration.report(road.observe(3000, 0, reach, noise));
        assertThat(report.assumedMinGamma()).isEmpty();
        road.assertRecovered(report.fit(), 4);
    }

    /** Many rows of a free flow that slopes, and a few of a queue that would stand at the density 160. */
    private static Observations slopingFreeFlow(long seed) {
        return slopingFreeFlow(seed, 9);
    }

    private static Observations slopingFreeFlow(long seed, double noise) {
        Random random = new Random(seed);
        double[] densities = DoubleStream.concat(random.doubles(600, 1, 30), random.doubles(12, 32, 80))
                .toArray();
        return Observations.atDensities(densities)
                .withSpeeds(Arrays.stream(densities)
                        .map(rho -> rho < 30 ? 122 - 1.3 * rho + noise * random.nextGaussian() : 16 * (160 / rho - 1))
                        .toArray());
    }

    @Property(seed = "73", tries = 4)
    void aSlopingFreeFlowDoesNotPutTheJamAmongMovingTraffic(@ForAll long seed) {
        FitReport report = calibration.report(slopingFreeFlow(seed));
        assertThat(report.assumedMaxSpread()).hasValue(0.4);
        assertThat(report).asString().contains("assumed spread <= 0.4");
        assertThat(report.fit().undetermined()).contains(Parameter.MAX_DENSITY, Parameter.SPREAD);
        assertThat(report.fit().maxDensity()).isBetween(80.0, 400.0);
    }

    @Property(seed = "74", tries = 12)
    void aDozenRowsOfAQueueNeverKeepAWideSpread(@ForAll long seed) {
        Fit fit = calibration.fit(slopingFreeFlow(seed, 2));
        assertThat(fit.spread()).isLessThanOrEqualTo(0.4);
        assertThat(fit.undetermined()).contains(Parameter.MAX_DENSITY);
    }

    /** Rows up to the density 126 of a road with a wide spread, with noise of 6 km/h. */
    private static Observations wideSpread(int rows, double gamma, long seed) {
        Random random = new Random(seed);
        double[] densities = random.doubles(rows, 1, 126).toArray();
        return Observations.atDensities(densities)
                .withSpeeds(Arrays.stream(densities)
                        .map(new Road(110, 1, 140, gamma, 0.8).closure()::speed)
                        .map(speed -> Math.max(0, speed + 6 * random.nextGaussian()))
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 2", "0.5, 3", "0.35, 4"})
    void manyDenseRowsKeepAWideSpreadThroughNoise(double gamma, long seed) {
        FitReport report = calibration.report(wideSpread(1500, gamma, seed));
        assertThat(report.assumedMaxSpread()).isEmpty();
        assertThat(report.fit().maxDensity()).isCloseTo(140, within(7.0));
        assertThat(report.fit().maxSpeed()).isCloseTo(110, within(5.0));
    }

    @Test
    void aBoundOnTheSpreadThatTakesTheFreeSpeedFarFromTheLightRowsLeavesItOpen() {
        double[] densities =
                IntStream.rangeClosed(1, 40).mapToDouble(i -> 0.002 * i * i * i).toArray();
        FitReport report = calibration.report(
                Observations.atDensities(densities).withSpeeds(new Road(110, 1, 140, 0.2, 1.8).speeds(densities, 0)));
        assertThat(report.assumedMaxSpread()).hasValue(0.4);
        assertThat(report.fit().maxSpeed()).isLessThan(0.85 * 110);
        assertThat(report.fit().undetermined()).contains(Parameter.MAX_SPEED);
    }

    @Test
    void theUsersBoundsLiftTheTypicalSpread() {
        for (Calibration own : List.of(
                calibration.withBounds(Parameter.SPREAD, 0, 2),
                calibration.withBounds(Parameter.GAMMA, 0.01, 100),
                calibration.withBounds(Parameter.MAX_DENSITY, 10, 1000))) {
            FitReport report = own.report(slopingFreeFlow(1));
            assertThat(report.assumedMaxSpread()).isEmpty();
            assertThat(report.fit().spread()).isGreaterThan(0.4);
        }
    }

    @Test
    void aWideSpreadThatTheDataShowStays() {
        Road road = new Road(110, 2, 140, 0.5, 0.8);
        FitReport report = calibration.report(road.observe(1000, 0, 0.95, 0.01));
        assertThat(report.assumedMaxSpread()).isEmpty();
        road.assertRecovered(report.fit(), 4);
    }

    @ParameterizedTest
    @CsvSource({"2, 4, false", "3, 4, true", "3, 0, false"})
    void aJamDensityBeyondWhichSeveralRowsFlowIsOpen(int copies, double speed, boolean open) {
        assertThat(calibration
                        .fit(spoiled(1000, 0.02, copies, 180, speed))
                        .undetermined()
                        .contains(Parameter.MAX_DENSITY))
                .isEqualTo(open);
    }
}
