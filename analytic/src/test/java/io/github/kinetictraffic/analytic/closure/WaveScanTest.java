package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.internal.shape.WaveScan;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scan on fluxes whose features are known, and too fine for an even mesh. */
class WaveScanTest {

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
    private static WaveScan spike(double base, double height, double centre, double width) {
        return WaveScan.of(new Curve(
                rho -> base * rho + height * width * Math.atan((rho - centre) / width),
                rho -> base + height / (1 + Math.pow((rho - centre) / width, 2))));
    }

    @ParameterizedTest
    @CsvSource({"5.4321, 1e-4", "7.99, 1e-4", "1.234e-7, 1e-9"})
    void findsAValleyNarrowerThanTheMesh(double centre, double width) {
        WaveScan scan = spike(1, -5, centre, width);
        assertThat(scan.fastestBackward()).isBetween(4.0, 4 + 1e-8);
        assertThat(scan.turningPoints())
                .containsExactly(new double[] {centre - 2 * width, centre + 2 * width}, within(1e-9 * width));
    }

    @Test
    void boundsAPeakOfTheWaveSpeedFromAbove() {
        assertThat(spike(1, 2, 3.21, 0.3).fastestForward()).isStrictlyBetween(3.0, 3 + 1e-8);
        assertThat(spike(1, 2, 3.21, 0.3).fastestBackward()).isZero();
        assertThat(spike(-1, 0.5, 3.21, 0.3).turningPoints()).isEmpty();
    }

    @Test
    void findsEveryTurnOfAWavyFlux() {
        WaveScan scan = WaveScan.of(new Curve(rho -> Math.sin(50 * rho), rho -> 50 * Math.cos(50 * rho)));
        assertThat(scan.turningPoints())
                .containsExactly(
                        IntStream.range(0, 127)
                                .mapToDouble(k -> (k + 0.5) * Math.PI / 50)
                                .toArray(),
                        within(1e-14));
    }

    @Test
    void aTurnLiesOnTheBetterOfTwoNeighbouringDoubles() {
        for (double sign : new double[] {1, -1}) {
            DoubleUnaryOperator tent = rho -> -sign * Math.abs(rho - 3);
            assertThat(WaveScan.of(new Curve(tent, rho -> rho < 3 ? sign : -sign))
                            .turningPoints())
                    .containsExactly(3);
            assertThat(WaveScan.of(new Curve(tent, rho -> rho <= 3 ? sign : -sign))
                            .turningPoints())
                    .containsExactly(3);
        }
    }

    @Test
    void theMeshClosesInOnAKinkFromBothSidesAndOnTheEmptyRoad() {
        DeltaClosure closure = Closures.delta(3, 0.1);
        double kink = 150.0 / 1024;
        double[] mesh = WaveScan.of(closure).mesh();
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

    @Test
    void refusesAClosureWithNoSlope() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WaveScan.of(new Curve(rho -> 0, rho -> Double.NaN)))
                .withMessageContaining("NaN");
    }
}
