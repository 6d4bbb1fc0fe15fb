package io.github.kinetictraffic.analytic.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StraysTest {
    @ParameterizedTest
    @CsvSource({"10, 1, 99, 99", "11, 1, 99, 10", "11, 1, 15, 15", "11, 1, 15.1, 10", "197, 2, 99, 99", "198, 2, 99, 10"
    })
    void theTopPassesOverOneValueInAHundredThatStandsHalfAgainAsHigh(int usual, int odd, double value, double top) {
        DoubleStream values = IntStream.range(0, usual + odd).mapToDouble(i -> i < odd ? value : 10);
        assertThat(Bulk.top(values)).isEqualTo(top);
    }

    @Test
    void aSingleValueAboveZerosIsTheTop() {
        assertThat(Bulk.top(IntStream.range(0, 20).mapToDouble(i -> i == 0 ? 7 : 0)))
                .isEqualTo(7);
    }

    @Test
    void onlyAWeightedRowAboveTheTopStandsApart() {
        double[] densities = IntStream.range(0, 20)
                .mapToDouble(i -> i == 0 ? 900 : i == 1 ? 800 : 10 + i)
                .toArray();
        double[] speeds =
                IntStream.range(0, 20).mapToDouble(i -> i == 2 ? 500 : 80 - i).toArray();
        double[] weights =
                IntStream.range(0, 20).mapToDouble(i -> i == 1 ? 0 : 1).toArray();
        Dataset data = new Dataset(
                Observations.atDensities(densities).withSpeeds(speeds).withWeights(weights), false, false);
        assertThat(IntStream.range(0, 20).filter(data::standsApart)).containsExactly(0, 2);
    }

    @Test
    void rowsCanBeSparedWhileFiveDensitiesStillFlow() {
        Dataset data = new Dataset(
                Observations.atDensities(10, 10, 20, 30, 40, 50, 60).withSpeeds(9, 8, 7, 6, 5, 4, 0), false, false);
        assertThat(IntStream.range(0, 7).filter(row -> data.canSpare(BitSet.valueOf(new long[] {1L << row}))))
                .containsExactly(0, 1, 6);
        assertThat(data.rowsFlowingBeyond(30)).isEqualTo(2);
    }
}
