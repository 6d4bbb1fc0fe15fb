package io.github.kinetictraffic.analytic.calibration;

import static io.github.kinetictraffic.analytic.calibration.Parameter.GAMMA;
import static io.github.kinetictraffic.analytic.calibration.Parameter.JUMPS;
import static io.github.kinetictraffic.analytic.calibration.Parameter.MAX_DENSITY;
import static io.github.kinetictraffic.analytic.calibration.Parameter.MAX_SPEED;
import static io.github.kinetictraffic.analytic.calibration.Parameter.SPREAD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.Seeds;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeldCapacityTest {
    private static final Road ROAD = new Road(110, 3, 140, 0.4, 0.12);
    private static final Observations ROWS = ROAD.observe(200, 0.01, 0.85, 0.03);
    private static final Calibration FREE = Calibration.create();

    /** The promised 1e-9, as a percentage. */
    private static final double PROMISED = 1e-7;

    static Stream<Calibration> settings() {
        return Stream.of(
                FREE,
                FREE.withFixed(SPREAD, 0),
                FREE.withTarget(Calibration.Target.FLUX).withBalancedWeights(),
                FREE.withFixed(MAX_SPEED, 110),
                FREE.withFixed(MAX_DENSITY, 140).withBounds(JUMPS, 2, 3),
                FREE.withFixed(MAX_SPEED, 110).withFixed(MAX_DENSITY, 140),
                FREE.withFixed(MAX_SPEED, 110).withFixed(MAX_DENSITY, 140).withFixed(GAMMA, 0.41),
                FREE.withBounds(MAX_SPEED, 108, 111).withBounds(MAX_DENSITY, 135, 141),
                FREE.withFixed(GAMMA, 0.4).withFixed(SPREAD, 0.12).withFixed(JUMPS, 2.5));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void everySettingGetsTheCapacity(Calibration settings) {
        for (Observations rows : List.of(ROWS, ROAD.observe(25, 0.02, 0.85, 0.03))) {
            for (double capacity : new double[] {1900, 2400}) {
                FitReport report = settings.withCapacity(capacity).report(rows);
                assertThat(report.fit().closure().capacity()).isCloseTo(capacity, withinPercentage(PROMISED));
                assertThat(report.determinesCapacity()).isTrue();
            }
        }
    }

    @Test
    void exactRowsGiveTheirRoadBack() {
        Calibration held = FREE.withCapacity(ROAD.closure().capacity());
        ROAD.assertRecovered(held.fit(ROAD.observe(200, 0.01, 0.85, 0)), 0.01);
    }

    /** The other route is Nelder and Mead's simplex on the public closure, whose jam density gives it the capacity. */
    @ParameterizedTest
    @CsvSource({"1800, 2", "2300, 3", "2600, 4"})
    void noOtherCurveWithThatCapacityFitsBetter(double capacity, int jumps) {
        double least = new SimplexOptimizer(1e-8, 0)
                .optimize(
                        new ObjectiveFunction(point -> {
                            double spread = Math.min(Math.abs(point[2]) + 1e-6, 2);
                            double unit = new Road(point[0], jumps, 1, point[1], spread)
                                    .closure()
                                    .capacity();
                            return rmse(new Road(point[0], jumps, capacity / unit, point[1], spread).closure());
                        }),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[] {110, 0.4, 0.12}),
                        new NelderMeadSimplex(new double[] {2, 0.02, 0.02}),
                        new MaxEval(2000))
                .getValue();
        Fit fit = FREE.withLeastSquaresOnly()
                .withBounds(MAX_SPEED, 0, 1e4)
                .withFixed(JUMPS, jumps)
                .withBounds(GAMMA, 0.01, 100)
                .withCapacity(capacity)
                .fit(ROWS);
        assertThat(rmse(fit.closure())).isBetween(0.99 * least, (1 + 1e-6) * least);
    }

    /** A capacity far above a flat top leaves several valleys, and a fit with less freedom can be steered into each. */
    @ParameterizedTest
    @ValueSource(doubles = {1950, 2100, 2300})
    void fixingAParameterNeverGivesABetterFit(double capacity) {
        Random random = new Random(990);
        double[] densities = random.doubles(150).map(x -> 1 + 70 * x * x).toArray();
        Observations rows = Observations.atDensities(densities)
                .withSpeeds(Arrays.stream(densities)
                        .map(k ->
                                Math.min(105, Math.min(1900, 20 * (140 - k)) / k) * (1 + 0.04 * random.nextGaussian()))
                        .toArray());
        Calibration held = FREE.withLeastSquaresOnly()
                .withBounds(GAMMA, 0.01, 100)
                .withBounds(MAX_SPEED, 0, 1e4)
                .withCapacity(capacity);
        double best = held.fit(rows).rmseSpeed();
        for (double spread : new double[] {0, 0.01, 0.05, 0.2, 0.8}) {
            assertThat(best)
                    .isLessThan(1.001 * held.withFixed(SPREAD, spread).fit(rows).rmseSpeed());
        }
        for (double gamma : new double[] {0.1, 0.16, 0.3, 0.5, 1.2}) {
            assertThat(best)
                    .isLessThan(1.001 * held.withFixed(GAMMA, gamma).fit(rows).rmseSpeed());
        }
    }

    private static double rmse(ClosureLaw closure) {
        return Math.sqrt(IntStream.range(0, ROWS.size())
                .mapToDouble(
                        row -> closure.speed(Math.min(ROWS.densities[row], closure.maxDensity())) - ROWS.speeds[row])
                .map(error -> error * error)
                .average()
                .orElseThrow());
    }

    @Test
    void eachSetGetsThePercentileOfItsOwnFittedRows() {
        // The flows are 600, 1200, 1800, 2000, 1800, 1500 and 900. The last row has no weight.
        Observations first = Observations.atDensities(5, 10, 15, 20, 30, 50, 90, 40)
                .withSpeeds(120, 120, 120, 100, 60, 30, 10, 120)
                .withWeights(1, 1, 1, 3, 1, 1, 1, 0);
        Observations doubled =
                Observations.atDensities(10, 20, 30, 40, 60, 100, 180).withSpeeds(120, 120, 120, 100, 60, 30, 10);
        List<Fit> fits = FREE.withCapacityAtPercentile(95).fitAll(List.of(first, doubled), Runnable::run);
        // The 95th percentile of seven numbers lies 0.7 of the way from the sixth to the seventh.
        assertThat(fits.get(0).closure().capacity()).isCloseTo(1940, withinPercentage(PROMISED));
        assertThat(fits.get(1).closure().capacity()).isCloseTo(3880, withinPercentage(PROMISED));
    }

    @Test
    void aStrayRowDoesNotSetThePercentile() {
        double[] densities = ROAD.densities(60, 0.01, 0.85);
        double[] speeds = ROAD.speeds(densities, 0.01);
        double highest = IntStream.range(1, 60)
                .mapToDouble(row -> densities[row] * speeds[row])
                .max()
                .orElseThrow();
        densities[0] = 60;
        speeds[0] = 255;
        FitReport report = FREE.withCapacityAtPercentile(100)
                .report(Observations.atDensities(densities).withSpeeds(speeds));
        assertThat(report.strayRows()).containsExactly(0);
        assertThat(report.fit().closure().capacity()).isCloseTo(highest, withinPercentage(PROMISED));
    }

    @Test
    void freeFlowAloneLeavesTheCriticalDensityOpenButNotTheCapacity() {
        FitReport report = FREE.withCapacity(2100).report(ROAD.observe(80, 0.01, 0.07, 0.03));
        assertThat(report.fit().closure().capacity()).isCloseTo(2100, withinPercentage(PROMISED));
        assertThat(report.determinesCapacity()).isTrue();
        assertThat(report.capacityDoubt()).isEmpty();
        assertThat(report.determinesCriticalDensity()).isFalse();
    }

    @Test
    void aHeldFitHasNoCliffUnlessTheUserAllowsOne() {
        Road cliff = new Road(110, 3, 140, 0.4, 0);
        Observations rows = cliff.observe(200, 0.01, 0.85, 0);
        Calibration held = FREE.withCapacity(cliff.closure().capacity());
        Fit rounded = held.fit(rows);
        assertThat(rounded.closure().maxWaveSpeed()).isEqualTo(rounded.maxSpeed());
        cliff.assertRecovered(held.withLeastSquaresOnly().fit(rows), 0.01);
        cliff.assertRecovered(held.withFixed(SPREAD, 0).fit(rows), 0.01);
    }

    @Test
    void theSafeguardsStayOn() {
        Observations flat = Observations.atDensities(5, 10, 14, 17, 20, 24, 30, 36, 45)
                .withSpeeds(105, 105, 104, 103, 95, 65, 52, 48, 42);
        assertThat(FREE.withCapacity(1950).report(flat).assumedMinGamma()).hasValue(0.3);
    }

    @Test
    void aCapacityThatNoCurveHasIsRefusedWithTheNearestOne() {
        // Without spread, and up to γ = 1, the capacity is Vmax·ρmax·2^(−1/γ): here 100·100/√32 to 120·100/4.
        Calibration bounded = FREE.withBounds(MAX_SPEED, 100, 120)
                .withFixed(MAX_DENSITY, 100)
                .withBounds(GAMMA, 0.4, 0.5)
                .withFixed(SPREAD, 0)
                .withFixed(JUMPS, 4);
        for (double capacity : new double[] {1767, 3001}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> bounded.withCapacity(capacity).fit(ROWS))
                    .withMessageContainingAll(
                            "capacity",
                            capacity < 2000 ? "nearest is 1767.76" : "nearest is 3000.0",
                            "MAX_SPEED",
                            "MAX_DENSITY",
                            "GAMMA");
        }
        for (double capacity : new double[] {1e4 / Math.sqrt(32), 3000}) {
            assertThat(bounded.withCapacity(capacity).fit(ROWS).closure().capacity())
                    .isCloseTo(capacity, withinPercentage(PROMISED));
        }
    }

    @Property(seed = "55", tries = 40)
    void aCurveWhoseParametersAreAllFixedHasItsOwnCapacity(@ForAll(supplier = Seeds.class) long seed) {
        Random random = new Random(seed);
        Road road = new Road(
                110,
                random.nextInt(1, 9),
                140,
                random.nextDouble(0.38, 1),
                random.nextInt(4) == 0 ? 0 : random.nextDouble(0.001, 0.5));
        Fit fit = FREE.withFixed(MAX_SPEED, 110)
                .withFixed(JUMPS, road.jumps())
                .withFixed(MAX_DENSITY, 140)
                .withFixed(GAMMA, road.gamma())
                .withFixed(SPREAD, road.spread())
                .withCapacity(road.closure().capacity())
                .fit(ROWS);
        road.assertRecovered(fit, 0);
    }

    @Test
    void aPercentileThatIsGivenAsAFlowIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FREE.withCapacity(98).fit(ROWS))
                .withMessageContainingAll("is 98.0", "most rows", "98%", "withCapacityAtPercentile");
    }

    @ParameterizedTest
    @EnumSource(SimulatedDays.Place.class)
    void aHeldPeakLiesAmongTheRowsAndHasSlowWaves(SimulatedDays.Place place) {
        for (int seed = 0; seed < 10; seed++) {
            Observations rows = new SimulatedDays(place, seed).readings();
            Fit fit = FREE.withCapacityAtPercentile(98).fit(rows);
            ClosureLaw closure = fit.closure();
            assertThat(closure.criticalDensity())
                    .isLessThan(1.05 * Arrays.stream(rows.densities).max().orElseThrow());
            assertThat(closure.maxWaveSpeed()).isEqualTo(fit.maxSpeed());
            double flow = 0.95 * closure.capacity();
            double shown = IntStream.range(0, rows.size())
                    .filter(row -> Math.abs(rows.densities[row] * rows.speeds[row] / flow - 1) < 0.03
                            && rows.speeds[row] > 0.7 * fit.maxSpeed())
                    .mapToDouble(row -> rows.speeds[row])
                    .average()
                    .orElseThrow();
            assertThat(closure.speed(closure.freeDensity(flow))).isGreaterThan(0.8 * shown);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
    void aNumberThatIsNoCapacityIsRefused(double bad) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FREE.withCapacity(bad))
                .withMessageContaining("capacity");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FREE.withCapacityAtPercentile(bad))
                .withMessageContaining("percentile");
    }

    @Test
    void theReportSaysWhenManyRowsCarryMore() {
        long above = IntStream.range(0, ROWS.size())
                .filter(row -> ROWS.densities[row] * ROWS.speeds[row] > 1700)
                .count();
        FitReport low = FREE.withCapacity(1700).report(ROWS);
        assertThat(low.shareAboveCapacity()).hasValue(above / 200.0);
        assertThat(low.toString()).contains("queues that the road does not have");
        assertThat(FREE.report(ROWS).shareAboveCapacity()).isEmpty();
    }

    @Test
    void otherUnitsOnlyRescaleTheFit() {
        Observations si = Observations.atDensities(
                        Arrays.stream(ROWS.densities).map(k -> k / 1000).toArray())
                .withSpeeds(Arrays.stream(ROWS.speeds).map(v -> v / 3.6).toArray());
        assertThat(1000 * FREE.withCapacity(2300 / 3600.0).fit(si).maxDensity())
                .isCloseTo(FREE.withCapacity(2300).fit(ROWS).maxDensity(), withinPercentage(0.01));
    }
}
