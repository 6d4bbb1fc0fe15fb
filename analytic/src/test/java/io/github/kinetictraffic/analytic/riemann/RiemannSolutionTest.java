package io.github.kinetictraffic.analytic.riemann;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.Closures;
import io.github.kinetictraffic.analytic.closure.Composition;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.closure.TabulatedClosure;
import io.github.kinetictraffic.analytic.closure.UsersFlux;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RiemannSolutionTest {
    @Property(seed = "50", tries = 300)
    void theWavesAreTheEntropySolution(@ForAll long seed) {
        Random random = new Random(seed);
        Composition made = random.nextBoolean()
                ? Composition.random(random)
                : new Composition(Closures.composed(random), new double[0]);
        ClosureLaw closure = made.closure();
        double end = closure.maxDensity();
        double[] states = {
            0,
            end,
            closure.criticalDensity(),
            random.nextDouble(end),
            random.nextDouble(end),
            random.nextDouble(end / 4),
            random.nextDouble(end / 4)
        };
        double left = states[random.nextInt(states.length)];
        double right = states[random.nextInt(states.length)];
        double sign = Math.signum(right - left);
        double rounding = 1e-8 * end * made.typicalSpeed();
        RiemannSolution solution = RiemannSolution.of(closure, left, right);
        String name = closure + " from " + left + " to " + right;

        double reached = left;
        double speed = Double.NEGATIVE_INFINITY;
        for (Wave wave : solution.waves()) {
            assertThat(wave.upstream()).as(name).isEqualTo(reached);
            assertThat(Math.signum(wave.downstream() - reached)).as(name).isEqualTo(sign);
            assertThat(wave.slowest()).as(name).isBetween(speed, wave.fastest());
            DoubleUnaryOperator aboveChord =
                    rho -> closure.flux(rho) - closure.flux(wave.upstream()) - wave.slowest() * (rho - wave.upstream());
            if (wave.kind() == Wave.Kind.SHOCK) {
                // Rankine and Hugoniot's condition, then Oleinik's.
                assertThat(aboveChord.applyAsDouble(wave.downstream())).as(name).isCloseTo(0, within(1e-3 * rounding));
                assertThat(between(reached, wave.downstream(), 50)
                                .map(rho -> sign * aboveChord.applyAsDouble(rho))
                                .min()
                                .orElseThrow())
                        .as(name)
                        .isGreaterThan(-rounding);
            }
            reached = wave.downstream();
            speed = wave.fastest();
        }
        assertThat(reached).as(name).isEqualTo(right);

        // Along each ray, no density between the two states beats the solution's.
        double[] densities = DoubleStream.concat(
                        between(left, right, 1000),
                        Arrays.stream(made.mesh(1))
                                .filter(rho -> rho > Math.min(left, right) && rho < Math.max(left, right)))
                .toArray();
        double[] fluxes = Arrays.stream(densities).map(closure).toArray();
        for (int trial = 0; trial < 20; trial++) {
            double ray = made.typicalSpeed() * random.nextDouble(-1, 1.1) * (trial % 2 == 0 ? 1 : 0.2);
            double density = solution.density(ray);
            assertThat(sign * (closure.flux(density) - ray * density))
                    .as(name + " at " + ray)
                    .isLessThanOrEqualTo(IntStream.range(0, fluxes.length)
                                    .mapToDouble(i -> sign * (fluxes[i] - ray * densities[i]))
                                    .min()
                                    .orElseThrow()
                            + rounding);
        }
        assertThat(closure.flux(solution.density(0)))
                .as(name)
                .isCloseTo(closure.godunovFlux(left, right), within(rounding));
    }

    private static DoubleStream between(double from, double to, int steps) {
        return IntStream.rangeClosed(0, steps).mapToDouble(i -> i == steps ? to : from + (to - from) * i / steps);
    }

    @Test
    void aParabolaHasOneShockOrOneFan() {
        ClosureLaw parabola = new Closures.Greenshields(1);
        assertWaves(RiemannSolution.of(parabola, 0.2, 0.9), new Wave(Wave.Kind.SHOCK, 0.2, 0.9, -0.1, -0.1));
        RiemannSolution green = RiemannSolution.of(parabola, 1, 0);
        assertWaves(green, new Wave(Wave.Kind.FAN, 1, 0, -1, 1));
        assertThat(DoubleStream.of(Double.NEGATIVE_INFINITY, -0.5, 0.3, 1)
                        .map(green::density)
                        .toArray())
                .containsExactly(new double[] {1, 0.75, 0.35, 0}, within(1e-15));
        assertWaves(RiemannSolution.of(parabola, 0.4, 0.4));
    }

    @Test
    void straightPartsOfTheFluxAreContacts() {
        double critical = 27.0 * 150 / 127;
        for (ClosureLaw triangle : List.of(Closures.triangle(), TabulatedClosure.of(Closures.triangle(), 1e-9))) {
            assertWaves(
                    RiemannSolution.of(triangle, 150, 10),
                    new Wave(Wave.Kind.SHOCK, 150, critical, -27, -27),
                    new Wave(Wave.Kind.SHOCK, critical, 10, 100, 100));
        }
        // The limit cuts the parabola at 0.2, where the fan ends with the speed 0.6.
        assertWaves(
                RiemannSolution.of(ClosureLaws.withSpeedLimit(new Closures.Greenshields(1), 0.8), 1, 0),
                new Wave(Wave.Kind.FAN, 1, 0.2, -1, 0.6),
                new Wave(Wave.Kind.SHOCK, 0.2, 0, 0.8, 0.8));
    }

    @Test
    void aQueueLeavesTheCliffOfThePapersClosureInTwoShocks() {
        assertWaves(
                RiemannSolution.of(Closures.delta(4, 1), 150, 0),
                new Wave(Wave.Kind.SHOCK, 150, 75, -120, -120),
                new Wave(Wave.Kind.SHOCK, 75, 0, 120, 120));
    }

    @Property(seed = "52", tries = 20)
    void downFromTheEdgeOfACliffIsOneFan(@ForAll long seed) {
        Random random = new Random(seed);
        // Just past its cliff the flux is convex, and with T = 4 and γ = 0.4 it stays so.
        boolean whole = random.nextInt(4) == 0;
        ClosureLaw lane =
                whole ? Closures.delta(4, 0.4) : Closures.delta(random.nextInt(2, 12), random.nextDouble(0.35, 1.5));
        ClosureLaw closure = ClosureLaws.scaleDensities(lane, whole ? 140 / 150.0 : random.nextInt(1, 6));
        double edge = closure.criticalDensity();
        assertThat(RiemannSolution.of(closure, edge, whole ? closure.maxDensity() : 1.05 * edge)
                        .waves())
                .extracting(Wave::kind)
                .containsExactly(Wave.Kind.FAN);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anInfiniteSlopeElsewhereLeavesTheWavesAlone(boolean mended) {
        ClosureLaw greenberg = UsersFlux.greenberg(mended);
        double speed = 30 * (120 * Math.log(1.25) - 20 * Math.log(7.5)) / 100;
        assertWaves(RiemannSolution.of(greenberg, 20, 120), new Wave(Wave.Kind.SHOCK, 20, 120, speed, speed));
        assertWaves(
                RiemannSolution.of(greenberg, 120, 20),
                new Wave(Wave.Kind.FAN, 120, 20, 30 * Math.log(1.25 / Math.E), 30 * Math.log(7.5 / Math.E)));
        assertThat(RiemannSolution.of(greenberg, 150, 0).density(60)).isCloseTo(150 / Math.exp(3), within(1e-12));
    }

    private static void assertWaves(RiemannSolution solution, Wave... expected) {
        assertThat(solution.waves())
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
                .isEqualTo(List.of(expected));
    }

    @Test
    void refusesStatesOffTheRoad() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RiemannSolution.of(Closures.triangle(), 151, 0))
                .withMessageContaining("density is 151");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RiemannSolution.of(Closures.triangle(), 1, 0).density(Double.NaN))
                .withMessageContaining("ray is NaN");
    }

    /** A user's flux of three straight parts, with the slopes 2, ½ and −1. Only its peak is known to the library. */
    private record Polygon(double corner) implements ClosureLaw {
        @Override
        public double maxDensity() {
            return 1;
        }

        @Override
        public double flux(double density) {
            return Math.min(Math.min(2 * density, 1.5 * corner + density / 2), 1 - density);
        }

        @Override
        public double waveSpeed(double density) {
            return density <= corner ? 2 : density <= criticalDensity() ? 0.5 : -1;
        }

        @Override
        public double maxWaveSpeed() {
            return 2;
        }

        @Override
        public double criticalDensity() {
            return 2.0 / 3 - corner;
        }

        @Override
        public double godunovFlux(double upstream, double downstream) {
            return Math.min(flux(Math.min(upstream, criticalDensity())), flux(Math.max(downstream, criticalDensity())));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.125, 0.2345})
    void aCornerThatTheLibraryIsNotToldOfPartsTwoContacts(double corner) {
        double peak = 2.0 / 3 - corner;
        assertWaves(
                RiemannSolution.of(new Polygon(corner), 1, 0),
                new Wave(Wave.Kind.SHOCK, 1, peak, -1, -1),
                new Wave(Wave.Kind.SHOCK, peak, corner, 0.5, 0.5),
                new Wave(Wave.Kind.SHOCK, corner, 0, 2, 2));
    }

    @Property(seed = "51", tries = 30)
    void aQueueOnASmoothFluxLeavesByOneShockAndOneFan(@ForAll long seed) {
        Random random = new Random(seed);
        ClosureLaw closure =
                SpreadClosure.of(Closures.delta(4, random.nextDouble(0.35, 1)), random.nextDouble(0.05, 0.15));
        List<Wave> waves = RiemannSolution.of(closure, 150, closure.densityAtSpeed(120 - 1e-5))
                .waves();
        assertThat(waves).extracting(Wave::kind).containsExactly(Wave.Kind.SHOCK, Wave.Kind.FAN);
        // The shock touches the flux where the fan begins.
        assertThat(waves.get(0).fastest())
                .isCloseTo(closure.waveSpeed(waves.get(1).upstream()), within(1e-9));
    }

    @Test
    void showsItsWaves() {
        assertThat(RiemannSolution.of(Closures.triangle(), 10, 10)).hasToString("uniform traffic at density 10.0");
        RiemannSolution contact = RiemannSolution.of(Closures.triangle(), 10, 20);
        assertThat(contact)
                .hasToString("[Wave[kind=SHOCK, upstream=10.0, downstream=20.0, slowest=100.0, fastest=100.0]]");
        assertThat(contact.density(100)).isEqualTo(20);
    }

    @Test
    void theLevelTopOfATrapezoidIsAStandingContact() {
        assertWaves(
                RiemannSolution.of(ClosureLaws.throughDensities(0, 20, 50, 150).withFluxes(0, 2000, 2000, 0), 150, 0),
                new Wave(Wave.Kind.SHOCK, 150, 50, -20, -20),
                new Wave(Wave.Kind.SHOCK, 50, 20, 0, 0),
                new Wave(Wave.Kind.SHOCK, 20, 0, 100, 100));
    }

    /** The flux 100ρ − ρ² up to 30, a straight part of some width and slope, and a parabola that bends alike. */
    private static RiemannSolution acrossAStraightPart(double width, double slope) {
        return RiemannSolution.of(
                new UsersFlux(
                        true,
                        new UsersFlux.Part(0, 0, 100, -1),
                        new UsersFlux.Part(30, 2100, slope, 0),
                        new UsersFlux.Part(30 + width, 2100 + slope * width, slope, -1),
                        new UsersFlux.Part(50 + width, 1700 + slope * (width + 20), -10, 0)),
                40 + width,
                10);
    }

    @Test
    void aStraightPartCutsAFanUnlessItIsNarrowEnoughToBeAFaintBend() {
        assertThat(acrossAStraightPart(0.12, 40).waves()).extracting(Wave::kind).containsExactly(Wave.Kind.FAN);
        for (RiemannSolution cut :
                List.of(acrossAStraightPart(0.3, 40), acrossAStraightPart(5, 40), acrossAStraightPart(5, 39))) {
            assertThat(cut.waves())
                    .extracting(Wave::kind)
                    .containsExactly(Wave.Kind.FAN, Wave.Kind.SHOCK, Wave.Kind.FAN);
        }
    }

    @Test
    void aTinyShockBesideAFanThatDoesNotSteepenStaysAShock() {
        // The flux drops from 2100 to 2000 just after 30.
        ClosureLaw stepped =
                new UsersFlux(true, new UsersFlux.Part(0, 0, 100, -1), new UsersFlux.Part(30, 2000, -10, 0));
        assertThat(RiemannSolution.of(stepped, 30 + 1e-9, 10).waves())
                .extracting(Wave::kind)
                .containsExactly(Wave.Kind.SHOCK, Wave.Kind.FAN);
    }
}
