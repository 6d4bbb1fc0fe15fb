package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What every closure owes a solver, checked by brute force on its flux alone. Steps and tolerances are fractions of its own jam density and free speed, so any units will do. */
class ClosureContractTest {

    /** Each is built when asked for, so that one case can run alone. */
    static Stream<Arguments> closures() {
        DeltaClosure twoHumps = Closures.delta(2, 0.25);
        SpreadClosure smooth = SpreadClosure.of(Closures.delta(2, 0.37), 0.21);
        ProbabilityLaw wavy = Closures.LAWS.custom(rho -> 0.5 + 0.45 * Math.cos(rho / 16));
        Map<String, Supplier<ClosureLaw>> all = new LinkedHashMap<>();
        all.put("delta, T = 1", () -> Closures.delta(1, 0.6));
        all.put("delta, T = 1, steep", () -> Closures.delta(1, 3));
        all.put("delta, T = 3.5", () -> Closures.delta(3.5, 1));
        all.put("delta, two humps", () -> twoHumps);
        all.put("delta, linear law", () -> DeltaClosure.of(120, SpeedJump.ofCount(3), Closures.LAWS.linear(0.45)));
        all.put("delta, wavy law", () -> DeltaClosure.of(120, SpeedJump.ofCount(1), wavy));
        all.put("chi, 4 cells", () -> GridClosure.of(Closures.chi(3, 4)));
        all.put("chi, overtaking", () -> GridClosure.of(Closures.chi(2.5, 9).withOvertaking(Closures.LAWS.power(0.4))));
        all.put("spread", () -> smooth);
        all.put("spread 0", () -> SpreadClosure.of(twoHumps, 0));
        all.put("spread, narrow", () -> SpreadClosure.of(twoHumps, 0.01));
        all.put("spread, wide", () -> SpreadClosure.of(Closures.delta(4, 1), 1));
        all.put("limited", () -> WaveLimitedClosure.of(Closures.delta(4, 1), 200));
        all.put("limited, two humps", () -> WaveLimitedClosure.of(twoHumps, 30));
        all.put("limited chi", () -> WaveLimitedClosure.of(GridClosure.of(Closures.chi(3, 7)), 150));
        all.put("table", () -> TabulatedClosure.of(smooth, 1e-6));
        all.put("table, two humps", () -> TabulatedClosure.of(WaveLimitedClosure.of(twoHumps, 30), 1e-8));
        all.put("table of a user's closure", () -> TabulatedClosure.of(Closures.triangle(), 1e-8));
        all.put(
                "straight lines, in metres and seconds",
                () -> ClosureLaws.throughDensities(0, 0.02, 0.05, 0.133).withFluxes(0, 0.6, 0.5, 0));
        all.put("spread, on four lanes", () -> ClosureLaws.withLanes(smooth, 4));
        return all.entrySet().stream().map(entry -> Arguments.of(Named.of(entry.getKey(), entry.getValue())));
    }

