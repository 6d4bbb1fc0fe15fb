package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Links inside a simulator that was built on triangles, and inside schemes other than Godunov's. */
class HostTest {
    private static ClosureLaw link(double maxSpeed, double maxDensity, double capacity) {
        return ClosureFamily.forNetworks()
                .withMaxSpeed(maxSpeed)
                .withMaxDensity(maxDensity)
                .withCapacity(capacity);
    }

    private static double triangleWave(double maxSpeed, double capacity) {
        return capacity / (140 - capacity / maxSpeed);
    }

    @ParameterizedTest
    @CsvSource({"110, 2100, 41.9, 30.2", "50, 1800, 44.7, 47.3", "30, 1600, 23.0, 72.0", "100, 600, 10.1, 84.8"})
    void linksHaveTheStatedBackwardWavesAndQueues(double maxSpeed, double capacity, double wave, double queue) {
        ClosureLaw link = link(maxSpeed, 140, capacity);
        assertThat(link.maxBackwardWaveSpeed())
                .isCloseTo(wave, within(0.1))
                .isGreaterThan(triangleWave(maxSpeed, capacity));
        assertThat(link.congestedDensity(0.9 * capacity)).isCloseTo(queue, within(0.05));
    }

    @Test
    void theBackwardBoundOfAnyCompositionIsWithinOnePercentOfItsSteepestChord() {
        Random random = new Random(41);
        for (int trial = 0; trial < 120; trial++) {
            ClosureLaw closure = trial % 2 == 0 ? ClosureFamilyTest.link(random) : Closures.bounded(random);
            // A user's own closure has the default bound until a limit has it scanned.
            closure = ClosureLaws.withSpeedLimit(closure, closure.speed(0) * random.nextDouble(0.2, 1.5));
            closure = new Composition(closure, new double[0]).changed(random).closure();
            double end = closure.maxDensity();
            double step = 1e-7 * end;
            double steepest = 0;
            for (double density : Closures.probes(closure, 20_000)) {
                double from = Math.min(density, end - step);
                steepest = Math.max(steepest, (closure.flux(from) - closure.flux(from + step)) / step);
            }
            assertThat(closure.maxBackwardWaveSpeed() / steepest)
                    .as("%s", closure)
                    .isBetween(1 - 1e-5, 1.01);
        }
    }

    /** The sample in the manual, whose results an independent program gave to a tenth. */
    @ParameterizedTest
    @CsvSource({"110, 2100, 18.1", "50, 1800, 18.2", "30, 1600, 23.0", "100, 600, 10.1"})
    void theLeastSafeWaveKeepsLaneChangesFromOverfillingACell(double maxSpeed, double capacity, double expected) {
        ClosureLaw link = link(maxSpeed, 140, capacity);
        double wave = 0;
        for (double room = 140; room > 140e-6; room *= 0.999) {
            wave = Math.max(wave, link.supply(140 - room) / room / 0.999);
        }
        assertThat(wave).isCloseTo(expected, within(0.1));
        double cellsPerStep = 0.5 / maxSpeed;
        ClosureLaw cell = ClosureLaws.withClampedDensities(ClosureLaws.scaleSpeeds(link, cellsPerStep));
        assertThat(densestOnTwoLanes(cell, wave * cellsPerStep)).isLessThanOrEqualTo(140);
    }

    /** A triangle whose owner lets cells take in more than its flux says, and states the wave speed that covers that. */
    private static ClosureLaw withOwnSupply(double backwardWave) {
        return new UsersClosureTest.Own(UsersClosureTest.TRIANGLE, UsersClosureTest.TRIANGLE_SLOPE, 20) {
            @Override
            public double maxWaveSpeed() {
                return Math.max(105, backwardWave);
            }

            @Override
            public double maxBackwardWaveSpeed() {
                return backwardWave;
            }

            @Override
            public double supply(double density) {
                return Math.min(2100, backwardWave * (140 - density));
            }

            @Override
            public double godunovFlux(double upstream, double downstream) {
                return Math.min(flux(Math.min(upstream, 20)), supply(downstream));
            }
        };
    }

