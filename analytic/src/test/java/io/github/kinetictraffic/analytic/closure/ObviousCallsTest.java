package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.Seeds;
import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.analytic.internal.network.Link;
import io.github.kinetictraffic.analytic.internal.road.Road;
import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.analytic.mixture.Mixture;
import io.github.kinetictraffic.analytic.mixture.VehicleClass;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The calls that a solver's author makes first are right, quick, or refused. */
class ObviousCallsTest {
    private static final ProbabilityLaw LAW = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
    private static final DeltaClosure CLIFF = DeltaClosure.of(120, SpeedJump.ofCount(3), LAW);
    private static final KernelModel CHI = ChiModel.of(VelocityGrid.of(120, 13), SpeedJump.ofCount(3), LAW);
    private static final ClosureLaw LINK =
            ClosureFamily.forNetworks().withMaxSpeed(110).withMaxDensity(140).withCapacity(2100);

    private record Greenshields(double maxDensity) implements ClosureLaw {
        @Override
        public double flux(double density) {
            return 100 * density * (1 - density / maxDensity);
        }

        @Override
        public double waveSpeed(double density) {
            return 100 * (1 - 2 * density / maxDensity);
        }

        @Override
        public double maxWaveSpeed() {
            return 125;
        }

        @Override
        public double criticalDensity() {
            return maxDensity / 2;
        }

        @Override
        public double godunovFlux(double upstream, double downstream) {
            return Math.min(flux(Math.min(upstream, criticalDensity())), flux(Math.max(downstream, criticalDensity())));
        }
    }

    @Property(seed = "56", tries = 60)
    void aFitsStepsComeFromALinkAndAgreeWithItsIntegral(@ForAll(supplier = Seeds.class) long seed) {
        Random random = new Random(seed);
        Fit fit = new Fit(
                110,
                random.nextInt(1, 9),
                140,
                random.nextDouble(0.15, 1.5),
                Math.pow(10, random.nextDouble(-2.2, 0)),
                0,
                0,
                Set.of());
        List<UnaryOperator<ClosureLaw>> changes = List.of(
                road -> ClosureLaws.withLanes(road, 3),
                road -> ClosureLaws.scaleSpeeds(ClosureLaws.scaleDensities(road, 1e-3), 1 / 3.6),
                road -> ClosureLaws.withSpeedLimit(road, 0.6 * road.speed(0)),
                road -> ClosureLaws.withFlowLimit(road, 0.8 * road.capacity()),
                ClosureLaws::withClampedDensities);
        ClosureLaw road = fit.closure();
        for (UnaryOperator<ClosureLaw> change : changes) {
            road = random.nextBoolean() ? change.apply(road) : road;
        }
        assertThat(Road.of(UsersClosure.shaped(road).quick()).source()).isInstanceOf(Link.class);

        double jam = road.maxDensity();
        double[] densities =
                random.doubles(random.nextInt(2, 200)).map(x -> jam * x * x).toArray();
        double[] edges = new double[densities.length - 1];
        double[] demands = new double[densities.length];
        double[] supplies = new double[densities.length];
        road.edgeFluxes(densities, edges);
        NetworkClosure.of(Collections.nCopies(densities.length, road)).demandsAndSupplies(densities, demands, supplies);
        double error = 1e-8 * road.capacity();
        for (int cell = 0; cell < edges.length; cell++) {
            assertThat(edges[cell]).isCloseTo(road.godunovFlux(densities[cell], densities[cell + 1]), within(error));
            assertThat(demands[cell]).isCloseTo(road.demand(densities[cell]), within(error));
            assertThat(supplies[cell]).isCloseTo(road.supply(densities[cell]), within(error));
        }
    }

    @Test
    void closuresThatAreBuiltAnewFromOneFitShareItsTable() {
        Fit fit = new Fit(110, 3, 140, 0.4, 0.0987, 0, 0, Set.of());
        assertThat(fit.closure().link().parameters().family())
                .isSameAs(fit.closure().link().parameters().family());
    }

