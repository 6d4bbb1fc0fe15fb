package io.github.kinetictraffic.analytic.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A lookup that falls back on a search is still right, so only these tests notice when it does. */
class CubicIndexTest {
    /** Returns the densities, of a quarter and three quarters through each of 8 cells, that need a search of the pieces. */
    private static double[] searched(double width, double[] knots, double... fluxes) {
        Cubic[] pieces = IntStream.range(1, knots.length)
                .mapToObj(i -> Cubic.chord(width * knots[i - 1], width * knots[i], fluxes[i - 1], fluxes[i]))
                .toArray(Cubic[]::new);
        CubicIndex index = new CubicIndex(pieces, 8);
        // The index shares the array, so from now on a search finds this mark.
        Arrays.fill(pieces, Cubic.chord(0, 8 * width, 777, 777));
        double[] densities = IntStream.range(0, 17)
                .mapToDouble(i -> width * Math.min(8, 0.25 + i / 2.0))
                .toArray();
        double[] found = new double[17];
        index.fluxes(densities, found, new double[17], 17);
        assertThat(Arrays.stream(densities)
                        .map(density -> index.at(density, false))
                        .toArray())
                .containsExactly(found);
        return IntStream.range(0, 16)
                .filter(i -> found[i] == 777)
                .mapToDouble(i -> 0.25 + i / 2.0)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 17.5, 1e-3})
    void aTableSearchesOnlyInCellsOfThreePiecesAndBesideSteepOnes(double width) {
        assertThat(searched(width, new double[] {0, 1, 2, 2.5, 3, 4, 5, 6, 7, 8}, 0, 40, 80, 90, 80, 70, 50, 30, 10, 0))
                .isEmpty();
        assertThat(searched(width, new double[] {0, 1, 2, 2.3, 2.6, 3, 4, 5, 6, 7, 8}, 0, 4, 8, 9, 9, 8, 7, 5, 3, 1, 0))
                .containsExactly(2.25, 2.75);
        assertThat(searched(width, new double[] {0, 1, 2, 3, 3.0001, 4, 5, 6, 7, 8}, 0, 3, 6, 9, 5, 4, 3, 2, 1, 0))
                .containsExactly(2.25, 2.75, 3.25, 3.75);
        assertThat(searched(width, new double[] {0, 1, 2, 3, 3.9999, 4, 5, 6, 7, 8}, 0, 3, 6, 8, 9, 4, 3, 2, 1, 0))
                .containsExactly(3.25, 3.75, 4.25, 4.75);
    }

    @Test
    void andWhereAFluxNearZeroWouldLoseItsDigits() {
        assertThat(searched(1, new double[] {0, 0.5, 1, 2, 3, 4, 4.5, 5, 6, 7, 8}, 0, 5, 6, 5, 0, 4, 3, 0, 2, 1, 0))
                .containsExactly(0.25, 2.25, 2.75, 4.75);
    }

    @Test
    void aSliverBesideACornerIsNoThirdPiece() {
        double[] knots = {0, 1, 2, 2.5, Math.nextUp(2.5), 3, 4, 5, 6, 7, 8};
        assertThat(searched(1, knots, 0, 4, 8, 9, 9, 8, 7, 5, 3, 1, 0)).isEmpty();
    }
}
