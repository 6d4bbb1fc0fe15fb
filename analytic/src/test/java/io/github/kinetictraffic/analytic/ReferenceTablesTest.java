package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.closure.Atom;
import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.TimeEvolution;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The tables in core's test resources, each at its stated tolerance. */
class ReferenceTablesTest {

    @ParameterizedTest
    @CsvFileSource(resources = "/reference/kernels.csv", numLinesToSkip = 1)
    void kernels(String kind, double jumps, int cells, int from, int to, double probability) {
        assertThat(Models.of(kind, jumps, cells).kernel().probability(from, to)).isCloseTo(probability, within(1e-14));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/reference/equilibria.csv", numLinesToSkip = 1)
    void equilibria(String kind, double jumps, int cells, double p1, double p2, String shares) {
        KernelModel model = Models.of(kind, VelocityGrid.of(1, cells), jumps, Models.LAWS.constant(p1))
                .withOvertaking(Models.LAWS.constant(p2));
        assertThat(Models.SOLVER.solve(model, 1).cellDensities())
                .containsExactly(Models.numbers(shares), within(1e-15));
        if (kind.equals("delta") && p1 == p2 && cells == jumps + 1) {
            List<Atom> atoms =
                    DeltaClosure.of(1, SpeedJump.ofCount(jumps), model.law()).atoms(1);
            double[] expected = Models.numbers(shares);
            for (int cell = 0; cell < cells; cell++) {
                assertThat(atoms.get(cell).density()).isCloseTo(expected[cell], within(1e-14 * expected[cell]));
            }
        }
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/reference/relaxations.csv", numLinesToSkip = 1)
    void relaxations(String kind, double jumps, int cells, double density, double time, String expected) {
        KernelModel model = Models.of(kind, jumps, cells);
        assertThat(TimeEvolution.of(model)
                        .evolve(Distribution.uniform(model.grid(), density), time)
                        .cellDensities())
                .containsExactly(Models.numbers(expected), within(1e-9));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/reference/spread.csv", numLinesToSkip = 1)
    void spread(double jumps, double gamma, double sigma, double density, double speed) {
        DeltaClosure median = DeltaClosure.of(1, SpeedJump.ofCount(jumps), Models.LAWS.power(gamma));
        assertThat(SpreadClosure.of(median, sigma).speed(density)).isCloseTo(speed, within(1e-12));
    }
}
