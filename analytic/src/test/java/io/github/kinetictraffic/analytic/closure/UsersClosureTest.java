package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.analytic.riemann.RiemannSolution;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Closures as users write them, with their slips and their short cuts. All have a jam at 140. */
// The formulas are values that the tests pass around.
@SuppressWarnings("UnnecessaryLambda")
class UsersClosureTest {
    private static final DoubleUnaryOperator GREENSHIELDS = rho -> 100 * rho * (1 - rho / 140);
    static final DoubleUnaryOperator TRIANGLE = rho -> Math.min(105 * rho, 17.5 * (140 - rho));
    static final DoubleUnaryOperator TRIANGLE_SLOPE = rho -> rho < 20 ? 105 : -17.5;

    /** One hump, with the lesser of the demand and the supply as its Godunov flux. */
    static class Own implements ClosureLaw {
        private final DoubleUnaryOperator flux;
        private final DoubleUnaryOperator slope;
        private final double peak;

        Own(DoubleUnaryOperator flux, DoubleUnaryOperator slope, double peak) {
            this.flux = flux;
            this.slope = slope;
            this.peak = peak;
        }

        @Override
        public double maxDensity() {
            return 140;
        }

        @Override
        public double flux(double density) {
            return flux.applyAsDouble(density);
        }

        @Override
        public double waveSpeed(double density) {
            return slope.applyAsDouble(density);
        }

        @Override
        public double maxWaveSpeed() {
            return 105;
        }

        @Override
        public double criticalDensity() {
            return peak;
        }

        @Override
        public double godunovFlux(double upstream, double downstream) {
            return Math.min(flux(Math.min(upstream, peak)), flux(Math.max(downstream, peak)));
        }
    }

    private static void assertRefused(ClosureLaw own) {
        for (Runnable use : List.<Runnable>of(
                () -> ClosureLaws.withFlowLimit(own, 1500).maxWaveSpeed(),
                () -> RiemannSolution.of(own, 140, 0),
                () -> TabulatedClosure.of(own, 1e-6))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(use::run)
                    .withMessageContaining("waveSpeed is not the slope of its flux");
        }
    }

    @ParameterizedTest
    @CsvSource({"0.9, 0, 140", "0.99, 0, 140", "1.01, 30, 33", "0.99, 100, 102", "-1, 71, 140"})
    void aSlopeThatIsOffOverAStretchIsRefused(double factor, double from, double to) {
        DoubleUnaryOperator slip = rho -> rho >= from && rho <= to ? factor : 1;
        assertRefused(new Own(GREENSHIELDS, rho -> slip.applyAsDouble(rho) * 100 * (1 - rho / 70), 70));
        assertRefused(new Own(TRIANGLE, rho -> slip.applyAsDouble(rho) * TRIANGLE_SLOPE.applyAsDouble(rho), 20));
    }

    @ParameterizedTest
    @CsvSource({"1800", "2070"})
    void soIsOneThatForgetsAPlateau(double top) {
        assertRefused(new Own(rho -> Math.min(TRIANGLE.applyAsDouble(rho), top), TRIANGLE_SLOPE, 20));
    }

    @ParameterizedTest
    @CsvSource({"1e-8, 1e-8", "1e-6, 1e-6", "1e-6, 0", "0, 1e-4", "1e-3, 1e-3", "0.1, 0.1", "0.5, 0.5"})
    void aFiniteDifferenceIsNot(double back, double ahead) {
        for (DoubleUnaryOperator flux : List.of(GREENSHIELDS, TRIANGLE)) {
            Own own = new Own(
                    flux,
                    rho -> (flux.applyAsDouble(rho + ahead) - flux.applyAsDouble(rho - back)) / (back + ahead),
                    flux == TRIANGLE ? 20 : 70);
            assertThat(ClosureLaws.withFlowLimit(own, 1500).maxWaveSpeed())
                    .isCloseTo(flux == TRIANGLE ? 105 : 100, within(1e-3));
            if (flux == TRIANGLE) {
                ClosureLaw table = TabulatedClosure.of(own, 1e-6);
                assertThat(table.densityAtSpeed(105)).isCloseTo(20, within(1e-9));
                assertThat(table.densityAtSpeed(table.speed(0))).isCloseTo(20, within(1e-9));
            }
        }
    }

    @Test
    void aCapacityDropDoesNotMisleadTheInverses() {
        ClosureLaw dropping = new Own(TRIANGLE, TRIANGLE_SLOPE, 20) {
            @Override
            public double demand(double density) {
                return density > 20 ? 1800 : flux(density);
            }

            @Override
            public double supply(double density) {
                return density < 20 || (density > 26 && density < 30) ? 1800 : flux(density);
            }
        };
        ClosureLaw slowed = ClosureLaws.withSpeedLimit(dropping, 80);
        assertThat(slowed.freeDensity(1850)).isCloseTo(23.125, within(1e-9));
        assertThat(slowed.demand(60)).isEqualTo(1800);
        for (ClosureLaw limited : List.of(slowed, ClosureLaws.withFlowLimit(dropping, 2000))) {
            assertThat(limited.congestedDensity(1960)).isCloseTo(28, within(1e-9));
        }
        assertThat(ClosureLaws.withLanes(dropping, 2).freeDensity(4200)).isCloseTo(40, within(1e-9));
    }

