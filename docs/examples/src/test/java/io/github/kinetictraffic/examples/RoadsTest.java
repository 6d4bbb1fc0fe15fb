package io.github.kinetictraffic.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.calibration.Calibration;
import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.analytic.calibration.Observations;
import io.github.kinetictraffic.analytic.closure.SecondOrderClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits the even days of real stations, and judges the result on the odd ones. */
class RoadsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        // The errors on the odd days of plain least squares, of the triangle and of S3. An independent program fitted
        // the last two.
        "a2-midas2356, 3.404, 4.120, 3.479",
        "a2-tmu5848, 5.809, 5.811, 6.072",
        "i405-1201481, 7.517, 7.923, 7.488",
        "i405-1209243, 6.222, 6.711, 6.864",
        "i405-1214461, 7.673, 8.813, 8.055",
        "prague-0145, 9.783, 9.896, 9.868"
    })
    void theCurveIsPhysicalAndTheBandHoldsUnseenDays(String station, double leastSquares, double triangle, double s3)
            throws IOException {
        Map<Boolean, List<String>> days = byEvenDay(station);
        Path even = file(days.get(true));
        List<double[]> odd = days.get(false).stream().map(RoadsTest::numbers).toList();

        Outcome fit = Outcome.of("fit --least-squares", even, "--band", folder.resolve("band.csv"));
        assertThat(fit.number("skipped")).isZero();
        assertThat(fit.err()).doesNotContain("sets aside");
        double critical = fit.number("critical_density");
        double highFlow =
                odd.stream().mapToDouble(row -> row[1] * row[2]).sorted().toArray()[odd.size() * 99 / 100];
        assertThat(fit.number("capacity") / highFlow).isBetween(0.8, 1.05);
        assertThat(fit.number("max_density")).isLessThanOrEqualTo(12 * critical);

        double ours = rmse(Fit.parse(fit.out()).closure(), odd);
        assertThat(ours).isLessThan(1.03 * leastSquares);
        List<double[]> seen = days.get(true).stream().map(RoadsTest::numbers).toList();
        double ofTriangle = OtherCurves.rmse(OtherCurves.triangle(seen, fit.number("max_speed"), critical), odd);
        double ofS3 = OtherCurves.rmse(OtherCurves.s3(seen, fit.number("max_speed"), critical), odd);
        assertThat(ofTriangle).isCloseTo(triangle, within(0.005));
        assertThat(ofS3).isCloseTo(s3, within(0.005)).isGreaterThan(ours);

        double[][] band = new Outcome(0, Files.readString(folder.resolve("band.csv")), "").table("density,lower,upper");
        ToDoubleFunction<double[]> held = row -> {
            double[] edges =
                    Collections.min(Arrays.asList(band), Comparator.comparingDouble(at -> Math.abs(at[0] - row[1])));
            return row[2] >= edges[1] && row[2] <= edges[2] ? 1 : 0;
        };
        double inBand = odd.stream().collect(Collectors.averagingDouble(held));
        Map<Boolean, Double> inBandIfCongested = odd.stream()
                .collect(Collectors.partitioningBy(row -> row[1] > critical, Collectors.averagingDouble(held)));
        assertThat(inBand).isBetween(0.86, 0.95);
        assertThat(inBandIfCongested.values()).allMatch(share -> share >= 0.8);
    }

    private static Map<Boolean, List<String>> byEvenDay(String station) throws IOException {
        String folder = station.matches("(utah|phoenix).*") ? "more-roads/" : "roads/";
        return Files.readAllLines(RealData.file(folder + station + ".csv")).stream()
                .skip(1)
                .collect(Collectors.partitioningBy(line -> day(numbers(line)) % 2 == 0));
    }

    private static int day(double[] row) {
        return (int) row[0] / 1440;
    }

    private Path file(List<String> rows) throws IOException {
        return Files.write(
                folder.resolve("even.csv"),
                Stream.concat(Stream.of("time,density,speed"), rows.stream()).toList());
    }

    /** A station, the minutes of one of its rows, and the capacity that an independent program of the same rules gave. */
    private record Station(String name, double minutes, double capacity) {}

    private static final List<Station> STATIONS = List.of(
            new Station("a2-midas2356", 15, 7269),
            new Station("a2-tmu5848", 15, 3621),
            new Station("i405-1201481", 5, 7218),
            new Station("i405-1209243", 5, 10734),
            new Station("i405-1214461", 5, 5672),
            new Station("prague-0145", 1, 1982),
            new Station("utah-i15-29583", 5, 7072),
            new Station("phoenix-i10-137", 15, 3612));

    @Test
    void aSolverCanRunTheDefaultFitOfEachStation() throws IOException {
        double meanDelay = 0;
        double meanErrorRatio = 0;
        for (Station station : STATIONS) {
            Map<Boolean, List<String>> days = byEvenDay(station.name);
            Path even = file(days.get(true));
            List<double[]> odd =
                    days.get(false).stream().map(RoadsTest::numbers).toList();
            Fit fit = Fit.parse(Outcome.of("fit", even).out());
            ClosureLaw closure = fit.closure();
            ClosureLaw plain =
                    Fit.parse(Outcome.of("fit --least-squares", even).out()).closure();

            assertThat(closure.capacity()).as(station.name).isCloseTo(station.capacity, withinPercentage(3));
            assertThat(closure.maxWaveSpeed()).as(station.name).isEqualTo(fit.maxSpeed());
            assertThat(travelTimeRatio(closure, odd)).as(station.name).isCloseTo(1, within(0.15));
            double delay = falseDelay(odd, station.minutes, closure.capacity());
            assertThat(delay).as(station.name).isLessThanOrEqualTo(2);
            meanDelay += delay / STATIONS.size();
            meanErrorRatio += rmse(closure, odd) / rmse(plain, odd) / STATIONS.size();
        }
        assertThat(meanDelay).isLessThanOrEqualTo(0.6);
        assertThat(meanErrorRatio).isLessThanOrEqualTo(1.10);
    }

    /** A fit gives the speed 0 to a row beyond its jam density. */
    private static double rmse(ClosureLaw closure, List<double[]> rows) {
        return OtherCurves.rmse(density -> closure.speed(Math.min(density, closure.maxDensity())), rows);
    }

    /** Returns a closure's travel time over the true one, at the flows of the busiest freely moving rows: one in twenty of all. */
    private static double travelTimeRatio(ClosureLaw closure, List<double[]> rows) {
        return rows.stream()
                .filter(row -> row[2] >= 0.7 * closure.speed(0))
                .sorted(Comparator.comparingDouble(row -> -row[1] * row[2]))
                .limit(rows.size() / 20)
                .collect(Collectors.averagingDouble(row ->
                        row[2] / closure.speed(closure.freeDensity(Math.min(row[1] * row[2], closure.capacity())))));
    }

    /** An independent program gave the expected capacities. */
    @ParameterizedTest
    @CsvSource({
        "a2-midas2356, 15, 7384",
        "a2-tmu5848, 15, 3586",
        "i405-1201481, 5, 7404",
        "i405-1209243, 5, 10908",
        "i405-1214461, 5, 5772",
        "prague-0145, 1, 2100"
    })
    void aHeldCapacityMakesNoFalseQueue(String station, double minutes, double capacity) throws IOException {
        Map<Boolean, List<String>> days = byEvenDay(station);
        List<double[]> odd = days.get(false).stream().map(RoadsTest::numbers).toList();
        Outcome held = Outcome.of("fit --capacity 98%", file(days.get(true)));
        ClosureLaw closure = Fit.parse(held.out()).closure();
        assertThat(held.err()).doesNotContain("rows carry more");
        assertThat(held.number("capacity")).isCloseTo(capacity, within(1.0));
        assertThat(closure.maxWaveSpeed()).isEqualTo(held.number("max_speed"));
        assertThat(travelTimeRatio(closure, odd)).isCloseTo(1, within(0.15));
        assertThat(falseDelay(odd, minutes, held.number("capacity"))).isLessThanOrEqualTo(0.5);
    }

    @Test
    void aRoadWithItsDefaultFitPassesAnOrdinaryRushHour() throws IOException {
        Path station = RealData.file("roads/i405-1201481.csv");
        String corridor = "corridor --section 5,1 --road-cells 50 --inflow 7000 --until 0.5 --fit";
        Path fit = Files.writeString(
                folder.resolve("fit.txt"), Outcome.of("fit", station).out());
        for (double[] cell : Outcome.of(corridor, fit).table("x,density,flux,speed")) {
            assertThat(cell[2]).isCloseTo(7000, within(1e-6));
            assertThat(cell[3]).isGreaterThan(95);
        }
    }

    /**
     * Feeds the flows of rows, of so many minutes each, into a queue that is served at a capacity. Returns the longest
     * wait of the median day, in minutes. All of it is false, since these vehicles did pass.
     */
    private static double falseDelay(List<double[]> rows, double minutes, double capacity) {
        double[] longestWaits = rows.stream().collect(Collectors.groupingBy(RoadsTest::day)).values().stream()
                .mapToDouble(day -> {
                    double wait = 0;
                    double longest = 0;
                    for (double[] row : day) {
                        wait = Math.max(0, wait + minutes * (row[1] * row[2] / capacity - 1));
                        longest = Math.max(longest, wait);
                    }
                    return longest;
                })
                .sorted()
                .toArray();
        return (longestWaits[longestWaits.length / 2] + longestWaits[(longestWaits.length - 1) / 2]) / 2;
    }

    /**
     * An independent implementation of the rule found 0.2% to 6% of them, and 11% to 31% without the factor for fast
     * readings.
     */
    @ParameterizedTest
    @CsvSource({"a2-midas2356", "a2-tmu5848", "i405-1201481", "i405-1209243", "i405-1214461", "prague-0145"})
    void fewLightReadingsAreTakenForCautiousDrivers(String station) throws IOException {
        List<double[]> rows = Files.readAllLines(RealData.file("roads/" + station + ".csv")).stream()
                .skip(1)
                .map(RoadsTest::numbers)
                .toList();
        ClosureLaw lane = Calibration.create()
                .fit(Observations.atDensities(
                                rows.stream().mapToDouble(row -> row[1]).toArray())
                        .withSpeeds(rows.stream().mapToDouble(row -> row[2]).toArray()))
                .closure();
        SecondOrderClosure road = SecondOrderClosure.of(lane);
        double share = rows.stream()
                .filter(row -> row[1] < 0.75 * lane.criticalDensity())
                .collect(Collectors.averagingDouble(row ->
                        road.demand(road.maxDensity(), road.gamma(row[1], row[2])) < 0.9 * lane.capacity() ? 1 : 0));
        assertThat(share).isLessThan(0.065);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ndw-0129", "ndw-0175"})
    void aSlopingFreeFlowGetsATypicalSpread(String site) {
        Path file = RealData.file("sloping/" + site + ".csv");
        Outcome fit = Outcome.of("fit", file);
        // A lane's jam has one vehicle every 5 to 10 m.
        assertThat(fit.number("max_density")).isBetween(100.0, 200.0);
        assertThat(fit.err()).contains("assumed spread <= 0.4").doesNotContain("do not trust");
        assertThat(fit.fields().get("undetermined")).doesNotContain("capacity");
        assertThat(Outcome.of("fit --least-squares --spread 0:2", file).number("max_density"))
                .isLessThan(100);
    }

    private static double[] numbers(String line) {
        return Arrays.stream(line.split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
