package io.github.kinetictraffic.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fit command with a held capacity. */
class CapacityOptionTest {
    private static final String FILES = "src/test/resources/detector-files/";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"reference.csv", "sumo-edgedata.csv", "madrid.csv --lanes 3", "free-flow-only.csv"})
    void aNumberIsInTheUnitOfThePrintedCapacity(String file) throws IOException {
        Outcome fit = Outcome.of("fit --capacity 2100 " + FILES + file);
        assertThat(fit.number("capacity")).isCloseTo(2100, within(2100e-9));
        assertThat(fit.fields().getOrDefault("undetermined", "") + fit.err())
                .doesNotContain("or capacity", "y capacity");
        Path saved = Files.writeString(folder.resolve("fit.txt"), fit.out());
        assertThat(Outcome.of("diagram --fit", saved).status()).isZero();
    }

    @Test
    void eachStationGetsItsOwnPercentile() {
        String file = FILES + "two-stations.csv";
        Outcome each = Outcome.of("fit --each-station --capacity 98%", file);
        for (String station : List.of("101", "102")) {
            Outcome alone = Outcome.of("fit --capacity 98% --station " + station, file);
            assertThat(alone.err()).contains("the capacity is held at " + (int) alone.number("capacity"));
            assertThat(each.out()).contains("," + alone.fields().get("capacity") + ",");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --capacity many | a flow such as 2100, or a percentile such as 98%
            --capacity 0.98% | percentile of the capacity is 0.98
            --capacity 98 | write 98%
            --capacity -5 | capacity is -5
            --capacity 20000 --max-speed 100 --max-density 140 | MAX_SPEED
            """)
    void aCapacityThatCannotBeHeldIsRefused(String options, String cause) {
        Outcome fit = Outcome.of("fit " + options, FILES + "reference.csv");
        assertThat(fit.status()).isNotZero();
        assertThat(fit.err()).contains(cause);
    }

    /** Writes a road that is fast in every other row around its peak, and queued in the rest. */
    private Path sometimesQueued(int secondsPerRow) throws IOException {
        String rows = IntStream.range(0, 400)
                .mapToObj(row -> {
                    double density = row % 5 == 0 ? 2 + row / 4.0 : 17 + row / 50.0;
                    double speed = density < 25 && row % 2 == 0 ? 100 : Math.min(100, 14 * (140 / density - 1));
                    return String.format(Locale.ROOT, "%d,%.3f,%.2f%n", row * secondsPerRow, density, speed);
                })
                .collect(Collectors.joining("", "time (s),density (veh/km),speed (km/h)\n", ""));
        return Files.writeString(folder.resolve("rows.csv"), rows);
    }

    @Test
    void onlyOptionsThatLowerTheCapacityAreToldOfFalseQueues() throws IOException {
        String warning = "so a solver would make queues";
        assertThat(Outcome.of("fit", sometimesQueued(60)).err())
                .contains("raised the curve")
                .doesNotContain(warning);
        assertThat(Outcome.of("fit --least-squares", sometimesQueued(60)).err()).contains(warning);
        assertThat(Outcome.of("fit --capacity 98%", sometimesQueued(30)).err())
                .contains("measures noise")
                .doesNotContain(warning);
    }
}
