package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.riemann.RiemannSolution;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Closures as users write them, with their slips and their short cuts. All have a jam at 140. */
class UsersClosureTest {
    private static final DoubleUnaryOperator GREENSHIELDS = rho -> 100 * rho * (1 - rho / 140);
    private static final DoubleUnaryOperator TRIANGLE = rho -> Math.min(105 * rho, 17.5 * (140 - rho));
    private static final DoubleUnaryOperator TRIANGLE_SLOPE = rho -> rho < 20 ? 105 : -17.5;

    /** One hump, with the lesser of the demand and the supply as its Godunov flux. */
    private static class Own implements ClosureLaw {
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
}
