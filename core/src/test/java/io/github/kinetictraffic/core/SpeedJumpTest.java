package io.github.kinetictraffic.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class SpeedJumpTest {

    @Test
    void convertsBetweenSizeCountAndCells() {
        assertThat(SpeedJump.ofSize(48).count(120)).isEqualTo(2.5);
        assertThat(SpeedJump.ofSize(48).size(120)).isEqualTo(48);
        assertThat(SpeedJump.ofCount(2.5).size(120)).isEqualTo(48);
        assertThat(SpeedJump.ofCount(4).cellsOn(VelocityGrid.of(120, 12))).isEqualTo(2.75);
        assertThat(SpeedJump.ofCount(4)).hasToString("4.0 jumps");
        assertThat(SpeedJump.ofSize(4)).hasToString("jumps of 4.0");
    }

    @Test
    void roundingDoesNotMakeAWholeNumberFractional() {
        assertThat(0.3 / 0.1).isNotEqualTo(3.0);
        assertThat(SpeedJump.ofSize(0.1).count(0.3)).isEqualTo(3);
        assertThat(SpeedJump.ofCount(7.0 / 55).cellsOn(VelocityGrid.of(1, 8))).isEqualTo(55);
        assertThat(SpeedJump.ofCount(3 + 1e-13).count(1)).isEqualTo(3 + 1e-13);
        assertThat(SpeedJump.ofCount(1e-30).count(1)).isEqualTo(1e-30);
    }

    @Test
    void followsFromAnAcceleration() {
        assertThat(SpeedJump.ofAcceleration(2.5, 2).size(28)).isEqualTo(5);
    }

    @Test
    void refusesWhatIsNotPositive() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SpeedJump.ofSize(-1))
                .withMessageContaining("size is -1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SpeedJump.ofCount(Double.NaN))
                .withMessageContaining("jumps is NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SpeedJump.ofAcceleration(-1, -1))
                .withMessageContaining("maxAcceleration");
    }
}
