package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.internal.spread.SpreadRule;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpreadClosureTest {

    private static final GaussIntegratorFactory GAUSS = new GaussIntegratorFactory();

    /** Gauss–Legendre panels in z that halve towards the transition. */
    private static double byPanels(double jumps, double gamma, double sigma, double density) {
        NormalDistribution normal = new NormalDistribution();
        double room = -gamma * Math.log1p((density - 150) / 150);
        double critical = Math.log(Math.log(2) / room) / sigma;
        double top = Math.min(critical, 12);
        double sum = normal.cumulativeProbability(-top);
        for (double width = top + 12; width > 1e-13; ) {
            double next = Math.max(width / 2, width - 0.5);
            sum += GAUSS.legendre(12, top - width, top - next).integrate(z -> {
                ProbabilityLaw law = Closures.LAWS.constant(-Math.expm1(-room * Math.exp(sigma * z)));
                return normal.density(z)
                        * DeltaClosure.of(1, SpeedJump.ofCount(jumps), law).speed(1);
            });
            width = next;
        }
        return 120 * sum;
    }

    @ParameterizedTest
    @CsvSource({
        "4, 1, 1e-6, 75",
        "4, 1, 1e-6, 120",
        "8, 1, 1e-3, 75.01",
        "2.5, 0.5, 0.02, 38",
        "3, 0.5, 2, 1",
        "3, 0.5, 2, 140",
        "3, 0.5, 2, 149.99999999",
        "1, 2, 0.7, 100",
        "30, 0.3, 0.3, 15"
    })
    void matchesAnotherQuadratureOverTheWholeRangeOfSpreads(double jumps, double gamma, double sigma, double density) {
        assertThat(SpreadClosure.of(Closures.delta(jumps, gamma), sigma).speed(density))
                .isCloseTo(byPanels(jumps, gamma, sigma, density), withinPercentage(1e-8));
    }

    @Test
    void keepsTheEndsAndFallsInBetween() {
        SpreadClosure closure = SpreadClosure.of(Closures.delta(2, 0.37), 0.21);
        assertThat(closure.spread()).isEqualTo(0.21);
        assertThat(closure.speed(0)).isEqualTo(120);
        assertThat(closure.speed(Double.MIN_VALUE)).isEqualTo(120);
        assertThat(closure.speed(150)).isZero();
        assertThat(IntStream.rangeClosed(0, 300)
                        .mapToDouble(i -> -closure.speed(i / 2.0))
                        .toArray())
                .isSorted();
    }

    @Test
    void aVanishingSpreadGivesThePapersClosure() {
        DeltaClosure median = Closures.delta(4, 0.5);
        assertThat(SpreadClosure.of(median, 1e-6).speed(60)).isCloseTo(median.speed(60), within(1e-9));
        assertThat(SpreadClosure.of(median, 0).speed(60)).isEqualTo(median.speed(60));
        assertThat(SpreadClosure.of(median, 0).maxWaveSpeed()).isInfinite();
    }

    @ParameterizedTest
    @CsvSource({"4, 1e-6", "4, 1e-4", "4, 1e-2", "1.003, 1e-6", "1.01, 1e-5"})
    void aNarrowCliffIsStillBounded(double jumps, double sigma) {
        SpreadClosure closure = SpreadClosure.of(Closures.delta(jumps, 0.7), sigma);
        double transition = 150 * Math.pow(0.5, 1 / 0.7);
        double steepest = IntStream.range(-3000, 3000)
                .mapToDouble(i -> -closure.waveSpeed(transition * (1 + sigma * i / 1000)))
                .max()
                .orElseThrow();
        assertThat(steepest / closure.maxWaveSpeed()).isBetween(0.99999, 1.0);
    }

    @Test
    void theLandmarksAreTheTransitionsOfEachQuantile() {
        double[] z = Arrays.stream(SpreadRule.landmarks(150, 0.5, 0.1))
                .filter(rho -> rho > 0)
                .map(rho -> Math.log(Math.log(2) / Math.log(150 / rho) / 0.5) / 0.1)
                .toArray();
        assertThat(Arrays.copyOfRange(z, z.length - 131, z.length))
                .containsExactly(
                        DoubleStream.concat(
                                        DoubleStream.of(-12.5, -10),
                                        IntStream.rangeClosed(-64, 64).mapToDouble(i -> i / 8.0))
                                .toArray(),
                        within(1e-9));
    }

    @Test
    void theBandHoldsItsShareOfSimulatedConditions() {
        SpreadClosure closure = SpreadClosure.of(Closures.delta(2, 0.37), 0.21);
        double low = closure.quantile(0.05).speed(80);
        double high = closure.quantile(0.95).speed(80);
        Random random = new Random(1);
        double[] speeds = DoubleStream.generate(() -> Closures.delta(2, 0.37 * Math.exp(0.21 * random.nextGaussian()))
                        .speed(80))
                .limit(20_000)
                .toArray();
        assertThat(Arrays.stream(speeds).filter(speed -> speed < low).count()).isBetween(900L, 1100L);
        assertThat(Arrays.stream(speeds).filter(speed -> speed > high).count()).isBetween(900L, 1100L);
        assertThat(closure.quantile(0.5).law().gamma()).hasValue(0.37);
        assertThat(closure.quantile(1e-300).speed(80)).isBetween(0.0, low);
    }

    @Test
    void refusesBadParameters() {
        DeltaClosure median = Closures.delta(2, 1);
        for (double sigma : new double[] {-0.1, 1e-9, 2.1, Double.NaN}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> SpreadClosure.of(median, sigma))
                    .withMessageContaining("spread is " + sigma);
        }
        for (double level : new double[] {0, 1, Double.NaN}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> SpreadClosure.of(median, 0.2).quantile(level))
                    .withMessageContaining("level");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> SpreadClosure.of(DeltaClosure.of(1, SpeedJump.ofCount(2), Closures.LAWS.linear(1)), 0.2))
                .withMessageContaining("power law");
    }
}
