package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.EquilibriumSolver;
import io.github.kinetictraffic.core.InteractionTensor;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.TensorModel;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.SteadyStateSolver;
import io.github.kinetictraffic.delta.DeltaModel;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThroughEquilibriaTest {
    private static final ProbabilityLaw.Family LAWS = ProbabilityLaw.forMaxDensity(150);
    private static final ProbabilityLaw LAW = LAWS.power(1.0 / 3);
    private static final SteadyStateSolver STEADY = SteadyStateSolver.create();

    /** Its capacity is 2,250 veh/h, at the transition at 18.75 veh/km. */
    private static KernelModel delta(ProbabilityLaw law) {
        return DeltaModel.of(VelocityGrid.of(120, 4), SpeedJump.ofCount(3), law);
    }

    @Property(seed = "49", tries = 60)
    void itFollowsTheExactFluxAwayFromCliffs(
            @ForAll boolean chi,
            @ForAll @IntRange(min = 7, max = 61) int cells,
            @ForAll @DoubleRange(min = 1, max = 6) double jumps,
            @ForAll @DoubleRange(min = 0.2, max = 2) double gamma) {
        VelocityGrid grid = VelocityGrid.of(120, cells);
        KernelModel model = chi
                ? ChiModel.of(grid, SpeedJump.ofCount(jumps), LAWS.power(gamma))
                : DeltaModel.of(grid, SpeedJump.ofCount(jumps), LAWS.power(gamma));
        AtomicInteger calls = new AtomicInteger();
        ClosureLaw lines = ClosureLaws.throughEquilibria(model, (rules, density) -> {
            calls.incrementAndGet();
            return Models.SOLVER.solve(rules, density);
        });
        ClosureLaw exact = GridClosure.atGridPoints(model);
        double[] cliffs = Models.SOLVER.transitionDensities(model);
        assertThat(calls).hasValueLessThan(400);
        assertThat(lines.capacity()).isCloseTo(exact.capacity(), within(1e-3 * exact.capacity()));
        for (int step = 0; step <= 1500; step++) {
            double density = step / 10.0;
            if (Arrays.stream(cliffs).allMatch(cliff -> Math.abs(cliff - density) > 4e-4 * 150)) {
                assertThat(lines.flux(density)).isCloseTo(exact.flux(density), within(1e-3 * exact.capacity()));
            }
        }
    }

    private static KineticModel keeping(int cells, double gamma) {
        return TensorModel.of(
                VelocityGrid.of(120, cells),
                150,
                density -> InteractionTensor.of(Tables.lattice(cells, Math.pow(density / 150, gamma), 0)));
    }

    /** On few cells a peak and its cliff are large, and γ decides where they fall among the first samples. */
    @Property(seed = "54", tries = 600)
    void itMissesNoPeakForAnyGamma(@ForAll(supplier = Seeds.class) long seed) {
        Random random = new Random(seed);
        double gamma = random.nextInt(4) == 0 ? Math.pow(100, random.nextDouble(-1, 1)) : random.nextDouble(0.25, 1);
        int cells = random.nextInt(3, 7);
        if (random.nextBoolean()) {
            assertFollowsTheSolver(keeping(cells, gamma), 150 * Math.pow(0.5, 1 / gamma));
        } else {
            KernelModel chi = ChiModel.of(VelocityGrid.of(120, cells), SpeedJump.ofCount(cells - 1), LAWS.power(gamma));
            assertFollowsTheSolver(chi, Models.SOLVER.transitionDensities(chi));
        }
    }

    private static void assertFollowsTheSolver(KineticModel model, double... cliffs) {
        ClosureLaw lines = ClosureLaws.throughEquilibria(model, Models.SOLVER);
        DoubleUnaryOperator exact =
                density -> Models.SOLVER.solve(model, density).fluxAtGridPoints();
        double allowed = 1e-3 * lines.capacity();
        for (double cliff : cliffs) {
            assertThat(lines.capacity()).isGreaterThan(exact.applyAsDouble(cliff * (1 - 1e-9)) - allowed);
        }
        for (int step = 0; step < 200; step++) {
            double density = 150 * (step + 0.3) / 200;
            if (Arrays.stream(cliffs).allMatch(cliff -> Math.abs(cliff - density) > 4e-4 * 150)) {
                assertThat(lines.flux(density)).isCloseTo(exact.applyAsDouble(density), within(allowed));
            }
        }
    }

    @Test
    void aPeakBesideASampleThatLiesOnTheChordIsFound() {
        // Free flow runs at 120 km/h up to the transition, where P = ½.
        assertThat(ClosureLaws.throughEquilibria(keeping(4, 0.761), Models.SOLVER)
                        .capacity())
                .isCloseTo(120 * 150 * Math.pow(0.5, 1 / 0.761), within(7.0));
        KernelModel chi = ChiModel.of(VelocityGrid.of(120, 5), SpeedJump.ofCount(4), LAWS.power(0.381));
        assertFollowsTheSolver(chi, Models.SOLVER.transitionDensities(chi));
    }

    /** An independent program gave the capacities. */
    @ParameterizedTest
    @CsvSource({"6, 787.6", "21, 978.3"})
    void dawdlingHasItsCapacity(int cells, double capacity) {
        KineticModel model = TensorModel.of(
                VelocityGrid.of(120, cells),
                150,
                density -> InteractionTensor.of(Tables.lattice(cells, 1 - LAW.probability(density), 1)));
        assertThat(ClosureLaws.throughEquilibria(model, STEADY).capacity()).isCloseTo(capacity, within(0.1));
    }

    private static EquilibriumSolver failingWithin(double reach) {
        return (model, density) -> {
            if (Math.abs(density - 18.75) < reach) {
                throw new IllegalArgumentException("too near");
            }
            return Models.SOLVER.solve(model, density);
        };
    }

    @Test
    void samplesThatFailBesideATransitionAreLeftOut() {
        ClosureLaw lines = ClosureLaws.throughEquilibria(delta(LAW), failingWithin(0.2));
        assertThat(lines.capacity()).isBetween(120 * 18.5, 120 * 18.55);
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 100, 1000})
    void manyFailuresAreRefusedWithTheSolversMessage(double reach) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ClosureLaws.throughEquilibria(delta(LAW), failingWithin(reach)))
                .withMessageContainingAll("the solver failed", "too near");
    }

    @Test
    void aJamStandsStillAtAnyRateAndTolerance() {
        for (KineticModel model :
                new KineticModel[] {delta(LAW), delta(LAW).withRate(density -> 1 / (150 - density))}) {
            ClosureLaw lines = ClosureLaws.throughEquilibria(model, STEADY.withTolerance(1e-4));
            assertThat(lines.flux(150)).isZero();
            assertThat(lines.capacity()).isCloseTo(2250, within(2.25));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1e-6})
    void aJamThatFlowsIsRefused(double roomInAJam) {
        KineticModel model = delta(LAWS.custom(density -> Math.max(roomInAJam, LAW.probability(density))));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ClosureLaws.throughEquilibria(model, STEADY))
                .withMessageContaining("jam flows");
    }
}
