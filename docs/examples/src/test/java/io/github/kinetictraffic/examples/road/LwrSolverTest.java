package io.github.kinetictraffic.examples.road;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.closure.TabulatedClosure;
import io.github.kinetictraffic.analytic.closure.WaveLimitedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LwrSolverTest {

    private static DeltaClosure delta(int jumps, double gamma) {
        return DeltaClosure.of(
                1, SpeedJump.ofCount(jumps), ProbabilityLaw.forMaxDensity(1).power(gamma));
    }

    static Stream<Arguments> problems() {
        return Stream.of(
                        TabulatedClosure.of(SpreadClosure.of(delta(4, 1), 0.1), 1e-8),
                        WaveLimitedClosure.of(delta(4, 1), 2),
                        TabulatedClosure.of(SpreadClosure.of(delta(2, 0.25), 0.02), 1e-8))
                .flatMap(closure -> Stream.of(
                                new double[][] {{0.52, 0.5}, {1, 0}, {0.2, 0.9}, {0.3, 0.03}, {0.06, 0.3}})
                        .map(states -> Arguments.of(closure, states[0], states[1])));
    }

    private static double[] step(int cells, double left, double right) {
        return IntStream.range(0, cells)
                .mapToDouble(cell -> cell < cells / 2 ? left : right)
                .toArray();
    }

    private static double variation(double[] densities) {
        return IntStream.range(1, densities.length)
                .mapToDouble(i -> Math.abs(densities[i] - densities[i - 1]))
                .sum();
    }

    @ParameterizedTest
    @MethodSource("problems")
    void conservesVehiclesAndMakesNoNewExtremes(ClosureLaw closure, double left, double right) {
        double[] state = step(200, left, right);
        Random random = new Random(1);
        for (int cell = 90; cell < 110; cell++) {
            state[cell] = left + (right - left) * random.nextDouble();
        }
        LwrSolver solver = new LwrSolver(closure, 0.01);
        double time = 0.1 / closure.maxWaveSpeed();
        for (int leg = 0; leg < 6; leg++) {
            double[] next = solver.advance(state, time);
            double entered = time * (closure.flux(left) - closure.flux(right));
            assertThat(0.01 * (Arrays.stream(next).sum() - Arrays.stream(state).sum()))
                    .isCloseTo(entered, within(1e-14));
            assertThat(Arrays.stream(next).min().orElseThrow()).isGreaterThanOrEqualTo(Math.min(left, right) - 1e-15);
            assertThat(Arrays.stream(next).max().orElseThrow()).isLessThanOrEqualTo(Math.max(left, right) + 1e-15);
            assertThat(variation(next)).isLessThanOrEqualTo(variation(state) + 1e-14);
            state = next;
        }
    }

    /** At x/t = ξ the exact solution is where a line of slope ξ touches the flux's convex or concave hull. */
    @ParameterizedTest
    @MethodSource("problems")
    void convergesToTheExactRiemannSolution(ClosureLaw closure, double left, double right) {
        double[] states = IntStream.rangeClosed(0, 4000)
                .mapToDouble(i -> left + (right - left) * i / 4000)
                .toArray();
        double[] fluxes = Arrays.stream(states).map(closure).toArray();
        double time = 0.8 / closure.maxWaveSpeed();
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            int cells = level == 0 ? 100 : 1600;
            double[] computed = new LwrSolver(closure, 2.0 / cells).advance(step(cells, left, right), time);
            for (int cell = 0; cell < cells; cell++) {
                double slope = (2.0 * cell + 1 - cells) / cells / time;
                int touch = 0;
                for (int i = 0; i < states.length; i++) {
                    touch = (right - left) * (fluxes[i] - fluxes[touch] - slope * (states[i] - states[touch])) < 0
                            ? i
                            : touch;
                }
                errors[level] += Math.abs(computed[cell] - states[touch]) * 2 / cells / Math.abs(right - left);
            }
        }
        // Monotone schemes converge at order ½ or better, so sixteen times the cells gain about a factor of four.
        assertThat(errors[1]).isLessThan(errors[0] / 3).isLessThan(0.02);
    }

    @Test
    void refusesAnUnboundedClosureAndNamesBothRemedies() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new LwrSolver(delta(4, 1), 0.01))
                .withMessageContainingAll("SpreadClosure", "WaveLimitedClosure");
    }
}
