package io.github.kinetictraffic.analytic.internal.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scan on fluxes whose features are known, and too fine for an even mesh. */
class ScanTest {
    /** A closure on [0, 8] of which the scan needs only the flux and its slope. */
    private record Curve(DoubleUnaryOperator height, DoubleUnaryOperator slope) implements ClosureLaw {
        @Override
        public double maxDensity() {
            return 8;
        }

        @Override
        public double flux(double density) {
            return height.applyAsDouble(density);
        }

        @Override
        public double waveSpeed(double density) {
            return slope.applyAsDouble(density);
        }

        @Override
        public double maxWaveSpeed() {
            throw new UnsupportedOperationException();
        }

        @Override
        public double criticalDensity() {
            return 4;
        }

        @Override
        public double godunovFlux(double upstream, double downstream) {
            throw new UnsupportedOperationException();
        }
    }

    /** The slope is a constant plus a Lorentzian spike. */
    private static Shape spike(double base, double height, double centre, double width) {
        return Shape.of(new Curve(
                rho -> base * rho + height * width * (Math.atan((rho - centre) / width) + Math.atan(centre / width)),
                rho -> base + height / (1 + Math.pow((rho - centre) / width, 2))));
    }

    @ParameterizedTest
    @CsvSource({"5.4321, 1e-4", "7.99, 1e-4", "1.234e-7, 1e-9"})
    void findsAValleyNarrowerThanTheMesh(double centre, double width) {
        Shape shape = spike(1, -5, centre, width);
        assertThat(shape.maxWaveSpeed).isBetween(4.0, 4 + 1e-8);
        assertThat(shape.turningPoints())
                .containsExactly(new double[] {centre - 2 * width, centre + 2 * width, 8}, within(1e-9 * width));
    }

    @Test
    void boundsAPeakOfTheWaveSpeedFromAbove() {
        assertThat(spike(1, 2, 3.21, 0.3).maxWaveSpeed).isStrictlyBetween(3.0, 3 + 1e-8);
        assertThat(spike(1, 2, 3.21, 0.3).outline.knots()[1]).isCloseTo(3.21, within(1e-7));
        assertThat(spike(1, -0.5, 3.21, 0.3).turningPoints()).containsExactly(8);
    }

    @Test
    void findsEveryTurnOfAWavyFlux() {
        assertThat(Shape.of(new Curve(rho -> 1 + Math.sin(50 * rho), rho -> 50 * Math.cos(50 * rho)))
                        .turningPoints())
                .containsExactly(
                        IntStream.range(0, 127)
                                .mapToDouble(k -> (k + 0.5) * Math.PI / 50)
                                .toArray(),
                        within(1e-14));
    }

    @Test
    void aTurnLiesOnTheBetterOfTwoNeighbouringDoubles() {
        DoubleUnaryOperator tent = rho -> 3 - Math.abs(rho - 3);
        assertThat(Shape.of(new Curve(tent, rho -> rho < 3 ? 1 : -1)).turningPoints())
                .containsExactly(3);
        assertThat(Shape.of(new Curve(tent, rho -> rho <= 3 ? 1 : -1)).turningPoints())
                .containsExactly(3);
    }

    @Test
    void aStraightPartEndsAtTwoKnots() {
        // A parabola up to 2.1, its tangent up to 3.3, and a parabola again.
        DoubleUnaryOperator bent = rho -> Math.min(rho, 2.1) + Math.max(0, rho - 3.3);
        Curve curve = new Curve(
                rho -> 9 * rho - Math.pow(bent.applyAsDouble(rho), 2) / 2 - 2.1 * (rho - bent.applyAsDouble(rho)),
                rho -> 9 - bent.applyAsDouble(rho));
        assertThat(Scan.of(curve, Outline.NONE, Outline.NONE).knots())
                .containsExactly(new double[] {0, 2.1, 3.3, 8}, within(1e-7));
    }

    @Test
    void theMeshClosesInOnAKinkFromBothSidesAndOnTheEmptyRoad() {
        double kink = 150.0 / 1024;
        double[] mesh = Scan.mesh(150, new double[] {kink}, Outline.NONE);
        for (double distance = 1e-12; distance < 0.4; distance *= 7) {
            for (double side : new double[] {-1, 1}) {
                double wanted = distance;
                assertThat(Arrays.stream(mesh)
                                .map(rho -> side * (rho / kink - 1))
                                .anyMatch(gap -> gap >= wanted && gap <= 2.01 * wanted))
                        .isTrue();
            }
        }
        assertThat(mesh).contains(150 * 0x1p-40, 112.5 * 0x1p-40, 150);
    }
}
