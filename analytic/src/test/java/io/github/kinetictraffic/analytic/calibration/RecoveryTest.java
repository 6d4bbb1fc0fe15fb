package io.github.kinetictraffic.analytic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search finds the parameters that made the data. */
class RecoveryTest {

    private static final Calibration PLAIN = Calibration.create().withLeastSquaresOnly();
    private static final Calibration SHARP = PLAIN.withFixed(Parameter.SPREAD, 0);

    /** The rules give up the minimum on purpose, so the tests of the search lift them all. */
    private static final Calibration UNBOUNDED =
            PLAIN.withBounds(Parameter.GAMMA, 0.01, 100).withBounds(Parameter.MAX_SPEED, 0, 1e4);

    @ParameterizedTest
    @CsvSource({"120, 2, 150, 0.4, 0.2", "14, 1, 0.18, 0.8, 0.45", "50, 3, 420, 1.6, 0.3", "75, 5, 200, 0.3, 0.1"})
    void fromNoisyDataOnFreewaysAndStreets(double maxSpeed, int jumps, double maxDensity, double gamma, double spread) {
        Road road = new Road(maxSpeed, jumps, maxDensity, gamma, spread);
        Fit fit = PLAIN.fit(road.observe(6000, 0, 0.95, 0.03));
        road.assertRecovered(fit, 4);
        assertThat(fit.undetermined()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 0.5, 0", "4, 1, 0", "8, 0.37, 0", "3, 0.6, 0.01", "7, 0.5, 0.25", "2, 1, 0.9"})
    void fromExactDataToManyDigits(int jumps, double gamma, double spread) {
        Road road = new Road(100, jumps, 160, gamma, spread);
        Fit fit = PLAIN.fit(road.observe(1200, 0, 0.9, 0));
        road.assertRecovered(fit, 1e-3);
        assertThat(fit.rmseSpeed()).isLessThan(1e-5);
    }

    @Property(seed = "30", tries = 25)
    void theFitIsNeverWorseThanTheTruth(@ForAll long seed, @ForAll boolean sharp) {
        Random random = new Random(seed);
        Road road = new Road(
                random.nextDouble(5, 150),
                random.nextInt(1, 9),
                random.nextDouble(0.1, 500),
                random.nextDouble(0.2, 2),
                sharp ? 0 : random.nextDouble(0.01, 0.6));
        double[] densities = road.densities(random.nextInt(40, 1500), 0, random.nextDouble(0.75, 1));
        double[] speeds = road.speeds(densities, 0.08);
        Fit fit = (sharp ? UNBOUNDED.withFixed(Parameter.SPREAD, 0) : UNBOUNDED)
                .fit(Observations.atDensities(densities).withSpeeds(speeds));
        assertThat(fit.rmseSpeed())
                .isLessThanOrEqualTo(CalibrationTest.rmse(road.closure(), densities, speeds, rho -> 1));
    }

    @Test
    void fromAWholeDiagramWithBothItsEnds() {
        Road road = new Road(120, 4, 150, 1, 0);
        double[] densities =
                IntStream.rangeClosed(0, 100).mapToDouble(i -> 1.5 * i).toArray();
        Fit fit = SHARP.fit(Observations.atDensities(densities).withSpeeds(road.speeds(densities, 0)));
        road.assertRecovered(fit, 1e-3);
        assertThat(fit.rmseSpeed()).isLessThan(1e-3);
    }

    @Test
    @Tag("slow")
    void fromTheRealFreeway() throws IOException {
        Path file = Path.of(System.getProperty("detector.data", ""), "freeway.csv");
        assumeTrue(Files.exists(file), "the detector data are not part of the repository");
        List<String[]> rows = Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        Observations data = Observations.atDensities(rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row[2]))
                        .toArray())
                .withSpeeds(rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row[1]))
                        .toArray());
        assertThat(UNBOUNDED.withFixed(Parameter.SPREAD, 0).fit(data).rmseSpeed())
                .isLessThanOrEqualTo(6.0363);
        Fit fit = UNBOUNDED.fit(data);
        assertThat(fit.rmseSpeed()).isLessThanOrEqualTo(5.735);
        new Road(69.5, 2, 175, 0.368, 0.211).assertRecovered(fit, 0.2);
    }

    @Test
    void aSpreadDoesNotStandInForACliffBetweenSparseRows() {
        Road road = new Road(110, 2, 140, 1, 0);
        double[] densities = IntStream.range(0, 13).mapToDouble(i -> 3 + 10 * i).toArray();
        Fit fit = PLAIN.fit(Observations.atDensities(densities).withSpeeds(road.speeds(densities, 0)));
        assertThat(fit.spread()).isZero();
        assertThat(fit.closure().capacity()).isCloseTo(7700, within(1e-3));
    }

    @Property(seed = "32", tries = 40)
    void onExactDataTheFitIsAsGoodAsTheTruth(@ForAll long seed, @ForAll boolean sharp) {
        Random random = new Random(seed);
        Road road = new Road(
                110, random.nextInt(1, 9), 140, random.nextDouble(0.15, 2), sharp ? 0 : random.nextDouble(0.01, 0.6));
        int rows = random.nextInt(10, 60);
        double top = random.nextDouble(70, 140);
        double[] densities = IntStream.range(0, rows)
                .mapToDouble(i -> top * (i + 0.3) / rows)
                .toArray();
        Fit fit = UNBOUNDED.fit(Observations.atDensities(densities).withSpeeds(road.speeds(densities, 0)));
        // The search's quadrature is good to about 1e-7 of the free speed.
        assertThat(fit.rmseSpeed()).isLessThan(1e-6 * 110);
    }

    @ParameterizedTest
    @CsvSource({
        "6, 0.1524, 1.5405, 24",
        "8, 0.1886, 3.6508, 10",
        "5, 0.1704, 2.4629, 16",
        "4, 0.2449, 1.9093, 16",
        "2, 0.1986, 2.2549, 13",
        "7, 0.2335, 1.6926, 18"
    })
    void aTransitionJustBelowARowIsFound(int jumps, double gamma, double first, int rows) {
        Road road = new Road(110, jumps, 140, gamma, 0);
        double[] densities =
                IntStream.range(0, rows).mapToDouble(i -> first * (1 + i / 0.3)).toArray();
        road.assertRecovered(
                UNBOUNDED.fit(Observations.atDensities(densities).withSpeeds(road.speeds(densities, 0))), 1e-3);
    }
}
