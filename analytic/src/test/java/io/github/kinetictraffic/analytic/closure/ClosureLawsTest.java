package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.delta.DeltaModel;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lanes, limits, units and inverses, on random closures in random compositions. */
class ClosureLawsTest {
    private static double[] sample(ClosureLaw closure, Random random, int count) {
        double[] probes = Closures.probes(closure, 64);
        return DoubleStream.generate(() -> random.nextBoolean()
                        ? probes[random.nextInt(probes.length)]
                        : random.nextDouble(closure.maxDensity()))
                .limit(count)
                .toArray();
    }

    /** A sharp peak can fall between two points of a mesh, so a step beside a highest point gets a mesh of its own. */
    private static double peak(DoubleUnaryOperator formula, double from, double to) {
        return IntStream.range(0, 100)
                .mapToDouble(i -> from + (to - from) * i / 100)
                .map(formula)
                .max()
                .orElseThrow();
    }

    /** Compares a closure with a formula for its flux, by brute force. */
    private static void assertHasFlux(ClosureLaw closure, DoubleUnaryOperator formula) {
        double[] densities = Closures.probes(closure, 4000);
        double[] fluxes = Arrays.stream(densities).map(formula).toArray();
        double capacity = Arrays.stream(fluxes).max().orElseThrow();
        double rounding = 1e-12 * capacity;
        double[] batch = new double[densities.length];
        closure.flux(densities, batch);
        assertThat(batch).as("%s", closure).containsExactly(fluxes, within(rounding));
        assertThat(closure.capacity()).as("%s", closure).isCloseTo(capacity, within(rounding));
        double highest = 0;
        double steepest = 0;
        for (int i = 1; i < densities.length; i++) {
            highest = Math.max(highest, fluxes[i]);
            if ((i > 1 && fluxes[i - 1] > fluxes[i - 2] && fluxes[i - 1] >= fluxes[i])
                    || (i + 1 < densities.length && fluxes[i] > fluxes[i - 1] && fluxes[i] >= fluxes[i + 1])) {
                highest = Math.max(highest, peak(formula, densities[i - 1], densities[i]));
            }
            double width = densities[i] - densities[i - 1];
            double rise = fluxes[i] - fluxes[i - 1];
            steepest = Math.max(steepest, Math.abs(closure.waveSpeed(densities[i])));
            if (i % 16 == 0) {
                assertThat(closure.demand(densities[i]) - highest).isBetween(-rounding, 2e-3 * capacity);
                assertThat(closure.speed(densities[i]) * densities[i]).isCloseTo(fluxes[i], within(rounding));
                assertThat(Math.abs(rise)).isLessThanOrEqualTo(closure.maxWaveSpeed() * width + rounding);
                double step = 1e-7 * closure.maxDensity();
                double at = densities[i] - 0.37 * width;
                if (width > 1e-4 * closure.maxDensity()) {
                    assertThat(closure.waveSpeed(at))
                            .as("%s at %s", closure, at)
                            .isCloseTo(
                                    (formula.applyAsDouble(at + step) - formula.applyAsDouble(at - step)) / (2 * step),
                                    within(1e-5 * closure.maxWaveSpeed()));
                }
            }
        }
        assertThat(steepest / closure.maxWaveSpeed()).as("%s", closure).isBetween(0.97, 1 + 1e-12);
    }

    @Property(seed = "40", tries = 60)
    void lanesLimitsAndUnitsFollowTheirFormulasInEitherOrder(@ForAll long seed, @ForAll boolean table) {
        Random random = new Random(seed);
        ClosureLaw plain = Closures.bounded(random);
        ClosureLaw source = table ? TabulatedClosure.of(plain, 1e-6) : plain;
        int lanes = random.nextInt(1, 6);
        double limit = source.speed(0) * random.nextDouble(0.2, 1.1);
        double a = Math.exp(random.nextDouble(-7, 7));
        double b = Math.exp(random.nextDouble(-7, 7));
        DoubleUnaryOperator formula = rho ->
                Math.min(lanes * a * b * source.flux(Math.min(rho / a / lanes, source.maxDensity())), b * limit * rho);

        ClosureLaw limitFirst = ClosureLaws.scaleSpeeds(
                ClosureLaws.withLanes(ClosureLaws.scaleDensities(ClosureLaws.withSpeedLimit(source, limit), a), lanes),
                b);
        ClosureLaw limitLast = ClosureLaws.withSpeedLimit(
                ClosureLaws.scaleDensities(ClosureLaws.withLanes(ClosureLaws.scaleSpeeds(source, b), lanes), a),
                b * limit);
        assertHasFlux(limitFirst, formula);
        assertHasFlux(limitLast, formula);
        assertThat(limitLast instanceof TabulatedClosure).isEqualTo(table);
    }

