package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.mixture.Mixture;
import io.github.kinetictraffic.analytic.mixture.VehicleClass;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random compositions, users' closures with plateaus, jumps and infinite slopes among them, against brute force. */
class CompositionTest {
    private static final ProbabilityLaw.Family LAWS = ProbabilityLaw.forMaxDensity(140);

    /** The speed is 110 − 0.1ρ up to 20, and then 70 − 0.5ρ. */
    private static final UsersFlux JUMP = new UsersFlux(
            true,
            new UsersFlux.Part(0, 0, 110, -0.1),
            new UsersFlux.Part(20, 1200, 50, -0.5),
            new UsersFlux.Part(140, 0, 0, 0));

    @Property(seed = "80", tries = 150)
    void godunovsFluxIsTheExtremeAndTheBoundHoldsEveryChord(@ForAll long seed) {
        Random random = new Random(seed);
        Composition made = Composition.random(random);
        ClosureLaw closure = made.closure();
        double[] mesh = made.mesh(3000);
        double[] fluxes = Arrays.stream(mesh).map(closure).toArray();
        double capacity = Arrays.stream(fluxes).max().orElseThrow();
        double rounding = 1e-12 * capacity;
        assertThat(closure.capacity()).as("%s", made).isCloseTo(capacity, within(rounding));
        // The mesh can step over an extreme, by no more than its largest step on a continuous part.
        double missed = rounding;
        for (int i = 1; i < mesh.length; i++) {
            double rise = Math.abs(fluxes[i] - fluxes[i - 1]);
            double width = mesh[i] - mesh[i - 1];
            missed = width > 1e-9 * mesh[i] ? Math.max(missed, rise) : missed;
            if (rise > closure.maxWaveSpeed() * (width + 64 * Math.ulp(mesh[i])) + rounding
                    || Math.abs(closure.waveSpeed(mesh[i])) > closure.maxWaveSpeed() * (1 + 1e-12)) {
                fail("%s is steeper than %s at %s", made, closure.maxWaveSpeed(), mesh[i]);
            }
        }
        for (int trial = 0; trial < 30; trial++) {
            int left = random.nextInt(mesh.length);
            int right = random.nextInt(left, mesh.length);
            var between = Arrays.stream(fluxes, left, right + 1).summaryStatistics();
            assertThat(between.getMin() - closure.godunovFlux(mesh[left], mesh[right]))
                    .as("%s", made)
                    .isBetween(-rounding, missed);
            assertThat(closure.godunovFlux(mesh[right], mesh[left]) - between.getMax())
                    .as("%s", made)
                    .isBetween(-rounding, missed);
        }
    }

    @Property(seed = "81", tries = 100)
    void aWaveLimitMeetsItsDefinitionAndBridgesEveryDrop(@ForAll long seed) {
        Random random = new Random(seed);
        Composition made = Composition.random(random);
        double limit = made.waveLimit(random);
        ClosureLaw limited = WaveLimitedClosure.of(made.closure(), limit);
        double[] mesh = made.mesh(3000);
        double rounding = 1e-11 * limit * limited.maxDensity();
        double best = 0;
        double missed = rounding + 2 * limit * limited.maxDensity() / 3000;
        for (int i = 1; i < mesh.length; i++) {
            double flux = made.closure().flux(mesh[i]);
            missed = Math.max(missed, flux - made.closure().flux(mesh[i - 1]));
            best = Math.max(best, flux + limit * mesh[i]);
            double excess = limited.flux(mesh[i]) - (best - limit * mesh[i]);
            double fall = limited.flux(mesh[i - 1]) - limited.flux(mesh[i]);
            if (excess < -rounding || excess > missed || fall > limit * (mesh[i] - mesh[i - 1]) + rounding) {
                fail("%s is off by %s at %s", limited, excess, mesh[i]);
            }
        }
    }

