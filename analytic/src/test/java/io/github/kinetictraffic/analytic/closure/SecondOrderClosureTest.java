package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.riemann.RiemannSolution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecondOrderClosureTest {
    /** T, σ and the typical γ. Within its range of γ, the second has two humps. */
    private static final double[][] KINDS = {{3, 0.12, 0.37}, {2, 0.02, 0.25}, {1, 0.4, 0.8}, {6, 0.05, 0.3}};

    private final Map<Integer, SecondOrderClosure> closures = new HashMap<>();

    private static SpreadClosure firstOrder(int kind, double gamma) {
        return SpreadClosure.of(Closures.delta(KINDS[kind][0], gamma), KINDS[kind][1]);
    }

    private SecondOrderClosure closure(int kind) {
        return closures.computeIfAbsent(kind, key -> SecondOrderClosure.of(firstOrder(kind, KINDS[kind][2])));
    }

    private static double density(Random random) {
        return new double[] {0, 150, random.nextDouble(150), random.nextDouble(60), random.nextDouble(20)}
                [random.nextInt(5)];
    }

    private static double gamma(int kind, Random random) {
        return KINDS[kind][2] * Math.exp(Math.max(-0.7, Math.min(random.nextDouble(-0.8, 0.8), 0.7)));
    }

    /** One step on a ring of cells between two ghosts, or else on an open road. It carries ρ·ln γ, as the equations do. */
    private static void step(SecondOrderClosure closure, double[] density, double[] gamma, double ratio, boolean ring) {
        int last = density.length - 1;
        for (double[] values : List.of(density, gamma)) {
            values[0] = values[ring ? last - 1 : 1];
            values[last] = values[ring ? 1 : last - 1];
        }
        double[] flux = new double[last];
        closure.edgeFluxes(density, gamma, flux);
        for (int i = last - 1; i > 0; i--) {
            double entering = ratio * flux[i - 1];
            density[i] += entering - ratio * flux[i];
            gamma[i] *= entering > 1e-200 ? Math.pow(gamma[i - 1] / gamma[i], entering / density[i]) : 1;
        }
    }

    @Property(seed = "100", tries = 40)
    void anEdgeHasTheFirstOrderFluxToTheMiddleState(@ForAll long seed) {
        Random random = new Random(seed);
        int kind = random.nextInt(KINDS.length);
        double gamma = random.nextBoolean() ? KINDS[kind][2] : gamma(kind, random);
        SpreadClosure exact = firstOrder(kind, gamma);
        double[] flux = new double[1];
        assertThat(exact.maxWaveSpeed()).isLessThanOrEqualTo(closure(kind).maxWaveSpeed());
        for (int trial = 0; trial < 60; trial++) {
            double left = density(random);
            double right = density(random);
            // With one γ on both sides, the middle state is the right one.
            double other = random.nextBoolean() ? gamma : gamma(kind, random);
            closure(kind).edgeFluxes(new double[] {left, right}, new double[] {gamma, other}, flux);
            assertThat(flux[0])
                    .isCloseTo(
                            exact.godunovFlux(left, 150 * Math.pow(right / 150, other / gamma)),
                            within(1e-8 * exact.capacity()));
            assertThat(closure(kind).speed(left, gamma)).isCloseTo(exact.speed(left), within(1e-8 * 120));
        }
    }

    @Property(seed = "101", tries = 40)
    void onARingAllIsConservedAndStaysInRange(@ForAll long seed) {
        Random random = new Random(seed);
        int kind = random.nextInt(KINDS.length);
        double[] density =
                DoubleStream.generate(() -> density(random)).limit(32).toArray();
        double[] gamma =
                DoubleStream.generate(() -> gamma(kind, random)).limit(32).toArray();
        Supplier<double[]> totals = () -> new double[] {
            Arrays.stream(density, 1, 31).sum(),
            IntStream.range(1, 31)
                    .mapToDouble(i -> density[i] * Math.log(gamma[i]))
                    .sum()
        };
        double[] before = totals.get();
        var range = Arrays.stream(gamma, 1, 31).summaryStatistics();
        for (int step = 0; step < 100; step++) {
            step(closure(kind), density, gamma, 1 / closure(kind).maxWaveSpeed(), true);
            assertThat(Arrays.stream(density, 1, 31).allMatch(rho -> rho >= 0 && rho <= 150 * (1 + 1e-15)))
                    .isTrue();
            assertThat(Arrays.stream(gamma, 1, 31)
                            .allMatch(g -> g >= range.getMin() * (1 - 1e-13) && g <= range.getMax() * (1 + 1e-13)))
                    .isTrue();
        }
        assertThat(totals.get()).containsExactly(before, within(1e-9));
    }

    @Property(seed = "102", tries = 80)
    void aReadingGetsTheGlobalMinimum(@ForAll long seed) {
        Random random = new Random(seed);
        int kind = random.nextInt(KINDS.length);
        double density = random.nextBoolean() ? density(random) : random.nextDouble(1, 25);
        double speed = random.nextDouble(random.nextBoolean() ? 107 : 60);
        double speedLimit = random.nextBoolean() ? 200 : random.nextDouble(1.2 * speed, 130);
        double flowLimit = random.nextBoolean() ? 1e5 : random.nextDouble(500, 3000);
        SpreadClosure typical = firstOrder(kind, KINDS[kind][2]);
        // Another γ at this density is the typical γ at a power of it.
        DoubleUnaryOperator model = d -> Math.min(
                typical.speed(150 * Math.pow(density / 150, Math.exp(d))), Math.min(speedLimit, flowLimit / density));
        DoubleUnaryOperator cost = d -> Math.pow((model.applyAsDouble(d) - speed) / 120, 2) + Math.pow(0.075 * d, 2);
        SecondOrderClosure road = SecondOrderClosure.of(
                ClosureLaws.withFlowLimit(ClosureLaws.withSpeedLimit(typical, speedLimit), flowLimit));
        double factor = Math.min(1, (0.9 - speed / Math.min(120, speedLimit)) / 0.3);
        double found = Math.log(road.gamma(density, speed) / KINDS[kind][2]) / factor;
        assertThat(Math.abs(found)).isLessThanOrEqualTo(0.7 + 1e-12);
        assertThat(cost.applyAsDouble(found))
                .isLessThanOrEqualTo(IntStream.rangeClosed(-700, 700)
                                .mapToDouble(i -> i / 1000.0)
                                .map(cost)
                                .min()
                                .orElseThrow()
                        + 1e-8);
        assertThat(road.gamma(density, Math.min(120, speedLimit) * random.nextDouble(0.9, 1.3)))
                .isEqualTo(KINDS[kind][2]);
    }

    /**
     * The exact solution is a first-order one on the left curve, up to the density at which that curve has the speed of the right
     * state, and then a contact at that speed. Here that density comes from a search, and the waves from the flux's hull.
     */
    @ParameterizedTest
    @CsvSource({
        "0, 15, 0.3, 90, 0.5",
        "0, 110, 0.6, 30, 0.25",
        "1, 60, 0.25, 2, 0.3",
        "1, 8, 0.25, 60, 0.35",
        "1, 120, 0.25, 0, 0.4",
        "0, 0, 0.3, 60, 0.5"
    })
    @Tag("slow")
    void theSchemeConvergesToTheExactSolution(
            int kind, double left, double leftGamma, double right, double rightGamma) {
        SpreadClosure curve = firstOrder(kind, leftGamma);
        double contact = firstOrder(kind, rightGamma).speed(right);
        RiemannSolution waves = RiemannSolution.of(curve, left, right == 0 ? 0 : curve.densityAtSpeed(contact));
        double time = 1 / 150.0;
        double[] errors = IntStream.of(100, 1600)
                .mapToDouble(cells -> {
                    double[] places = IntStream.rangeClosed(0, cells + 1)
                            .mapToDouble(i -> (2.0 * i - 1) / cells - 1)
                            .toArray();
                    double[] density =
                            Arrays.stream(places).map(x -> x < 0 ? left : right).toArray();
                    double[] gamma = Arrays.stream(places)
                            .map(x -> x < 0 ? leftGamma : rightGamma)
                            .toArray();
                    int steps = (int) Math.ceil(time * closure(kind).maxWaveSpeed() * cells / 1.8);
                    for (int step = 0; step < steps; step++) {
                        step(closure(kind), density, gamma, time / steps * cells / 2, false);
                    }
                    return IntStream.rangeClosed(1, cells)
                            .mapToDouble(i -> Math.abs(density[i]
                                    - (places[i] / time > contact ? right : waves.density(places[i] / time))))
                            .average()
                            .orElseThrow();
                })
                .toArray();
        // A contact converges at order ½, which would be a quarter.
        assertThat(errors[1]).isLessThan(errors[0] / 3).isLessThan(0.01 * Math.max(left, right));
    }

    @Test
    void saysWhatItIs() {
        SpreadClosure source = firstOrder(0, 0.37);
        assertThat(SecondOrderClosure.of(source))
                .isEqualTo(closure(0))
                .hasSameHashCodeAs(source)
                .isNotEqualTo(closure(1))
                .asString()
                .endsWith(source.toString());
        assertThat(closure(0).maxDensity()).isEqualTo(150);
        assertThat(closure(3).maxWaveSpeed()
                        / firstOrder(3, 0.3 * Math.exp(0.7)).maxWaveSpeed())
                .isBetween(1.0, 1.01);
        assertThat(closure(0).gamma(0, 50)).isCloseTo(0.37, within(1e-12));
    }

    @Test
    void refusesWhatItCannotBound() {
        SecondOrderClosure closure = closure(0);
        double[] flux = new double[1];
        Map<String, Runnable> calls = Map.of(
                "spread is 0.0 but must be at least 0.001",
                () -> SecondOrderClosure.of(SpreadClosure.of(Closures.delta(2, 1), 0)),
                "upstreamGamma is 1.0",
                () -> closure.supply(1, 10, 0.3),
                "gamma is 0.0",
                () -> closure.speed(10, 0),
                "gamma is NaN",
                () -> closure.edgeFluxes(new double[2], new double[] {Double.NaN, 0.3}, flux),
                "gamma is 0.75 but must be in [0.1837",
                () -> closure.edgeFluxes(new double[2], new double[] {0.3, 0.75}, flux),
                "density is NaN",
                () -> closure.edgeFluxes(new double[] {1, Double.NaN}, new double[] {0.3, 0.3}, flux),
                "length of gammas",
                () -> closure.edgeFluxes(new double[2], new double[3], flux),
                "length of fluxes",
                () -> closure.edgeFluxes(new double[3], new double[3], flux),
                "density is 151",
                () -> closure.gamma(151, 0),
                "speed is NaN",
                () -> closure.gamma(10, Double.NaN));
        calls.forEach((cause, call) ->
                assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(cause));
        closure.edgeFluxes(
                new double[] {1, 1},
                new double[] {0.37 * Math.exp(-0.7) * (1 - 1e-12), 0.37 * Math.exp(0.7) * (1 + 1e-12)},
                flux);
        assertThat(flux[0]).isCloseTo(120, within(0.5));
    }
}
