package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.delta.DeltaModel;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class WaveLimitedClosureTest {

    static Stream<Arguments> limits() {
        return Stream.of(
                Arguments.of(Closures.delta(4, 1), 200),
                Arguments.of(Closures.delta(4, 1), 120.000001),
                Arguments.of(Closures.delta(2, 0.25), 20),
                Arguments.of(SpreadClosure.of(Closures.delta(4, 0.5), 0.05), 60),
                Arguments.of(GridClosure.of(Closures.chi(3, 13)), 130),
                Arguments.of(Closures.triangle(), 27));
    }

    @ParameterizedTest
    @MethodSource("limits")
    void meetsItsDefinition(ClosureLaw source, double limit) {
        ClosureLaw limited = WaveLimitedClosure.of(source, limit);
        double best = 0;
        for (double density : Closures.probes(source, 30_000)) {
            best = Math.max(best, source.flux(density) + limit * density);
            assertThat(limited.flux(density) - (best - limit * density)).isBetween(-1e-10, 0.2);
        }
        assertThat(limited.capacity()).isCloseTo(source.capacity(), withinPercentage(1e-12));
        assertThat(limited.criticalDensity()).isCloseTo(source.criticalDensity(), within(1e-9));
        assertThat(limited.flux(150)).isEqualTo(source.flux(150));
        assertThat(limited.maxWaveSpeed()).isCloseTo(Math.max(limit, source.speed(0)), withinPercentage(1e-6));
        assertThat(TabulatedClosure.of(limited, 1e-6).maxWaveSpeed())
                .isCloseTo(limited.maxWaveSpeed(), withinPercentage(1e-3));
    }

    @Test
    void theBridgeEndsAtTwoKinks() {
        DeltaClosure source = Closures.delta(4, 1);
        double[] knots = UsersClosure.shaped(WaveLimitedClosure.of(source, 200))
                .outline()
                .knots();
        double[] kinks = Arrays.stream(knots)
                .filter(knot -> Arrays.binarySearch(knots, Math.nextUp(knot)) >= 0)
                .toArray();
        assertThat(kinks).hasSize(2);
        assertThat(kinks[0]).isCloseTo(75, within(1e-13));
        assertThat(source.flux(kinks[1])).isCloseTo(9000 - 200 * (kinks[1] - 75), within(1e-9));
        assertThat(kinks[1]).isGreaterThan(100);
    }

    @Test
    void aLimitThatNeverBindsChangesNothing() {
        ClosureLaw limited = WaveLimitedClosure.of(Closures.delta(1, 1), 500);
        assertThat(limited.flux(100)).isCloseTo(120 * 50, within(1e-10));
        assertThat(limited.maxWaveSpeed()).isCloseTo(120, within(1e-6));
    }

    @Test
    void aCliffThatRisesStaysUnbounded() {
        ClosureLaw rising = DeltaClosure.of(120, SpeedJump.ofCount(3), Closures.LAWS.custom(rho -> rho / 150));
        assertThat(WaveLimitedClosure.of(rising, 100).maxWaveSpeed()).isInfinite();
    }

    @Test
    void refusesALimitThatLeavesAFullRoadFlowing() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WaveLimitedClosure.of(Closures.delta(4, 1), 119.9))
                .withMessageContaining("waveLimit is 119.9 but must be at least about 120.0,");
        // On a grid of 5 cells the flux falls from 75 × 112.5 to 150 × 7.5.
        ClosureLaw grid =
                GridClosure.of(DeltaModel.of(VelocityGrid.of(120, 5), SpeedJump.ofCount(4), Closures.LAWS.power(1)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WaveLimitedClosure.of(grid, 97))
                .withMessageContaining("about 97.5,");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WaveLimitedClosure.of(Closures.delta(4, 1), -200))
                .withMessageContaining("positive");
    }
}
