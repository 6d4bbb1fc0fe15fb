package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Second-order closures with lanes, units and limits, and corridors made of them. */
class SecondOrderRoadsTest {
    private static final SpreadClosure LANE = new Fit(110, 3, 140, 0.4, 0.12, 0, 0, Set.of()).closure();

    /** The second has two humps for the lower γ. */
    private static final List<ClosureFamily> FAMILIES = List.of(
            ClosureFamily.forNetworks(),
            ClosureFamily.of(SpeedJump.ofCount(2), 0.02),
            ClosureFamily.of(SpeedJump.ofCount(1), 0.4));

    /**
     * A lane that carries so much that a road made of it has the capacity of its flow limit, or more than any other.
     */
    private static final ClosureLaw WIDE_OPEN =
            ClosureLaws.throughDensities(0, 1e4, 2e4).withFluxes(0, 1e6, 0);

    private static UnaryOperator<ClosureLaw> randomRoad(Random random) {
        int lanes = random.nextInt(1, 5);
        double speedLimit = random.nextBoolean() ? 500 : random.nextDouble(5, 115);
        double flowLimit = new double[] {
                    1e9, 1e9, 1e9, 0, lanes * random.nextDouble(3000), lanes * random.nextDouble(3000)
                }
                [random.nextInt(6)];
        double speeds = random.nextBoolean() ? 1 : 1 / 3.6;
        return lane -> ClosureLaws.scaleSpeeds(
                ClosureLaws.scaleDensities(
                        ClosureLaws.withFlowLimit(
                                ClosureLaws.withSpeedLimit(ClosureLaws.withLanes(lane, lanes), speedLimit), flowLimit),
                        speeds == 1 ? 1 : 1e-3),
                speeds);
    }

    @Property(seed = "270", tries = 150)
    void eachGammaHasTheResultsOfItsFirstOrderClosure(@ForAll long seed) {
        Random random = new Random(seed);
        ClosureFamily.Scales lanes =
                FAMILIES.get(random.nextInt(3)).withMaxSpeed(110).withMaxDensity(140);
        double typical = Math.exp(random.nextBoolean() ? random.nextDouble(-1.7, 0) : random.nextDouble(-3.5, 3.5));
        UnaryOperator<ClosureLaw> road = randomRoad(random);
        SecondOrderClosure closure = SecondOrderClosure.of(road.apply(lanes.withGamma(typical)));
        double jam = closure.maxDensity();
        int cells = new int[] {5, 40, 40, 1100}[random.nextInt(4)];
        double[] densities = DoubleStream.generate(() -> jam
                        * new double[] {0, 1, random.nextDouble(), random.nextDouble(0.3), random.nextDouble(0.3)}
                                [random.nextInt(5)])
                .limit(cells)
                .toArray();
        double[] gammas = random.doubles(cells, -0.7, 0.7)
                .map(d -> typical * Math.exp(random.nextBoolean() ? d : 0))
                .toArray();
        double[] fluxes = new double[cells - 1];
        closure.edgeFluxes(densities, gammas, fluxes);
        assertThat(closure.typicalGamma()).isEqualTo(typical);
        for (int i = 0; i < fluxes.length; i++) {
            ClosureLaw own = road.apply(lanes.withGamma(gammas[i]));
            double middle = jam * Math.pow(densities[i + 1] / jam, gammas[i + 1] / gammas[i]);
            double ahead = road.apply(lanes.withGamma(gammas[i + 1])).speed(densities[i + 1]);
            if (ahead * densities[i + 1] >= (1 - 1e-14) * road.apply(WIDE_OPEN).capacity()) {
                // The flow limit sets the speed ahead, so the closed form does not give it.
                middle = own.densityAtSpeed(ahead);
            }
            assertThat(new double[] {
                        fluxes[i],
                        closure.demand(densities[i], gammas[i]),
                        closure.supply(gammas[i], densities[i + 1], gammas[i + 1])
                    })
                    .containsExactly(
                            new double[] {
                                own.godunovFlux(densities[i], middle), own.demand(densities[i]), own.supply(middle)
                            },
                            within(1e-10 * own.capacity()));
            assertThat(closure.speed(densities[i], gammas[i])).isCloseTo(own.speed(densities[i]), within(1e-9));
            assertThat(Math.abs(own.waveSpeed(densities[i]))).isLessThanOrEqualTo(closure.maxWaveSpeed());
        }
    }

