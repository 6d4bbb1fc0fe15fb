package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.TensorModel;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.NotConvergedException;
import io.github.kinetictraffic.core.time.SteadyStateSolver;
import io.github.kinetictraffic.core.time.TimeEvolution;
import io.github.kinetictraffic.delta.DeltaModel;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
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

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-11})
    void ratesThatAreTooFarApartAreNamed(double slowness) {
        assertThatThrownBy(() -> SOLVER.solve(Tables.stiff(slowness), 1))
                .hasMessageContaining("rates are too far apart")
                .hasMessageNotContainingAny("maxEvaluations", "transition");
    }

    @Test
    void sharesThatSwingForEverAreSaidToOscillate() {
        double[][][] table = new double[5][5][5];
        for (int own = 0; own < 5; own++) {
            for (int ahead = 0; ahead < 5; ahead++) {
                double moves = 0.001 + (ahead == 1 ? 0.3 + 0.1 * own : ahead == 2 ? 0.2 : 0);
                table[(own + 1) % 5][own][(own + ahead) % 5] = moves;
                table[own][own][(own + ahead) % 5] = 1 - moves;
            }
        }
        assertThatThrownBy(() -> SOLVER.solve(Tables.model(table), 1))
                .hasMessageContainingAll("oscillates", "TimeEvolution")
                .hasMessageNotContaining("creeps");
    }

    @Test
    void aSlowClimbThroughManyCellsIsNoOscillation() {
        assertThatThrownBy(() -> SOLVER.withMaxEvaluations(20_000).solve(Tables.keeping(101), 0.49))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageNotContainingAny("oscillates", "too far apart");
    }

    private static void assertBothRefuse(KineticModel model, String cause) {
        Distribution start = Distribution.uniform(model.grid(), 0.3);
        List<ThrowingCallable> calls = List.of(
                () -> SOLVER.solve(model, 0.3), () -> TimeEvolution.of(model).evolve(start, 500));
        calls.forEach(call -> assertThatThrownBy(call)
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContainingAny("maxEvaluations", "integrator"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.1, -1e-7, 1e-3})
    void aModelThatLosesOrGainsVehiclesIsNamed(double gain) {
        assertBothRefuse(
                Tables.ofOwnClass(Tables.dawdling(4), (f, changes) -> changes[3] += gain * f[3] * f[3]),
                "the model does not conserve vehicles");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1e-6})
    void soIsOneThatDrivesACellNegative(double drain) {
        KineticModel model = Tables.ofOwnClass(Tables.keeping(4), (f, changes) -> {
            changes[0] -= drain * f[3] * f[3];
            changes[3] += drain * f[3] * f[3];
        });
        assertBothRefuse(model, "the model drives cell 0 negative");
    }

    @Test
    void aBadDensityIsNamedByItsIndex() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SOLVER.solveAll(asTensors(3), new double[] {10, 30, 151}, Runnable::run))
                .withMessageContainingAll("density is 151", "at index 2 of densities");
    }
}
