package io.github.kinetictraffic.core.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.VelocityGrid;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.EulerIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @Test
    void aCrudeIntegratorStillGivesAPhysicalState() {
        // One Euler step of 4 interactions takes 3.2 times what cell 0 holds, and gives it to cell 1.
        Distribution later =
                evolution.withIntegrator(() -> new EulerIntegrator(20)).evolve(Distribution.atRest(grid, 0.2), 20);
        assertThat(later.cellDensities()).containsExactly(0, 0.2, 0, 0, 0);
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
                .hasMessageContaining("integrator failed");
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
}
