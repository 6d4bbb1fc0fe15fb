package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosureFamilyTest {
    private static final double[][] KINDS = {
        {3, 0.12}, {2, 0.02}, {1, 0.3}, {4, 0.12}, {8, 2}, {2.5, 0.7}, {0.5, 0.05}, {30, 0.01}
    };

    private static ClosureFamily family(int kind) {
        return ClosureFamily.of(SpeedJump.ofCount(KINDS[kind][0]), KINDS[kind][1]);
    }

    static ClosureLaw link(Random random) {
        return family(random.nextInt(3))
                .withMaxSpeed(120)
                .withMaxDensity(150)
                .withGamma(random.nextBoolean() ? 0.23 : random.nextDouble(0.2, 1.5));
    }

    private static void assertStandsFor(ClosureLaw link, ClosureLaw exact, Random random) {
        double allowed = 1e-8 * exact.capacity();
        assertThat(link.capacity()).as("%s", link).isCloseTo(exact.capacity(), within(allowed));
        assertThat(link.maxWaveSpeed() / exact.maxWaveSpeed()).as("%s", link).isBetween(1.0, 1.01);
        assertThat(new double[] {link.flux(0), link.flux(exact.maxDensity()), link.speed(0), link.waveSpeed(0)})
                .containsExactly(0, 0, exact.speed(0), exact.speed(0));
        double[] probes = Closures.probes(exact, 150);
        for (double density : probes) {
            double other = probes[random.nextInt(probes.length)];
            assertThat(new double[] {
                        link.flux(density),
                        density * link.speed(density),
                        link.demand(density),
                        link.supply(density),
                        link.godunovFlux(density, other)
                    })
                    .as("%s at %s", link, density)
                    .containsExactly(
                            new double[] {
                                exact.flux(density),
                                exact.flux(density),
                                exact.demand(density),
                                exact.supply(density),
                                exact.godunovFlux(density, other)
                            },
                            within(allowed));
            assertThat(link.waveSpeed(density))
                    .isCloseTo(exact.waveSpeed(density), within(1e-4 * exact.maxWaveSpeed()));
        }
    }

    @Property(seed = "90", tries = 60)
    void aLinkIsTheClosureWithSpreadThatItStandsFor(@ForAll long seed) {
        Random random = new Random(seed);
        int kind = random.nextInt(KINDS.length);
        double gamma = random.nextBoolean() ? random.nextDouble(0.15, 0.45) : Math.pow(10, random.nextDouble(-2, 2));
        double speed = Math.exp(random.nextDouble(-5, 5));
        double jam = Math.exp(random.nextDouble(-5, 5));
        ClosureLaw exact = SpreadClosure.of(
                DeltaClosure.of(
                        speed,
                        SpeedJump.ofCount(KINDS[kind][0]),
                        ProbabilityLaw.forMaxDensity(jam).power(gamma)),
                KINDS[kind][1]);
        ClosureFamily.Scales scales = family(kind).withMaxSpeed(speed).withMaxDensity(jam);
        assertStandsFor(scales.withGamma(gamma), exact, random);
        ClosureLaw solved = scales.withCapacity(exact.capacity());
        assertThat(solved.capacity()).as("%s", solved).isCloseTo(exact.capacity(), withinPercentage(1e-10));
        assertThat(solved.flux(jam / 2)).isCloseTo(exact.flux(jam / 2), within(1e-6 * exact.capacity()));
    }

    @ParameterizedTest
    @CsvSource({"2, 0.001, 0.25", "3, 0.12, 0.23", "1, 0.12, 1", "4, 0.12, 0.01", "4, 0.12, 100"})
    void soItIsWithTwoHumpsAndAtTheEndsOfItsRanges(double jumps, double spread, double gamma) {
        assertStandsFor(
                ClosureFamily.of(SpeedJump.ofCount(jumps), spread)
                        .withMaxSpeed(120)
                        .withMaxDensity(150)
                        .withGamma(gamma),
                SpreadClosure.of(Closures.delta(jumps, gamma), spread),
                new Random(1));
    }

    @Test
    void lanesAndUnitsGiveAnotherLinkOfTheFamily() {
        ClosureLaw lane = family(0).withMaxSpeed(110).withMaxDensity(140).withGamma(0.4);
        assertThat(ClosureLaws.scaleSpeeds(ClosureLaws.scaleDensities(ClosureLaws.withLanes(lane, 3), 0.5), 2))
                .isEqualTo(ClosureFamily.of(SpeedJump.ofCount(3), 0.12)
                        .withMaxSpeed(220)
                        .withMaxDensity(210)
                        .withGamma(0.4))
                .hasToString(
                        "closure up to speed 220.0 and density 210.0 with gamma 0.4, of the family in 3.0 jumps with spread 0.12");
        assertThat(List.of(family(0), family(1), family(3)))
                .doesNotHaveDuplicates()
                .extracting(ClosureFamily::hashCode)
                .doesNotHaveDuplicates();
        assertThat(family(0).withMaxSpeed(1) + "; " + family(0).withMaxSpeed(1).withMaxDensity(2))
                .contains("speed 1.0 of", "density 2.0 of");
    }

    @Test
    void threeNumbersGiveTheGammaThatASearchOverClosuresFinds() {
        SpreadClosure searched =
                ClosureLaws.withCapacity(2100, gamma -> SpreadClosure.of(Closures.delta(4, gamma), 0.12));
        assertThat(family(3)
                        .withMaxSpeed(120)
                        .withMaxDensity(150)
                        .withCapacity(2100)
                        .flux(75))
                .isCloseTo(searched.flux(75), within(2.1e-5));
    }

    @Test
    void refusesWhatIsOutOfReachWithTheRangeThatIsPossible() {
        ClosureFamily family = family(0);
        ClosureFamily.Scales scales = family.withMaxSpeed(110).withMaxDensity(140);
        ClosureLaw link = scales.withGamma(0.4);
        Map<String, Runnable> calls = Map.of(
                "spread is 0.0 but must be in [0.001, 2.0]", () -> ClosureFamily.of(SpeedJump.ofCount(3), 0),
                "SpeedJump.ofCount", () -> ClosureFamily.of(SpeedJump.ofSize(30), 0.1),
                "jumps is 1.0E9", () -> ClosureFamily.of(SpeedJump.ofCount(1e9), 0.1),
                "capacity is 16000.0 but must be in [", () -> scales.withCapacity(16_000),
                "capacity is 1.0 but must be in [", () -> scales.withCapacity(1),
                "gamma is NaN but must be in [0.01, 100.0]", () -> scales.withGamma(Double.NaN),
                "maxSpeed is -1", () -> family(0).withMaxSpeed(-1),
                "maxDensity is 0", () -> family(0).withMaxSpeed(1).withMaxDensity(0));
        calls.forEach((cause, call) ->
                assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(cause));
        for (double bad : new double[] {-1, 141, Double.NaN}) {
            assertThatIllegalArgumentException().isThrownBy(() -> link.demand(bad));
            assertThatIllegalArgumentException().isThrownBy(() -> link.supply(bad));
        }
        for (double gamma : new double[] {0.01, 100}) {
            double end = scales.withGamma(gamma).capacity();
            for (double speed = 1; speed < 200; speed += 1.7) {
                ClosureFamily.Scales other = family.withMaxSpeed(speed).withMaxDensity(140);
                assertThat(other.withCapacity(other.withGamma(gamma).capacity()).capacity())
                        .isCloseTo(end * speed / 110, withinPercentage(1e-10));
            }
        }
    }

    @Test
    void aLimitKeepsTheMarginOfTheBoundOnWaves() {
        ClosureLaw link = ClosureFamily.of(SpeedJump.ofCount(7), 0.047)
                .withMaxSpeed(110)
                .withMaxDensity(140)
                .withGamma(100);
        for (ClosureLaw limited : List.of(
                ClosureLaws.withSpeedLimit(link, 109),
                ClosureLaws.withFlowLimit(ClosureLaws.withSpeedLimit(link, 100), 14000))) {
            double steepest = IntStream.rangeClosed(0, 200_000)
                    .mapToDouble(i -> -limited.waveSpeed(138 + i * 1e-5))
                    .max()
                    .orElseThrow();
            assertThat(limited.maxWaveSpeed()).isBetween(steepest, 1.01 * steepest);
        }
    }
}
