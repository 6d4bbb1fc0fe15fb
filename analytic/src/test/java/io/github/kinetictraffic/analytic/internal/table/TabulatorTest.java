package io.github.kinetictraffic.analytic.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import org.junit.jupiter.api.Test;

class TabulatorTest {
    @Test
    void aTighterErrorGetsFinerCellsSoThatFewNeedASearch() {
        SpreadClosure smooth = SpreadClosure.of(
                DeltaClosure.of(
                        120,
                        SpeedJump.ofCount(2),
                        ProbabilityLaw.forMaxDensity(150).power(0.37)),
                0.21);
        assertThat(new Tabulator(smooth, 1e-6, new double[] {smooth.criticalDensity()}).cells())
                .isEqualTo(1024);
        Tabulator tight = new Tabulator(smooth, 1e-11, new double[] {smooth.criticalDensity()});
        assertThat(tight.cells()).isBetween(2048, 8192);
        assertThat(tight.pieces().length).isLessThan(tight.cells() * 21 / 20);
    }

    @Test
    void aPieceWithWildSlopesIsHeldToTheMonotoneLimit() {
        // Both slopes at three times the secant give 3t − 6t² + 4t³, which is flat in the middle.
        Cubic piece = Cubic.through(2, 4, 10, 18, 100, 100);
        assertThat(piece.value(2.5)).isEqualTo(10 + 8 * 0.4375);
        assertThat(piece.slope(3)).isZero();
        assertThat(piece.steepest()).isEqualTo(12);
    }
}
