package io.github.kinetictraffic.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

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
}
