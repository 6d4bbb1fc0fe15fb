package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.riemann.RiemannSolution;
import io.github.kinetictraffic.analytic.riemann.Wave;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolylineTest {
    @Test
    void aTrapezoidHasItsThreeSlopes() {
        ClosureLaw trapezoid = ClosureLaws.throughDensities(0, 20, 40, 140).withFluxes(0, 2000, 2000, 0);
        for (double rho = 0; rho <= 140; rho += 2.5) {
            assertThat(trapezoid.flux(rho))
                    .isCloseTo(Math.min(Math.min(100 * rho, 2000), 20 * (140 - rho)), within(1e-12));
            assertThat(trapezoid.waveSpeed(rho)).isEqualTo(rho <= 20 ? 100 : rho <= 40 ? 0 : -20);
        }
        assertThat(new double[] {trapezoid.criticalDensity(), trapezoid.congestedDensity(2000), trapezoid.maxWaveSpeed()
                })
                .containsExactly(new double[] {20, 40, 100}, within(1e-13));
        assertThat(RiemannSolution.of(trapezoid, 140, 0).waves())
                .extracting(Wave::slowest)
                .containsExactly(-20.0, 0.0, 100.0);
        assertThat(trapezoid)
                .isEqualTo(ClosureLaws.throughDensities(0, 20, 40, 140).withFluxes(0, 2000, 2000, 0))
                .hasToString("straight lines through (0.0, 0.0), (20.0, 2000.0), (40.0, 2000.0), (140.0, 0.0)");
        assertThat(ClosureLaws.throughDensities(0, 1, 2)).hasToString("points at the densities [0.0, 1.0, 2.0]");
    }

    @Test
    void refusesPointsThatAreNoDiagram() {
        Map<String, Runnable> calls = Map.of(
                "the number of densities is 2", () -> ClosureLaws.throughDensities(0, 1),
                "densities[0] is 1.0", () -> ClosureLaws.throughDensities(1, 2, 3),
                "densities[2] is 2.0 but must be above", () -> ClosureLaws.throughDensities(0, 2, 2),
                "length of fluxes", () -> ClosureLaws.throughDensities(0, 1, 2).withFluxes(0, 0),
                "fluxes[0] is 1.0", () -> ClosureLaws.throughDensities(0, 1, 2).withFluxes(1, 1, 0),
                "fluxes[1] is -1.0", () -> ClosureLaws.throughDensities(0, 1, 2).withFluxes(0, -1, 0),
                "fluxes[2] is 1.0", () -> ClosureLaws.throughDensities(0, 1, 2).withFluxes(0, 1, 1));
        calls.forEach((cause, call) ->
                assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(cause));
    }

    @ParameterizedTest
    @CsvSource({"5000, 2100, 0.25", "4000, 0, 0.1", "5500, 4200, 0.3"})
    void theDelayBehindAFlowLimitMeetsTheQueueingFormula(double arriving, double limit, double duration) {
        ClosureLaw open = ClosureLaws.throughDensities(0, 6300 / 110.0, 420).withFluxes(0, 6300, 0);
        ClosureLaw blocked = ClosureLaws.withFlowLimit(open, limit);
        double dx = 0.1;
        double dt = duration / Math.ceil(duration * open.maxWaveSpeed() / (0.9 * dx));
        double[] density = new double[220];
        Arrays.fill(density, arriving / 110);
        double backlog = 0;
        double delay = 0;
        for (int step = 0; step * dt < 1.2; step++) {
            ClosureLaw site = (step + 0.5) * dt < duration ? blocked : open;
            double in = arriving;
            for (int i = 0; i < density.length; i++) {
                double supply = i + 1 == density.length ? 6300 : (i + 1 == 200 ? site : open).supply(density[i + 1]);
                double out = Math.min((i == 200 ? site : open).demand(density[i]), supply);
                density[i] += dt / dx * (in - out);
                in = out;
            }
            backlog += dt * (arriving - in);
            delay += dt * backlog;
        }
        assertThat(delay)
                .isCloseTo(
                        duration * duration * (arriving - limit) * (6300 - limit) / (2 * (6300 - arriving)),
                        withinPercentage(1));
    }
}
