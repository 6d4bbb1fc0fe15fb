package io.github.kinetictraffic.examples.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExploreDataTest {
    private static final Path FILE = Path.of("../..", ExploreData.FILE);
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

    @Test
    void theDataAreCurrent() throws IOException {
        List<String> saved = Files.readAllLines(FILE);
        List<String> fresh = ExploreData.script().lines().toList();
        assertThat(saved.size()).as("lines; run docs/images/redraw").isEqualTo(fresh.size());
        for (int line = 0; line < saved.size(); line++) {
            assertAlike(saved.get(line), fresh.get(line));
        }
    }

    /** Asserts that two texts are the same, but for rounding to four digits, which may fall either way on another processor. */
    static void assertAlike(String shown, String expected) {
        assertThat(NUMBER.matcher(shown).replaceAll("#"))
                .isEqualTo(NUMBER.matcher(expected).replaceAll("#"));
        double[] values = numbers(shown);
        double[] exact = numbers(expected);
        for (int i = 0; i < values.length; i++) {
            assertThat(values[i]).as(shown).isCloseTo(exact[i], within(1e-3 * Math.abs(exact[i]) + 1e-5));
        }
    }

    private static double[] numbers(String text) {
        return NUMBER.matcher(text)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group()))
                .toArray();
    }

    @Test
    void thePageStaysUnderAMegabyte() throws IOException {
        try (Stream<Path> files = Files.list(FILE.getParent())) {
            assertThat(files.mapToLong(file -> file.toFile().length()).sum()).isBetween(1L, 1_000_000L);
        }
    }
}
