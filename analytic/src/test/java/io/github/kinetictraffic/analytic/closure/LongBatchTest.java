package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The batch methods on arrays long enough to go by blocks. */
class LongBatchTest {
    private static List<ClosureLaw> closures() {
        return List.of(
                ClosureLaws.throughDensities(0, 20, 150).withFluxes(0, 2000, 0),
                TabulatedClosure.of(Closures.delta(1, 1), 1e-3),
                GridClosure.of(Closures.chi(2, 3)),
                ClosureLaws.withLanes(Closures.triangle(), 2));
    }

    @ParameterizedTest
    @ValueSource(ints = {199, 201})
    void anArrayOfAnotherLengthIsRefused(int length) {
        double[] road = new double[200];
        double[] other = new double[length];
        for (ClosureLaw closure : closures()) {
            Stream.<ThrowingCallable>of(
                            () -> closure.flux(road, other),
                            () -> closure.speed(road, other),
                            () -> closure.waveSpeed(road, other),
                            () -> closure.demand(road, other),
                            () -> closure.supply(road, other),
                            () -> closure.godunovFlux(road, other, road),
                            () -> closure.godunovFlux(road, road, other),
                            () -> closure.edgeFluxes(new double[201], other))
                    .forEach(call -> assertThatIllegalArgumentException()
                            .isThrownBy(call)
                            .withMessageContaining("length"));
        }
    }

    /** The flux is a saw, whose teeth have their peaks at the odd multiples of 10. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 5, 7})
    void withAnyNumberOfHumpsEachFluxIsTheExtremeOverItsRange(int humps) {
        Random random = new Random(humps);
        double[] corners =
                IntStream.rangeClosed(0, 2 * humps).mapToDouble(i -> 10.0 * i).toArray();
        double[] heights = IntStream.rangeClosed(0, 2 * humps)
                .mapToDouble(i -> i % (2 * humps) == 0 ? 0 : 1000 * (i % 2) + random.nextDouble(100, 900))
                .toArray();
        ClosureLaw saw = ClosureLaws.throughDensities(corners).withFluxes(heights);
        DoubleBinaryOperator extreme = (from, to) -> {
            DoubleStream fluxes = DoubleStream.concat(
                            DoubleStream.of(from, to), Arrays.stream(corners).filter(at -> (at - from) * (at - to) < 0))
                    .map(saw);
            return (from < to ? fluxes.min() : fluxes.max()).orElseThrow();
        };
        double end = saw.maxDensity();
        double[] road = random.doubles(201, 0, end).toArray();
        double[] left = Arrays.copyOf(road, 200);
        double[] found = new double[200];
        saw.demand(left, found);
        assertThat(found)
                .containsExactly(
                        Arrays.stream(left)
                                .map(at -> extreme.applyAsDouble(at, 0))
                                .toArray(),
                        within(1e-10));
        saw.supply(left, found);
        assertThat(found)
                .containsExactly(
                        Arrays.stream(left)
                                .map(at -> extreme.applyAsDouble(end, at))
                                .toArray(),
                        within(1e-10));
        double[] edges = IntStream.range(0, 200)
                .mapToDouble(i -> extreme.applyAsDouble(road[i], road[i + 1]))
                .toArray();
        saw.godunovFlux(left, Arrays.copyOfRange(road, 1, 201), found);
        assertThat(found).containsExactly(edges, within(1e-10));
        saw.edgeFluxes(road, found);
        assertThat(found).containsExactly(edges, within(1e-10));
    }

    @Test
    void aBadDensityIsNamedInTheRoadsOwnUnits() {
        ClosureLaw lanes = ClosureLaws.withLanes(TabulatedClosure.of(Closures.delta(1, 1), 1e-3), 2);
        double[] road = new double[200];
        road[77] = 301;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> lanes.flux(road, road))
                .withMessageContaining("density is 301.0");
    }
}
