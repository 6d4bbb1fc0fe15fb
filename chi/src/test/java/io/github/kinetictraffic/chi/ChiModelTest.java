package io.github.kinetictraffic.chi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.core.AccelerationKernel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChiModelTest {

    private static final ProbabilityLaw.Family LAWS = ProbabilityLaw.forMaxDensity(1);
    private static final GaussIntegratorFactory GAUSS = new GaussIntegratorFactory();

    private static ChiModel model(double jumps, int cells) {
        return ChiModel.of(VelocityGrid.of(1, cells), SpeedJump.ofCount(jumps), LAWS.power(1));
    }

    @Property(seed = "7", tries = 100)
    void theKernelIsTheMeanOfTheRuleOverACell(
            @ForAll @DoubleRange(min = 0.3, max = 30) double jumps, @ForAll @IntRange(min = 2, max = 16) int cells) {
        ChiModel model = model(jumps, cells);
        for (int from = 0; from < cells; from++) {
            for (int to = 0; to < cells; to++) {
                assertThat(model.kernel().probability(from, to))
                        .isCloseTo(byQuadrature(model.grid(), 1 / jumps, from, to), within(1e-13));
            }
        }
    }

    private static double byQuadrature(VelocityGrid grid, double jump, int from, int to) {
        double low = grid.lowerEdge(to);
        double high = grid.upperEdge(to);
        double[] cuts = DoubleStream.of(0, low - jump, high - jump, 1 - jump, 1)
                .map(v -> Math.max(grid.lowerEdge(from), Math.min(v, grid.upperEdge(from))))
                .sorted()
                .toArray();
        double sum = 0;
        for (int i = 1; i < cuts.length; i++) {
            if (cuts[i] - cuts[i - 1] > 1e-15) {
                sum += GAUSS.legendre(20, cuts[i - 1], cuts[i]).integrate(v -> {
                    double end = Math.min(v + jump, 1);
                    return Math.max(0, Math.min(end, high) - Math.max(v, low)) / (end - v);
                });
            }
        }
        return sum / grid.width(from);
    }

    /** The paper's appendix, with its cells numbered from 1. It holds for T ≥ 3. */
    @ParameterizedTest
    @CsvSource({"3, 1", "3, 2", "3, 20", "4, 3", "7, 5"})
    void matchesThePrintedAppendix(int jumps, int r) {
        int n = jumps * r + 1;
        AccelerationKernel kernel = model(jumps, n).kernel();
        for (int j = 1; j <= n; j++) {
            for (int h = 1; h <= n; h++) {
                assertThat(kernel.probability(h - 1, j - 1))
                        .as("from %d to %d", h, j)
                        .isCloseTo(appendix(n, r, j, h), within(1e-14));
            }
        }
    }

    private static double appendix(int n, int r, int j, int h) {
        if (h > j || h < j - r) {
            return 0;
        }
        double edge = Math.log(2.0 * r / (2 * r - 1));
        double log = Math.log((n - h + 0.5) / (n - h - 0.5));
        if (j == n) {
            return h == n ? 1 : h == n - r ? 1.0 / (8 * r) + edge / 2 : log / 2;
        }
        if (h == j) {
            return j == 1
                    ? 0.25 / r
                    : j < n - r ? 0.5 / r : j == n - r ? 0.375 / r + 0.5 + (0.5 - r) * edge : 1 + (j + 0.5 - n) * log;
        }
        if (h == j - r) {
            return (h == 1 ? 0.75 : 0.5) / r;
        }
        return h < n - r ? 1.0 / r : h == n - r ? 0.5 / r + edge : log;
    }

    @Test
    void aFineGridKeepsTheRelativeAccuracyOfItsSmallEntries() {
        // With room D above it, a cell keeps 1 − D·ln(1 + 1/D) = 1/(2D) − 1/(3D²) + 1/(4D³) − … of its vehicles.
        double room = 89_999.5;
        double expected = (0.5 - (1.0 / 3 - 0.25 / room) / room) / room;
        assertThat(model(1, 100_001).kernel().probability(10_000, 10_000)).isCloseTo(expected, withinPercentage(1e-12));
    }

    @Test
    void denseSlicesHoldTheEntries() {
        ChiTensor tensor = model(3, 13).withOvertaking(LAWS.constant(0.2)).tensor(0.6);
        assertThat(tensor.cells()).isEqualTo(13);
        assertThat(tensor.slice(6).get(4, 9)).isCloseTo(0.4 / 4, within(1e-16));
        assertThat(tensor.slices().get(6).get(4, 3)).isCloseTo(0.2 / 4, within(1e-16));
        assertThat(tensor.probability(9, 6, 6)).isEqualTo(0.8);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model(3, 407).tensor(0.5).slices())
                .withMessageContaining("407 cells");
    }

    @Test
    void gainsHalfItsJumpOnAverage() {
        ChiModel model = model(4, 6).withRate(2);
        assertThat(model.acceleratedSpeed(0.5)).isEqualTo(0.625);
        assertThat(model.acceleratedSpeed(0.875)).isEqualTo(0.9375);
        assertThat(model.rate(0.5)).isEqualTo(2);
        assertThat(model.withRate(density -> density).jump().count(1)).isEqualTo(4);
    }
}
