package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.TensorModel;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.NotConvergedException;
import io.github.kinetictraffic.core.time.SteadyStateSolver;
import io.github.kinetictraffic.delta.DeltaModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows the advice of an error message, to see that it works. */
class AdviceTest {
    private static final SteadyStateSolver SOLVER = SteadyStateSolver.create().withMaxEvaluations(100_000);

    /** Its transition is at 18.75 veh/km. */
    private static KineticModel asTensors(int jumps) {
        KineticModel model = DeltaModel.of(
                VelocityGrid.of(120, jumps + 1),
                SpeedJump.ofCount(jumps),
                ProbabilityLaw.forMaxDensity(150).power(1.0 / 3));
        return TensorModel.of(model.grid(), 150, model::tensor);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void aTensorModelAtItsTransitionIsToldToMove(int jumps) {
        KineticModel model = asTensors(jumps);
        assertThatThrownBy(() -> SOLVER.solveAll(model, new double[] {10, 18.75}, Runnable::run))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContainingAll(
                        "at index 1 of densities", "move the density slightly, say by 1%", "RecursiveSolver")
                .hasMessageNotContaining("maxEvaluations");
        assertThat(Models.SOLVER.solve(model, 18.75).share(jumps)).isEqualTo(1);
        double p = 1 - Math.cbrt(1.01 * 18.75 / 150);
        assertThat(SOLVER.solve(model, 1.01 * 18.75).share(0)).isCloseTo((1 - 2 * p) / (1 - p), within(1e-9));
        assertThat(SOLVER.solve(model, 0.99 * 18.75).share(jumps)).isCloseTo(1, within(1e-9));
    }

    @Test
    void elsewhereItIsToldToWorkLonger() {
        assertThatThrownBy(() -> SOLVER.withMaxEvaluations(5).solve(asTensors(3), 30))
                .hasMessageEndingWith("raise maxEvaluations from 5");
        assertThat(SOLVER.solve(asTensors(3), 32.4).share(0)).isCloseTo(1 / 3.0, within(1e-9));
    }

    @Test
    void aBadDensityIsNamedByItsIndex() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SOLVER.solveAll(asTensors(3), new double[] {10, 30, 151}, Runnable::run))
                .withMessageContainingAll("density is 151", "at index 2 of densities");
    }
}