    /** Between two cells of one speed there is no wave but the boundary between them, which moves with the traffic. */
    @Property(seed = "350", tries = 300)
    void twoCellsOfEqualSpeedPassDensityTimesSpeed(@ForAll long seed) {
        Random random = new Random(seed);
        ClosureFamily.Scales lanes =
                FAMILIES.get(random.nextInt(3)).withMaxSpeed(110).withMaxDensity(140);
        UnaryOperator<ClosureLaw> road = randomRoad(random);
        SecondOrderClosure closure = SecondOrderClosure.of(road.apply(lanes.withGamma(0.4)));
        double speed = closure.speed(0, 0.4) * random.nextDouble();
        double[] gammas =
                random.doubles(random.nextBoolean() ? 4 : 40, 0.2, 0.8).toArray();
        double[] densities = Arrays.stream(gammas)
                .map(gamma -> road.apply(lanes.withGamma(gamma)).densityAtSpeed(speed))
                .toArray();
        double[] fluxes = new double[gammas.length - 1];
        closure.edgeFluxes(densities, gammas, fluxes);
        for (int i = 0; i < fluxes.length; i++) {
            assertThat(fluxes[i]).isCloseTo(densities[i] * speed, withinPercentage(1e-7));
        }
    }

    @Test
    void cautiousDriversFollowACellOnThePlateauOfAFlowLimit() {
        ClosureLaw lane = ClosureFamily.forNetworks()
                .withMaxSpeed(110)
                .withMaxDensity(140)
                .withCapacity(2100);
        SecondOrderClosure road =
                SecondOrderClosure.of(ClosureLaws.withFlowLimit(ClosureLaws.withLanes(lane, 3), 4200));
        double[] flux = new double[1];
        road.edgeFluxes(new double[] {124.64, 150}, new double[] {0.33, 0.45}, flux);
        assertThat(flux[0]).isCloseTo(124.64 * 28, within(0.5));
        assertThat(road.supply(0.33, 150, 0.45)).isCloseTo(124.64 * 28, within(0.5));
    }

    @Test
    void theTimeStepOfALinkShrinksByAFactorOfUpTo27Tenths() {
        double worst = IntStream.rangeClosed(5, 466)
                .mapToObj(c -> ClosureFamily.forNetworks()
                        .withMaxSpeed(10)
                        .withMaxDensity(100)
                        .withCapacity(c))
                .mapToDouble(link -> SecondOrderClosure.of(link).maxWaveSpeed() / link.maxWaveSpeed())
                .max()
                .orElseThrow();
        assertThat(worst).isBetween(2.6, 2.7);
    }

    @Test
    void aSpeedLimitKeepsTheCurveOfTheQueue() {
        ClosureLaw lane = ClosureFamily.forNetworks()
                .withMaxSpeed(110)
                .withMaxDensity(140)
                .withCapacity(2100);
        SecondOrderClosure limited = SecondOrderClosure.of(ClosureLaws.withSpeedLimit(lane, 80));
        assertThat(limited.demand(140, limited.typicalGamma())).isCloseTo(2060, within(1.0));
        assertThat(limited.speed(60, limited.typicalGamma())).isCloseTo(lane.speed(60), within(1e-12));
    }

