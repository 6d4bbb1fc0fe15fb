package io.github.kinetictraffic.analytic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The preparation of the data, and of the space to search, on numbers small enough to do by hand. */
class DatasetTest {

    private static final Observations ROWS = Observations.atDensities(40, 10, 10, 20, 80, 40)
            .withSpeeds(25, 100, 60, 50, 500, 25)
            .withWeights(4, 1, 3, 2, 0, 4);

    private static final Map<Parameter, Range> TWO_FIXED =
            Map.of(Parameter.JUMPS, new Range(1, 1), Parameter.SPREAD, new Range(0, 0));

    private final Dataset data = new Dataset(ROWS, false, false);

    private static Sample sample(double... densities) {
        double[] ones = Arrays.stream(densities).map(density -> 1).toArray();
        return new Sample(densities, ones, ones);
    }

    @Test
    void rowsAreScaledMergedAndWeighted() {
        assertThat(data.sample.densities).containsExactly(0.25, 0.5, 1);
        assertThat(data.sample.speeds).containsExactly(new double[] {0.7, 0.5, 0.25}, within(1e-15));
        assertThat(data.sample.weights).containsExactly(1, 0.5, 2);
        assertThat(data.scatter).isCloseTo(0.25 * 0.09 + 0.75 * 0.01, within(1e-15));
        assertThat(data.effectiveRows).isCloseTo(14.0 * 14 / 46, within(1e-14));
        Dataset flux = new Dataset(ROWS, true, false);
        assertThat(flux.sample.weights).containsExactly(1 / 16.0, 0.125, 2);
        assertThat(flux.effectiveRows).isCloseTo(8.75 * 8.75 / (10 / 256.0 + 0.25 + 32), within(1e-14));
    }

    @Test
    void balancingDividesByAnInterpolatedHistogram() {
        // Two bins: the nodes 0, ½ and 1 collect 0.5, 1 and 2, and the ends count double.
        assertThat(new Dataset(ROWS, false, true).sample.weights).containsExactly(1, 0.5, 0.5);
        Observations uneven = Observations.atDensities(1, 1, 1, 1, 5, 8).withSpeeds(1, 1, 1, 1, 1, 1);
        assertThat(new Dataset(uneven, false, true).sample.weights)
                .containsExactly(
                        new double[] {4 / (0.75 * 6 + 0.25 * 1.75), 1 / (0.75 * 1.75 + 0.25 * 2.5), 1 / 2.5},
                        within(1e-15));
    }

    @Test
    void binsFollowBothTheRowsAndTheDensity() {
        Sample even =
                sample(IntStream.range(0, 200).mapToDouble(i -> 0.5 + i / 400.0).toArray());
        assertThat(even.binStarts(100, 200, 4).toArray()).containsExactly(100, 125, 150, 175);
        assertThat(even.binStarts(100, 104, 4).toArray()).containsExactly(100, 101, 102, 103);
        Sample skewed =
                sample(DoubleStream.concat(IntStream.range(0, 98).mapToDouble(i -> i * 1e-9), DoubleStream.of(0.6, 1))
                        .toArray());
        assertThat(skewed.binStarts(0, 100, 4).toArray()).containsExactly(0, 50, 98);
        assertThat(sample(0.25, 0.5, 1).countUpTo(Math.log(0.5))).isEqualTo(2);
        assertThat(sample(0.25, 0.5, 1).countUpTo(Math.log(0.4))).isEqualTo(1);
    }

    @Test
    void defaultRangesFollowTheDataAndMakeRoomForTheUsers() {
        SearchSpace space = new SearchSpace(TWO_FIXED, OptionalDouble.empty(), data);
        assertThat(space.maxSpeed.lower()).isCloseTo(1e-6, within(1e-20));
        assertThat(space.maxSpeed.upper()).isEqualTo(100);
        assertThat(space.range(Parameter.MAX_DENSITY)).isEqualTo(new Range(0.04, 40_000));
        assertThat(space.range(Parameter.GAMMA)).isEqualTo(new Range(0.01, 100));
        assertThat(space.logTransition().upper()).isCloseTo(Math.log(1000 * Math.pow(0.5, 0.01)), within(1e-14));
        assertThat(space.with(Parameter.GAMMA, new Range(200, Double.POSITIVE_INFINITY))
                        .range(Parameter.GAMMA))
                .isEqualTo(new Range(200, 2000));
        assertThat(space.with(Parameter.GAMMA, new Range(0, 0.005)).range(Parameter.GAMMA))
                .isEqualTo(new Range(0.0005, 0.005));
        assertThat(space.with(Parameter.MAX_DENSITY, new Range(40, 40)).freeCount())
                .isEqualTo(2);
    }

    @Test
    void theTransitionIsTriedBetweenAndBeyondThePoints() {
        double lowest = Math.log(0.5);
        assertThat(TransitionGrid.over(sample(0, 0.5, 1), new SearchSpace(TWO_FIXED, OptionalDouble.empty(), data)))
                .containsExactly(lowest - 2, lowest - 0.7, Math.log(0.25), lowest - 0.2, Math.log(0.75), 0.1);
    }

    @Test
    void asManyDensitiesAsFreeParametersAreEnough() {
        Fit fit = Calibration.create()
                .withFixed(Parameter.SPREAD, 0)
                .withFixed(Parameter.JUMPS, 1)
                .fit(Observations.atDensities(20, 60, 80).withSpeeds(90, 60, 22.5));
        assertThat(fit.maxDensity()).isCloseTo(100, within(1e-3));
    }
}
