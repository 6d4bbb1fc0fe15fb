package io.github.kinetictraffic.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What fit refuses as ambiguous, what it skips as a detector's fault, and what it must leave alone. */
class DoubtsTest {
    private static final int ROWS = 288;

    @TempDir
    Path folder;

    /** A day with one rush hour, in veh/km. */
    private static double density(int row) {
        return 1 + 18 * Math.sin(Math.PI * row / ROWS) + 70 * Math.exp(-Math.pow((row - 100) / 15.0, 2));
    }

    /** A triangle of 100 km/h and 2,000 veh/h, with a little scatter. */
    private static double speed(int row) {
        return Math.rint(10 * (Math.min(100, 2000 * (140 - density(row)) / 120 / density(row)) + Math.sin(row * row)))
                / 10;
    }

    private static long flow(int row, double factor) {
        return Math.round(factor * density(row) * speed(row));
    }

    private static String time(int row) {
        return LocalDateTime.of(2024, 5, 1, 0, 0).plusMinutes(5L * row).toString();
    }

    private static String reading(int row) {
        return flow(row, 1) + "," + speed(row);
    }

    private Outcome fit(String options, String header, int rows, IntFunction<String> row) throws IOException {
        List<String> lines = Stream.concat(
                        Stream.of(header), IntStream.range(0, rows).mapToObj(row))
                .toList();
        return Outcome.of(("fit " + options).strip(), Files.write(folder.resolve("data.csv"), lines));
    }

    private static void assertRefused(Outcome fit, String option) {
        assertThat(fit.status()).as(fit.err()).isEqualTo(2);
        assertThat(fit.err()).contains(option);
    }

    /** The flows and the speeds are those of the lane times a factor, and five minutes apart. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,volume,speed (km/h)                 | 0.4  | 0.5  | --interval 3600   | 800
            time,flow,speed (km/h)                   | 0.3  | 1    | --interval 300    | 7200
            time,flow,speed (km/h)                   | 0.6  | 1    | --interval 300    | 14400
            time,count,speed (km/h)                  | 1    | 1    | --interval 3600   | 2000
            _,flow,speed (km/h)                      | 0.25 | 1    | --interval 900    | 2000
            _,volume,speed (km/h)                    | 1    | 1    | --interval 3600   | 2000
            time,Total Carriageway Flow,Speed Value  | 0.25 | 1    | --interval 900    | 2000
            _,flow (veh/5 s),speed (km/h)            | 0.01 | 1    | --interval 5      | 14400
            """)
    void countsOrRatesAreSettledByTheInterval(
            String header, double flows, double speeds, String option, double capacity) throws IOException {
        IntFunction<String> line = row ->
                (header.startsWith("time") ? time(row) : "") + "," + flow(row, flows) + "," + speeds * speed(row);
        assertRefused(fit("", header, ROWS, line), "--interval");
        assertThat(fit(option, header, ROWS, line).number("capacity")).isCloseTo(capacity, withinPercentage(5));
    }

    @ParameterizedTest
    @CsvSource({"volume, 0.25, 6000", "flow, 0.125, 3000", "flow, 1, 2000", "volume, 1, 2000"})
    void whereOnlyOneReadingIsARoadNoOptionIsNeeded(String heading, double flows, double capacity) throws IOException {
        Outcome fit = fit(
                "",
                "time," + heading + ",speed (km/h)",
                ROWS,
                row -> time(row) + "," + flow(row, flows) + "," + speed(row));
        assertThat(fit.number("capacity")).isCloseTo(capacity, withinPercentage(5));
    }

    /** Each name stands for a series of its own, whose flow is the lane's times the number after it. */
    @ParameterizedTest
    @CsvSource({
        "lane, 1:1 2:1 3:1, true",
        "lane_id, L1:1 L2:1, true",
        "Fahrstreifen, left:1 right:1, true",
        "lane, 0:2 1:1 2:1, false",
        "lane_id, 1:1 2:1 both:2, false",
        "lane, N1:1 S1:1, false",
        "richting, 1:1 2:1, false",
        "camera, 1:1 2:1 3:1, false",
        "station, 1:1 2:1, false"
    })
    void onlyNumberedLanesWithNoTotalArePooledUnasked(String heading, String series, boolean pooled)
            throws IOException {
        String[] names = series.split(" ", -1);
        String header = "time," + heading + ",flow (veh/h),speed (km/h)";
        IntFunction<String> line = at -> {
            int row = at / names.length;
            String[] name = names[at % names.length].split(":", -1);
            return time(row) + "," + name[0] + "," + Integer.parseInt(name[1]) * flow(row, 1) + "," + speed(row);
        };
        Outcome fit = fit("", header, names.length * ROWS, line);
        if (pooled) {
            assertThat(fit.number("capacity")).isCloseTo(2000, withinPercentage(5));
            assertThat(fit.err()).contains("per lane");
        } else {
            assertRefused(fit, "--pool");
            assertThat(fit("--pool", header, names.length * ROWS, line).number("points"))
                    .isEqualTo(names.length * ROWS);
        }
    }

    @Test
    void eachStationRefusesTwoDirections() throws IOException {
        String header = "time,station,direction,flow (veh/h),speed (km/h)";
        IntFunction<String> line =
                at -> time(at / 4) + "," + at % 2 + "," + "NNSS".charAt(at % 4) + "," + reading(at / 4);
        assertRefused(fit("--each-station", header, 4 * ROWS, line), "direction");
        assertThat(fit("--each-station --pool", header, 4 * ROWS, line).out()).hasLineCount(3);
    }

    @Test
    void aSnapshotOfManyStationsIsNoRoad() throws IOException {
        assertRefused(
                fit(
                        "",
                        "time,station,flow (veh/h),speed (km/h)",
                        ROWS,
                        row -> time(0) + ",S" + row + "," + reading(row)),
                "--pool");
    }

