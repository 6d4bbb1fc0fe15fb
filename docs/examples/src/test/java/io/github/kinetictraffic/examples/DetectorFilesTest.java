package io.github.kinetictraffic.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fit command on small files in the layouts of agencies and simulators. */
class DetectorFilesTest {
    private static final String FILES = "src/test/resources/detector-files/";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvFileSource(files = FILES + "expected.csv", numLinesToSkip = 1)
    void givesTheExpectedResult(String file, String options, String capacity, Double maxSpeed, String message) {
        Outcome fit = Outcome.of("fit --least-squares" + (options == null ? "" : " " + options), FILES + file);
        if ("refused".equals(capacity)) {
            assertThat(fit.status()).as(fit.err()).isEqualTo(2);
            assertThat(fit.out()).isEmpty();
        } else if (capacity != null) {
            // The table's numbers know nothing of the pull towards a typical jam density.
            assertThat(fit.number("capacity"))
                    .isCloseTo(
                            Double.parseDouble(capacity),
                            withinPercentage(fit.err().contains("assumed") ? 1 : 0.05));
            // The first may have a total for its flow, and the second has another sheet with data.
            List<String> warned = List.of("french-occupancy.csv", "sheet-per-detector.xlsx");
            // The rows of this one do not bear out its jam density, which is the fit's warning and not the reader's.
            String err = file.equals("rates-called-volume.csv")
                    ? fit.err().replace("warning: the data do not determine max_density", "")
                    : fit.err();
            assertThat(err.contains("warning")).as(fit.err()).isEqualTo(warned.contains(file));
        }
        if (maxSpeed != null) {
            assertThat(fit.number("max_speed")).isCloseTo(maxSpeed, within(0.1));
        }
        if (message != null && message.startsWith("!")) {
            assertThat(fit.err()).doesNotContainIgnoringCase(message.substring(1));
        } else {
            assertThat(fit.err()).containsIgnoringCase(message == null ? "" : message);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sumo-edgedata.csv | speed m/s, density veh/km, flow veh/h
            pems-clearinghouse.txt | speed mph, density veh/mi, flow veh/h
            madrid.csv --lanes 3 | speed km/h, density veh/km/lane, flow veh/h/lane
            reference.csv | speed unknown, density unknown, flow unknown
            """)
    void namesItsUnits(String file, String units) {
        assertThat(Outcome.of("fit " + FILES + file).fields()).containsEntry("units", units);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            portal-counts.csv --interval 3600 | capacity of 11 veh/h cannot be a road's
            madrid.csv --interval 900 | capacity of 23527 veh/h cannot be a road's
            reference.csv --speed-unit m/s | free speed of 379 km/h cannot be a road's
            total-flow-lane-occupancy.csv --vehicle-length 6.5 | free speed of 421 km/h cannot be a road's
            """)
    void saysWhenTheResultCannotBeARoad(String file, String warning) {
        assertThat(Outcome.of("fit " + FILES + file).err()).contains(warning);
    }

    @Test
    void theFreeSpeedOfASlowStreetIsThatOfItsLightRows() {
        Outcome fit = Outcome.of("fit", FILES + "slow-street.csv");
        assertThat(fit.number("max_speed")).isCloseTo(57, withinPercentage(3));
        assertThat(fit.err()).contains("kept the free speed near that of the lightest rows");
    }

    @Test
    void fitsEachStationAndGoesOnPastOneThatFails() throws IOException {
        String text = Files.readString(Path.of(FILES + "two-stations.csv")).replace(",101,", ",=1+1,")
                + "2020-03-02T06:00,103,50,60\n2020-03-02T06:05,103,-1,-1\n";
        Path file = Files.writeString(folder.resolve("three.csv"), text);
        Outcome each = Outcome.of("fit --each-station", file);
        Map<String, String> alone = Outcome.of("fit --station 102", file).fields();
        List<String> rows = each.out().lines().toList();

        assertThat(each.status()).isZero();
        assertThat(rows).hasSize(4);
        assertThat(rows.get(0))
                .isEqualTo(
                        "station,points,skipped,jumps,max_speed,max_density,gamma,spread,critical_density,capacity,rmse_speed,rmse_flux,undetermined,units");
        assertThat(rows.get(1)).startsWith("'=1+1,13,0,");
        assertThat(rows.get(2))
                .startsWith("102," + alone.values().stream().limit(11).collect(Collectors.joining(",")));
        assertThat(rows.get(3)).isEqualTo("103,1,1,,,,,,,,,,,");
        assertThat(each.err()).contains("[1/3]", "[3/3]", "not fitted").doesNotContain("pooled");
    }

    @Test
    void readsTheEdgeDataOfSumoWhoseFirstEdgesAreEmpty() throws IOException {
        String xml = Files.readAllLines(Path.of(FILES + "sumo-edgedata.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> """
                        <interval begin="%s" end="%s" id="dump"><edge id="idle" sampledSeconds="0.00"/>
                        <edge id="e0" sampledSeconds="1" density="%s" laneDensity="1" speed="%s"/></interval>
                        """.formatted(cells[0], cells[1], cells[4], cells[7]))
                .collect(Collectors.joining("", "<!-- made by SUMO -->\n<meandata>", "</meandata>"));
        Outcome fit = Outcome.of("fit --station e0", Files.writeString(folder.resolve("edges.xml"), xml));
        assertThat(fit).isEqualTo(Outcome.of("fit", FILES + "sumo-edgedata.csv"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1000, 120_000})
    void findsTheColumnsOfSumoAfterAnyNumberOfEmptyEdges(int empty) throws IOException {
        String xml = Files.readString(Path.of(FILES + "sumo-lanedata.xml"))
                .replaceFirst("<lane ", "<lane id='idle' sampledSeconds='0.00'/>\n".repeat(empty) + "<lane ");
        Path file = Files.writeString(folder.resolve("lanes.xml"), "<!DOCTYPE meandata SYSTEM 'absent.dtd'>" + xml);
        assertThat(Outcome.of("fit --station main_1", file).number("capacity")).isCloseTo(1961, within(1.0));
        Outcome pooled = Outcome.of("fit --pool", file);
        assertThat(pooled.number("skipped")).isEqualTo(empty);
        assertThat(pooled.err()).contains("column 'id' tells 2 series apart");
    }

    @Test
    void aRefusalShowsTheColumnsAndGuessesNoPosition() {
        assertThat(Outcome.of("fit", FILES + "speed-shares.csv")
                        .err()
                        .lines()
                        .map(line -> line.strip().replaceAll("  +", "|")))
                .startsWith(
                        "error: found a flow, but no speed, density or occupancy",
                        "column|heading|lowest|median|highest|taken for",
                        "1|time|time")
                .anyMatch(line -> line.matches("2\\|count\\|[\\d|]+flow"))
                .endsWith("choose two with --flow-column, --speed-column, --density-column or --occupancy-column");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        sheet-per-detector.xlsx --sheet 2 | in the sheet 'South', read column
        sheet-per-detector.xlsx --sheet south --speed-column 99 | error: in the sheet 'South', there is no column '99'
        sheet-per-detector.xlsx --sheet West | there is no sheet 'West', only 'North', 'South'
        table-on-second-sheet.xlsx | --sheet reads another sheet: 'Raw'
        table-on-second-sheet.xlsx | error: in the sheet 'Diagram', column
        """)
    void everyMessageNamesItsSheet(String file, String message) {
        assertThat(Outcome.of("fit " + FILES + file).err()).contains(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"detector_id", "detector_detector_id"})
    void anXmlValueIsFoundWithOrWithoutItsElementsName(String name) {
        assertThat(Outcome.of(
                                "fit --interval 30 --station N1 --station-column " + name,
                                FILES + "snapshot-of-many-detectors.xml")
                        .err())
                .contains("read column")
                .doesNotContain("detector_id' tells");
    }

    @Test
    void noOptionIsAdvisedThatWasGiven() {
        assertThat(Outcome.of("fit --max-density 100:200", FILES + "free-flow-only.csv")
                        .err())
                .contains("or give --gamma")
                .doesNotContain("--max-density");
        assertThat(Outcome.of("fit --interval 300", FILES + "irregular-rates.csv")
                        .err())
                .doesNotContain("--interval");
    }

    @Test
    void aFileCanSteerNeitherATerminalNorASpreadsheet() throws IOException {
        String text = Files.readString(Path.of(FILES + "two-stations.csv"))
                .replace(",101,", ",a;=1+1,")
                .replace(",102,", ",b\u009b2J\u202ec\td,");
        Path file = Files.writeString(folder.resolve("names.csv"), text);
        Outcome each = Outcome.of("fit --each-station", file);
        assertThat(each.out()).contains("\n\"a;=1+1\",", "\nb 2J c d,");
        Path headings = Files.writeString(folder.resolve("headings.csv"), "a\u009bb,c\u001bd\n1,2\n");
        assertThat(each.err()
                        + Outcome.of("fit", file).err()
                        + Outcome.of("fit", headings).err())
                .contains("c d")
                .doesNotContain("\u009b", "\u202e", "\u001b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --encoding GBK"})
    void chineseHeadingsAreShownAsTheyAre(String option) {
        assertThat(Outcome.of("fit" + option, FILES + "chinese-headings-gbk.csv")
                        .err())
                .contains("车速");
    }
}
