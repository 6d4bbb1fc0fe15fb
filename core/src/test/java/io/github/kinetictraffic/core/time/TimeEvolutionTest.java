package io.github.kinetictraffic.core.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.CollisionOperator;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.TensorModel;
import io.github.kinetictraffic.core.VelocityGrid;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.ODEStepEndHandler;
import org.hipparchus.ode.nonstiff.AdamsBashforthIntegrator;
import org.hipparchus.ode.nonstiff.AdamsMoultonIntegrator;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.EulerIntegrator;
import org.hipparchus.ode.sampling.StepNormalizer;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeEvolutionTest {

    private final KernelModel model = Ladder.of(5, 1);
    private final VelocityGrid grid = model.grid();
    private final TimeEvolution evolution = TimeEvolution.of(model);

    @ParameterizedTest
    @CsvSource({"1e-12, 1, 1", "1e-100, 1, 1", "1e-12, 1e-6, 1e9", "1e-12, 1e6, 1e-20"})
    void aTinySeedGrowsAtTheRightTimeInAnyUnits(double seed, double maxDensity, double rate) {
        Distribution start = Distribution.of(grid, seed, 0, 0, 0, 1).withDensity(0.7 * maxDensity);
        double halfway = -Math.log(seed) / 0.4;
        Distribution later = TimeEvolution.of(Ladder.of(5, maxDensity).withRate(rate))
                .evolve(start, halfway / (rate * start.density()));
        assertThat(later.share(0))
                .isBetween(0.3, 0.4)
                .isCloseTo(Ladder.slowestShare(start.share(0), 0.3, halfway), within(1e-9));
    }

    @Test
    void cellsThatNothingReachesStayExactlyEmpty() {
        for (Snapshot state : evolution.trajectory(Distribution.of(grid, 0, 0, 0.3, 0.2, 0.2), 1, 100, 10_000)) {
            assertThat(state.distribution().cellDensities()).startsWith(0, 0);
        }
    }

    @Test
    void accelerationIsTheSlopeOfTheMeanSpeed() {
        List<Snapshot> states = evolution.trajectory(Distribution.uniform(grid, 0.2), 0, 2.9999, 3, 3, 3.0001);
        double slope = (states.get(4).distribution().meanSpeed()
                        - states.get(1).distribution().meanSpeed())
                / 0.0002;
        assertThat(states).extracting(Snapshot::time).containsExactly(0.0, 2.9999, 3.0, 3.0, 3.0001);
        assertThat(states.get(2).acceleration()).isPositive().isCloseTo(slope, within(1e-9));
    }

    @Property(seed = "12")
    void aFixedStepIsNearTheTruthOrRefused(
            @ForAll @DoubleRange(min = 0.05, max = 12) double interactionsPerStep, @ForAll boolean euler) {
        double step = interactionsPerStep / 105;
        TimeEvolution fixed = TimeEvolution.of(Ladder.of(5, 150))
                .withIntegrator(() -> euler ? new EulerIntegrator(step) : new ClassicalRungeKuttaIntegrator(step));
        try {
            assertThat(fixed.evolve(Distribution.uniform(grid, 105), 10).share(0))
                    .isCloseTo(4.0 / 7, within(1e-9));
        } catch (NotConvergedException e) {
            assertThat(interactionsPerStep).isGreaterThan(1);
            assertThat(e).hasMessageContaining("shorter steps");
        }
    }

    @Test
    void aNegativeCellIsNotClippedAway() {
        // One Euler step of 1.8 interactions takes 1.44 times what cell 0 holds.
        assertThatThrownBy(() -> evolution
                        .withIntegrator(() -> new EulerIntegrator(9))
                        .evolve(Distribution.atRest(grid, 0.2), 9))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("gave a cell the density -0.08");
    }

    @ParameterizedTest
    @CsvSource({"false, 101, 25", "true, 101, 25", "true, 2, 0.01", "false, 5000, 3"})
    void aMultistepIntegratorRunsThroughAnyOutputTimes(boolean moulton, int points, double end) {
        double[] times = IntStream.range(0, points)
                .mapToDouble(i -> end * i / (points - 1))
                .toArray();
        List<Snapshot> states = evolution
                .withIntegrator(() -> moulton
                        ? new AdamsMoultonIntegrator(4, 1e-9, 10, 1e-12, 1e-12)
                        : new AdamsBashforthIntegrator(4, 1e-9, 10, 1e-12, 1e-12))
                .trajectory(Distribution.uniform(grid, 0.7), times);
        assertThat(states)
                .hasSize(points)
                .allSatisfy(state -> assertThat(state.distribution().share(0))
                        .isCloseTo(Ladder.slowestShare(0.2, 0.3, 0.7 * state.time()), within(1e-8)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRunThatAnEventStopsIsNotLabelledWithTheTimeAskedFor(boolean multistep) {
        ODEIntegrator integrator = multistep
                ? new AdamsMoultonIntegrator(4, 1e-9, 1, 1e-9, 1e-9)
                : new DormandPrince54Integrator(1e-9, 1, 1e-9, 1e-9);
        integrator.addStepEndHandler((state, forward) -> state.getTime() > 2 ? Action.STOP : Action.CONTINUE);
        assertThatThrownBy(() -> evolution.withIntegrator(() -> integrator).evolve(Distribution.uniform(grid, 0.7), 10))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("an event stopped the integrator at time 2.");
        assertThat(integrator.getStepHandlers()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 10})
    void anEventThatChangesTheDensityIsRefused(double time) {
        ODEIntegrator integrator = new DormandPrince54Integrator(1e-9, 1, 1e-9, 1e-9);
        integrator.addStepEndHandler(new ODEStepEndHandler() {
            @Override
            public Action stepEndOccurred(ODEStateAndDerivative state, boolean forward) {
                return state.getTime() >= time ? Action.RESET_STATE : Action.CONTINUE;
            }

            @Override
            public ODEState resetState(ODEStateAndDerivative state) {
                return new ODEState(state.getTime(), MathArrays.scale(0.9, state.getPrimaryState()));
            }
        });
        assertThatThrownBy(() -> evolution.withIntegrator(() -> integrator).evolve(Distribution.uniform(grid, 0.7), 10))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContainingAll("does not conserve vehicles", "event");
    }

    @Test
    void threadsThatShareOneIntegratorGetTheirOwnResults() {
        ODEIntegrator shared = new DormandPrince54Integrator(1e-9, 1, 1e-12, 1e-12);
        TimeEvolution careless = evolution.withIntegrator(() -> shared);
        IntStream.range(1, 400)
                .parallel()
                .forEach(i -> assertThat(careless.evolve(Distribution.uniform(grid, 0.7), i / 20.0)
                                .share(0))
                        .isCloseTo(Ladder.slowestShare(0.2, 0.3, 0.7 * i / 20), within(1e-10)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 100, 1e4, 1e9})
    void theBareOperatorLetsAnIntegratorRejectAWildFirstStep(double firstStep) {
        for (KineticModel rules : List.of(model, TensorModel.of(grid, 1, model::tensor))) {
            DormandPrince853Integrator integrator = new DormandPrince853Integrator(0, 1e9, 1e-10, 1e-10);
            integrator.setInitialStepSize(firstStep);
            ODEState start = new ODEState(0, Distribution.uniform(grid, 0.7).cellDensities());
            assertThat(integrator.integrate(rules.collisionOperator(0.7), start, Math.min(2 * firstStep, 2e4))
                            .getPrimaryState()[0])
                    .isCloseTo(0.4, within(1e-7));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.2})
    void anOverflowLeavesNothingBehindForTheNextCall(double overtaking) {
        CollisionOperator operator = model.withOvertaking(
                        ProbabilityLaw.forMaxDensity(1).constant(overtaking))
                .collisionOperator(0.5);
        double[] changes = new double[5];
        for (int cell = 0; cell < 5; cell++) {
            double[] wild = new double[5];
            wild[cell] = 1e200;
            operator.apply(wild, changes);
            operator.apply(new double[] {0.5, 0, 0, 0, 0}, changes);
            assertThat(changes).containsExactly(new double[] {-0.125, 0.125, 0, 0, 0}, within(0.0));
        }
    }

    @Test
    void anEmptyRoadAndARestingEquilibriumStayPut() {
        Snapshot empty = evolution.trajectory(Distribution.atRest(grid, 0), 10).get(0);
        assertThat(empty.distribution().share(0)).isEqualTo(1);
        assertThat(empty.acceleration()).isZero();
        assertThat(evolution.evolve(Distribution.atRest(grid, 1), 1e100).cellDensities())
                .containsExactly(1, 0, 0, 0, 0);
    }

    @Test
    void theWorkLimitSpansTheWholeTrajectory() {
        TimeEvolution limited = evolution.withMaxEvaluations(2000);
        Distribution start = Distribution.uniform(grid, 0.7);
        assertThat(limited.evolve(start, 1).share(0)).isCloseTo(Ladder.slowestShare(0.2, 0.3, 0.7), within(1e-12));
        assertThatThrownBy(() -> limited.trajectory(
                        start, IntStream.range(0, 500).asDoubleStream().toArray()))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("limit on evaluations");
    }

    @Test
    void reportsAFailingIntegrator() {
        TimeEvolution clumsy = evolution.withIntegrator(() -> new DormandPrince54Integrator(50, 100, 1e-14, 1e-14));
        assertThatThrownBy(() -> clumsy.evolve(Distribution.uniform(grid, 0.7), 1000))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("integrator failed")
                .hasMessageEndingWith("lower its minimum step, or loosen its tolerances");
    }

    @Test
    void refusesBadArguments() {
        Distribution start = Distribution.uniform(grid, 0.7);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> evolution.trajectory(start, 2, 1))
                .withMessageContaining("times[1] is 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> evolution.evolve(start, -1))
                .withMessageContaining("is -1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> evolution.evolve(start.withDensity(2), 1))
                .withMessageContaining("density is 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> evolution.evolve(Distribution.uniform(VelocityGrid.of(2, 5), 1), 1))
                .withMessageContaining("grid");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aUsersHandlerSeesTheRunEndAtTheTimeAskedFor(boolean multistep) {
        ODEIntegrator integrator = multistep
                ? new AdamsMoultonIntegrator(4, 1e-9, 10, 1e-12, 1e-12)
                : new DormandPrince54Integrator(1e-9, 10, 1e-12, 1e-12);
        DenseOutputModel dense = new DenseOutputModel();
        List<Double> times = new ArrayList<>();
        integrator.addStepHandler(dense);
        integrator.addStepHandler(
                new StepNormalizer(0.25, (state, last) -> times.add(last ? -state.getTime() : state.getTime())));
        evolution.withIntegrator(() -> integrator).evolve(Distribution.uniform(grid, 0.7), 20);
        assertThat(dense.getFinalTime()).isEqualTo(20);
        assertThat(dense.getInterpolatedState(20).getPrimaryState()[0] / 0.7)
                .isCloseTo(Ladder.slowestShare(0.2, 0.3, 14), within(1e-8));
        assertThat(times).hasSize(81).endsWith(19.75, -20.0);
        assertThat(integrator.getStepHandlers()).hasSize(2).contains(dense);
    }
}
