package io.github.kinetictraffic.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinetictraffic.examples.observations.DetectorData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Workbooks, gzip and pipes. */
class PackedFilesTest {
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";

    private static DetectorData read(byte[] bytes, String options) throws IOException {
        // A pipe cannot say how much is left, and hands over little at a time.
        InputStream pipe = new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int available() {
                throw new UncheckedIOException(new IOException("Illegal seek"));
            }

            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                return super.read(buffer, offset, Math.min(length, 7));
            }
        };
        return DetectorReaderTest.read(pipe, options);
    }

    private static byte[] gzip(String... joined) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String text : joined) {
            try (OutputStream out = new GZIPOutputStream(bytes)) {
                out.write(text.getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                out.putNextEntry(new ZipEntry(part.getKey()));
                out.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** Builds a workbook from the rows of its sheets. Style 1 is a date, and style 2 a percentage. */
    private static byte[] workbook(String... sheets) throws IOException {
        String main = " xmlns='" + SCHEMAS + "spreadsheetml/2006/main'";
        String roles = SCHEMAS + "officeDocument/2006/relationships";
        String link = "<Relationship Id='%s' Type='" + roles + "/%s' Target='%s'/>";
        String allLinks = "<Relationships xmlns='" + SCHEMAS + "package/2006/relationships'>%s</Relationships>";
        String type =
                "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
        Map<String, String> parts = new HashMap<>();
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder(link.formatted("styles", "styles", "styles.xml"));
        StringBuilder types =
                new StringBuilder(type.formatted("workbook", "sheet.main") + type.formatted("styles", "styles"));
        for (int i = 0; i < sheets.length; i++) {
            parts.put(
                    "xl/s" + i + ".xml", "<worksheet" + main + "><sheetData>" + sheets[i] + "</sheetData></worksheet>");
            list.append("<sheet name='Sheet " + i + "' sheetId='" + (i + 1) + "' r:id='r" + i + "'/>");
            links.append(link.formatted("r" + i, "worksheet", "s" + i + ".xml"));
            types.append(type.formatted("s" + i, "worksheet"));
        }
        parts.put(
                "[Content_Types].xml",
                "<Types xmlns='" + SCHEMAS
                        + "package/2006/content-types'><Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                        + types + "</Types>");
        parts.put("_rels/.rels", allLinks.formatted(link.formatted("book", "officeDocument", "xl/workbook.xml")));
        parts.put(
                "xl/styles.xml",
                "<styleSheet" + main
                        + "><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='10'/></cellXfs></styleSheet>");
        parts.put(
                "xl/workbook.xml",
                "<workbook" + main + " xmlns:r='" + roles + "'><sheets>" + list + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", allLinks.formatted(links));
        return zip(parts);
    }

    private static String words(String... cells) {
        return Stream.of(cells)
                .map(cell -> "<c t='inlineStr'><is><t>" + cell + "</t></is></c>")
                .collect(Collectors.joining("", "<row>", "</row>"));
    }

    @Test
    void readsJoinedGzipFilesToTheirEnd() throws IOException {
        assertThat(read(gzip("k,v\n20,80\n", "50,30\n"), null).speeds()).containsExactly(80, 30);
        assertThat(read(gzip("<a><b k='20' v='80'/></a>"), null).speeds()).containsExactly(80);
    }

    @Test
    void aCutGzipFileIsAnErrorAndNotFewerRows() throws IOException {
        byte[] whole = gzip("k,v\n" + "20,80\n".repeat(100_000));
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 20), null))
                .hasCauseInstanceOf(IOException.class);
    }

    @Test
    void readsTheFirstSheetThatHasDataWithItsDatesAndNumbers() throws IOException {
        String rows = IntStream.range(0, 5)
                .mapToObj(row -> "<row><c s='1'><v>" + (45_000 + row / 96.0) + "</v></c><c><v>10</v></c><c><v>"
                        + (row == 0 ? "1.25" : "2.125") + "</v></c></row>")
                .collect(Collectors.joining());
        DetectorData data = read(workbook(words("flow", "speed"), words("time", "count", "speed") + rows), null);
        assertThat(data.densities()).startsWith(32, 40 / 2.125);
        assertThat(data.notes()).contains("no other sheet shows data; --sheet reads another sheet: 'Sheet 0'");
    }

    @Test
    void aCellFormattedAsAPercentageHoldsAFraction() throws IOException {
        byte[] book = workbook(
                words("occupancy (%)", "speed (km/h)") + "<row><c s='2'><v>0.1</v></c><c><v>1.234</v></c></row>");
        DetectorData data = read(book, "--vehicle-length 5");
        assertThat(data.densities()).containsExactly(20);
        assertThat(data.speeds()).containsExactly(1.234);
    }

    @Test
    void anEscapedLineBreakInAHeadingIsDecoded() throws IOException {
        byte[] book = workbook(words("Density_x000D_\n(veh/km)", "Speed_x000D__x000a_(km/h)")
                + "<row><c><v>20</v></c><c><v>80</v></c></row>");
        assertThat(read(book, null).units()).hasToString("speed km/h, density veh/km, flow veh/h");
    }

    @Test
    void mergedCellsAfterTheLastRowAreNoPartOfIt() throws IOException {
        String merged =
                "</sheetData><mergeCells>" + "<mergeCell ref='D1:E1'/>".repeat(300_000) + "</mergeCells><sheetData>";
        assertThat(read(workbook(words("k", "v") + "<row><c><v>20</v></c><c><v>80</v></c></row>" + merged), null)
                        .speeds())
                .containsExactly(80);
    }

    @Test
    void aCellThatIsMergedDownwardBelongsToEachOfItsRows() throws IOException {
        String rows = words("k", "v", "site")
                + "<row><c><v>20</v></c><c><v>80</v></c><c><v>7</v></c></row><row><c><v>30</v></c><c><v>60</v></c></row>"
                + "<row><c><v>50</v></c><c><v>30</v></c></row>"
                + "</sheetData><mergeCells><mergeCell ref='C2:C3'/></mergeCells><sheetData>";
        assertThat(read(workbook(rows), "--station 7").speeds()).containsExactly(80, 60);
    }

    @Test
    void aNumberThatIsNoneIsSkippedAndABooleanCanMarkARow() throws IOException {
        String row = "<row><c><v>%s</v></c><c><v>80</v></c><c t='b'><v>%d</v></c></row>";
        String rows =
                row.formatted("Inf", 0) + row.formatted("20", 0) + row.formatted("30", 1) + row.formatted("NaN", 0);
        assertThat(read(workbook(words("k", "v", "imputed") + rows), null).densities())
                .containsExactly(20);
    }

    @Test
    void xmlMayHaveAnyNumberOfAmpersands() throws IOException {
        String row = "<b road='" + "&amp;".repeat(100) + "' k='20' v='80'/>";
        assertThat(read(gzip("<a>" + row.repeat(1500) + "</a>"), null).speeds()).hasSize(1500);
    }

    @Test
    void readsIsoDatesAndArrayFormulas() throws IOException {
        String rows = IntStream.rangeClosed(2, 50_001)
                .mapToObj(row ->
                        "<row r='%d'><c t=\"d\"><v>%s</v></c><c><f t='array' ref='B%1$d'>1</f><v>10</v></c><c><v>2</v></c></row>"
                                .formatted(
                                        row, LocalDateTime.of(2024, 1, 1, 0, 0).plusMinutes(15L * row)))
                .collect(Collectors.joining());
        assertThat(read(workbook(words("time", "count", "speed") + rows), null).densities())
                .hasSize(50_000)
                .containsOnly(20);
    }

    private static byte[] noise() {
        byte[] bytes = new byte[2000];
        new Random(1).nextBytes(bytes);
        return bytes;
    }

    static Stream<Arguments> refused() throws IOException {
        return Stream.of(
                Arguments.of(gzip("k,v\n" + "\n".repeat(10_000_000) + "1,2"), "more than 10000000 lines"),
                Arguments.of(gzip("k,v\n" + "1".repeat(1_000_000)), "line 2 is longer than 65536"),
                Arguments.of(gzip("<?xml version='1.0'?><a b='" + "1".repeat(1_000_000)), "size limit (65536)"),
                Arguments.of(gzip("<a>".repeat(100)), "limit (20)"),
                Arguments.of(workbook(words("x".repeat(1_000_000))), "cell of the workbook is longer"),
                Arguments.of(workbook("<row>" + "<c/>".repeat(2_000_000) + "</row>"), "row of more than 4 MiB"),
                Arguments.of(workbook("<row><c>"), "workbook is damaged"),
                Arguments.of(zip(Map.of("data.csv", "k,v")), "an archive"),
                Arguments.of(zip(Map.of("content.xml", "<a/>")), ".ods"),
                Arguments.of(zip(Map.of("[Content_Types].xml", "<a/>", "xl/workbook.bin", "")), ".xlsb"),
                Arguments.of(
                        gzip("data.csv" + "\0".repeat(249) + "ustar\0" + "00" + "k,v\n20,80\n".repeat(500)),
                        "packed with tar"),
                Arguments.of(HexFormat.of().parseHex("d0cf11e0a1b11ae1" + "00".repeat(600)), "old or encrypted"),
                Arguments.of("BZh91AY&SY".getBytes(UTF_8), "bzip2"),
                Arguments.of(HexFormat.of().parseHex("fd377a585a000004"), "xz"),
                Arguments.of(noise(), "not text"),
                Arguments.of(
                        workbook(words("k", "v") + "<row><c><f>1+1</f><v/></c><c><v>80</v></c></row>"),
                        "formula that has no saved value"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("refused")
    void theLimitsHoldAfterUnpacking(byte[] file, String cause) {
        assertThatIllegalArgumentException().isThrownBy(() -> read(file, null)).withMessageContaining(cause);
    }
}
