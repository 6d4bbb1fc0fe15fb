package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A clamped closure gives what the plain one gives at the nearer end of the range. */
class ClampTest {
    private static final ClosureLaw LINK =
            ClosureFamily.forNetworks().withMaxSpeed(110).withMaxDensity(133.3).withCapacity(2100);

    private static final double[] FRACTIONS = {
        Double.NEGATIVE_INFINITY, -1e300, -0.2, -0.0, 0.07, 0.3, 0.8, 1, 1.0000001, 1.5, 1e300, Double.POSITIVE_INFINITY
    };

    private interface Batch {
        void fill(ClosureLaw closure, double[] densities, double[] results);
    }

    private static final List<Batch> BATCHES = List.of(
            ClosureLaw::flux,
            ClosureLaw::speed,
            ClosureLaw::waveSpeed,
            ClosureLaw::demand,
            ClosureLaw::supply,
            (closure, densities, results) -> closure.godunovFlux(densities, reversed(densities), results),
            (closure, densities, results) ->
                    closure.edgeFluxes(Arrays.copyOf(densities, densities.length + 1), results));

    private static final List<BiFunction<ClosureLaw, Double, Double>> SCALARS = List.of(
            ClosureLaw::flux,
            ClosureLaw::speed,
            ClosureLaw::waveSpeed,
            ClosureLaw::demand,
            ClosureLaw::supply,
            (closure, density) -> closure.godunovFlux(density, closure.maxDensity() / 2),
            (closure, density) -> closure.godunovFlux(closure.maxDensity() / 2, density));

