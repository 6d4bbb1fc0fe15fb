package io.github.kinetictraffic.analytic.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The preparation of the rows, and of the box to search, on numbers small enough to do by hand. */
class RowsTest {
    private static final double[] DENSITIES = {40, 10, 10, 20, 80, 40};
    private static final double[] SPEEDS = {25, 100, 60, 50, 500, 25};
    private static final double[] WEIGHTS = {4, 1, 3, 2, 0, 4};

    static Rows unweighted(double[] densities, double[] speeds) {
        return new Rows(
                densities, speeds, Arrays.stream(densities).map(density -> 1).toArray(), false, false);
    }

    @Property(seed = "55", tries = 100)
    void rowsAreSortedByEachColumnInTurn(@ForAll long seed) {
        Random random = new Random(seed);
        // The values tie often, or differ in their last bits only.
        Supplier<double[]> column = () -> DoubleStream.generate(
                        () -> random.nextInt(3) * (1 + random.nextInt(4) * 0x1p-22 + random.nextInt(2) * 0x1p-50))
                .limit(200)
                .toArray();
        double[] first = column.get();
        double[] second = column.get();
        assertThat(Arrays.stream(RowOrder.of(first, second)).boxed().toList())
                .doesNotHaveDuplicates()
                .hasSize(200)
                .isSortedAccordingTo(
                        Comparator.<Integer>comparingDouble(row -> first[row]).thenComparingDouble(row -> second[row]));
    }

    @Test
    void rowsAreScaledMergedAndWeighted() {
        Rows rows = new Rows(DENSITIES, SPEEDS, WEIGHTS, false, false);
        Bins bins = Bins.of(rows);
        assertThat(bins.densities).containsExactly(0.25, 0.5, 1);
        assertThat(bins.speeds).containsExactly(new double[] {0.7, 0.5, 0.25}, within(1e-15));
        assertThat(bins.weights).containsExactly(1, 0.5, 2);
        assertThat(bins.scatter).isCloseTo(0.25 * 0.09 + 0.75 * 0.01, within(1e-15));
        assertThat(rows.effectiveSize()).isCloseTo(14.0 * 14 / 46, within(1e-14));

        Rows flux = new Rows(DENSITIES, SPEEDS, WEIGHTS, true, false);
        assertThat(Bins.of(flux).weights).containsExactly(1 / 16.0, 0.125, 2);
        assertThat(flux.effectiveSize()).isCloseTo(8.75 * 8.75 / (10 / 256.0 + 0.25 + 32), within(1e-14));
    }

    @Test
    void balancingDividesByAnInterpolatedHistogram() {
        // Two bins: the nodes 0, ½ and 1 collect 0.5, 1 and 2, and the ends count double.
        assertThat(Bins.of(new Rows(DENSITIES, SPEEDS, WEIGHTS, false, true)).weights)
                .containsExactly(1, 0.5, 0.5);
        double[] ones = {1, 1, 1, 1, 1, 1};
        assertThat(Bins.of(new Rows(new double[] {1, 1, 1, 1, 5, 8}, ones, ones, false, true)).weights)
                .containsExactly(
                        new double[] {4 / (0.75 * 6 + 0.25 * 1.75), 1 / (0.75 * 1.75 + 0.25 * 2.5), 1 / 2.5},
                        within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"10, 1, 99, 99", "11, 1, 99, 10", "11, 1, 15, 15", "11, 1, 15.1, 10", "197, 2, 99, 99", "198, 2, 99, 10"
    })
    void theTopPassesOverOneValueInAHundredThatStandsHalfAgainAsHigh(int usual, int odd, double value, double top) {
        double[] values = IntStream.range(0, usual + odd)
                .mapToDouble(i -> i < odd ? value : 10)
                .toArray();
        Rows rows = unweighted(values, values);
        assertThat(new double[] {rows.topDensity, rows.topSpeed}).containsOnly(top);
        assertThat(IntStream.range(0, rows.size()).filter(rows::standsApart)).hasSize(top < value ? odd : 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 50})
    void halfTheBinsFollowTheRowsAndHalfTheDensity(double last) {
        // Nine rows in ten lie in the first tenth of the range. A last row far beyond 1 stands apart.
        double[] densities = IntStream.range(0, 10_000)
                .mapToDouble(i -> i == 9999 ? last : 0.5 + (i < 9000 ? i / 180_000.0 : 0.05 + (i - 9000) * 0.00045))
                .toArray();
        Bins bins = Bins.of(unweighted(densities, densities)).merged(40);
        assertThat(bins.size()).isBetween(39, 42);
        assertThat(Arrays.stream(bins.densities)
                        .filter(density -> density < 0.55)
                        .count())
                .isBetween(20L, 21L);
    }

    @Test
    void defaultRangesFollowTheDataAndMakeRoomForTheUsers() {
        Box box = new Box(Map.of(Unknown.SPREAD, new Range(0, 0)), new Rows(DENSITIES, SPEEDS, WEIGHTS, false, false));
        assertThat(box.range(Unknown.MAX_SPEED).upper()).isEqualTo(100);
        assertThat(box.range(Unknown.MAX_DENSITY)).isEqualTo(new Range(0.001, 1000));
        assertThat(box.range(Unknown.GAMMA)).isEqualTo(new Range(0.01, 100));
        assertThat(box.with(Unknown.GAMMA, new Range(200, Double.POSITIVE_INFINITY))
                        .range(Unknown.GAMMA))
                .isEqualTo(new Range(200, 2000));
        assertThat(box.with(Unknown.GAMMA, new Range(0, 0.005)).range(Unknown.GAMMA))
                .isEqualTo(new Range(0.0005, 0.005));
        assertThat(box.freeCount()).isEqualTo(3);
    }
}
