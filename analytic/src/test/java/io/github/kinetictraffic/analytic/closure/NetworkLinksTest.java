package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkLinksTest {
    private static final ClosureFamily FAMILY = ClosureFamily.forNetworks();

    private static ClosureLaw link(double speed, double jam, double capacity) {
        return FAMILY.withMaxSpeed(speed).withMaxDensity(jam).withCapacity(capacity);
    }

    @Property(seed = "110", tries = 400)
    void anyLinkThatHasATriangleCanTakeItsPlace(@ForAll long seed) {
        Random random = new Random(seed);
        double speed = Math.exp(random.nextDouble(-5, 6));
        double jam = Math.exp(random.nextDouble(-5, 20));
        double[] borders = {0.0822, 0.2788, 0.3598, 0.4661};
        double share = switch (random.nextInt(4)) {
            case 0 -> Math.exp(random.nextDouble(-25, 0));
            case 1 -> borders[random.nextInt(4)] + random.nextDouble(-3e-4, 3e-4);
            default -> random.nextDouble(0.002, 0.99);
        };
        double capacity = share * speed * jam;
        ClosureLaw link = link(speed, jam, capacity);
        double[] mesh = Closures.probes(link, 1500);
        double[] fluxes = Arrays.stream(mesh).map(link::flux).toArray();

        assertThat(link.capacity()).isCloseTo(capacity, withinPercentage(1e-10));
        assertThat(Arrays.stream(fluxes).max().orElseThrow()).isCloseTo(capacity, withinPercentage(1e-10));
        double fastest = Math.max(speed, capacity / (jam - capacity / speed));
        assertThat(link.maxWaveSpeed()).isLessThanOrEqualTo(fastest * (1 + 1e-14));
        double wrongWay = 0;
        double steepest = 0;
        for (int i = 1; i < mesh.length; i++) {
            wrongWay = Math.max(wrongWay, (mesh[i] <= link.criticalDensity() ? -1 : 1) * (fluxes[i] - fluxes[i - 1]));
            steepest = Math.max(steepest, Math.abs(link.waveSpeed(mesh[i])));
        }
        assertThat(wrongWay).as("one hump").isLessThan(1e-12 * capacity);
        assertThat(steepest).isLessThanOrEqualTo(link.maxWaveSpeed() * (1 + 1e-12));
        assertThat(link.speed(link.freeDensity(0.9 * capacity))).isGreaterThanOrEqualTo(0.9 * speed);
    }

    @ParameterizedTest
    @CsvSource({"140", "1e6"})
    void aLinkOfLowCapacityDoesNotCrawl(double jam) {
        ClosureLaw link = link(60, jam, 300);
        assertThat(60 * 2 / link.speed(link.freeDensity(270)))
                .as("minutes for 2 km")
                .isCloseTo(2, within(0.01));
    }

    @Test
    void aQueueOnASlowStreetSettlesInCellsAsLongAsTheFreeSpeedNeeds() {
        ClosureLaw street = link(24, 133, 1440);
        double[] density = new double[20];
        for (int step = 0; step < 3000; step++) {
            double in = Math.min(1400, street.supply(density[0]));
            for (int i = 0; i < 20; i++) {
                double out = Math.min(street.demand(density[i]), i == 19 ? 1200 : street.supply(density[i + 1]));
                density[i] += (in - out) / 24;
                in = out;
            }
        }
        assertThat(Arrays.stream(density).map(street::flux).toArray()).containsOnly(new double[] {1200}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.1, 3", "0.278, 3", "0.28, 2", "0.359, 2", "0.361, 1", "0.465, 1"})
    void theShareOfTheCapacityChoosesTheJumps(double share, int jumps) {
        ClosureLaw exact = ClosureLaws.withCapacity(
                share * 120 * 150, gamma -> SpreadClosure.of(Closures.delta(jumps, gamma), 0.12));
        assertThat(link(120, 150, share * 120 * 150).flux(100)).isCloseTo(exact.flux(100), withinPercentage(1e-5));
    }

    @Test
    void aGammaGivesThreeJumps() {
        assertThat(FAMILY.withMaxSpeed(120).withMaxDensity(150).withGamma(2).flux(130))
                .isCloseTo(SpreadClosure.of(Closures.delta(3, 2), 0.12).flux(130), withinPercentage(1e-6));
        assertThat(FAMILY).isNotEqualTo(ClosureFamily.of(SpeedJump.ofCount(3), 0.12));
    }

    @Test
    void aLinkWithNoTriangleIsRefusedWithTheLeastJamDensity() {
        for (double jam : new double[] {133, 180}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> link(10, jam, 1800))
                    .withMessageContaining("maxDensity is " + jam + " but must be above 180.0");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> link(10, 133, Double.NaN))
                .withMessageContaining("capacity is NaN");
    }

    @Test
    void aZeroForAClosedRoadPointsToTheFlowLimit() {
        ClosureLaw lane = link(50, 133, 1800);
        List<Runnable> calls = List.of(
                () -> link(50, 133, 0),
                () -> link(0, 133, 1800),
                () -> ClosureFamily.of(SpeedJump.ofCount(1), 0.3)
                        .withMaxSpeed(50)
                        .withMaxDensity(133)
                        .withCapacity(0),
                () -> ClosureLaws.withCapacity(0, gamma -> Closures.delta(3, gamma)),
                () -> ClosureLaws.withLanes(lane, 0));
        calls.forEach(call ->
                assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining("withFlowLimit"));
    }
}
