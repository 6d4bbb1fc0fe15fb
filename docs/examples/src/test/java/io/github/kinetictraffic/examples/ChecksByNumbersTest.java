package io.github.kinetictraffic.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.core.ClosureLaw;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files in layouts that the reader does not know, judged by their numbers. */
class ChecksByNumbersTest {
    private static final ClosureLaw LANE = new Fit(105, 2, 140, 0.37, 0.15, 0, 0, Set.of()).closure();

    @TempDir
    Path folder;

    private Outcome fit(String options, String header, Stream<String> rows) throws IOException {
        return Outcome.of(
                ("fit --jumps 2 " + options).strip(),
                Files.write(
                        folder.resolve("data.csv"),
                        Stream.concat(Stream.of(header), rows).toList()));
    }

    private static double density(int row) {
        return 2 + row * 37 % 100;
    }

    private static String time(int row) {
        return LocalDateTime.of(2024, 5, 1, 0, 0).plusMinutes(5L * row).toString();
    }

    private static String reading(int row) {
        return Math.round(LANE.flux(density(row))) + "," + (float) LANE.speed(density(row));
    }

    private static Stream<String> rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row);
    }

    @Test
    void everyRunSaysWhatItRead() throws IOException {
        // Of 4,000 vehicles, 1,700 are slower than 90 and 1,100 faster.
        assertThat(fit("", "q (veh/h),v (km/h)", Stream.of("1000,20", "700,50", "1200,90", "600,100", "500,101"))
                        .err())
                .contains(
                        "read column 'q (veh/h)' as the flow and 'v (km/h)' as the speed: the highest flow is 1200 veh/h, and the usual speed 90 km/h");
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 30_000})
    void stationsOneAfterAnotherAreFoundUnderAnyHeading(int times) throws IOException {
        Outcome fit = fit(
                "",
                "quand,qualité,poste,flow (veh/h),speed (km/h)",
                rows(
                        3 * times,
                        row -> time(row % times) + "," + row % 7 % 2 + ",P" + (10 + row / times) + "," + reading(row)));
        assertThat(fit.err())
                .contains(
                        "error: each time has several rows, and column 'poste' tells 3 series apart ('P10', 'P11', 'P12')",
                        "--station-column 3")
                .doesNotContain("'qualité'");
        assertThat(Outcome.of("fit --jumps 2 --station-column 3 --station P11", folder.resolve("data.csv"))
                        .number("points"))
                .isEqualTo(times);
    }

    @Test
    void stationsAndTheirLanesAreBothNamed() throws IOException {
        Outcome fit = fit(
                "--pool",
                "t,punt,strook,flow (veh/h),speed (km/h)",
                rows(600, row -> row / 6 + ",X" + (row / 3 % 2 + 20) + "," + row % 3 + "," + reading(row)));
        assertThat(fit.err()).contains("'punt' tells 2 series", "'strook' tells 3 series", "per lane");
    }

    @Test
    void otherDaysAndAChangeOfTheClocksAreNoSeries() throws IOException {
        assertThat(fit(
                                "",
                                "day,time,flow (veh/h),speed (km/h)",
                                rows(600, row -> row / 288 + "," + time(row).substring(11) + "," + reading(row)))
                        .err())
                .doesNotContain("series");
        assertThat(fit(
                                "",
                                "time,zone,flow (veh/h),speed (km/h)",
                                rows(
                                        600,
                                        row -> time(row < 300 ? row : row - 12) + "," + row / 300 + "," + reading(row)))
                        .err())
                .doesNotContain("series");
    }

    @Test
    void falseSpeedsInThinIntervalsAreFlagged() throws IOException {
        Outcome fit = fit(
                "",
                "flow (veh/h),speed (km/h)",
                rows(
                        900,
                        row -> row % 3 == 0
                                ? 12 + 12 * (row % 2) + "," + (10 + row % 11)
                                : reading(row % 2 == 0 ? row : row % 9 * 73)));
        assertThat(fit.err()).contains("do not trust");
        assertThat(fit.fields().get("undetermined")).contains("max_speed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --interval 300 | count,density,Tempo | 12 | 12 | ''
            --interval 300 | count,density,speed (km/h) | 12 | 12 | ''
            '' | flow (veh/h),density,Tempo | 1 | 3 | 'Tempo' is about 0.33 times flow over density, so the columns differ in units or lanes
            '' | flow,Dichtheid,speed | 12 | 1 | if it is the density, the flow holds counts, so give --interval 300
            '' | flow (veh/h),density,Tempo | 1 | 1 | ''
            --interval 300 | count,Dichtheid,speed (km/h) | 12 | 1 | ''
            """)
    void aThirdColumnChecksTheUnitsAndTheInterval(
            String options, String header, double flows, double densities, String warning) throws IOException {
        Outcome fit = fit(
                options,
                header,
                rows(
                        100,
                        row -> LANE.flux(density(row)) / flows + "," + density(row) / densities + ","
                                + LANE.speed(density(row))));
        assertThat(fit.err())
                .contains(warning)
                .matches(text -> text.matches("(?s).*(warning|error): column.*") == !warning.isEmpty());
    }

    @Test
    void anIntervalIsAdvisedOnlyIfItWouldGiveARoad() throws IOException {
        String file = "src/test/resources/detector-files/irregular-rates.csv";
        assertThat(Outcome.of("fit", file).err())
                .contains("too high for counts")
                .doesNotContain("--interval");
        assertThat(fit("", "flow,speed", rows(100, ChecksByNumbersTest::reading))
                        .err())
                .contains("give their seconds with --interval");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --interval 60 | flow,speed (km/h) | peak flow of 60000 veh/h cannot be a road's
            --interval 300 | flow,density | free speed of 1200 cannot be a road's
            """)
    void rowsThatNoRoadGivesAreFlaggedWhateverTheFitDetermines(String options, String header, String warning)
            throws IOException {
        assertThat(fit(
                                options,
                                header,
                                rows(
                                        20,
                                        row -> 50 * (row + 1) + ","
                                                + (header.contains("speed") ? 100 + row % 2 : 0.5 * (row + 1))))
                        .err())
                .contains(warning);
    }

    @Test
    void aSpeedOfZeroThroughoutLeadsToOccupancy() throws IOException {
        Stream<String> rows =
                rows(100, row -> "1;" + Math.round(LANE.flux(density(row))) + ";" + density(row) * 0.65 + ";0");
        assertThat(fit("", "id;intensidad;ocupacion;vmed", rows).err())
                .containsPattern("3 +ocupacion .* occupancy\n +4 +vmed +0 +0 +0 +speed\nchoose two");
        assertThat(Outcome.of(
                                "fit --flow-column 2 --occupancy-column 3 --vehicle-length 6.5",
                                folder.resolve("data.csv"))
                        .number("max_speed"))
                .isCloseTo(105, within(0.5));
    }

    @Test
    void aDensityThatStatesNoUnitFollowsAnImperialSpeed() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/detector-files/vissim-imperial.att"));
        assertThat(fit("", "", lines.stream()).number("capacity")).isCloseTo(1961, withinPercentage(3));
        assertThat(fit("--speed-unit mph", "", lines.stream().filter(line -> !line.startsWith("*")))
                        .number("capacity"))
                .isCloseTo(1961, withinPercentage(3));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aClockIsKnownByItsEvenStepsAndARowNumberHidesNothing(boolean byTime) throws IOException {
        IntFunction<String> line = row -> (row + 1) + ","
                + (byTime ? 30 * (row / 3) + "," + (17 + row % 3) : 30 * (row % 200) + "," + (17 + row / 200)) + ","
                + reading(row);
        assertThat(fit("", "nr,tijdstap,post,flow (veh/h),speed (km/h)", rows(600, line))
                        .err())
                .contains("'post' tells 3 series apart");
    }

    @Test
    void aColumnThatNeverRepeatsNamesNoStation() throws IOException {
        Outcome fit = fit(
                "",
                "location_id,time,count,speed (km/h)",
                rows(
                        200,
                        row -> "r" + row * 7 + "," + time(row) + "," + LANE.flux(density(row)) / 12 + ","
                                + LANE.speed(density(row))));
        assertThat(fit.err()).doesNotContain("warning");
        assertThat(fit.number("capacity")).isCloseTo(LANE.capacity(), withinPercentage(0.1));
    }

    @Test
    void flowAndDensityTheWrongWayRoundAreCalledSwapped() throws IOException {
        assertThat(fit("", "flow,density", rows(100, row -> density(row) + "," + LANE.flux(density(row))))
                        .err())
                .contains("swapped");
        assertThat(fit("", "density,flow", rows(100, row -> density(row) + "," + LANE.flux(density(row))))
                        .err())
                .doesNotContain("swapped");
    }

    /**
     * Each row has a count, a speed, and the count over the speed. The road is the same whichever two columns are
     * fitted.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,flow,speed,density           | 300 | ''
            time,count,speed,density          | 900 | ''
            time,volume,Tempo,density         | 60  | ''
            _,flow,speed,density              | 900 | --interval 900
            _,Anzahl,speed,density            | 300 | --interval 300
            _,flow (veh/5 min),speed,density  | 300 | ''
            """)
    void aDensityFromCountsIsConvertedWithThem(String header, int seconds, String options) throws IOException {
        Outcome fit = fit(options, header, rows(100, row -> {
            long count = Math.round(LANE.flux(density(row)) * seconds / 3600);
            double speed = LANE.speed(density(row));
            String time = header.startsWith("time")
                    ? LocalDateTime.of(2024, 5, 1, 0, 0)
                            .plusSeconds((long) seconds * row)
                            .toString()
                    : "";
            return time + "," + count + "," + speed + "," + count / speed;
        }));
        assertThat(fit.number("capacity")).isCloseTo(LANE.capacity(), withinPercentage(1));
        assertThat(fit.number("max_speed")).isCloseTo(105, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.4})
    void aTrueDensityBesideAnHourlyFlowStaysAsItIs(double share) throws IOException {
        Outcome fit = fit(
                "",
                "time,flow,speed,density",
                rows(
                        100,
                        row -> time(row) + "," + Math.round(share * LANE.flux(density(row))) + ","
                                + share * LANE.speed(density(row)) + "," + density(row)));
        assertThat(fit.number("capacity")).isCloseTo(share * LANE.capacity(), withinPercentage(0.1));
        assertThat(fit.err()).doesNotContain("warning");
    }

    @ParameterizedTest
    @CsvSource({"5, true", "10, false"})
    void aCountOverAFewSecondsIsTooShort(int seconds, boolean warned) throws IOException {
        Outcome fit = fit(
                "--interval " + seconds,
                "count,speed (km/h)",
                rows(100, row -> row % 4 + "," + LANE.speed(density(row))));
        assertThat(fit.err().contains("too short")).isEqualTo(warned);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2024-05-01 %02d:00", "%02d00_%1$02d59", "%dh00"})
    void aTimeThatRepeatsIsReportedEvenIfNoColumnTellsTheSeriesApart(String format) throws IOException {
        IntFunction<String> line = row -> format.formatted(row % 24) + "," + reading(row);
        assertThat(fit("", "wanneer,flow (veh/h),speed (km/h)", rows(48, line)).err())
                .contains("error: times repeat in column 'wanneer'");
        assertThat(fit("", "wanneer,flow (veh/h),speed (km/h)", rows(24, line)).err())
                .doesNotContain("pooled");
    }

    @ParameterizedTest
    @CsvSource({"poste, P, warning", "Cam_ID, 10, error", "direction, 1, error", "quality, 10, ''"})
    void withoutTimesAColumnOfNamesMayNameStations(String heading, String start, String outcome) throws IOException {
        Outcome fit = fit(
                "", heading + ",flow (veh/h),speed (km/h)", rows(900, row -> start + row / 450 + "," + reading(row)));
        assertThat(fit.err().contains(outcome + ": names repeat, and column '" + heading + "' tells 2 series"))
                .isEqualTo(!outcome.isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"flow,speed", "time;density;speed", "flow,Tempo"})
    void aHeaderAloneIsToldThatItHasNoRows(String header) throws IOException {
        assertThat(fit("", header, Stream.of("")).err()).contains("no rows").doesNotContain("choose");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "speed_min",
                "MinSpeed",
                "v_min",
                "Speed (min)",
                "speed (km/h) max",
                "lane 1 min speed",
                "Speed [km/h] (minimum)"
            })
    void aLowestOrHighestValueIsNotTheMean(String heading) throws IOException {
        assertThat(fit("", "flow (veh/h)," + heading, IntStream.range(0, 60).mapToObj(row -> reading(row)))
                        .err())
                .contains("a fit needs the mean");
        Outcome beside =
                fit("", "flow (veh/h),speed," + heading, IntStream.range(0, 60).mapToObj(row -> reading(row) + ",7"));
        assertThat(beside.number("max_speed")).isCloseTo(105, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({
        "flow per min, 1",
        "flow (veh/min), 1",
        "flow_veh_min, 1",
        "FlowPerMin, 1",
        "flow_5min, 5",
        "15 min volume, 15"
    })
    void minIsStillAMinuteInAUnit(String heading, int minutes) throws IOException {
        Stream<String> rows = IntStream.range(0, 60)
                .mapToObj(row -> LANE.flux(density(row)) * minutes / 60 + "," + LANE.speed(density(row)) + ",1");
        assertThat(fit("", heading + ",speed (km/h),min_flow", rows).number("capacity"))
                .isCloseTo(LANE.capacity(), withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"12, all multiples of 12", "1, too high for that"})
    void hourlyRatesThatAreCalledCountsAreRefused(int step, String sign) throws IOException {
        Stream<String> rows = IntStream.range(0, 60)
                .mapToObj(row -> time(row) + "," + step * Math.round(LANE.flux(density(row)) / step) + ","
                        + LANE.speed(density(row)));
        assertThat(fit("", "time,count,speed (km/h)", rows).err())
                .contains("error: column 'count' is called a count, but its values are " + sign, "--interval 3600");
    }

    @Test
    void aFlowPerLaneIsNoDensityEvenWithoutTimestamps() throws IOException {
        Stream<String> rows = IntStream.range(0, 100).mapToObj(row -> {
            double density = row % 20 == 0 ? 60 + row / 2.0 : 2 + row / 5.0;
            double speed = Math.min(60, LANE.speed(density));
            return Math.round(3 * density * speed) + "," + speed + "," + Math.round(density * speed);
        });
        assertThat(fit("", "flow,speed,PerLn", rows).err())
                .contains("read column")
                .doesNotContain("PerLn");
    }

    @Test
    void anIntervalThatTheTimestampsContradictIsNotAdvised() throws IOException {
        IntFunction<String> row = i -> time(i) + "," + reading(i) + "," + 20 * density(i);
        assertThat(fit("", "time,flow,speed,other", IntStream.range(0, 60).mapToObj(row))
                        .err())
                .contains("read column")
                .doesNotContain("--interval 180");
    }
}