    @Property(seed = "82", tries = 60)
    void closuresBuiltAlikeAreEqualAndOthersAreNot(@ForAll long seed) {
        IntFunction<ClosureLaw> build = changes -> {
            Random random = new Random(seed);
            DeltaClosure delta = Closures.delta(random.nextInt(1, 5), random.nextDouble(0.3, 1));
            ClosureLaw closure = switch (random.nextInt(5)) {
                case 0 -> delta;
                case 1 -> SpreadClosure.of(delta, random.nextDouble(0.05, 0.3));
                case 2 -> GridClosure.atGridPoints(Closures.chi(random.nextDouble(2, 4), 7));
                case 3 -> new Closures.Greenshields(random.nextDouble(1, 2));
                default ->
                    Mixture.of(
                                    List.of(VehicleClass.ofLength(0.01).withMaxSpeed(100, SpeedJump.ofCount(2))),
                                    ProbabilityLaw.forMaxDensity(1).power(random.nextDouble(0.3, 1)))
                            .closure(1);
            };
            Composition made = new Composition(closure, new double[0]);
            for (int change = 0; change < changes; change++) {
                made = made.changed(random);
            }
            return made.closure();
        };
        int changes = new Random(seed).nextInt(3);
        ClosureLaw closure = build.apply(changes);
        assertThat(build.apply(changes)).isEqualTo(closure).hasSameHashCodeAs(closure);
        assertThat(ClosureLaws.withLanes(closure, 2))
                .isNotEqualTo(closure)
                .isNotEqualTo(ClosureLaws.withLanes(closure, 3));
    }

    @Test
    void everyParameterTellsTwoClosuresApart() {
        DeltaClosure delta = Closures.delta(2, 1);
        VehicleClass car = VehicleClass.ofLength(0.01).withMaxSpeed(100, SpeedJump.ofCount(2));
        Mixture cars =
                Mixture.of(List.of(car, car), ProbabilityLaw.forMaxDensity(1).power(1));
        List<ClosureLaw> all = List.of(
                delta,
                Closures.delta(3, 1),
                Closures.delta(2, 0.9),
                SpreadClosure.of(delta, 0.1),
                SpreadClosure.of(delta, 0.2),
                WaveLimitedClosure.of(delta, 200),
                WaveLimitedClosure.of(delta, 300),
                WaveLimitedClosure.of(Closures.delta(3, 1), 200),
                TabulatedClosure.of(delta, 1e-3),
                TabulatedClosure.of(delta, 1e-5),
                GridClosure.of(Closures.chi(2, 5)),
                GridClosure.of(Closures.chi(3, 5)),
                GridClosure.of(Closures.chi(2, 6)),
                GridClosure.atGridPoints(Closures.chi(2, 5)),
                GridClosure.of(Closures.chi(2, 5).withOvertaking(Closures.LAWS.linear(0.5))),
                cars.closure(1, 0),
                cars.closure(0, 1),
                cars.withSpread(0.1).closure(1, 0),
                Mixture.of(List.of(car, car), ProbabilityLaw.forMaxDensity(1).power(2))
                        .closure(1, 0));
        for (ClosureLaw closure : all) {
            assertThat(all).filteredOn(closure::equals).hasSize(1);
        }
        assertThat(all.stream().map(ClosureLaw::hashCode).distinct()).hasSameSizeAs(all);
    }