    @Test
    void aFormulaThatFailsOnAnEmptyRoadHasItsLimitThere() {
        DoubleUnaryOperator flux = rho -> 30 * rho * Math.log(140 / rho);
        DoubleUnaryOperator slope = rho -> 30 * (Math.log(140 / rho) - 1);
        ClosureLaw offers = new Own(flux, slope, 140 / Math.E);
        ClosureLaw extremes = new Own(flux, slope, 140 / Math.E) {
            @Override
            public double godunovFlux(double upstream, double downstream) {
                return super.godunovFlux(upstream, downstream) + 0 * flux(downstream);
            }
        };
        for (ClosureLaw greenberg : List.of(offers, extremes)) {
            double capacity = 30 * 140 / Math.E;
            for (ClosureLaw road :
                    List.of(ClosureLaws.withSpeedLimit(greenberg, 100), ClosureLaws.withFlowLimit(greenberg, 2000))) {
                assertThat(new double[] {road.godunovFlux(0, 10), road.demand(0), road.godunovFlux(0, 0)})
                        .containsOnly(0);
                assertThat(new double[] {road.godunovFlux(140, 0), road.demand(100), road.supply(0)})
                        .containsOnly(new double[] {capacity}, within(1e-9));
            }
            double[] demands = new double[1];
            double[] supplies = new double[1];
            NetworkClosure.of(List.of(greenberg)).demandsAndSupplies(new double[1], demands, supplies);
            assertThat(new double[] {demands[0], supplies[0]})
                    .containsExactly(new double[] {0, capacity}, within(1e-9));
        }
    }

    @Test
    void aRefusalSaysWhereAndWhatTheSlopeIs() {
        Own own = new Own(TRIANGLE, rho -> rho < 20 ? 105 : -15, 20);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TabulatedClosure.of(own, 1e-6))
                .withMessageMatching(".*at density 2[01]\\.\\d+ it is -15.0, but the slope is about -17.5");
    }

    @Test
    void aFiniteDifferenceMayMissAtManyKinksAndAtAJump() {
        // The parabola's chords over every 10 veh/km, less a drop at 93.
        DoubleUnaryOperator flux = rho -> {
            double from = 10 * Math.floor(rho / 10);
            return GREENSHIELDS.applyAsDouble(from)
                    + (rho - from) * (100 - (2 * from + 10) / 1.4)
                    - (rho > 93 ? 2 * (140 - rho) : 0);
        };
        for (double step : new double[] {0.4, 1e-4}) {
            Own own = new Own(flux, rho -> (flux.applyAsDouble(rho + step) - flux.applyAsDouble(rho)) / step, 70);
            assertThat(ClosureLaws.withFlowLimit(own, 3600).capacity()).isCloseTo(3500, within(5.0));
        }
    }

    /** A formula can underflow well before the density is 0. */
    @ParameterizedTest
    @CsvSource({"1e-199, true", "1e-190, false"})
    void onlyAnEmptyRoadExcusesNaN(double failing, boolean excused) {
        DoubleUnaryOperator fault = rho -> rho <= failing ? Double.NaN : 0;
        Own own = new Own(
                rho -> GREENSHIELDS.applyAsDouble(rho) + fault.applyAsDouble(rho),
                rho -> 100 * (1 - rho / 70) + fault.applyAsDouble(rho),
                70);
        ClosureLaw road = ClosureLaws.withLanes(own, 2);
        Map<DoubleUnaryOperator, Double> limits =
                Map.of(road::flux, 0.0, road::speed, 100.0, road::waveSpeed, 100.0, road::demand, 0.0);
        limits.forEach((method, limit) -> {
            if (excused) {
                assertThat(method.applyAsDouble(2 * failing)).isEqualTo(limit);
            } else {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> method.applyAsDouble(2 * failing))
                        .withMessageContaining("is NaN at density");
            }
        });
        assertThat(road).asString().startsWith(own.toString());
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0, 140, 141})
    void aCriticalDensityOffTheRoadIsOnlyAHint(double critical) {
        Own own = new Own(TRIANGLE, TRIANGLE_SLOPE, critical);
        assertThat(UsersClosure.shaped(own).outline().knots())
                .startsWith(0, Math.nextDown(20.0), 20)
                .endsWith(140);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 700})
    void batchesOfAnyLengthGiveTheOffersOfATriangle(int edges) {
        ClosureLaw triangle = ClosureLaws.throughDensities(0, 20, 140).withFluxes(0, 2100, 0);
        double[] road = new Random(edges).doubles(edges + 1, 0, 50).toArray();
        double[] left = Arrays.copyOf(road, edges);
        double[] right = Arrays.copyOfRange(road, 1, edges + 1);
        double[] demands =
                Arrays.stream(left).map(rho -> Math.min(105 * rho, 2100)).toArray();
        double[] supplies = Arrays.stream(right)
                .map(rho -> Math.min(17.5 * (140 - rho), 2100))
                .toArray();
        double[] fluxes = IntStream.range(0, edges)
                .mapToDouble(i -> Math.min(demands[i], supplies[i]))
                .toArray();
        double[][] found = new double[4][edges];
        triangle.godunovFlux(left, right, found[0]);
        triangle.edgeFluxes(road, found[1]);
        triangle.demand(left, found[2]);
        triangle.supply(right, found[3]);
        double[][] expected = {fluxes, fluxes, demands, supplies};
        for (int i = 0; i < 4; i++) {
            assertThat(found[i]).containsExactly(expected[i], within(1e-9));
        }
    }
}
