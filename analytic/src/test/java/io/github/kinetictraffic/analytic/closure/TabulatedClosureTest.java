package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TabulatedClosureTest {

    static Stream<Arguments> tables() {
        ClosureLaw smooth = SpreadClosure.of(Closures.delta(2, 0.37), 0.21);
        return Stream.of(
                Arguments.of(smooth, 1e-2),
                Arguments.of(smooth, 1e-11),
                Arguments.of(Closures.delta(4, 1), 1e-6),
                Arguments.of(
                        DeltaClosure.of(
                                1,
                                SpeedJump.ofCount(4),
                                ProbabilityLaw.forMaxDensity(1).power(1)),
                        1e-9),
                Arguments.of(Closures.delta(2, 0.25), 1e-7),
                Arguments.of(GridClosure.of(Closures.chi(3, 61)), 1e-5),
                Arguments.of(TabulatedClosure.of(smooth, 1e-3), 1e-9),
                Arguments.of(Closures.triangle(), 1e-12));
    }

    @ParameterizedTest
    @MethodSource("tables")
    void meetsTheErrorWithoutOvershooting(ClosureLaw source, double error) {
        ClosureLaw table = TabulatedClosure.of(source, error);
        double capacity = source.capacity();
        double[] densities = DoubleStream.concat(
                        Arrays.stream(Closures.probes(source, 2048)),
                        new Random(1).doubles(20_000, 0, source.maxDensity()))
                .toArray();
        assertThat(Arrays.stream(densities)
                        .map(rho -> Math.abs(table.flux(rho) - source.flux(rho)))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(error * capacity);
        assertThat(Arrays.stream(densities).map(table).max().orElseThrow())
                .isCloseTo(capacity, withinPercentage(1e-13));
        assertThat(table.flux(0)).isZero();
        assertThat(table.flux(source.maxDensity())).isEqualTo(source.flux(source.maxDensity()));
        assertThat(table.criticalDensity()).isCloseTo(source.criticalDensity(), withinPercentage(1e-10));
    }

    @Test
    void isMonotoneOnEachSideOfACliffEvenWhenCoarse() {
        ClosureLaw table = TabulatedClosure.of(Closures.delta(8, 1), 0.1);
        double[] densities = Closures.probes(table, 50_000);
        assertThat(Arrays.stream(densities)
                        .filter(rho -> rho <= 75)
                        .map(table)
                        .map(Math::rint)
                        .toArray())
                .isSorted();
        assertThat(Arrays.stream(densities)
                        .filter(rho -> rho >= 75)
                        .map(rho -> Math.rint(1e6 - table.flux(rho)))
                        .toArray())
                .isSorted();
    }

    @Test
    @Tag("slow")
    void saysSoWhenTheErrorIsOutOfReach() {
        // Beside this cliff, the rounding of P makes the flux a staircase with millions of steps above the error.
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TabulatedClosure.of(Closures.delta(4, 0.37), 1e-13))
                .withMessageContaining("cannot be met near density 23.04");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TabulatedClosure.of(Closures.triangle(), 0))
                .withMessageContaining("error is 0");
    }

    @Test
    void aPeakInTheFirstCellLeavesThinTrafficItsSpeed() {
        ClosureLaw table = TabulatedClosure.of(WaveLimitedClosure.of(Closures.delta(2, 0.09), 30), 1e-6);
        assertThat(table.speed(1e-100)).isCloseTo(120, within(1e-9));
    }
}