    @Test
    void aLongRoadIsCheckedLikeAShortOne() {
        SecondOrderClosure closure = SecondOrderClosure.of(LANE);
        double[] densities = new double[1025];
        double[] gammas = new double[1025];
        double[] fluxes = new double[1024];
        Arrays.fill(densities, 10);
        Arrays.fill(gammas, 0.4);
        densities[700] = -1e-14;
        closure.edgeFluxes(densities, gammas, fluxes);
        assertThat(fluxes[700]).isZero();
        assertThat(fluxes[699]).isCloseTo(LANE.flux(10), within(1e-4));
        densities[1024] = 141;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> closure.edgeFluxes(densities, gammas, fluxes))
                .withMessageContaining("density is 141");
        densities[1024] = 1;
        gammas[1024] = 0.1;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> closure.edgeFluxes(densities, gammas, fluxes))
                .withMessageContaining("gamma is 0.1");
    }

    @Test
    void aClosureWithNoGammaIsRefused() {
        ClosureLaw triangle =
                ClosureFamily.forNetworks().withMaxSpeed(20).withMaxDensity(140).withCapacity(1800);
        for (ClosureLaw source : List.of(
                triangle, ClosureLaws.withLanes(triangle, 2), TabulatedClosure.of(LANE, 1e-4), LANE.quantile(0.5))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> SecondOrderClosure.of(source))
                    .withMessageContainingAll("no gamma to vary", "ClosureFamily.of(SpeedJump.ofCount(1), 0.12)");
        }
        ClosureLaw advised = ClosureFamily.of(SpeedJump.ofCount(1), 0.12)
                .withMaxSpeed(20)
                .withMaxDensity(140)
                .withCapacity(1800);
        SecondOrderClosure street = SecondOrderClosure.of(advised);
        assertThat(street.demand(140, street.typicalGamma())).isCloseTo(1800, within(1e-6));
    }

    /** Cells of 100 m, each with its own closure. A ramp offers its demand to one of them, and goes first. */
    private static final class Corridor {
        final SecondOrderClosure[] cells;
        final double[] density;
        final double[] gamma;

        /** The vehicles and their ln γ that have entered, less those that have left. */
        final double[] balance = new double[2];

        Corridor(SecondOrderClosure... sections) {
            cells = IntStream.range(0, 20 * sections.length)
                    .mapToObj(i -> sections[i / 20])
                    .toArray(SecondOrderClosure[]::new);
            density = new double[cells.length];
            gamma = DoubleStream.generate(() -> 0.4).limit(cells.length).toArray();
        }

        void step(double demand, double arriving, int rampCell, double rampDemand, double rampGamma) {
            double ratio = 1
                    / Arrays.stream(cells)
                            .mapToDouble(SecondOrderClosure::maxWaveSpeed)
                            .max()
                            .orElseThrow();
            int last = cells.length - 1;
            double out = cells[last].demand(density[last], gamma[last]);
            count(-ratio * out, gamma[last]);
            for (int i = last; i >= 0; i--) {
                double before = i == 0 ? arriving : gamma[i - 1];
                double supply = cells[i].supply(before, density[i], gamma[i]);
                double ramp = i == rampCell ? Math.min(rampDemand, supply) : 0;
                double in = Math.min(i == 0 ? demand : cells[i - 1].demand(density[i - 1], before), supply - ramp);
                count(ratio * ramp, rampGamma);
                count(i == 0 ? ratio * in : 0, arriving);
                density[i] += ratio * (in + ramp - out);
                if (in + ramp > 1e-200) {
                    gamma[i] *= Math.pow(before / gamma[i], ratio * in / density[i])
                            * Math.pow(rampGamma / gamma[i], ratio * ramp / density[i]);
                }
                out = in;
            }
        }

        private void count(double vehicles, double theirGamma) {
            balance[0] += vehicles;
            balance[1] += vehicles * Math.log(theirGamma);
        }
    }

    private static SecondOrderClosure section(int lanes, double speedLimit) {
        return SecondOrderClosure.of(ClosureLaws.withSpeedLimit(ClosureLaws.withLanes(LANE, lanes), speedLimit));
    }

    /** Three lanes narrow to two, which carry 4,464 veh/h. */
    @ParameterizedTest
    @CsvSource({"12, 105", "5, 105", "13, 100"})
    void aQuietRoadBuildsNoQueueAtALaneDrop(double perLane, double speed) {
        Corridor corridor = new Corridor(section(3, 200), section(3, 200), section(2, 200));
        double gamma = corridor.cells[0].gamma(3 * perLane, speed);
        for (int step = 0; step < 1000; step++) {
            corridor.step(3 * perLane * speed, gamma, -1, 0, gamma);
        }
        assertThat(corridor.cells[0].demand(420, gamma)).isCloseTo(3 * 2232, within(3.0));
        for (int i = 0; i < 60; i++) {
            assertThat(corridor.cells[i].speed(corridor.density[i], corridor.gamma[i]))
                    .isGreaterThan(100);
            assertThat(corridor.cells[i].demand(corridor.density[i], corridor.gamma[i]))
                    .isCloseTo(3 * perLane * speed, within(1e-3));
        }
    }

    @Property(seed = "271", tries = 10)
    void aCorridorConservesAllAndStaysInRange(@ForAll long seed) {
        Random random = new Random(seed);
        Corridor corridor = new Corridor(section(3, 200), section(2, 200), section(2, 80), section(2, 200));
        double[] now = {};
        double densest = 0;
        for (int step = 0; step < 1500; step++) {
            if (step % 100 == 0) {
                now = new double[] {
                    random.nextDouble(8000),
                    random.nextDouble(0.2, 0.8),
                    random.nextDouble(1500),
                    random.nextDouble(0.2, 0.8)
                };
                Arrays.fill(corridor.cells, 40, 60, section(2, random.nextDouble(30, 100)));
                // A crash closes the road for a while.
                corridor.cells[75] = SecondOrderClosure.of(
                        ClosureLaws.withFlowLimit(ClosureLaws.withLanes(LANE, 2), step / 500 == 1 ? 0 : 1e9));
            }
            corridor.step(now[0], now[1], 30, now[2], now[3]);
            assertThat(IntStream.range(0, 80)
                            .allMatch(i -> corridor.density[i] >= 0
                                    && corridor.density[i] <= corridor.cells[i].maxDensity() * (1 + 1e-15)
                                    && corridor.gamma[i] >= 0.2
                                    && corridor.gamma[i] <= 0.8))
                    .isTrue();
            densest = Math.max(densest, corridor.density[74]);
        }
        assertThat(densest).isGreaterThan(279);
        assertThat(new double[] {
                    Arrays.stream(corridor.density).sum(),
                    IntStream.range(0, 80)
                            .mapToDouble(i -> corridor.density[i] * Math.log(corridor.gamma[i]))
                            .sum()
                })
                .containsExactly(corridor.balance, within(1e-7));
    }
}