    @Property(seed = "83", tries = 40)
    void lanesAndUnitsKeepAUsersOwnDemandSupplyAndGodunovFlux(@ForAll long seed) {
        Random random = new Random(seed);
        double discharge = random.nextDouble(1000, 1900);
        ClosureLaw own =
                new UsersFlux(true, new UsersFlux.Part(0, 0, 100, 0), new UsersFlux.Part(20, 2000, -2000 / 130.0, 0)) {
                    @Override
                    public double demand(double density) {
                        return density > 20 ? discharge : flux(density);
                    }

                    @Override
                    public double supply(double density) {
                        return 0.9 * flux(Math.max(density, 20));
                    }

                    @Override
                    public double godunovFlux(double upstream, double downstream) {
                        return Math.min(demand(upstream), supply(downstream));
                    }
                };
        int lanes = random.nextInt(2, 6);
        double a = lanes * 1e-3;
        double b = random.nextDouble(0.1, 3);
        ClosureLaw road =
                ClosureLaws.scaleSpeeds(ClosureLaws.withLanes(ClosureLaws.scaleDensities(own, 1e-3), lanes), b);
        double[] inner = random.doubles(200, 0, 150).toArray();
        double[] outer = Arrays.stream(inner).map(rho -> a * rho).toArray();
        double[] edges = new double[199];
        double[] demands = new double[200];
        double[] supplies = new double[200];
        double[] pairs = new double[200];
        road.edgeFluxes(outer, edges);
        road.demand(outer, demands);
        road.supply(outer, supplies);
        road.godunovFlux(outer, outer, pairs);
        ClosureLaw slow = ClosureLaws.withSpeedLimit(own, 80);
        double peak = 80 * 150 / (1 + 80 * 130 / 2000.0);
        for (int i = 0; i < edges.length; i++) {
            double rho = inner[i];
            assertThat(DoubleStream.of(edges[i], demands[i], supplies[i], pairs[i])
                            .map(flux -> flux / (a * b))
                            .toArray())
                    .containsExactly(
                            new double[] {
                                own.godunovFlux(rho, inner[i + 1]),
                                own.demand(rho),
                                own.supply(rho),
                                own.godunovFlux(rho, rho)
                            },
                            within(1e-9));
            assertThat(slow.demand(rho)).isCloseTo(Math.min(own.demand(rho), Math.min(80 * rho, peak)), within(1e-9));
        }
        assertThat(new double[] {road.capacity(), road.criticalDensity(), slow.capacity(), slow.criticalDensity()})
                .containsExactly(new double[] {2000 * a * b, 20 * a, peak, peak / 80}, within(1e-9));
    }

    @Property(seed = "84", tries = 12)
    void aCapacityIsFoundWhereverItsClosureExists(@ForAll long seed) {
        Random random = new Random(seed);
        double gamma = Math.exp(random.nextDouble(-1.3, 1.5));
        double lowest = gamma * random.nextDouble(0.7, 0.999);
        double highest = gamma * random.nextDouble(1.1, 2);
        DeltaClosure found = ClosureLaws.withCapacity(110 * 140 * Math.pow(2, -1 / gamma), tried -> {
            Checks.within("gamma", tried, lowest, highest);
            return DeltaClosure.of(110, SpeedJump.ofCount(4), LAWS.power(tried));
        });
        assertThat(found.law().gamma().orElseThrow()).isCloseTo(gamma, withinPercentage(1e-10));
    }