    @Property(seed = "50", tries = 300)
    void noWrapperLetsTheSupplyPassItsBackwardBound(@ForAll long seed) {
        Random random = new Random(seed);
        ClosureLaw closure = switch (random.nextInt(4)) {
            case 0 -> ClosureFamilyTest.link(random);
            case 1 -> Closures.triangle();
            default -> withOwnSupply(random.nextDouble(17.5, 150));
        };
        for (int wrappers = random.nextInt(1, 5); wrappers > 0; wrappers--) {
            closure = switch (random.nextInt(9)) {
                case 0 -> ClosureLaws.withLanes(closure, random.nextInt(2, 5));
                case 1 -> ClosureLaws.scaleDensities(closure, random.nextDouble(0.01, 3));
                case 2 -> ClosureLaws.scaleSpeeds(closure, random.nextDouble(0.01, 3));
                case 3 -> ClosureLaws.withSpeedLimit(closure, closure.speed(0) * random.nextDouble(0.2, 1.5));
                case 4 -> ClosureLaws.withClampedDensities(closure);
                case 5 -> TabulatedClosure.of(closure, 1e-6);
                case 6 -> WaveLimitedClosure.of(closure, 1.1 * closure.maxWaveSpeed());
                default -> ClosureLaws.withFlowLimit(closure, closure.capacity() * random.nextDouble(0.1, 1.5));
            };
        }
        double wave = closure.maxBackwardWaveSpeed();
        for (int step = 0; step <= 200; step++) {
            double room = closure.maxDensity() * Math.pow(step / 200.0, 2);
            assertThat(closure.supply(closure.maxDensity() - room))
                    .as("%s", closure)
                    .isLessThanOrEqualTo(wave * room + 1e-12 * closure.capacity())
                    .isLessThanOrEqualTo(1.001 * closure.maxWaveSpeed() * room + 1e-12 * closure.capacity());
        }
    }

    @Test
    void theBackwardBoundAtItsExtremes() {
        ClosureLaw cliff = Closures.delta(3, 0.4);
        assertThat(cliff.maxBackwardWaveSpeed()).isInfinite();
        assertThat(ClosureLaws.withLanes(cliff, 2).maxBackwardWaveSpeed()).isInfinite();
        assertThat(WaveLimitedClosure.of(cliff, 30).maxBackwardWaveSpeed()).isCloseTo(30, withinPercentage(1e-6));
        assertThat(ClosureLaws.withFlowLimit(cliff, 0).maxBackwardWaveSpeed()).isInfinite();
        assertThat(ClosureLaws.throughDensities(0, 20, 140)
                        .withFluxes(0, 2100, 0)
                        .maxBackwardWaveSpeed())
                .isEqualTo(17.5);
        assertThat(Closures.triangle().maxBackwardWaveSpeed()).isEqualTo(100);
        assertThat(ClosureLaws.scaleSpeeds(Closures.triangle(), 2).maxBackwardWaveSpeed())
                .isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({"30, 1600", "100, 600"})
    void laneChangesOverfillACellWithTheTrianglesWaveButNotWithOurs(double maxSpeed, double capacity) {
        double cellsPerStep = 0.5 / maxSpeed;
        ClosureLaw cell =
                ClosureLaws.withClampedDensities(ClosureLaws.scaleSpeeds(link(maxSpeed, 140, capacity), cellsPerStep));
        assertThat(densestOnTwoLanes(cell, triangleWave(maxSpeed, capacity) * cellsPerStep))
                .isGreaterThan(140.1);
        assertThat(densestOnTwoLanes(cell, cell.maxBackwardWaveSpeed())).isBetween(130.0, 140.0);
    }

    /**
     * Runs a loop of two lanes, on which every driver wants the first, and returns the highest density on the way. As in
     * Open Traffic Models, lane changers may take 0.9·(1 − w)/w times a cell's supply, on top of the supply itself.
     */
    private static double densestOnTwoLanes(ClosureLaw cell, double backwardWave) {
        int cells = 40;
        double[][] lanes = new double[2][cells];
        Arrays.setAll(lanes[0], i -> 10 + 3 * i);
        Arrays.fill(lanes[1], 130);
        double densest = 0;
        for (int step = 0; step < 200; step++) {
            double[][] next = {lanes[0].clone(), lanes[1].clone()};
            for (int i = 0; i < cells; i++) {
                for (int lane = 0; lane < 2; lane++) {
                    double flow = Math.min(cell.demand(lanes[lane][i]), cell.supply(lanes[lane][(i + 1) % cells]));
                    next[lane][i] -= flow;
                    next[lane][(i + 1) % cells] += flow;
                }
                double room = 0.9 * (1 - backwardWave) / backwardWave * cell.supply(lanes[0][i]);
                double changing = Math.min(room, lanes[1][i] - cell.demand(lanes[1][i]));
                next[0][i] += changing;
                next[1][i] -= changing;
            }
            lanes = next;
            densest = Math.max(densest, Arrays.stream(lanes[0]).max().orElseThrow());
        }
        return densest;
    }

    @Test
    void anActuatorCanLiftALimitOrCloseTheRoad() {
        for (ClosureLaw closure : List.of(link(110, 140, 2100), Closures.triangle(), Closures.delta(3, 0.4))) {
            for (double lifted : new double[] {Double.POSITIVE_INFINITY, Double.MAX_VALUE}) {
                assertThat(ClosureLaws.withSpeedLimit(closure, lifted)).isSameAs(closure);
                assertThat(ClosureLaws.withFlowLimit(closure, lifted)).isSameAs(closure);
            }
            ClosureLaw closed = ClosureLaws.withSpeedLimit(closure, 0);
            for (double density : new double[] {0, 20, 140}) {
                assertThat(new double[] {closed.speed(density), closed.demand(density), closed.supply(density)})
                        .containsOnly(0);
            }
            assertThatIllegalArgumentException().isThrownBy(() -> ClosureLaws.withSpeedLimit(closure, Double.NaN));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> ClosureLaws.withFlowLimit(closure, Double.NEGATIVE_INFINITY));
        }
    }

