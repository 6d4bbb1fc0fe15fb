package io.github.kinetictraffic.core.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.TensorModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SteadyStateSolverTest {

    private final KernelModel model = Ladder.of(5, 1);
    private final SteadyStateSolver solver = SteadyStateSolver.create();

    @ParameterizedTest
    @CsvSource({"0, 0", "0.3, 0", "0.6, 0.333333333333333", "0.8, 0.75", "1, 1"})
    void findsTheShareOfStandingVehicles(double density, double standing) {
        Distribution f = solver.solve(model.withRate(1e-7), density);
        assertThat(f.density()).isEqualTo(density);
        assertThat(f.share(0)).isCloseTo(standing, within(1e-10));
    }

    @Test
    void doesNotPassOffTheDriftAtATransitionAsAnEquilibrium() {
        assertThatThrownBy(() ->
                        solver.withMaxEvaluations(100_000).withTolerance(1e-4).solve(model, 0.5))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("no equilibrium at density 0.5")
                .hasMessageContaining("RecursiveSolver");
    }

    @Test
    void solvesAModelWhoseRateIsTheRelativeSpeed() {
        // With two cells only unequal pairs meet, and in them the majority of moves is upward when P > ½.
        KernelModel two = Ladder.of(2, 1);
        KineticModel relative = TensorModel.of(two.grid(), 1, two::tensor).withRate((a, b) -> Math.abs(a - b));
        assertThat(solver.solve(relative, 0.4).share(1)).isCloseTo(1, within(1e-10));
        assertThat(solver.solve(relative, 0.6).share(0)).isCloseTo(1, within(1e-10));
    }

    @Test
    void refusesBadArguments() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.withTolerance(0))
                .withMessageContaining("tolerance");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.withMaxEvaluations(0))
                .withMessageContaining("maxEvaluations");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solve(model.withRate(density -> 0), 0.3))
                .withMessageContaining("rate");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-10, 1e-13, 1e-30})
    void aModelWhoseTellingInteractionsAreRareIsNotAtRestFromTheStart(double rare) {
        // Meetings of two vehicles in the fastest cell change nothing, so the equilibrium is that of equal rates.
        KineticModel slow =
                TensorModel.of(model.grid(), 1, model::tensor).withRate((a, b) -> a > 0.9 && b > 0.9 ? 1 : rare);
        assertThat(solver.solve(slow, 0.7).share(0)).isCloseTo(4.0 / 7, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-10, 1e-12})
    void aSlowDriftBesideFastInteractionsIsNotPassedOff(double rare) {
        KineticModel stiff =
                TensorModel.of(model.grid(), 1, model::tensor).withRate((a, b) -> a > 0.1 && b > 0.1 ? 1 : rare);
        assertThatThrownBy(() -> solver.withMaxEvaluations(50_000).solve(stiff, 0.7))
                .isInstanceOf(NotConvergedException.class);
    }
}