    @Test
    void aWaveLimitThatRefusesLargeGammasStillGivesACapacity() {
        DoubleFunction<ClosureLaw> limited =
                gamma -> WaveLimitedClosure.of(DeltaClosure.of(110, SpeedJump.ofCount(4), LAWS.power(gamma)), 30);
        assertThat(ClosureLaws.withCapacity(2100, limited).criticalDensity()).isCloseTo(2100 / 110.0, within(1e-10));
        // The triangle with the slopes 110 and −30 has the capacity 3,300.
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ClosureLaws.withCapacity(4000, limited))
                .withMessageMatching(
                        "capacity is 4000.0 but must be in \\[.*, (3299\\.9999|3300\\.0000).*beyond that, waveLimit is 30.*");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ClosureLaws.withCapacity(2100, gamma -> Closures.delta(-1, gamma)))
                .withMessageStartingWith("jumps is -1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anInfiniteSlopeOnAnEmptyRoadDoesNoHarm(boolean mended) {
        ClosureLaw greenberg = UsersFlux.greenberg(mended);
        ClosureLaw two = ClosureLaws.withLanes(greenberg, 2);
        assertThat(two.godunovFlux(200, 20)).isCloseTo(2 * 30 * 150 / Math.E, within(1e-9));
        assertThat(two.flux(0)).isZero();
        assertThat(ClosureLaws.withFlowLimit(two, 1000).speed(0)).isInfinite();
        assertThatIllegalArgumentException().isThrownBy(() -> two.densityAtSpeed(-5));
        assertThat(ClosureLaws.withSpeedLimit(greenberg, 100).maxWaveSpeed()).isEqualTo(100);
        assertThat(WaveLimitedClosure.of(greenberg, 40).maxWaveSpeed()).isInfinite();
        assertThat(TabulatedClosure.of(greenberg, 1e-8).flux(1e-3)).isCloseTo(greenberg.flux(1e-3), within(2e-5));
    }

    @Test
    void aJumpAwayFromThePeakIsAValleyAndIsBridged() {
        assertThat(ClosureLaws.withLanes(JUMP, 2).godunovFlux(40, 66)).isCloseTo(2400, within(1e-9));
        assertThat(TabulatedClosure.of(JUMP, 1e-6).godunovFlux(20, 33)).isCloseTo(1200, within(1e-9));
        ClosureLaw limited = WaveLimitedClosure.of(JUMP, 100);
        assertThat(limited.flux(22)).isCloseTo(2160 - 200, within(1e-9));
        assertThat(limited.maxWaveSpeed()).isCloseTo(110, within(1e-6));
        assertThat(ClosureLaws.withSpeedLimit(JUMP, 80).maxWaveSpeed()).isInfinite();
        assertThat(ClosureLaws.withSpeedLimit(JUMP, 50).maxWaveSpeed()).isCloseTo(70, within(1e-6));
    }

    private static ClosureLaw parabola(DoubleUnaryOperator flux, DoubleUnaryOperator slope) {
        UsersFlux plain = new UsersFlux(true, new UsersFlux.Part(0, 0, 150, -1));
        return new UsersFlux(true, new UsersFlux.Part(0, 0, 150, -1)) {
            @Override
            public double flux(double density) {
                return flux.applyAsDouble(plain.flux(density));
            }

            @Override
            public double waveSpeed(double density) {
                return slope.applyAsDouble(plain.waveSpeed(density));
            }
        };
    }

    @Test
    void aFluxWithNoiseInItsLastDigitsIsStillTabulated() {
        assertThat(TabulatedClosure.of(parabola(flux -> (float) flux, slope -> slope), 1e-5)
                        .flux(50))
                .isCloseTo(5000, within(0.06));
    }

    @Test
    void aClosureThatContradictsItselfIsRefusedByName() {
        Map.of(
                        "waveSpeed is not the slope of its flux", parabola(flux -> flux, slope -> -slope),
                        "waveSpeed is NaN at density", parabola(flux -> flux, slope -> slope < 0 ? Double.NaN : slope),
                        "flux is NaN at density", parabola(flux -> flux > 5000 ? Double.NaN : flux, slope -> slope),
                        "at least 0 in a table", parabola(flux -> flux - 1, slope -> slope))
                .forEach((cause, closure) -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> TabulatedClosure.of(closure, 1e-6))
                        .withMessageContaining(cause));
    }

    @Property(seed = "85", tries = 80)
    void aFlowLimitKeepsTheStorageAndCapsEveryFlux(@ForAll long seed) {
        Random random = new Random(seed);
        Composition made = Composition.random(random);
        ClosureLaw source = made.closure();
        double limit = random.nextInt(5) == 0 ? 0 : source.capacity() * random.nextDouble(1.2);
        ClosureLaw limited = ClosureLaws.withFlowLimit(source, limit);
        double[] road = made.mesh(80);
        double[] edges = new double[road.length - 1];
        limited.edgeFluxes(road, edges);
        double[] openEdges = new double[edges.length];
        source.edgeFluxes(road, openEdges);
        double rounding = 1e-12 * source.capacity();
        assertThat(limited.maxDensity()).isEqualTo(source.maxDensity());
        assertThat(limited instanceof TabulatedClosure).isEqualTo(source instanceof TabulatedClosure);
        for (int i = 1; i < road.length; i++) {
            double rho = road[i];
            assertThat(new double[] {
                        limited.flux(rho),
                        rho * limited.speed(rho),
                        limited.demand(rho),
                        limited.supply(rho),
                        edges[i - 1]
                    })
                    .as("%s", limited)
                    .containsExactly(
                            DoubleStream.of(
                                            source.flux(rho),
                                            source.flux(rho),
                                            source.demand(rho),
                                            source.supply(rho),
                                            openEdges[i - 1])
                                    .map(flux -> Math.min(flux, limit))
                                    .toArray(),
                            within(rounding));
            assertThat(limited.waveSpeed(rho))
                    .isEqualTo(limit == 0 || source.flux(rho) > limit ? 0 : source.waveSpeed(rho));
        }
    }
}