    @ParameterizedTest
    @CsvSource({"Total Flow (veh/h), 1", "flow (veh/h), 2"})
    void aTotalFlowBesideAnOccupancyNeedsItsLanes(String heading, int lanes) throws IOException {
        IntFunction<String> line = row -> flow(row, lanes) + "," + density(row) * 0.65;
        assertRefused(fit("--vehicle-length 6.5", heading + ",occupancy (%)", ROWS, line), "--lanes");
        assertThat(fit("--vehicle-length 6.5 --lanes " + lanes, heading + ",occupancy (%)", ROWS, line)
                        .number("max_speed"))
                .isCloseTo(100, withinPercentage(2));
    }

    @Test
    void aThirdColumnThatDisagreesIsSettledByNamingTwo() throws IOException {
        IntFunction<String> line = row -> flow(row, 3) + "," + density(row) + "," + speed(row);
        assertRefused(fit("", "flow,density,speed", ROWS, line), "--flow-column");
        assertThat(fit("--flow-column 1 --speed-column 3", "flow,density,speed", ROWS, line)
                        .number("capacity"))
                .isCloseTo(6000, withinPercentage(5));
    }

    @Test
    void aFlowThatIsDensityTimesSpeedShowsTheUnitOfTheSpeed() throws IOException {
        Outcome fit = fit(
                "",
                "flow (veh/h),density (veh/km),speed",
                ROWS,
                row -> flow(row, 1) + "," + density(row) + "," + speed(row));
        assertThat(fit.number("capacity")).isCloseTo(2000, withinPercentage(5));
    }

    @Test
    void whatTheFileStatesIsNoGuessHoweverOddTheRoad() throws IOException {
        Outcome fit = fit("", "flow (veh/h),speed (km/h)", ROWS, row -> flow(row, 0.2) + "," + speed(row));
        assertThat(fit.number("capacity")).isCloseTo(400, withinPercentage(5));
        assertThat(fit.err()).contains("cannot be a road's");
        assertRefused(
                fit("", "flow,speed (km/h)", ROWS, row -> 0.2 * density(row) * speed(row) + "," + speed(row)),
                "--interval");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20, ROWS})
    void twoDownloadsThatOverlapGiveTheFitOfOne(int twice) throws IOException {
        IntFunction<String> line = at -> time(at % ROWS) + "," + flow(at % ROWS, 0.25) + "," + speed(at % ROWS);
        Map<String, String> once =
                fit("", "time,count,speed (km/h)", ROWS, line).fields();
        once.put("skipped", Integer.toString(twice));
        assertThat(fit("", "time,count,speed (km/h)", ROWS + twice, line).fields())
                .isEqualTo(once);
    }

    /** For three hours the detector repeats one reading. The last two are a quiet night and a crawling jam. */
    @ParameterizedTest
    @CsvSource({"1900, 101, 36", "1200, 15, 36", "60, 100, 0", "200, 1.5, 0"})
    void aReadingThatRepeatsInTrafficIsAFrozenDetector(int flow, double speed, int skipped) throws IOException {
        Outcome fit = fit(
                "",
                "time,flow (veh/h),speed (km/h)",
                ROWS,
                row -> time(row) + "," + (row >= 180 && row < 216 ? flow + "," + speed : reading(row)));
        assertThat(fit.number("skipped")).isEqualTo(skipped);
    }

    @Test
    void aSweepThatHoldsEachStateIsNotFrozen() throws IOException {
        Outcome fit =
                fit("", "time,flow (veh/h),speed (km/h)", 3 * ROWS, row -> time(row) + "," + reading(row / 24 * 8));
        assertThat(fit.number("skipped")).isZero();
    }

    @ParameterizedTest
    @CsvSource({"240, 29", "150, 29", "120, 0"})
    void oneSpeedFarAboveAllOthersIsACode(int speed, int skipped) throws IOException {
        Outcome fit = fit(
                "",
                "flow (veh/h),speed (km/h)",
                ROWS,
                row -> row % 10 == 0 ? flow(row, 1) + "," + speed : reading(row));
        assertThat(fit.number("skipped")).isEqualTo(skipped);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " --points 11",
                " --jumps 8 --gamma 0.3",
                " --jumps 3 --gamma 0.37 --max-speed 200 --max-density 140 --points 21",
                " --jumps 1 --max-speed 30 --max-density 100 --points 11"
            })
    void aDiagramIsFittedWhole(String options) throws IOException {
        Path diagram = Files.writeString(
                folder.resolve("diagram.csv"), Outcome.of("diagram" + options).out());
        assertThat(Outcome.of("fit", diagram).number("skipped")).isZero();
    }

    /** Every so many rows is marked as whole, and the others as partly observed. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,flow (veh/h),speed (km/h),% Observed             | 100 | 50   | 2   | 144
            time,flow (veh/h),speed (km/h),pct_observed           | 1   | 0.75 | 2   | 144
            time,flow (veh/h),speed (km/h),% Observed             | 100 | 75   | 300 | 0
            time,Total Carriageway Flow,Speed Value,Quality Index | 15  | 9    | 2   | 144
            time,intensidad,vmed,error                            | N   | S    | 2   | 144
            """)
    void partlyObservedRowsGoIfTheWholeOnesSuffice(String header, String whole, String part, int every, int skipped)
            throws IOException {
        Outcome fit = fit(
                "", header, ROWS, row -> time(3 * row) + "," + reading(row) + "," + (row % every == 0 ? whole : part));
        assertThat(fit.number("skipped")).isEqualTo(skipped);
        assertThat(fit.err()).contains("partly observed");
    }
}