    @Test
    void theTimeStepIsThatOfTheFastestWave() {
        assertThat(LINK.stableTimeStep(0.22)).isCloseTo(0.002, within(1e-15));
        assertThat(WaveLimitedClosure.of(CLIFF, 240).stableTimeStep(0.12)).isCloseTo(0.0005, within(1e-15));
        assertThat(new Greenshields(160).stableTimeStep(0.25)).isEqualTo(0.002);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LINK.stableTimeStep(0))
                .withMessageContaining("cellLength");
    }

    @Test
    void aCliffHasNoTimeStep() {
        VehicleClass car = VehicleClass.ofLength(0.007).withMaxSpeed(120, SpeedJump.ofSize(40));
        ClosureLaw table = TabulatedClosure.of(CLIFF, 1e-6);
        for (ClosureLaw closure : List.of(
                CLIFF,
                GridClosure.atGridPoints(CHI),
                Mixture.of(List.of(car), ProbabilityLaw.forMaxDensity(1).power(0.37))
                        .closure(1),
                table,
                ClosureLaws.withFlowLimit(table, 0),
                SpreadClosure.of(CLIFF, 1e-6))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> closure.stableTimeStep(0.1))
                    .withMessageContainingAll("WaveLimitedClosure", "spread");
        }
    }

    @Test
    void aJamThatFlowsIsRefusedWhereItWouldFillACellWithoutEnd() {
        ClosureLaw paper = GridClosure.of(CHI);
        ClosureLaw alwaysRoom = DeltaClosure.of(
                120, SpeedJump.ofCount(3), ProbabilityLaw.forMaxDensity(150).constant(0.1));
        for (ClosureLaw closure : List.of(
                paper,
                ClosureLaws.withLanes(TabulatedClosure.of(WaveLimitedClosure.of(paper, 120), 1e-6), 2),
                alwaysRoom)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> NetworkClosure.of(List.of(LINK, closure)))
                    .withMessageContainingAll("cell 1", "atGridPoints");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> ClosureLaws.withClampedDensities(closure))
                    .withMessageContaining("atGridPoints");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> paper.supply(151))
                .withMessageContainingAll("jam flows", "atGridPoints");
        assertThat(ClosureLaws.withClampedDensities(GridClosure.atGridPoints(CHI))
                        .supply(151))
                .isZero();
    }

    private static List<UnaryOperator<ClosureLaw>> wrappers() {
        return List.of(
                UnaryOperator.identity(),
                road -> TabulatedClosure.of(road, 1e-6),
                road -> WaveLimitedClosure.of(road, 200),
                road -> TabulatedClosure.of(ClosureLaws.withLanes(WaveLimitedClosure.of(road, 200), 1), 1e-6));
    }

    @Test
    void tablesAndWaveLimitsKeepTheClamp() {
        for (UnaryOperator<ClosureLaw> wrapper : wrappers()) {
            ClosureLaw road = ClosureLaws.withLanes(wrapper.apply(ClosureLaws.withClampedDensities(LINK)), 2);
            for (ClosureLaw closure : List.of(road, wrapper.apply(ClosureLaws.withClampedDensities(LINK)))) {
                double[] overfull = new double[100];
                Arrays.fill(overfull, 400);
                double[] edges = new double[99];
                closure.edgeFluxes(overfull, edges);
                assertThat(edges).containsOnly(0);
                assertThat(new double[] {closure.supply(400), closure.speed(400), closure.demand(-1)})
                        .containsOnly(0);
                assertThat(closure.demand(400)).isEqualTo(closure.capacity());
                double[] demands = new double[1];
                NetworkClosure.of(List.of(closure)).demandsAndSupplies(new double[] {400}, demands, new double[1]);
                assertThat(demands[0]).isCloseTo(closure.capacity(), within(1e-6));
            }
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> wrapper.apply(LINK).supply(400));
        }
    }

    @Test
    void aClosedRoadHasTheWaveSpeedsAndTheTimeStepOfTheOpenOne() {
        for (ClosureLaw open : List.of(
                LINK, ClosureLaws.withSpeedLimit(LINK, 60), new Greenshields(160), SpreadClosure.of(CLIFF, 0.12))) {
            for (ClosureLaw closed : List.of(ClosureLaws.withFlowLimit(open, 0), ClosureLaws.withSpeedLimit(open, 0))) {
                assertThat(closed.maxWaveSpeed()).isEqualTo(open.maxWaveSpeed());
                assertThat(closed.maxBackwardWaveSpeed()).isEqualTo(open.maxBackwardWaveSpeed());
                assertThat(closed.stableTimeStep(0.1)).isEqualTo(open.stableTimeStep(0.1));
                assertThat(closed.capacity()).isZero();
            }
        }
        for (UnaryOperator<ClosureLaw> wrapper : wrappers().subList(1, 3)) {
            ClosureLaw closed = wrapper.apply(ClosureLaws.withFlowLimit(LINK, 0));
            assertThat(closed.stableTimeStep(0.11)).isCloseTo(0.001, withinPercentage(1));
            assertThat(closed.maxBackwardWaveSpeed()).isCloseTo(LINK.maxBackwardWaveSpeed(), withinPercentage(1));
        }
    }
}
