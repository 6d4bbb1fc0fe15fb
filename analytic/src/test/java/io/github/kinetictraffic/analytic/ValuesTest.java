package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinetictraffic.analytic.calibration.Calibration;
import io.github.kinetictraffic.analytic.calibration.Observations;
import io.github.kinetictraffic.analytic.calibration.Parameter;
import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.Closures;
import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.closure.TabulatedClosure;
import io.github.kinetictraffic.analytic.closure.WaveLimitedClosure;
import io.github.kinetictraffic.analytic.equilibrium.RecursiveSolver;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.TensorModel;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.SteadyStateSolver;
import io.github.kinetictraffic.core.time.TimeEvolution;
import io.github.kinetictraffic.delta.DeltaModel;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a student sees in jshell. */
class ValuesTest {
    private static final VelocityGrid GRID = VelocityGrid.of(120, 5);

    @Test
    void everythingSaysWhatItIs() {
        ProbabilityLaw.Family laws = ProbabilityLaw.forMaxDensity(150);
        DeltaModel delta = DeltaModel.of(GRID, SpeedJump.ofCount(4), laws.power(1));
        ChiModel chi = ChiModel.of(GRID, SpeedJump.ofSize(40), laws.linear(1))
                .withOvertaking(laws.custom(rho -> 0.5))
                .withRate(rho -> 2);
        TensorModel tensor = TensorModel.of(GRID, 150, delta::tensor);
        SpreadClosure spread = SpreadClosure.of(DeltaClosure.of(120, delta.jump(), delta.law()), 0.2);
        assertThat(Stream.of(
                                laws,
                                delta,
                                chi,
                                tensor,
                                delta.kernel(),
                                delta.tensor(1),
                                chi.tensor(1),
                                tensor.tensor(1),
                                chi.collisionOperator(1),
                                GridClosure.of(chi),
                                WaveLimitedClosure.of(spread, 200),
                                TimeEvolution.of(chi),
                                SteadyStateSolver.create(),
                                RecursiveSolver.create(),
                                Calibration.create().withFixed(Parameter.JUMPS, 2),
                                Observations.atDensities(1, 2).withSpeeds(4, 3))
                        .map(String::valueOf))
                .noneMatch(text -> text.contains("@"));
        assertThat(ClosureLaws.withLanes(TabulatedClosure.of(spread, 1e-3), 2))
                .hasToString(
                        "delta closure up to speed 120.0 in 4.0 jumps, P = 1 - (density/max)^1.0 with max density 150.0, with spread 0.2, tabulated to 0.001, on 2 lanes");
    }

    @Test
    void eachStepOfAClosureIsNamed() {
        ClosureLaw own = new Closures.Greenshields(2);
        assertThat(ClosureLaws.scaleDensities(ClosureLaws.withLanes(own, 3), 0.5))
                .hasToString("Greenshields[v=2.0], on 3 lanes, with densities times 0.5");
        assertThat(ClosureLaws.scaleSpeeds(own, 3)).hasToString("Greenshields[v=2.0], with speeds times 3.0");
        assertThat(WaveLimitedClosure.of(own, 5)).hasToString("Greenshields[v=2.0], with waves limited to 5.0");
        ChiModel chi = Closures.chi(2, 3);
        assertThat(GridClosure.of(chi)).hasToString("closure at the cell centres of the " + chi);
        assertThat(GridClosure.atGridPoints(chi)).hasToString("closure at the grid points of the " + chi);
    }

    @Test
    void soIsEachChoiceOfACalibration() {
        assertThat(Calibration.create().withFixed(Parameter.SPREAD, -0.0))
                .hasToString("calibration of SPEED, with {SPREAD=0.0}");
        assertThat(Calibration.create().withBounds(Parameter.GAMMA, 0.25, 2))
                .hasToString("calibration of SPEED, with {GAMMA=[0.25, 2.0]}");
        assertThat(Observations.atDensities(1, 2).withSpeeds(4, 3).withWeights(1, 2))
                .hasToString("2 weighted observations up to density 2.0 and speed 4.0");
        assertThat(RecursiveSolver.create()).hasToString("recursive solver");
    }
}
