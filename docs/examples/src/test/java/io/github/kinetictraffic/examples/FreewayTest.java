package io.github.kinetictraffic.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The fit command on real detector data, as they were published and as people would save them. */
class FreewayTest {

    private static String text;
    private static Outcome original;

    @TempDir
    Path folder;

    @BeforeAll
    static void fitTheOriginal() throws IOException {
        text = Files.readString(RealData.file("freeway.csv")).replace("\r", "");
        original = Outcome.of("fit", RealData.file("freeway.csv"));
    }

    @Test
    void beatsTheS3Curve() {
        assertThat(original.number("points")).isEqualTo(18_144);
        assertThat(Outcome.of("fit --least-squares", RealData.file("freeway.csv"))
                        .number("rmse_speed"))
                .isLessThanOrEqualTo(5.735);
        List<double[]> rows = text.lines()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .map(row -> new double[] {0, row[2], row[1]})
                .toList();
        assertThat(OtherCurves.rmse(OtherCurves.s3(rows, 70, 35), rows)).isCloseTo(5.742, within(0.001));
        assertThat(Outcome.of("fit --least-squares --no-spread", RealData.file("freeway.csv"))
                        .number("rmse_speed"))
                .isLessThanOrEqualTo(6.04);
    }

    private static Arguments saved(String encoding, UnaryOperator<String> change) {
        return Arguments.of(encoding, change);
    }

    static Stream<Arguments> savings() {
        return Stream.of(
                saved("UTF-8", csv -> "\uFEFF" + csv.replace("\n", "\r\n")),
                saved("UTF-16LE", csv -> "\uFEFF" + csv.replace(',', '\t')),
                saved("UTF-16BE", csv -> "\uFEFF" + csv.replace(',', '\t').replace('.', ',')),
                saved(
                        "windows-1252",
                        csv -> "Messstelle Süd – März\n\n"
                                + csv.replace(',', ';').replace('.', ',')),
                saved("UTF-8", csv -> csv.replace(",", "     ").replace("E+", "e+0")),
                saved(
                        "UTF-8",
                        csv -> csv.replace("Flow,Speed,Density", "VOLUME,Speed (km/h),k")
                                .replace("\n", ",2024-05-01 08:00\n")));
    }

    @ParameterizedTest
    @MethodSource("savings")
    void anyWayOfSavingGivesTheSameFit(String encoding, UnaryOperator<String> change) throws IOException {
        Path file = Files.write(folder.resolve("saved.txt"), change.apply(text).getBytes(encoding));
        Outcome saved = Outcome.of("fit", file);
        assertThat(saved.out().lines().limit(11))
                .containsExactlyElementsOf(original.out().lines().limit(11).toList());
        assertThat(saved.err()).startsWith("read column").hasLineCount((int)
                original.err().lines().count());
    }

    @Test
    void soDoesStandardInputWithoutAHeader() {
        InputStream before = System.in;
        System.setIn(
                new ByteArrayInputStream(text.substring(text.indexOf('\n') + 1).getBytes(UTF_8)));
        try {
            assertThat(Outcome.of("fit - --columns Flow,Speed,Density")).isEqualTo(original);
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void aSiteReportOfNationalHighwaysNeedsNoOptions() {
        assertThat(Outcome.of("fit --least-squares", RealData.file("webtris-a3.csv"))
                        .number("capacity"))
                .isCloseTo(3419, within(0.5));
    }
}
