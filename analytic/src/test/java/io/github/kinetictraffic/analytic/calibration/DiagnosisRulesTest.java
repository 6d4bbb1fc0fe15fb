package io.github.kinetictraffic.analytic.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each rule at its threshold, with the true parameters standing in for the search. */
class DiagnosisRulesTest {

    private static final Road ROAD = new Road(100, 2, 150, 0.5, 0.2);

    private static Dataset data(double from, int rows) {
        double[] densities = IntStream.range(0, rows)
                .mapToDouble(i -> from + (140 - from) * i / (rows - 1))
                .toArray();
        Observations exact = Observations.atDensities(densities).withSpeeds(ROAD.speeds(densities, 0));
        return new Dataset(
                exact.withWeights(IntStream.range(0, rows)
                        .mapToDouble(i -> i == 0 ? 1 : 0.5)
                        .toArray()),
                false,
                false);
    }

    private static Candidate truth(Dataset data, double cost) {
        return new Candidate(2, 100 / data.topSpeed, Math.log(150 / 140.0), Math.log(0.5), 0.2, cost);
    }

    private static Set<Parameter> open(Dataset data, Map<Parameter, Range> fixed, Candidate... ranking) {
        return new Diagnosis(
                        data,
                        new SearchSpace(fixed, OptionalDouble.empty(), data),
                        new Search(ranking[0], List.of(ranking)))
                .undetermined();
    }

    @Test
    void theFreeSpeedNeedsARowBelowHalfTheTransition() {
        // The transition is at 37.5.
        assertThat(open(data(18, 50), Map.of(), truth(data(18, 50), 0))).isEmpty();
        assertThat(open(data(19, 50), Map.of(), truth(data(19, 50), 0))).containsExactly(Parameter.MAX_SPEED);
    }

    @ParameterizedTest
    @CsvSource({
        "3.9, 0.2, 0.2, JUMPS",
        "3.9, 0.3, 0.2, JUMPS MAX_DENSITY",
        "3.9, 0.2, -0.3, JUMPS GAMMA",
        "4.1, 0.3, 0.3, ''"
    })
    void aRivalWithinFourVariancesOpensWhatItDisagreesOn(double variances, double jam, double gamma, String expected) {
        Dataset data = data(1, 50);
        Candidate best = truth(data, 1e-6);
        double variance = 1e-6 / (data.effectiveRows - 4);
        Candidate rival = new Candidate(
                3, 1, best.logMaxDensity() + jam, best.logGamma() + gamma, 0.2, 1e-6 + variances * variance);
        assertThat(open(data, Map.of(), best, rival).stream()
                        .map(Parameter::name)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    @Test
    void theFitMustBeatAConstantByTwentyFiveVariances() {
        Dataset data = data(1, 400);
        double[] speeds = data.sample.speeds;
        double[] weights = data.sample.weights;
        DoubleUnaryOperator moment = power -> IntStream.range(0, 400)
                .mapToDouble(i -> weights[i] * Math.pow(speeds[i], power))
                .sum();
        double constant = moment.applyAsDouble(2) - Math.pow(moment.applyAsDouble(1), 2) / moment.applyAsDouble(0);
        double threshold = constant / (1 + 25 / (data.effectiveRows - 1));
        Map<Parameter, Range> onlyGamma = Map.of(
                Parameter.MAX_SPEED,
                new Range(100, 100),
                Parameter.MAX_DENSITY,
                new Range(150, 150),
                Parameter.SPREAD,
                new Range(0.2, 0.2));
        assertThat(open(data, onlyGamma, truth(data, 0.999 * threshold))).isEmpty();
        assertThat(open(data, onlyGamma, truth(data, 1.001 * threshold)))
                .containsExactly(Parameter.JUMPS, Parameter.GAMMA);
    }

    @Test
    void aStandardErrorOverAQuarterOpensAParameter() {
        Dataset data = data(1, 400);
        // With γ and σ free, the error of ln σ follows from a 2 by 2 matrix of finite differences.
        Road[] moved = {
            new Road(100, 2, 150, 0.5 * Math.exp(1e-6), 0.2), new Road(100, 2, 150, 0.5, 0.2 * Math.exp(1e-6))
        };
        double[] densities =
                Arrays.stream(data.sample.densities).map(share -> 140 * share).toArray();
        double[][] speeds = {moved[0].speeds(densities, 0), moved[1].speeds(densities, 0)};
        double[][] products = new double[2][2];
        for (int i = 0; i < 4 * 400; i++) {
            int row = i / 4;
            double first = speeds[i % 2][row] / data.topSpeed - data.sample.speeds[row];
            double second = speeds[i / 2 % 2][row] / data.topSpeed - data.sample.speeds[row];
            products[i % 2][i / 2 % 2] += data.sample.weights[row] * first * second * 1e12;
        }
        double information = products[1][1] - products[0][1] * products[0][1] / products[0][0];
        double threshold = 0.25 * 0.25 * information * (data.effectiveRows - 2);
        Map<Parameter, Range> known =
                Map.of(Parameter.MAX_SPEED, new Range(100, 100), Parameter.MAX_DENSITY, new Range(150, 150));
        assertThat(open(data, known, truth(data, 0.998 * threshold))).isEmpty();
        assertThat(open(data, known, truth(data, 1.002 * threshold))).containsExactly(Parameter.SPREAD);
    }
}
