package io.github.kinetictraffic.analytic.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.closure.Atom;
import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.closure.TabulatedClosure;
import io.github.kinetictraffic.analytic.closure.WaveLimitedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MixtureTest {
    private static final ProbabilityLaw.Family LAWS = ProbabilityLaw.forMaxDensity(1);
    private static final VehicleClass CAR = kind(0.005, 120, 40);
    private static final VehicleClass TRUCK = kind(0.015, 80, 40);
    private static final GaussIntegratorFactory GAUSS = new GaussIntegratorFactory();

    private static VehicleClass kind(double length, double maxSpeed, double jump) {
        return VehicleClass.ofLength(length).withMaxSpeed(maxSpeed, SpeedJump.ofSize(jump));
    }

    /** Up to four classes, whose speeds share no step. Some have equal top speeds. */
    private static List<VehicleClass> classes(Random random) {
        return Stream.generate(() -> kind(
                        random.nextDouble(0.004, 0.02),
                        random.nextBoolean() ? 100 : random.nextDouble(50, 130),
                        random.nextDouble(25, 90)))
                .limit(random.nextInt(1, 5))
                .toList();
    }

    /** Some classes are absent, and some very rare. */
    private static double[] shares(Random random, int count) {
        double[] weights = IntStream.range(0, count)
                .mapToDouble(kind -> kind == 0 || random.nextBoolean()
                        ? random.nextDouble(0.05, 1)
                        : random.nextInt(3) == 0 ? 0 : Math.pow(10, -random.nextDouble(8)))
                .toArray();
        return times(weights, 1 / Arrays.stream(weights).sum());
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    private static double[] densities(List<VehicleClass> classes, double[] shares, double occupied) {
        return times(
                shares,
                occupied
                        / IntStream.range(0, shares.length)
                                .mapToDouble(
                                        kind -> shares[kind] * classes.get(kind).length())
                                .sum());
    }

    private static double[] speeds(Mixture mixture, double... densities) {
        double[] speeds = densities.clone();
        mixture.speeds(speeds, speeds);
        return speeds;
    }

    private static double[] numbers(String list) {
        return Arrays.stream(list.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/reference/mixtures.csv", numLinesToSkip = 1)
    void meetsTheReferenceTable(String maxSpeeds, String jumps, String shares, double p, String expected) {
        List<VehicleClass> classes = IntStream.range(0, numbers(jumps).length)
                .mapToObj(c -> kind(0.5, numbers(maxSpeeds)[c], numbers(jumps)[c]))
                .toList();
        assertThat(speeds(Mixture.of(classes, LAWS.constant(p)), numbers(shares)))
                .containsExactly(numbers(expected), within(1e-11));
    }

    @Property(seed = "80")
    void eachClassKeepsItsMassAndItsTopSpeed(@ForAll long seed, @ForAll boolean spread) {
        Random random = new Random(seed);
        List<VehicleClass> classes = classes(random);
        Mixture mixture =
                Mixture.of(classes, LAWS.power(random.nextDouble(0.2, 2))).withSpread(spread ? 0.2 : 0);
        double[] densities = densities(
                classes,
                shares(random, classes.size()),
                random.nextInt(10) == 0 ? random.nextInt(2) : random.nextDouble());
        double[] fluxes = densities.clone();
        mixture.fluxes(fluxes, fluxes);
        List<List<Atom>> atoms = mixture.atoms(densities);
        for (int c = 0; c < densities.length; c++) {
            double top = classes.get(c).maxSpeed();
            assertThat(atoms.get(c)).allMatch(atom -> atom.density() >= 0 && atom.speed() <= top);
            assertThat(atoms.get(c).stream().mapToDouble(Atom::density).sum())
                    .isCloseTo(densities[c], within(1e-13 * densities[c]));
            assertThat(atoms.get(c).stream()
                            .mapToDouble(atom -> atom.density() * atom.speed())
                            .sum())
                    .isCloseTo(fluxes[c], within(1e-13 * top * densities[c]));
            assertThat(speeds(mixture, densities)[c]).isBetween(0.0, top);
        }
    }

    /** Every pair of vehicles meets, on speeds that are whole numbers. Nothing here knows of cumulative fractions. */
    @Property(seed = "81", tries = 25)
    void theEquilibriumIsWhereThePairwiseRuleLeads(@ForAll long seed, @ForAll boolean congested) {
        Random random = new Random(seed);
        int count = random.nextInt(2, 4);
        int[] tops = random.ints(count, 3, 9).toArray();
        int[] jumps = random.ints(count, 1, 5).toArray();
        double[] weights = random.doubles(count, 0.1, 1).toArray();
        double[] shares = times(weights, 1 / Arrays.stream(weights).sum());
        double p = congested ? random.nextDouble(0.05, 0.42) : random.nextDouble(0.58, 0.95);
        int cells = 9;
        double[] f = new double[count * cells];
        Arrays.setAll(f, i -> i % cells <= tops[i / cells] ? shares[i / cells] / (tops[i / cells] + 1) : 0);
        for (int step = 0; step < 1500; step++) {
            double[] before = f.clone();
            for (int candidate = 0; candidate < f.length; candidate++) {
                int c = candidate / cells;
                for (int field = 0; field < f.length; field++) {
                    double meetings = 0.5 * before[candidate] * before[field];
                    f[candidate] -= meetings;
                    f[c * cells + Math.min(candidate % cells + jumps[c], tops[c])] += p * meetings;
                    f[c * cells + Math.min(candidate % cells, field % cells)] += (1 - p) * meetings;
                }
            }
        }
        List<List<Atom>> atoms = Mixture.of(
                        IntStream.range(0, count)
                                .mapToObj(c -> kind(0.5, tops[c], jumps[c]))
                                .toList(),
                        LAWS.constant(p))
                .atoms(shares);
        for (int c = 0; c < count; c++) {
            for (Atom atom : atoms.get(c)) {
                assertThat(atom.density()).isCloseTo(f[c * cells + (int) atom.speed()], within(1e-11));
            }
        }
    }

    @Property(seed = "82", tries = 40)
    void oneClassIsTheDeltaClosure(@ForAll long seed, @ForAll boolean spread) {
        Random random = new Random(seed);
        SpeedJump jump = SpeedJump.ofCount(random.nextBoolean() ? random.nextInt(1, 12) : random.nextDouble(0.5, 8));
        double gamma = random.nextDouble(0.2, 2);
        double sigma = spread ? Math.exp(random.nextDouble(-7, 0.5)) : 0;
        ClosureLaw expected = SpreadClosure.of(
                DeltaClosure.of(120, jump, ProbabilityLaw.forMaxDensity(128).power(gamma)), sigma);
        ClosureLaw closure = Mixture.of(
                        List.of(VehicleClass.ofLength(1 / 128.0).withMaxSpeed(120, jump)), LAWS.power(gamma))
                .withSpread(sigma)
                .closure(1);
        DoubleStream.concat(DoubleStream.of(0, Double.MIN_VALUE, 128), random.doubles(20, 0, 128))
                .forEach(density -> {
                    assertThat(closure.speed(density)).isCloseTo(expected.speed(density), within(1e-10));
                    assertThat(closure.waveSpeed(density)).isCloseTo(expected.waveSpeed(density), within(1e-7));
                });
        assertThat(closure.capacity()).isCloseTo(expected.capacity(), withinPercentage(1e-10));
        assertThat(1 / closure.maxWaveSpeed()).isCloseTo(1 / expected.maxWaveSpeed(), within(1e-9));
    }

    @Property(seed = "83")
    void splittingOrReorderingClassesChangesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        List<VehicleClass> classes = classes(random);
        double[] densities = densities(classes, shares(random, classes.size()), random.nextDouble());
        double[] speeds = speeds(Mixture.of(classes, LAWS.power(0.6)), densities);
        List<Integer> order = new ArrayList<>(IntStream.rangeClosed(0, classes.size())
                .map(c -> c % classes.size())
                .boxed()
                .toList());
        Collections.shuffle(order, random);
        double[] split = IntStream.range(0, order.size())
                .mapToDouble(i -> densities[order.get(i)] * (order.get(i) != 0 ? 1 : i == order.indexOf(0) ? 0.3 : 0.7))
                .toArray();
        assertThat(speeds(Mixture.of(order.stream().map(classes::get).toList(), LAWS.power(0.6)), split))
                .containsExactly(order.stream().mapToDouble(c -> speeds[c]).toArray(), within(1e-10));
    }

    /** Gauss–Legendre panels in z, which halve towards the transition from both sides. */
    @Property(seed = "84", tries = 40)
    void withSpreadTheSpeedsMatchAnotherQuadrature(@ForAll long seed) {
        Random random = new Random(seed);
        List<VehicleClass> classes = classes(random);
        double gamma = random.nextDouble(0.25, 1.5);
        double sigma = Math.exp(random.nextDouble(-5, 0.6));
        double occupied = Math.exp(-Math.log(2) / gamma * Math.exp(sigma * random.nextDouble(-3, 3)));
        double[] shares = shares(random, classes.size());
        double[] densities = densities(classes, shares, Math.max(occupied, 1e-200));
        double room = -gamma * Math.log(Math.max(occupied, 1e-200));
        double critical = Math.log(Math.log(2) / room) / sigma;
        // The law hands the mixture the P of each node in turn.
        double[] p = {0};
        Mixture sharp = Mixture.of(classes, LAWS.custom(s -> p[0]));
        double[] expected = new double[classes.size()];
        for (int side = -1; side <= 1; side += 2) {
            for (double far = 14; far > 1e-13; far = Math.max(far / 2, far - 0.25)) {
                double[] ends = {critical + side * far, critical + side * Math.max(far / 2, far - 0.25)};
                var panel = GAUSS.legendre(12, Math.min(ends[0], ends[1]), Math.max(ends[0], ends[1]));
                for (int node = 0; node < 12; node++) {
                    double z = panel.getPoint(node);
                    double weight = panel.getWeight(node) * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
                    p[0] = -Math.expm1(-room * Math.exp(sigma * z));
                    double[] speeds = speeds(sharp, densities);
                    Arrays.setAll(expected, c -> expected[c] + weight * speeds[c]);
                }
            }
        }
        Mixture mixture = Mixture.of(classes, LAWS.power(gamma)).withSpread(sigma);
        assertThat(speeds(mixture, densities)).containsExactly(expected, within(1e-8));
        assertThat(mixture.closure(shares).speed(Arrays.stream(densities).sum()))
                .isCloseTo(
                        IntStream.range(0, shares.length)
                                .mapToDouble(c -> shares[c] * expected[c])
                                .sum(),
                        within(1e-8));
    }

    @Property(seed = "85", tries = 30)
    void theClosureOwesASolverWhatAnyOtherDoes(@ForAll long seed, @ForAll boolean spread) {
        Random random = new Random(seed);
        List<VehicleClass> classes = classes(random);
        ClosureLaw plain = Mixture.of(classes, LAWS.power(random.nextDouble(0.3, 1.2)))
                .withSpread(spread ? 0.15 : 0)
                .closure(shares(random, classes.size()));
        ClosureLaw closure = spread ? plain : WaveLimitedClosure.of(plain, 250);
        ClosureLaw table = TabulatedClosure.of(closure, 1e-6);
        double step = 1e-7 * plain.maxDensity();
        for (double density :
                random.doubles(200, step, plain.maxDensity() - step).toArray()) {
            assertThat(plain.waveSpeed(density))
                    .isCloseTo(
                            (plain.flux(density + step) - plain.flux(density - step)) / (2 * step),
                            within(1e-4 * (1 + Math.abs(plain.waveSpeed(density)))));
            assertThat(Math.abs(closure.waveSpeed(density))).isLessThanOrEqualTo(closure.maxWaveSpeed());
            assertThat(plain.flux(density)).isLessThanOrEqualTo(plain.capacity());
            assertThat(table.flux(density)).isCloseTo(closure.flux(density), within(1e-6 * closure.capacity()));
        }
        assertThat(closure.supply(closure.maxDensity())).isZero();
    }

    @Test
    void onAnEmptyRoadEveryoneHasTheirTopSpeed() {
        assertThat(speeds(Mixture.of(List.of(CAR, TRUCK), LAWS.power(0.4)).withSpread(0.2), 0, -1e-12))
                .containsExactly(120, 80);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2})
    void aClassThatIsOnlyLongerCountsAsItsLength(double spread) {
        // Then the capacity is proportional to one over the mean length, at any mix.
        Mixture mixture = Mixture.of(List.of(CAR, kind(0.015, 120, 40), kind(0.01, 120, 40)), LAWS.power(0.4))
                .withSpread(spread);
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(c -> mixture.passengerCarEquivalent(c, new double[] {0.7, 0.2, 0.1}))
                        .toArray())
                .containsExactly(new double[] {1, 3, 2}, within(1e-9));
    }

    @Test
    void aSlowTruckDisplacesMoreCars() {
        // At P = ½ a quarter of trucks holds √¼ of all vehicles to 80 km/h, so the mean speed is 100. Cars alone carry
        // 100 × 120.
        Mixture mixture = Mixture.of(List.of(CAR, TRUCK), LAWS.power(1));
        double density = 0.5 / 0.0075;
        double trucks = density * 0.25 * 80;
        assertThat(mixture.passengerCarEquivalent(1, new double[] {0.75, 0.25}))
                .isCloseTo((100 * 120 - (density * 100 - trucks)) / trucks, within(1e-9));
    }

    @Test
    void refusesWhatIsNoRoad() {
        Mixture mixture = Mixture.of(List.of(CAR, TRUCK), LAWS.linear(1));
        Map<String, Runnable> calls = Map.of(
                "is 1.25 but must be at most 1", () -> speeds(mixture, 100, 50),
                "densities[1] is NaN", () -> speeds(mixture, 1, Double.NaN),
                "length of speeds", () -> speeds(mixture, 1),
                "the sum of shares is 0.9", () -> mixture.closure(0.5, 0.4),
                "shares[1] is -0.5", () -> mixture.closure(1.5, -0.5),
                "power law", () -> mixture.withSpread(0.2),
                "the share of the class is 0.0", () -> mixture.passengerCarEquivalent(1, new double[] {1, 0}),
                "maxDensity of law is 150",
                        () -> Mixture.of(
                                List.of(CAR), ProbabilityLaw.forMaxDensity(150).power(1)),
                "number of classes is 0", () -> Mixture.of(List.of(), LAWS.power(1)),
                "more than 20000 different speeds",
                        () -> Mixture.of(
                                List.of(kind(1, 120, Math.PI / 4), kind(1, 120, 1), kind(1, 120, Math.E / 2)),
                                LAWS.power(1)));
        calls.forEach((cause, call) ->
                assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(cause));
    }

    @Test
    void saysWhatItIs() {
        assertThat(kind(0.005, 120, 40))
                .isEqualTo(CAR)
                .hasSameHashCodeAs(CAR)
                .isNotIn(TRUCK, kind(0.005, 120, 30), kind(0.005, 110, 40), kind(0.006, 120, 40));
        assertThat(Mixture.of(List.of(CAR), LAWS.power(1)).withSpread(0.1).closure(1))
                .hasToString(
                        "mixture of [length 0.005 up to speed 120.0 in jumps of 40.0], P = 1 - (density/max)^1.0 with max density 1.0, with spread 0.1, at the shares [1.0]");
    }

    @Test
    void speedsThatDifferByRoundingAreOne() {
        // Sums of tenths and of their multiples miss each other in the last bits.
        Mixture mixture = Mixture.of(List.of(kind(1, 1.2, 0.1), kind(1, 0.9, 0.3), kind(1, 0.7, 0.2)), LAWS.power(1));
        assertThat(mixture.atoms(0.3, 0.2, 0.1)).extracting(List::size).containsExactly(13, 10, 8);
    }

    @ParameterizedTest
    @CsvSource({"79.9999, 0.5, true", "80, 0.5, false", "90, 0.5, false", "90, 0, true"})
    void theWaveSpeedIsUnboundedIfAJumpEndsBelowEveryTopSpeedOnTheRoad(
            double carJump, double trucks, boolean unbounded) {
        Mixture mixture = Mixture.of(List.of(kind(0.005, 120, carJump), kind(0.015, 80, 80)), LAWS.power(1));
        assertThat(Double.isInfinite(mixture.closure(1 - trucks, trucks).maxWaveSpeed()))
                .isEqualTo(unbounded);
    }
}
