package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NetworkClosureTest {
    /** With γ near ¼, the second and the third have two humps. */
    private static final List<ClosureFamily> FAMILIES = List.of(
            ClosureFamily.of(SpeedJump.ofCount(8), 2),
            ClosureFamily.of(SpeedJump.ofCount(2), 0.002),
            ClosureFamily.of(SpeedJump.ofCount(3), 0.12));

    private static final ClosureLaw STREET =
            ClosureFamily.forNetworks().withMaxSpeed(50).withMaxDensity(133).withCapacity(1800);

    private static ClosureLaw closure(Random random) {
        ClosureLaw closure = switch (random.nextInt(12)) {
            case 0 -> Composition.random(random).closure();
            case 1 -> ClosureLaws.throughDensities(0, 20, 140).withFluxes(0, random.nextDouble(500, 3000), 0);
            case 2 ->
                ClosureLaws.throughDensities(0, 20, 50, 140).withFluxes(0, 1800, random.nextBoolean() ? 1800 : 900, 0);
            case 3, 4, 5, 6 ->
                FAMILIES.get(random.nextInt(3))
                        .withMaxSpeed(120)
                        .withMaxDensity(150)
                        .withGamma(
                                random.nextBoolean()
                                        ? random.nextDouble(0.2, 0.3)
                                        : Math.pow(10, random.nextDouble(-2, 2)));
            default ->
                ClosureFamily.forNetworks()
                        .withMaxSpeed(50)
                        .withMaxDensity(133)
                        .withCapacity(random.nextDouble(10, 4000));
        };
        for (int change = random.nextInt(4); change > 0; change--) {
            closure = switch (random.nextInt(5)) {
                case 0 -> ClosureLaws.withLanes(closure, random.nextInt(2, 6));
                case 1 -> ClosureLaws.withSpeedLimit(closure, random.nextDouble(5, 130));
                case 2 ->
                    ClosureLaws.withFlowLimit(closure, Math.max(0, random.nextDouble(-0.1, 1.1)) * closure.capacity());
                case 3 -> ClosureLaws.scaleDensities(closure, Math.exp(random.nextDouble(-7, 7)));
                default -> ClosureLaws.scaleSpeeds(closure, Math.exp(random.nextDouble(-7, 7)));
            };
        }
        return closure;
    }

    private static double density(ClosureLaw closure, Random random) {
        double jam = closure.maxDensity();
        double critical = closure.criticalDensity();
        double[] choices = {
            0, -0.0, -1e-10 * jam, jam, jam * (1 + 1e-10), critical, 1e-320, random.nextDouble() * critical
        };
        return random.nextBoolean() ? choices[random.nextInt(choices.length)] : random.nextDouble(jam);
    }

    @Property(seed = "111", tries = 12)
    void eachCellHasItsOwnClosuresResults(@ForAll long seed) {
        Random random = new Random(seed);
        List<ClosureLaw> closures = new ArrayList<>();
        for (int link = random.nextInt(1, 200); link > 0; link--) {
            closures.addAll(Collections.nCopies(random.nextInt(1, 30), closure(random)));
        }
        double[] densities = closures.stream()
                .mapToDouble(closure -> density(closure, random))
                .toArray();
        // The output may be the input.
        double[] demands = densities.clone();
        double[] supplies = new double[densities.length];

        NetworkClosure.of(closures).demandsAndSupplies(demands, demands, supplies);

        for (int i = 0; i < densities.length; i++) {
            ClosureLaw closure = closures.get(i);
            double density = Math.max(0, Math.min(densities[i], closure.maxDensity()));
            assertThat(new double[] {demands[i], supplies[i]})
                    .as("%s at %s", closure, density)
                    .containsExactly(
                            new double[] {closure.demand(density), closure.supply(density)},
                            within(1e-10 * closure.capacity()));
            assertThat(Math.min(demands[i], supplies[i])).isNotNegative();
        }
    }

    @Test
    void aBadDensityIsRefusedWithItsCell() {
        for (ClosureLaw closure : List.of(
                STREET,
                Closures.triangle(),
                ClosureLaws.throughDensities(0, 20, 140).withFluxes(0, 2100, 0))) {
            NetworkClosure network = NetworkClosure.of(Collections.nCopies(3000, closure));
            for (double bad :
                    new double[] {-0.001, 150.001, Double.NaN, Double.POSITIVE_INFINITY, Double.longBitsToDouble(-1)}) {
                double[] densities = new double[3000];
                densities[2500] = bad;
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> network.demandsAndSupplies(densities, new double[3000], new double[3000]))
                        .withMessageContaining("in cell 2500, density is " + bad);
            }
        }
    }

    @Test
    void theArraysMustFit() {
        NetworkClosure network = NetworkClosure.of(List.of(STREET, STREET));
        double[] two = new double[2];
        assertThatIllegalArgumentException()
                .isThrownBy(() -> network.demandsAndSupplies(new double[3], two, two.clone()))
                .withMessageContaining("densities");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> network.demandsAndSupplies(two, new double[3], two))
                .withMessageContaining("demands");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> network.demandsAndSupplies(two, two, new double[1]))
                .withMessageContaining("supplies");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> network.demandsAndSupplies(two.clone(), two, two))
                .withMessageContaining("same array");
    }

    @Test
    void threadsShareANetworkWhoseClosuresRunBatchesOfTheirOwn() {
        ClosureLaw batching = new UsersFlux(true, new UsersFlux.Part(0, 0, 150, -1)) {
            @Override
            public double demand(double density) {
                double[] values = new double[200];
                Arrays.fill(values, density);
                STREET.demand(values, values);
                return values[0];
            }
        };
        NetworkClosure network = NetworkClosure.of(IntStream.range(0, 2000)
                .mapToObj(i -> i % 100 == 7 ? batching : STREET)
                .toList());
        IntStream.range(0, 40).parallel().forEach(seed -> {
            double[] densities = new Random(seed).doubles(2000, 0, 133).toArray();
            double[] demands = new double[2000];
            network.demandsAndSupplies(densities, demands, new double[2000]);
            assertThat(demands)
                    .containsExactly(
                            Arrays.stream(densities).map(STREET::demand).toArray(), within(1e-7));
        });
    }

    /** The two formulas of the class's Javadoc. */
    @Property(seed = "340", tries = 300)
    void aLimitOnTheOutputGivesTheLimitedClosure(@ForAll long seed) {
        Random random = new Random(seed);
        double free = random.nextDouble(20, 130);
        ClosureLaw lane = ClosureFamily.forNetworks()
                .withMaxSpeed(free)
                .withMaxDensity(140)
                .withCapacity(random.nextDouble(200, 2400));
        ClosureLaw link = ClosureLaws.withLanes(lane, random.nextInt(1, 5));
        double flow = Math.max(0, random.nextDouble(-0.1, 1.1)) * link.capacity();
        double speed = random.nextDouble(0.05, 1.1) * free;
        ClosureLaw blocked = ClosureLaws.withFlowLimit(link, flow);
        ClosureLaw slowed = ClosureLaws.withSpeedLimit(link, speed);

        double[] densities = Closures.probes(link, 60);
        double[] demands = new double[densities.length];
        double[] supplies = new double[densities.length];
        NetworkClosure.of(Collections.nCopies(densities.length, link)).demandsAndSupplies(densities, demands, supplies);
        for (int i = 0; i < densities.length; i++) {
            double density = densities[i];
            assertThat(new double[] {
                        Math.min(demands[i], flow),
                        Math.min(supplies[i], flow),
                        Math.min(demands[i], Math.min(speed * density, slowed.capacity())),
                        Math.min(supplies[i], slowed.capacity())
                    })
                    .containsExactly(
                            new double[] {
                                blocked.demand(density),
                                blocked.supply(density),
                                slowed.demand(density),
                                slowed.supply(density)
                            },
                            within(1e-10 * link.capacity()));
        }
    }
}
