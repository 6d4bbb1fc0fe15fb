package io.github.kinetictraffic.analytic.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleTest {
    private static Sample at(double... densities) {
        double[] ones = Arrays.stream(densities).map(density -> 1).toArray();
        return new Sample(densities, ones, ones);
    }

    @Test
    void countsThePointsUpToADensityWithThatOne() {
        assertThat(DoubleStream.of(0.1, 0.25, 0.3, 1)
                        .mapToInt(density -> at(0.25, 0.5, 1).countUpTo(Math.log(density))))
                .containsExactly(0, 1, 1, 3);
    }

    @Test
    void fewPointsKeepABinEach() {
        Sample sample = at(0.1, 0.11, 0.12, 0.13, 0.14, 1);
        assertThat(sample.binStarts(2, 6, 4)).containsExactly(2, 3, 4, 5);
        assertThat(sample.binned(6)).isSameAs(sample);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "500, 1", "500, 50"})
    void halfTheBinsFollowThePointsAndHalfTheDensity(int from, double last) {
        // Nine points in ten lie in the first tenth of the range. A last point far beyond 1 stands apart.
        Sample sample = at(IntStream.range(-from, 10_000)
                .mapToDouble(i -> i == 9999 ? last : 0.5 + (i < 9000 ? i / 180_000.0 : 0.05 + (i - 9000) * 0.00045))
                .toArray());
        int[] starts = sample.binStarts(from, from + 10_000, 40).toArray();
        assertThat(starts.length).isBetween(39, 42);
        assertThat(Arrays.stream(starts).filter(start -> start < from + 9000).count())
                .isBetween(20L, 21L);
    }

    @ParameterizedTest
    @CsvSource({"0.42, 0.57, true", "0.4, 0.57, false", "0.42, 0.59, false"})
    void aSpreadIsResolvedByPointsWithinOneDeviationOnBothSides(double below, double above, boolean resolved) {
        // With ρmax = 2 and γ = ½ the transition is at ½. For σ = ⅛ a deviation takes it to 0.416 or 0.588.
        Candidate fit = new Candidate(2, 1, Math.log(2), Math.log(0.5), 0.125, 0);
        Sample sample = at(IntStream.range(0, 200)
                .mapToDouble(i -> (i < 100 ? below : above) + i * 1e-6)
                .toArray());
        assertThat(Search.resolvesSpread(sample, fit)).isEqualTo(resolved);
    }
}
