package io.github.kinetictraffic.delta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.AccelerationKernel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeltaModelTest {

    private static final ProbabilityLaw.Family LAWS = ProbabilityLaw.forMaxDensity(1);

    private static DeltaModel model(double jumps, int cells) {
        return DeltaModel.of(VelocityGrid.of(1, cells), SpeedJump.ofCount(jumps), LAWS.power(1));
    }

    @Property(seed = "5")
    void theKernelIsTheOverlapOfAShiftedCell(
            @ForAll @DoubleRange(min = 0.3, max = 40) double jumps, @ForAll @IntRange(min = 2, max = 25) int cells) {
        DeltaModel model = model(jumps, cells);
        VelocityGrid grid = model.grid();
        for (int from = 0; from < cells; from++) {
            for (int to = 0; to < cells; to++) {
                double top = to == cells - 1 ? Double.POSITIVE_INFINITY : grid.upperEdge(to);
                double overlap = Math.min(grid.upperEdge(from) + 1 / jumps, top)
                        - Math.max(grid.lowerEdge(from) + 1 / jumps, grid.lowerEdge(to));
                assertThat(model.kernel().probability(from, to))
                        .isCloseTo(Math.max(overlap, 0) / grid.width(from), within(1e-13));
            }
        }
    }

    /** The paper's acceleration terms, with its cells numbered from 1 and ⌈·⌉ read as the ceiling. */
    @ParameterizedTest
    @CsvSource({"3, 4", "3, 13", "3, 15", "3, 14", "4, 11", "5, 30", "2, 11", "4, 14"})
    void matchesThePrintedFormulas(int jumps, int n) {
        double r = (n - 1.0) / jumps;
        int up = (int) Math.ceil(r);
        int plus = (int) Math.ceil(r + 0.5);
        int minus = (int) Math.ceil(r - 0.5);
        double[][] printed = new double[n + 1][n + 1];
        printed[plus][1] += 2 * Math.min(0.5, plus - 0.5 - r);
        printed[plus][2] += up == minus ? minus - r : 0;
        for (int j = plus + 1; j < n; j++) {
            printed[j][j - up] += (up == plus && j == plus + 1 ? 2 : 1) * (1 + r - up);
            printed[j][j - up + 1] += up - r;
        }
        printed[n][n - plus] += up == plus ? r - minus : 0;
        printed[n][n - minus] += (up == plus ? plus - 0.5 - r : 0) + (up == minus ? 0.5 : 0) + (r - minus + 0.5);
        for (int h = n - plus + 2; h <= n; h++) {
            printed[n][h] += 1;
        }
        AccelerationKernel kernel = model(jumps, n).kernel();
        for (int j = 1; j <= n; j++) {
            for (int h = 1; h <= n; h++) {
                assertThat(kernel.probability(h - 1, j - 1))
                        .as("from %d to %d", h, j)
                        .isCloseTo(printed[j][h], within(1e-14));
            }
        }
    }

    @Property(seed = "6", tries = 100)
    void sparseSlicesHoldExactlyTheNonZeroEntries(
            @ForAll @DoubleRange(min = 0.5, max = 20) double jumps,
            @ForAll @IntRange(min = 2, max = 14) int cells,
            @ForAll @DoubleRange(max = 1) double density) {
        DeltaTensor tensor = model(jumps, cells).withOvertaking(LAWS.power(2)).tensor(density);
        List<DMatrixSparseCSC> slices = tensor.slices();
        assertThat(slices).hasSize(cells);
        for (int j = 0; j < cells; j++) {
            int nonZero = 0;
            for (int pair = 0; pair < cells * cells; pair++) {
                double entry = tensor.probability(pair / cells, pair % cells, j);
                assertThat(slices.get(j).get(pair / cells, pair % cells)).isEqualTo(entry);
                nonZero += entry > 0 ? 1 : 0;
            }
            assertThat(slices.get(j).getNonZeroLength()).isEqualTo(nonZero);
            assertThat(org.ejml.sparse.csc.CommonOps_DSCC.checkStructure(slices.get(j)))
                    .isTrue();
        }
    }

    @Test
    void aHugeGridGivesEntriesButRefusesItsFullSlices() {
        DeltaTensor tensor = model(4, 100_001).tensor(0.75);
        assertThat(tensor.probability(10, 99_999, 25_010)).isEqualTo(0.25);
        assertThat(tensor.slice(50_000).getNonZeroLength()).isEqualTo(100_001 + 2 * 50_000 + 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tensor.slice(100_000))
                .withMessageContaining("slice 100000");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model(4, 4097).tensor(0.5).slices())
                .withMessageContaining("sparse tensor");
    }

    @Test
    void keepsItsJumpThroughChangesOfRules() {
        DeltaModel model = model(4, 6).withRate(2).withOvertaking(LAWS.constant(0.1));
        assertThat(model.acceleratedSpeed(0.5)).isEqualTo(0.75);
        assertThat(model.acceleratedSpeed(0.9)).isEqualTo(1);
        assertThat(model.withRate(density -> 3 * density).rate(0.5)).isEqualTo(1.5);
        DeltaModel twin = DeltaModel.matching(model);
        assertThat(twin.jump().count(1)).isEqualTo(4);
        assertThat(twin.rate(0.5)).isEqualTo(2);
        assertThat(twin.overtakingLaw().probability(0.5)).isEqualTo(0.1);
    }
}