    @ParameterizedTest
    @MethodSource("closures")
    void godunovsFluxIsTheExtremeBetweenTheTwoStates(Supplier<ClosureLaw> maker) {
        ClosureLaw closure = maker.get();
        double[] densities = Closures.probes(closure, 6000);
        double[] fluxes = Arrays.stream(densities).map(closure).toArray();
        double capacity = Arrays.stream(fluxes).max().orElseThrow();
        assertThat(closure.capacity()).isCloseTo(capacity, withinPercentage(1e-10));
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int left = trial % 10 == 0 ? 0 : random.nextInt(densities.length);
            int right =
                    trial % 10 == 1 ? densities.length - 1 : trial == 2 ? left : random.nextInt(left, densities.length);
            var between = Arrays.stream(fluxes, left, right + 1).summaryStatistics();
            // The mesh can step over an extreme, but no point of it may lie beyond one.
            assertThat(between.getMin() - closure.godunovFlux(densities[left], densities[right]))
                    .isBetween(-1e-12 * capacity, 1e-3 * capacity);
            assertThat(closure.godunovFlux(densities[right], densities[left]) - between.getMax())
                    .isBetween(-1e-12 * capacity, 1e-3 * capacity);
        }
    }

    @ParameterizedTest
    @MethodSource("closures")
    void noChordIsSteeperThanTheBoundAndSomeComeClose(Supplier<ClosureLaw> maker) {
        ClosureLaw closure = maker.get();
        double step = 1e-8 * closure.maxDensity();
        double steepest = 0;
        for (double density : Closures.probes(closure, 20_000)) {
            double from = Math.min(density, closure.maxDensity() - step);
            steepest = Math.max(steepest, Math.abs(closure.flux(from + step) - closure.flux(from)) / step);
            assertThat(Math.abs(closure.waveSpeed(density))).isLessThanOrEqualTo(closure.maxWaveSpeed() * (1 + 1e-12));
        }
        if (Double.isFinite(closure.maxWaveSpeed())) {
            assertThat(steepest / closure.maxWaveSpeed()).isBetween(0.99, 1 + 1e-6);
        } else {
            assertThat(steepest).isGreaterThan(10 * closure.speed(0));
        }
    }

    @ParameterizedTest
    @MethodSource("closures")
    void theWaveSpeedIsTheSlopeOfTheFlux(Supplier<ClosureLaw> maker) {
        ClosureLaw closure = maker.get();
        double jam = closure.maxDensity();
        double free = closure.speed(0);
        double step = 5e-8 * jam;
        for (double density = 0.0025 * jam; density < jam; density += 0.0193 * jam) {
            double slope = (closure.flux(density + step) - closure.flux(density - step)) / (2 * step);
            assertThat(closure.waveSpeed(density)).isCloseTo(slope, within(8e-8 * free));
            assertThat(closure.speed(density) * density).isCloseTo(closure.flux(density), withinPercentage(1e-12));
        }
        assertThat(closure.waveSpeed(jam))
                .isCloseTo((closure.flux(jam) - closure.flux(jam - step / 8)) / (step / 8), within(8e-6 * free));
        assertThat(closure.waveSpeed(0))
                .isCloseTo(closure.flux(1e-300) / 1e-300, within(8e-9 * free))
                .isCloseTo(free, within(8e-15 * free));
    }

    @ParameterizedTest
    @MethodSource("closures")
    void batchesAgreeWithScalarsAlsoInPlace(Supplier<ClosureLaw> maker) {
        ClosureLaw closure = maker.get();
        double jam = closure.maxDensity();
        double rounding = 2e-15 * closure.speed(0);
        double[] densities = DoubleStream.concat(
                        Arrays.stream(Closures.probes(closure, 2500)),
                        DoubleStream.of(-1e-12 * jam, -0.0, (1 + 1e-12) * jam))
                .toArray();
        double[] results = new double[densities.length];
        double[] fluxes = Arrays.stream(densities).map(closure).toArray();
        closure.flux(densities, results);
        assertThat(largestGap(results, fluxes)).isLessThanOrEqualTo(rounding * jam);
        assertThat(Arrays.stream(results).min().orElseThrow()).isZero();
        closure.speed(densities, results);
        assertThat(largestGap(
                        results, Arrays.stream(densities).map(closure::speed).toArray()))
                .isLessThanOrEqualTo(rounding);
        closure.flux(densities, densities);
        assertThat(largestGap(densities, fluxes)).isLessThanOrEqualTo(rounding * jam);
    }

    /** AssertJ takes many seconds to describe how two long arrays differ. */
    private static double largestGap(double[] some, double[] others) {
        return IntStream.range(0, some.length)
                .mapToDouble(i -> Math.abs(some[i] - others[i]))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("closures")
    void refusesDensitiesOffTheRoad(Supplier<ClosureLaw> maker) {
        ClosureLaw closure = maker.get();
        double jam = closure.maxDensity();
        for (double bad : new double[] {Double.NaN, -5e-6 * jam, (1 + 5e-6) * jam, Double.POSITIVE_INFINITY}) {
            double[] batch = new double[1500];
            batch[1499] = bad;
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> closure.flux(bad))
                    .withMessageContaining("density is " + bad);
            assertThatIllegalArgumentException().isThrownBy(() -> closure.waveSpeed(bad));
            assertThatIllegalArgumentException().isThrownBy(() -> closure.godunovFlux(jam / 2, bad));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> closure.flux(batch, new double[1500]))
                    .withMessageContaining("density is " + bad);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> closure.flux(new double[2], new double[3]))
                .withMessageContaining("length");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> closure.speed(new double[2], new double[3]))
                .withMessageContaining("length");
    }
}
