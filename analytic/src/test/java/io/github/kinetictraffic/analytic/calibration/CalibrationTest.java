package io.github.kinetictraffic.analytic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {

    private final Calibration calibration = Calibration.create();
    private final double[] densities = Arrays.stream(Road.FREEWAY.densities(1500, 0, 0.9))
            .map(rho -> Math.rint(10 * rho) / 10)
            .toArray();
    private final double[] speeds = Road.FREEWAY.speeds(densities, 0.1);
    private final Observations data = Observations.atDensities(densities).withSpeeds(speeds);

    static double rmse(ClosureLaw closure, double[] densities, double[] speeds, DoubleUnaryOperator factor) {
        return Math.sqrt(IntStream.range(0, speeds.length)
                .mapToDouble(i ->
                        Math.pow(factor.applyAsDouble(densities[i]) * (speeds[i] - closure.speed(densities[i])), 2))
                .average()
                .orElseThrow());
    }

    private static Road roadOf(Fit fit) {
        return new Road(fit.maxSpeed(), fit.jumps(), fit.maxDensity(), fit.gamma(), fit.spread());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noNearbyParametersDoBetterOnTheTarget(boolean flux) {
        // With bounds of the user's on γ, nothing but the error is left to minimise.
        Fit fit = calibration
                .withLeastSquaresOnly()
                .withBounds(Parameter.GAMMA, 0.01, 100)
                .withTarget(flux ? Calibration.Target.FLUX : Calibration.Target.SPEED)
                .fit(data);
        assertThat(fit.rmseSpeed())
                .isCloseTo(rmse(fit.closure(), densities, speeds, rho -> 1), withinPercentage(1e-10));
        assertThat(fit.rmseFlux())
                .isCloseTo(rmse(fit.closure(), densities, speeds, rho -> rho), withinPercentage(1e-10));
        for (int nudge = 0; nudge < 8; nudge++) {
            double[] factors = {1, 1, 1, 1};
            factors[nudge / 2] = nudge % 2 == 0 ? 1.0001 : 0.9999;
            Road near = new Road(
                    fit.maxSpeed() * factors[0],
                    fit.jumps(),
                    fit.maxDensity() * factors[1],
                    fit.gamma() * factors[2],
                    fit.spread() * factors[3]);
            assertThat(rmse(near.closure(), densities, speeds, rho -> flux ? rho : 1))
                    .isGreaterThan(flux ? fit.rmseFlux() : fit.rmseSpeed());
        }
    }

    @Test
    void theOrderOfTheRowsChangesNoBit() {
        double[] weights = new Random(1).doubles(speeds.length).toArray();
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, speeds.length).boxed().toList());
        Collections.shuffle(order, new Random(2));
        UnaryOperator<double[]> shuffled =
                values -> order.stream().mapToDouble(row -> values[row]).toArray();
        Observations other = Observations.atDensities(shuffled.apply(densities))
                .withSpeeds(shuffled.apply(speeds))
                .withWeights(shuffled.apply(weights));
        assertThat(calibration.withBalancedWeights().fit(other))
                .isEqualTo(calibration.withBalancedWeights().fit(data.withWeights(weights)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2})
    void otherUnitsRescaleTheResult(double largestSpread) {
        Calibration options =
                calibration.withBounds(Parameter.SPREAD, 0, largestSpread).withBalancedWeights();
        Fit fit = options.fit(data);
        Fit scaled = options.fit(Observations.atDensities(
                        Arrays.stream(densities).map(rho -> rho / 1609.344).toArray())
                .withSpeeds(Arrays.stream(speeds).map(speed -> speed * 3.7e5).toArray()));
        new Road(fit.maxSpeed() * 3.7e5, fit.jumps(), fit.maxDensity() / 1609.344, fit.gamma(), fit.spread())
                .assertRecovered(scaled, 1e-5);
        assertThat(scaled.undetermined()).isEqualTo(fit.undetermined());
    }

    @Test
    void aWeightCountsLikeCopiesOfItsRow() {
        int[] copies = IntStream.range(0, speeds.length)
                .flatMap(row -> IntStream.generate(() -> row).limit(row % 3))
                .toArray();
        Observations copied = Observations.atDensities(
                        Arrays.stream(copies).mapToDouble(row -> densities[row]).toArray())
                .withSpeeds(
                        Arrays.stream(copies).mapToDouble(row -> speeds[row]).toArray());
        Fit weighted = calibration.fit(data.withWeights(
                IntStream.range(0, speeds.length).mapToDouble(row -> row % 3).toArray()));
        roadOf(calibration.fit(copied)).assertRecovered(weighted, 1e-4);
    }

    @Test
    void balancedWeightsFitAsIfTheDensitiesWereEvenlySpread() {
        // Greenshields' line is not in the model's family, so where the rows crowd decides the best fit.
        Function<DoubleUnaryOperator, Observations> line = crowding -> {
            double[] at = IntStream.range(0, 8000)
                    .mapToDouble(i -> (i + 0.5) / 8000)
                    .map(crowding)
                    .toArray();
            return Observations.atDensities(at)
                    .withSpeeds(Arrays.stream(at).map(rho -> 1 - 0.9 * rho).toArray());
        };
        Calibration options = calibration.withFixed(Parameter.JUMPS, 1).withFixed(Parameter.SPREAD, 0.3);
        Observations crowded = line.apply(x -> Math.expm1(4 * x) / Math.expm1(4));
        double even = options.fit(line.apply(x -> x)).maxSpeed();
        double bias = options.fit(crowded).maxSpeed() - even;
        assertThat(bias).isGreaterThan(0.03 * even);
        assertThat(options.withBalancedWeights().fit(crowded).maxSpeed()).isCloseTo(even, within(bias / 10));
    }

    @Test
    void fixedParametersComeBackExactly() {
        Calibration fixed = calibration.withFixed(Parameter.JUMPS, 2.5).withFixed(Parameter.MAX_DENSITY, 171.3);
        assertThat(fixed.fit(data)).extracting(Fit::jumps, Fit::maxDensity).containsExactly(2.5, 171.3);
        Fit all = fixed.withFixed(Parameter.MAX_SPEED, 111.1)
                .withFixed(Parameter.GAMMA, 0.41)
                .withFixed(Parameter.SPREAD, 0.013)
                .fit(data);
        assertThat(roadOf(all)).isEqualTo(new Road(111.1, 2.5, 171.3, 0.41, 0.013));
        assertThat(all.undetermined()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "MAX_SPEED, 0, 110, 110",
        "MAX_DENSITY, 200, Infinity, 200",
        "GAMMA, 0.5, 0.9, 0.5",
        "SPREAD, 0, 0.1, 0.1",
        "SPREAD, 0.4, Infinity, 0.4",
        "JUMPS, 4.5, 7, 5"
    })
    void aBoundThatBindsActsLikeAFixedValue(Parameter parameter, double lower, double upper, double binding) {
        // T is held, since another T could fit better inside the bounds.
        Calibration twoJumps = calibration.withLeastSquaresOnly().withFixed(Parameter.JUMPS, 2);
        roadOf(twoJumps.withFixed(parameter, binding).fit(data))
                .assertRecovered(twoJumps.withBounds(parameter, lower, upper).fit(data), 0.01);
    }

    @Test
    void aBatchGivesTheSameFitsOnAnyExecutor() {
        List<Observations> sets =
                List.of(data, Road.FREEWAY.observe(100, 0, 0.8, 0.05), Road.FREEWAY.observe(200, 0, 0.9, 0.1));
        ExecutorService pool = Executors.newFixedThreadPool(3);
        try {
            assertThat(calibration.fitAll(sets, pool))
                    .isEqualTo(sets.stream().map(calibration::fit).toList());
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void observationsAndFitsKeepTheirOwnCopies() {
        double[] weights = new Random(1).doubles(speeds.length).toArray();
        Observations weighted = data.withWeights(weights);
        Fit before = calibration.fit(weighted);
        Stream.of(densities, speeds, weights).forEach(array -> Arrays.fill(array, 1));
        assertThat(calibration.fit(weighted)).isEqualTo(before);
        Set<Parameter> open = EnumSet.of(Parameter.GAMMA);
        Fit stored = new Fit(1, 1, 1, 1, 0, 0, 0, open);
        open.clear();
        assertThat(stored.undetermined()).containsExactly(Parameter.GAMMA).isUnmodifiable();
    }

    @Test
    void refusesUnusableData() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Observations.atDensities(1, 2).withSpeeds(1))
                .withMessageContaining("length of speeds");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Observations.atDensities(1, Double.NaN))
                .withMessageContaining("densities[1] is NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> data.withWeights(1))
                .withMessageContaining("length of weights");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> calibration.fit(Observations.atDensities().withSpeeds()))
                .withMessageContaining("no observations");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> calibration.fit(data.withWeights(new double[speeds.length])))
                .withMessageContaining("positive weight");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        calibration.fit(Observations.atDensities(1, 2, 3, 3).withSpeeds(4, 3, 2, 1)))
                .withMessageContaining("different densities is 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        calibration.fit(Observations.atDensities(1, 2, 3, 4).withSpeeds(0, 0, 0, 0)))
                .withMessageContaining("speed is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> calibration.withFixed(Parameter.MAX_DENSITY, 0.15).fit(data))
                .withMessageContaining("maxDensity is 0.15 but must be above at least 3 of the observed densities");
    }

    @ParameterizedTest
    @CsvSource({
        "GAMMA, 2, 1",
        "GAMMA, -1, 1",
        "GAMMA, 0, 0",
        "GAMMA, 1, 1e200",
        "MAX_SPEED, NaN, 1",
        "JUMPS, 0, 3",
        "JUMPS, 2.2, 2.8",
        "JUMPS, 1, 1000",
        "JUMPS, 0.5, 0.5",
        "SPREAD, 3, 3",
        "SPREAD, 3, 4"
    })
    void refusesImpossibleBounds(Parameter parameter, double lower, double upper) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> calibration.withBounds(parameter, lower, upper))
                .withMessageContaining(parameter.name());
    }
}