    private static double[] reversed(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[values.length - 1 - i])
                .toArray();
    }

    private static double nearest(double density, double end) {
        return Math.max(0, Math.min(density, end));
    }

    private static double[] densities(Random random, int count, double end) {
        return random.ints(count, 0, FRACTIONS.length)
                .mapToDouble(i -> FRACTIONS[i] * end)
                .toArray();
    }

    @Test
    void everyMethodClampsBeforeOrAfterLanesUnitsAndLimits() {
        Random random = new Random(5);
        for (int trial = 0; trial < 60; trial++) {
            Composition source = Composition.random(random);
            double speedLimit = source.typicalSpeed() * random.nextDouble(0.3, 2);
            double flowLimit = source.closure().capacity() * random.nextDouble(0.5, 4);
            List<UnaryOperator<ClosureLaw>> changes = List.of(
                    closure -> ClosureLaws.withLanes(closure, 3),
                    closure -> ClosureLaws.scaleDensities(closure, 0.25),
                    closure -> ClosureLaws.withSpeedLimit(closure, speedLimit),
                    closure -> ClosureLaws.withFlowLimit(closure, flowLimit));
            UnaryOperator<ClosureLaw> change = changes.get(random.nextInt(changes.size()));
            ClosureLaw plain = change.apply(source.closure());
            assertClamps(ClosureLaws.withClampedDensities(plain), plain, random);
            assertClamps(change.apply(ClosureLaws.withClampedDensities(source.closure())), plain, random);
        }
    }

    private static void assertClamps(ClosureLaw clamped, ClosureLaw plain, Random random) {
        double end = plain.maxDensity();
        double rounding = 1e-10 * Math.max(plain.capacity(), plain.capacity() / end);
        for (double fraction : FRACTIONS) {
            for (BiFunction<ClosureLaw, Double, Double> method : SCALARS) {
                assertThat(method.apply(clamped, fraction * end))
                        .as("%s at %s", clamped, fraction)
                        .isCloseTo(method.apply(plain, nearest(fraction * end, end)), within(rounding));
            }
        }
        for (int count : new int[] {20, 200}) {
            double[] densities = densities(random, count, end);
            double[] untouched = densities.clone();
            for (Batch batch : BATCHES) {
                double[] results = new double[count];
                double[] expected = new double[count];
                batch.fill(clamped, densities, results);
                batch.fill(
                        plain,
                        Arrays.stream(densities).map(at -> nearest(at, end)).toArray(),
                        expected);
                assertThat(results).as("%s", clamped).containsExactly(expected, within(rounding));
            }
            assertThat(densities).isEqualTo(untouched);
            densities[7] = Double.NaN;
            for (Batch batch : BATCHES) {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> batch.fill(clamped, densities, new double[count]))
                        .withMessageContaining("density is NaN")
                        .withMessageNotContaining("withClampedDensities");
            }
        }
    }

    @Test
    void anOverfullCellReceivesNothingAndSendsTheCapacity() {
        ClosureLaw clamped = ClosureLaws.withClampedDensities(LINK);
        assertThat(clamped.supply((double) 133.3f)).isZero();
        assertThat(clamped.demand(200)).isCloseTo(2100, within(1e-8));
        assertThat(clamped).isEqualTo(ClosureLaws.withClampedDensities(clamped)).isNotEqualTo(LINK);
        assertThat(ClosureLaws.withClampedDensities(TabulatedClosure.of(LINK, 1e-4)))
                .isInstanceOf(TabulatedClosure.class);
    }

    @Test
    void everyOtherClosureRefusesAndNamesTheClamp() {
        List<ClosureLaw> closures = List.of(
                LINK,
                Closures.delta(3, 0.4),
                SpreadClosure.of(Closures.delta(3, 0.4), 0.1),
                GridClosure.of(Closures.chi(3, 7)),
                ClosureLaws.withLanes(Closures.triangle(), 2),
                ClosureLaws.throughDensities(0, 20, 140).withFluxes(0, 2100, 0),
                TabulatedClosure.of(LINK, 1e-4),
                WaveLimitedClosure.of(LINK, 30));
        for (ClosureLaw closure : closures) {
            for (int count : new int[] {1, 200}) {
                double[] densities = new double[count];
                densities[0] = 301;
                for (Batch batch : BATCHES) {
                    assertThatIllegalArgumentException()
                            .as("%s", closure)
                            .isThrownBy(() -> batch.fill(closure, densities, new double[count]))
                            .withMessageContainingAll(
                                    "density is 301.0", "ClosureLaws.withClampedDensities", "stableTimeStep");
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aNetworkClampsTheCellsThatAskForIt(int everySoMany) {
        Random random = new Random(everySoMany);
        List<ClosureLaw> kinds = List.of(
                LINK,
                ClosureLaws.withSpeedLimit(ClosureLaws.withLanes(LINK, 2), 60),
                ClosureLaws.throughDensities(0, 20, 140).withFluxes(0, 2100, 0),
                Closures.triangle());
        List<ClosureLaw> plain =
                random.ints(1500, 0, kinds.size()).mapToObj(kinds::get).toList();
        List<ClosureLaw> closures = new ArrayList<>(plain);
        double[] densities = densities(random, plain.size(), 1);
        for (int i = 0; i < densities.length; i++) {
            boolean clamps = i % everySoMany == 0;
            closures.set(i, clamps ? ClosureLaws.withClampedDensities(plain.get(i)) : plain.get(i));
            densities[i] = (clamps ? densities[i] : nearest(densities[i], 1))
                    * plain.get(i).maxDensity();
        }
        NetworkClosure network = NetworkClosure.of(closures);
        double[] untouched = densities.clone();
        double[] demands = new double[densities.length];
        double[] supplies = new double[densities.length];
        network.demandsAndSupplies(densities, demands, supplies);
        assertThat(densities).isEqualTo(untouched);
        for (int i = 0; i < densities.length; i++) {
            double inRange = nearest(densities[i], plain.get(i).maxDensity());
            assertThat(demands[i]).isCloseTo(plain.get(i).demand(inRange), within(1e-6));
            assertThat(supplies[i]).isCloseTo(plain.get(i).supply(inRange), within(1e-6));
        }
        densities[1201] = everySoMany == 1 ? Double.NaN : 500;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> network.demandsAndSupplies(densities, demands, supplies))
                .withMessageStartingWith("in cell 1201, density is " + densities[1201]);
    }

    @Test
    void aSecondOrderClosureKeepsTheClamp() {
        SecondOrderClosure plain = SecondOrderClosure.of(LINK);
        SecondOrderClosure clamped = SecondOrderClosure.of(ClosureLaws.withClampedDensities(LINK));
        double[] densities = densities(new Random(1), 300, 133.3);
        double[] gammas = new Random(2).doubles(300, 0.3, 0.5).toArray();
        double[] fluxes = new double[299];
        double[] expected = new double[299];
        clamped.edgeFluxes(densities, gammas, fluxes);
        plain.edgeFluxes(Arrays.stream(densities).map(at -> nearest(at, 133.3)).toArray(), gammas, expected);
        assertThat(fluxes).containsExactly(expected, within(1e-5));
        assertThat(clamped.supply(0.4, 200, 0.4)).isZero();
        assertThat(clamped.demand(-1, 0.4)).isZero();
    }
}
