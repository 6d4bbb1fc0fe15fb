package io.github.kinetictraffic.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VelocityGridTest {

    private final VelocityGrid grid = VelocityGrid.of(120, 4);

    @ParameterizedTest
    @CsvSource({"0, 0, 20, 10, 20", "1, 20, 60, 40, 40", "2, 60, 100, 80, 40", "3, 100, 120, 110, 20"})
    void endCellsAreHalfAsWide(int cell, double lower, double upper, double centre, double width) {
        assertThat(grid.lowerEdge(cell)).isEqualTo(lower);
        assertThat(grid.upperEdge(cell)).isEqualTo(upper);
        assertThat(grid.centre(cell)).isEqualTo(centre);
        assertThat(grid.width(cell)).isEqualTo(width);
        assertThat(grid.cellOf(lower)).isEqualTo(cell);
        assertThat(grid.cellOf(upper - 1)).isEqualTo(cell);
    }

    @Test
    void isAValue() {
        assertThat(grid.spacing()).isEqualTo(40);
        assertThat(grid.cellOf(120)).isEqualTo(3);
        assertThat(grid)
                .isEqualTo(VelocityGrid.of(120, 4))
                .hasSameHashCodeAs(VelocityGrid.of(120, 4))
                .isNotEqualTo(VelocityGrid.of(120, 5))
                .doesNotHaveSameHashCodeAs(VelocityGrid.of(120, 5))
                .isNotEqualTo(VelocityGrid.of(100, 4))
                .hasToString("4 cells up to speed 120.0");
    }

    @ParameterizedTest
    @CsvSource({
        "NaN, 4, maxSpeed is NaN",
        "0, 4, maxSpeed is 0.0",
        "Infinity, 4, maxSpeed",
        "1, -3, cells is -3",
        "1, 1, cells is 1",
        "1, 2000000000, cells"
    })
    void refusesBadSizes(double maxSpeed, int cells, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> VelocityGrid.of(maxSpeed, cells))
                .withMessageStartingWith(message);
    }

    @Test
    void refusesCellsAndSpeedsOffTheGrid() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> grid.centre(4))
                .withMessage("cell is 4 but must be in [0, 3]");
        assertThatIllegalArgumentException().isThrownBy(() -> grid.cellOf(121)).withMessageContaining("speed is 121");
    }

    @ParameterizedTest
    @CsvSource({
        "120, 40, 4",
        "130, 40, 14",
        "125, 40, 26",
        "33.3, 11.1, 4",
        "112.7, 40, 1128",
        "0.3, 0.1, 4",
        "120, 200, 4"
    })
    void theGridForAJumpHasTheGreatestCommonDivisorAsItsSpacing(double maxSpeed, double jump, int cells) {
        assertThat(VelocityGrid.forJump(maxSpeed, SpeedJump.ofSize(jump))).isEqualTo(VelocityGrid.of(maxSpeed, cells));
    }

    @Test
    void aJumpThatFitsNoGridIsRefused() {
        assertThat(VelocityGrid.forJump(Math.PI, SpeedJump.ofCount(2.5)).cells())
                .isEqualTo(6);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> VelocityGrid.forJump(112.65408, SpeedJump.ofSize(40)))
                .withMessageContainingAll("10001 cells", "112.65408", "SpeedJump.ofCount(3.5)");
    }
}