    @Property(seed = "41", tries = 150)
    void everyBatchEqualsItsScalarAndTheEdgesEqualGodunovsFlux(@ForAll long seed) {
        Random random = new Random(seed);
        ClosureLaw closure = Closures.composed(random);
        double[] road = sample(closure, random, random.nextInt(1, 1200));
        double[] expected = IntStream.range(1, road.length)
                .mapToDouble(i -> closure.godunovFlux(road[i - 1], road[i]))
                .toArray();
        double[] edges = new double[road.length - 1];
        closure.edgeFluxes(road, edges);
        // Only a closure with a spread takes its edges from a table, and says so.
        double promised = closure.toString().contains("with spread") ? 1e-8 * closure.capacity() : 0;
        assertThat(edges).as("%s", closure).containsExactly(expected, within(promised));

        double[] inPlace = Arrays.copyOfRange(road, 1, road.length);
        closure.godunovFlux(Arrays.copyOf(road, edges.length), inPlace, inPlace);
        assertThat(inPlace).containsExactly(expected, within(0.0));

        Map<BiConsumer<double[], double[]>, DoubleUnaryOperator> forms = Map.of(
                closure::demand, rho -> closure.godunovFlux(rho, 0),
                closure::supply, rho -> closure.godunovFlux(closure.maxDensity(), rho),
                closure::waveSpeed, closure::waveSpeed);
        forms.forEach((batch, scalar) -> {
            double[] values = road.clone();
            batch.accept(values, values);
            assertThat(values)
                    .containsExactly(Arrays.stream(road).map(scalar).toArray(), within(1e-14 * closure.capacity()));
        });
    }

    @Property(seed = "42", tries = 150)
    void theInversesInvertAndPickTheOutermostRoots(@ForAll long seed) {
        Random random = new Random(seed);
        ClosureLaw closure = Closures.composed(random);
        double rounding = 1e-7 * closure.capacity();
        for (double density : sample(closure, random, 6)) {
            double flow = closure.flux(density);
            double free = closure.freeDensity(flow);
            double congested = closure.congestedDensity(flow);
            assertThat(closure.flux(free)).as("%s", closure).isCloseTo(flow, within(rounding));
            assertThat(Arrays.stream(Closures.probes(closure, 300))
                            .filter(rho -> rho < free || rho > congested)
                            .map(closure)
                            .max()
                            .orElse(0))
                    .isLessThanOrEqualTo(flow + 1e-14 * closure.capacity());
            // On a cliff no double has the flow, so the answer is the last one above it.
            assertThat(flow)
                    .isBetween(
                            closure.flux(Math.min(Math.nextUp(congested), closure.maxDensity())) - rounding,
                            closure.flux(congested) + rounding);
            double speed = Math.min(closure.speed(density), closure.speed(0));
            assertThat(closure.speed(closure.densityAtSpeed(speed))).isCloseTo(speed, within(1e-9 * closure.speed(0)));
        }
    }

    @Test
    void withTwoHumpsTheQueueIsOnTheFarSideOfTheSecond() {
        ClosureLaw closure = Closures.delta(2, 0.25);
        double valley = closure.godunovFlux(9.4, 60);
        double flow = valley + 1;
        assertThat(closure.freeDensity(flow)).isCloseTo(flow / 120, within(1e-12));
        assertThat(IntStream.range(10, 150)
                        .filter(rho -> closure.flux(rho) >= flow)
                        .max()
                        .orElseThrow())
                .isEqualTo((int) closure.congestedDensity(flow));
        assertThat(closure.densityAtSpeed(120)).isCloseTo(150 / 16.0, within(1e-13));
        assertThat(closure.congestedDensity(0)).isEqualTo(150);
        assertThat(closure.freeDensity(0)).isZero();
    }

    /** The inputs are those of Ketcheson, LeVeque and del Razo, Riemann Problems and Jupyter Solutions. */
    @ParameterizedTest
    @CsvSource({
        "0.6, 0.6, 1, 0.8, 0.192, 0.740832, true",
        "0.9, 0.2, 1, 0.8, 0.2, 0.723607, true",
        "0.9, 0.2, 1, 1.2, 0.25, 0.295876, false",
        "0.7, 0.6, 1, 2, 0.25, 0.146447, false",
        "0.7, 0.1, 1, 0.4, 0.1, 0.887298, true"
    })
    void aChangeOfSpeedLimitMakesANewStateBesideIt(
            double left, double right, double before, double after, double flux, double state, boolean upstream) {
        ClosureLaw first = ClosureLaws.scaleSpeeds(new Closures.Greenshields(1), before);
        ClosureLaw second = ClosureLaws.scaleSpeeds(new Closures.Greenshields(1), after);
        double through = Math.min(first.demand(left), second.supply(right));
        assertThat(through).isCloseTo(flux, within(1e-15));
        assertThat(upstream ? first.congestedDensity(through) : second.freeDensity(through))
                .isCloseTo(state, within(5e-7));
    }

