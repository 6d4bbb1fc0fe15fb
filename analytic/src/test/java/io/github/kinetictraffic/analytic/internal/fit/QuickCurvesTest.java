package io.github.kinetictraffic.analytic.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.Seeds;
import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.internal.spread.SpeedCurve;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The quick routes to a curve agree with the public closure, which integrates at each density. */
class QuickCurvesTest {

    static ClosureLaw closure(Point point) {
        ProbabilityLaw law = ProbabilityLaw.forMaxDensity(point.maxDensity()).power(point.gamma());
        return SpreadClosure.of(
                DeltaClosure.of(point.maxSpeed(), SpeedJump.ofCount(point.jumps()), law), point.spread());
    }

    private static Point randomPoint(Random random) {
        double jumps = random.nextInt(10) == 0 ? random.nextDouble(1, 30) : random.nextInt(1, 9);
        return new Point(
                1, jumps, 1, random.nextDouble(0.2, 2), Math.exp(random.nextDouble(Math.log(1e-6), Math.log(2))));
    }

    /** Half of them lie within four deviations of the transition. */
    private static double[] densities(Point point, Random random, int count) {
        return DoubleStream.generate(() -> random.nextBoolean()
                        ? random.nextDouble()
                        : point.densityAt(Math.log(2) * Math.exp(point.spread() * random.nextDouble(-4, 4))))
                .limit(count)
                .sorted()
                .toArray();
    }

    @Property(seed = "55", tries = 200)
    void theTableIsRightToFourDigits(@ForAll(supplier = Seeds.class) long seed) {
        Random random = new Random(seed);
        Point point = randomPoint(random);
        ClosureLaw exact = closure(point);
        SpeedCurve table = SpeedTable.of(point.jumps()).curve(point.spread());
        for (double density : densities(point, random, 50)) {
            assertThat(table.speedAndSlopes(point.roomAt(density), new double[2]))
                    .isCloseTo(exact.speed(density), within(2e-4));
        }
    }

    @Property(seed = "55", tries = 60)
    void theSpeedsAtTheRowsAreExact(@ForAll(supplier = Seeds.class) long seed) {
        Random random = new Random(seed);
        Point point = randomPoint(random);
        double[] densities = densities(point, random, 1000);
        // Rounding moves a density by 1e-16, which on a corner as narrow as σ moves the speed by that over σ.
        double[] speeds = RowSpeeds.of(point, densities);
        ClosureLaw exact = closure(point);
        for (int row = 0; row < speeds.length; row++) {
            assertThat(speeds[row]).isCloseTo(exact.speed(densities[row]), within(1e-12 + 1e-15 / point.spread()));
        }
    }

    @Property(seed = "55", tries = 200)
    void atItsGreatestGammaACurvesBackwardWavesAllButReachTheFreeSpeed(@ForAll(supplier = Seeds.class) long seed) {
        Random random = new Random(seed);
        Point point =
                randomPoint(random).with(Unknown.SPREAD, Math.exp(random.nextDouble(Math.log(0.01), Math.log(2))));
        double greatest = point.gamma()
                * Math.exp(-SpeedTable.of(point.jumps()).excessOfGamma(point).value());
        assertThat(closure(point.with(Unknown.GAMMA, greatest)).maxBackwardWaveSpeed())
                .isBetween(0.95, 1.001);
    }
}
