package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.delta.DeltaModel;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the manual says about grids, on its road of 120 km/h, 150 veh/km and γ = ⅓. */
class GridDependenceTest {

    private static final ProbabilityLaw LAW = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);

    @ParameterizedTest
    @CsvSource({"13, 1715", "61, 2005", "961, 2181"})
    void theCapacityOfChiRisesWithItsCells(int cells, double capacity) {
        KernelModel chi = ChiModel.of(VelocityGrid.of(120, cells), SpeedJump.ofSize(40), LAW);
        assertThat(GridClosure.atGridPoints(chi).capacity()).isCloseTo(capacity, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"120, 40, 4", "130, 40, 5", "125, 35, 5", "100, 30, 5"})
    void onTheGridForItsJumpDeltaHasTheFewSpeedsOfTheTheorem(double maxSpeed, double size, long speeds) {
        SpeedJump jump = SpeedJump.ofSize(size);
        KernelModel delta = DeltaModel.of(VelocityGrid.forJump(maxSpeed, jump), jump, LAW);
        assertThat(Arrays.stream(Models.SOLVER.solve(delta, 25).cellDensities())
                        .filter(f -> f > 0)
                        .count())
                .isEqualTo(speeds);
        assertThat(Models.SOLVER.solve(delta, 18.75).fluxAtGridPoints()).isCloseTo(18.75 * maxSpeed, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 30, 40, 50, 60, 120})
    void theDiffusionIsNegativeWhereverWavesRunBackward(double size) {
        SpeedJump jump = SpeedJump.ofSize(size);
        KernelModel delta = DeltaModel.of(VelocityGrid.forJump(120, jump), jump, LAW);
        for (int density = 19; density < 150; density++) {
            Distribution above = Models.SOLVER.solve(delta, density + 1e-4);
            Distribution below = Models.SOLVER.solve(delta, density - 1e-4);
            double wave = (above.fluxAtGridPoints() - below.fluxAtGridPoints()) / 2e-4;
            double diffusion = (secondMoment(above) - secondMoment(below)) / 2e-4 - wave * wave;
            assertThat(wave >= 0 || diffusion < 0).as("at %d veh/km", density).isTrue();
            if (size == 120 && density == 25) {
                assertThat(diffusion).isCloseTo(2401, within(0.5));
            }
        }
    }

    private static double secondMoment(Distribution state) {
        return state.density() * state.speedVarianceAtGridPoints()
                + state.fluxAtGridPoints() * state.meanSpeedAtGridPoints();
    }
}
