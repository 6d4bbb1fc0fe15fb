package io.github.kinetictraffic.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the interface gives a user's own closure for free, on Greenshields' parabola q = ρ(4 − ρ). */
class ClosureLawTest {

    private static final double[] DENSITIES = {0, 1, 3, 4};

    private final ClosureLaw parabola = new ClosureLaw() {
        @Override
        public double maxDensity() {
            return 4;
        }

        @Override
        public double flux(double density) {
            return density * (4 - density);
        }

        @Override
        public double waveSpeed(double density) {
            return 4 - 2 * density;
        }

        @Override
        public double maxWaveSpeed() {
            return 4;
        }

        @Override
        public double criticalDensity() {
            return 2;
        }

        @Override
        public double godunovFlux(double upstream, double downstream) {
            return Math.min(flux(Math.min(upstream, 2)), flux(Math.max(downstream, 2)));
        }
    };

    private static void assertBatch(BiConsumer<double[], double[]> batch, double... expected) {
        double[] inPlace = DENSITIES.clone();
        batch.accept(inPlace, inPlace);
        assertThat(inPlace).containsExactly(expected);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> batch.accept(DENSITIES, new double[5]))
                .withMessageContaining("length");
    }

    @Test
    void derivedQuantities() {
        assertThat(parabola.capacity()).isEqualTo(4);
        assertThat(parabola.applyAsDouble(1)).isEqualTo(3);
        assertBatch(parabola::flux, 0, 3, 3, 0);
        assertBatch(parabola::speed, 4, 3, 1, 0);
        assertBatch(parabola::waveSpeed, 4, 2, -2, -4);
        assertBatch(parabola::demand, 0, 3, 4, 4);
        assertBatch(parabola::supply, 4, 4, 3, 0);
        assertBatch(
                (upstream, fluxes) -> parabola.godunovFlux(upstream, new double[] {1, 3.5, 1, 3}, fluxes),
                0,
                1.75,
                4,
                3);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parabola.godunovFlux(DENSITIES, new double[5], new double[4]))
                .withMessageContaining("downstream");
    }

    @Test
    void theEdgesOfARoadLieBetweenItsCells() {
        double[] edges = new double[3];
        parabola.edgeFluxes(new double[] {1, 3.5, 0.5, 1}, edges);
        assertThat(edges).containsExactly(1.75, 4, 1.75);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parabola.edgeFluxes(DENSITIES, new double[4]))
                .withMessageContaining("one less");
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 4", "1.75, 0.5, 3.5", "3, 1, 3", "-1e-9, 0, 4"})
    void aFlowHasAFreeDensityAndACongestedOne(double flow, double free, double congested) {
        assertThat(parabola.freeDensity(flow)).isCloseTo(free, within(1e-15));
        assertThat(parabola.congestedDensity(flow)).isCloseTo(congested, within(1e-15));
        assertThat(parabola.flux(parabola.freeDensity(flow))).isGreaterThanOrEqualTo(flow);
    }

    @Test
    void theInversesTakeRoundingAtTheEndsOfTheirRangesAndNoMore() {
        // At a smooth peak, the flux is level to rounding over the square root of an ulp.
        assertThat(parabola.freeDensity(4 + 3e-9)).isCloseTo(2, within(1e-7));
        assertThat(parabola.densityAtSpeed(1)).isCloseTo(3, within(1e-13));
        assertThat(parabola.densityAtSpeed(0)).isEqualTo(4);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parabola.freeDensity(4 + 5e-9))
                .withMessageContaining("flow is 4.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parabola.congestedDensity(-5e-9))
                .withMessageContaining("flow is -5");
    }
}
