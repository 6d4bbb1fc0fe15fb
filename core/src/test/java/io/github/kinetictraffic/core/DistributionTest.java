package io.github.kinetictraffic.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DistributionTest {

    private final VelocityGrid grid = VelocityGrid.of(120, 4);

    @Test
    void evenHeightIsTheUniformDistributionOnTheSpeeds() {
        Distribution f = Distribution.of(grid, 10, 20, 20, 10);
        assertThat(f.density()).isEqualTo(60);
        assertThat(f.meanSpeed()).isCloseTo(60, within(1e-13));
        assertThat(f.flux()).isCloseTo(3600, within(1e-11));
        assertThat(f.speedVariance()).isCloseTo(120 * 120 / 12.0, within(1e-11));
        for (int speed = 0; speed <= 120; speed += 5) {
            assertThat(f.cumulative(speed)).isCloseTo(speed / 2.0, within(1e-13));
            assertThat(f.cellAverage(grid.cellOf(speed))).isEqualTo(0.5);
        }
    }

    @Test
    void standardStarts() {
        assertThat(Distribution.uniform(grid, 8).cellDensities()).containsExactly(2, 2, 2, 2);
        assertThat(Distribution.atRest(grid, 8).cellDensities()).containsExactly(8, 0, 0, 0);
        assertThat(Distribution.atRest(grid, 8).toString()).startsWith("density 8.0 at mean speed 10.0");
    }

    @Test
    void anEmptyRoadKeepsItsShares() {
        Distribution empty = Distribution.of(grid, 0, 1, 3, 0).withDensity(0);
        assertThat(empty.meanSpeed()).isEqualTo(70);
        assertThat(empty.flux()).isZero();
        assertThat(Distribution.of(grid, new double[4]).meanSpeed()).isEqualTo(110);
        assertThat(Distribution.of(grid, new double[4]).cellDensities()).containsOnly(0);
    }

    @Test
    void sharesNoArrayWithItsCaller() {
        double[] given = {0.1, 0.7, 0.3, 0.9};
        Distribution f = Distribution.of(grid, given);
        given[0] = 5;
        f.cellDensities()[1] = 5;
        assertThat(f.cellDensities()).containsExactly(0.1, 0.7, 0.3, 0.9);
    }

    @Test
    void theDensityOfManySmallCellsIsNotLostToRounding() {
        double[] cells = new double[100_001];
        Arrays.fill(cells, 0x1p-60);
        cells[0] = 1;
        assertThat(Distribution.of(VelocityGrid.of(1, cells.length), cells).density())
                .isEqualTo(1 + 100_000 * 0x1p-60);
    }

    @Test
    void refusesWhatIsNoDistribution() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Distribution.of(grid, 1, 2))
                .withMessageContaining("length of cellDensities is 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Distribution.of(grid, 1, -2, 0, 0))
                .withMessageContaining("cellDensities[1] is -2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Distribution.of(grid, 1, Double.NaN, 0, 0))
                .withMessageContaining("NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Distribution.uniform(grid, -1))
                .withMessageContaining("density is -1");
    }

    @Test
    void aLatticeHasNoSpreadInsideItsCells() {
        assertThat(Distribution.of(VelocityGrid.of(1, 2), 1, 2).speedVarianceAtGridPoints())
                .isCloseTo(2 / 9.0, within(1e-16));
        assertThat(Distribution.atRest(VelocityGrid.of(120, 4), 10).speedVarianceAtGridPoints())
                .isZero();
    }
}
