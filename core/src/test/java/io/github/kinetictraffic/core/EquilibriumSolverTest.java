package io.github.kinetictraffic.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EquilibriumSolverTest {

    private final KineticModel model = KernelModel.of(
            RandomKernel.of(new Random(1), 3).kernel,
            ProbabilityLaw.forMaxDensity(1).power(1));
    private final EquilibriumSolver echo = (rules, density) -> Distribution.uniform(rules.grid(), density);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 127, 1000})
    void aSweepKeepsTheOrderOfTheDensities(int count) {
        double[] densities = new Random(count).doubles(count).toArray();
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            assertThat(echo.solveAll(model, densities, pool).stream()
                            .mapToDouble(Distribution::density)
                            .toArray())
                    .containsExactly(densities);
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void aSweepReportsItsFirstBadDensity() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> echo.solveAll(model, new double[] {0.5, -1, -2}, Runnable::run))
                .withMessageStartingWith("density is -1.0");
    }
}
