package io.github.kinetictraffic.analytic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.closure.Closures;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictionBandTest {
    private final ClosureLaw road = Road.FREEWAY.closure();

    /** The error at a density is uniform from 2 below the curve to density/5 above it. */
    private Observations skewed(int rows) {
        Random random = new Random(1);
        double[] densities = Road.FREEWAY.densities(rows, 0.01, 0.6);
        return Observations.atDensities(densities)
                .withSpeeds(Arrays.stream(densities)
                        .map(rho -> road.speed(rho) + random.nextDouble(-2, rho / 5))
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.9, 0.99})
    void itsEdgesAreTheQuantilesOfTheErrorInFreeFlowAndInAQueue(double level) {
        PredictionBand band = PredictionBand.of(road, skewed(100_000), level);
        for (double density = 4; density < 85; density += 1.3) {
            double width = density / 5 + 2;
            assertThat(band.lower(density) - road.speed(density))
                    .isCloseTo(-2 + width * (1 - level) / 2, within(0.03 * width));
            assertThat(band.upper(density) - road.speed(density))
                    .isCloseTo(-2 + width * (1 + level) / 2, within(0.03 * width));
        }
    }

    @Test
    void rowsOfOneDensityShareABinAndLinesJoinTheBins() {
        // The errors are 0 to 100 at the density 10, and twice that at 20. The rank 0.95 × 102 has the error 95.9.
        double[] densities =
                IntStream.range(0, 202).mapToDouble(i -> 10 + 10 * (i % 2)).toArray();
        double[] speeds = IntStream.range(0, 202)
                .mapToDouble(i -> road.speed(densities[i]) + (i >> 1) * (1 + i % 2))
                .toArray();
        PredictionBand band =
                PredictionBand.of(road, Observations.atDensities(densities).withSpeeds(speeds), 0.9);
        assertThat(DoubleStream.of(0, 10, 12, 20, 50)
                        .map(rho -> band.upper(rho) - road.speed(rho))
                        .toArray())
                .containsExactly(new double[] {95.9, 95.9, 1.2 * 95.9, 191.8, 191.8}, within(1e-11));
        assertThat(band.lower(500)).isCloseTo(8.2, within(1e-11));
    }

    @Test
    void noSpeedIsNegative() {
        assertThat(PredictionBand.of(road, skewed(600), 0.9).lower(150)).isZero();
    }

    @Test
    void refusesTooFewRowsAndImpossibleLevels() {
        assertThat(PredictionBand.of(road, skewed(60), 0.9)).asString().startsWith("band of level 0.9 in 1 bins");
        double[] weights = IntStream.range(0, 60).asDoubleStream().toArray();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PredictionBand.of(road, skewed(60).withWeights(weights), 0.9))
                .withMessage("too few rows for a band: there are 59, and a level of 0.9 needs 60");
        for (double level : new double[] {0, 1, Double.NaN}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> PredictionBand.of(road, skewed(60), level))
                    .withMessageContaining("level is");
        }
    }

    @Property(seed = "72", tries = 6)
    void overManySmallSamplesABandHoldsItsLevelOnAverage(@ForAll long seed) {
        Random random = new Random(seed);
        double level = random.nextDouble(0.7, 0.92);
        int rows = random.nextInt(80, 140);
        ClosureLaw line = new Closures.Greenshields(100);
        // The errors are uniform on [0, 1], so a band holds a share equal to its width.
        double held = DoubleStream.generate(() -> {
                    double[] densities = random.doubles(rows, 0.1, 0.5).toArray();
                    double[] speeds = Arrays.stream(densities)
                            .map(rho -> line.speed(rho) + random.nextDouble())
                            .toArray();
                    PredictionBand band = PredictionBand.of(
                            line, Observations.atDensities(densities).withSpeeds(speeds), level);
                    double at = random.nextDouble(0.1, 0.5);
                    return band.upper(at) - band.lower(at);
                })
                .limit(1500)
                .average()
                .orElseThrow();
        assertThat(held).isCloseTo(level, within(0.006));
    }
}