    @Test
    void aCapacityGivesGamma() {
        ProbabilityLaw.Family laws = ProbabilityLaw.forMaxDensity(140);
        DoubleFunction<DeltaClosure> delta = gamma -> DeltaClosure.of(110, SpeedJump.ofCount(4), laws.power(gamma));
        SpreadClosure lane = ClosureLaws.withCapacity(2100, gamma -> SpreadClosure.of(delta.apply(gamma), 0.12));
        assertThat(lane.capacity()).isCloseTo(2100, within(1e-9));
        assertThat(lane.quantile(0.5).law().gamma().orElseThrow()).isCloseTo(0.398, within(5e-4));
        // Without spread the peak is at the transition, so the capacity is Vmax·ρmax·2^(−1/γ).
        assertThat(ClosureLaws.withCapacity(3850, delta).law().gamma().orElseThrow())
                .isCloseTo(0.5, within(1e-13));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ClosureLaws.withCapacity(16_000, delta))
                .withMessageContainingAll("capacity is 16000.0 but must be in [", ", 15293.6");
    }

    @Test
    void atTheGridPointsAJamStandsStill() {
        assertThat(WaveLimitedClosure.of(GridClosure.atGridPoints(Closures.chi(3, 13)), 150)
                        .supply(150))
                .isZero();
        DeltaClosure limit = Closures.delta(4, 0.6);
        GridClosure grid = GridClosure.atGridPoints(DeltaModel.of(VelocityGrid.of(120, 13), limit.jump(), limit.law()));
        for (double density = 0; density <= 150; density += 10) {
            assertThat(new double[] {grid.flux(density), grid.waveSpeed(density), grid.speedVariance(density)})
                    .containsExactly(
                            new double[] {limit.flux(density), limit.waveSpeed(density), limit.speedVariance(density)},
                            within(1e-10));
        }
    }

    @Test
    void aFluxThatRunsABatchOfItsOwnDoesNotSpoilTheOuterOne() {
        ClosureLaw inner = Closures.delta(1, 1);
        ClosureLaw outer = DeltaClosure.of(120, SpeedJump.ofCount(1), Closures.LAWS.custom(rho -> {
            inner.demand(new double[] {1, 2}, new double[2]);
            return 1 - rho / 150;
        }));
        double[] demands = {10, 20};
        outer.demand(demands, demands);
        assertThat(demands).containsExactly(1200, 2400);
    }

    @Test
    void refusesWhatHasNoAnswer() {
        ClosureLaw triangle = Closures.delta(1, 1);
        Map<String, Runnable> calls = Map.of(
                "lanes is 0", () -> ClosureLaws.withLanes(triangle, 0),
                "speedLimit is -1", () -> ClosureLaws.withSpeedLimit(triangle, -1),
                "factor is NaN", () -> ClosureLaws.scaleSpeeds(triangle, Double.NaN),
                "density is 301.0 but must be in [0, 300.0]",
                        () -> ClosureLaws.withLanes(triangle, 2).flux(301),
                "flow is 9001.0 but must be in [0.0, 9000.0]", () -> triangle.freeDensity(9001),
                "flow is 1.0 but must be in [375.0",
                        () -> GridClosure.of(Closures.chi(3, 13)).congestedDensity(1),
                "speed is 121.0", () -> triangle.densityAtSpeed(121),
                "one less than that of densities", () -> triangle.edgeFluxes(new double[3], new double[3]));
        calls.forEach((cause, call) ->
                assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(cause));
    }

    @Test
    void aSpeedLimitOnATableOfACliffHoldsThePeakDown() {
        ClosureLaw cliff = DeltaClosure.of(
                110, SpeedJump.ofCount(8), ProbabilityLaw.forMaxDensity(140).power(0.4));
        assertThat(ClosureLaws.withSpeedLimit(TabulatedClosure.of(cliff, 1e-6), 100)
                        .capacity())
                .isCloseTo(100 * 140 * Math.pow(2, -1 / 0.4), within(1e-9));
    }

    @Test
    void aBridgeThatEndsAtTheJamHasItsSlopeThere() {
        ClosureLaw unit = DeltaClosure.of(
                1, SpeedJump.ofCount(4), ProbabilityLaw.forMaxDensity(1).power(1));
        assertThat(WaveLimitedClosure.of(unit, 1).waveSpeed(1)).isEqualTo(-1);
    }
}