    @Test
    void engquistAndOshersFluxIsTheIntegralThatDefinesIt() {
        ClosureLaw link = link(110, 140, 2100);
        for (double[] pair : new double[][] {{5, 15}, {10, 90}, {90, 10}, {120, 50}}) {
            int steps = 100_000;
            double width = (pair[1] - pair[0]) / steps;
            double variation = 0;
            for (int i = 0; i < steps; i++) {
                variation += Math.abs(link.waveSpeed(pair[0] + (i + 0.5) * width)) * width;
            }
            assertThat(link.demand(pair[0]) + link.supply(pair[1]) - link.capacity())
                    .isCloseTo((link.flux(pair[0]) + link.flux(pair[1]) - variation) / 2, within(1e-3));
        }
    }

    @Test
    void localLaxFriedrichsNeedsTheGlobalWaveSpeed() {
        ClosureLaw link = ClosureLaws.withClampedDensities(link(105, 135, 2050));
        DoubleBinaryOperator local =
                (left, right) -> Math.max(Math.abs(link.waveSpeed(left)), Math.abs(link.waveSpeed(right)));
        assertThat(densestBehindAJam(link, local)).isGreaterThan(135.5);
        assertThat(densestBehindAJam(link, (left, right) -> link.maxWaveSpeed()))
                .isCloseTo(135, within(1e-9));
    }

    /** Runs Lax and Friedrichs' scheme from 24 veh/km into a jam, and returns the highest density on the way. */
    private static double densestBehindAJam(ClosureLaw link, DoubleBinaryOperator waveSpeed) {
        double[] densities = new double[100];
        Arrays.setAll(densities, i -> i < 50 ? 24 : link.maxDensity());
        double[] fluxes = new double[densities.length - 1];
        double densest = 0;
        for (int step = 0; step < 50; step++) {
            Arrays.setAll(fluxes, i -> {
                double left = densities[i];
                double right = densities[i + 1];
                return (link.flux(left) + link.flux(right) - waveSpeed.applyAsDouble(left, right) * (right - left)) / 2;
            });
            for (int i = 1; i < fluxes.length; i++) {
                densities[i] += 0.9 / link.maxWaveSpeed() * (fluxes[i - 1] - fluxes[i]);
                densest = Math.max(densest, densities[i]);
            }
        }
        return densest;
    }

    @ParameterizedTest
    @CsvSource({"0.7, 1.003, 0.0005", "1, 1.21, 0.005"})
    void theTravelTimeRisesWithTheLoad(double load, double timesTheFreeOne, double lastDigit) {
        ClosureLaw link = link(110, 140, 2100);
        assertThat(110 / link.speed(link.freeDensity(load * 2100))).isCloseTo(timesTheFreeOne, within(lastDigit));
    }
}
