package io.github.kinetictraffic.examples.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Refuses what is no table for what it is, before its bytes can be taken for headings. */
final class ForeignFiles {
    private static final String UNPACK = "; unpack it first, or pipe it in";
    private static final String SAVE = "; save it as .xlsx or CSV";
    private static final String EXPORT = "; export its table as CSV";

    /** What a file is, by a regular expression for its first bytes in hexadecimal. */
    private static final Map<String, String> SIGNATURES = Map.of(
            "d0cf11e0", "an old or encrypted workbook" + SAVE,
            "425a683[1-9]31", "packed with bzip2" + UNPACK + " from bzcat",
            "fd377a585a00", "packed with xz" + UNPACK + " from xzcat",
            "28b52ffd", "packed with zstd" + UNPACK + " from zstdcat",
            "1f8b", "packed with gzip twice" + UNPACK + " from zcat",
            ".{514}7573746172(00|20)", "a tar archive; unpack it, and give one of its files",
            "377abcaf|526172211a", "a 7z or RAR archive; unpack it, and give one of its files",
            "255044462d", "a PDF document" + EXPORT,
            "5041523115", "a Parquet file" + EXPORT,
            "89484446|53514c697465", "an HDF5 or SQLite file" + EXPORT);

    /** A title in square brackets has a table after it, and a list has not. */
    private static final Pattern JSON =
            Pattern.compile("\\s*(?:\\{\\s*[\"}]|\\[\\s*[\\[{]|\\[[^]]*+(?:$|]\\s*+(?:$|\\[[-\"\\d])))");

    private static final Pattern HTML = Pattern.compile("(?i)\\s*<(?:!DOCTYPE html|html)");

    private ForeignFiles() {}

    static void refuseBytes(InputStream in) throws IOException {
        String start = Unpacking.peek(in, 263);
        SIGNATURES.forEach((signature, kind) ->
                require(!Pattern.compile(signature).matcher(start).lookingAt(), kind));
    }

    static void refuseText(String sample) {
        long zeros = sample.chars().filter(c -> c == 0).count();
        long controls = sample.chars()
                .filter(c -> c > 0 && c < ' ' && !Character.isWhitespace(c))
                .count();
        boolean text = zeros <= sample.length() / 4 && controls <= 1 + sample.length() / 50;
        require(text, "not text in the encoding that was tried; save it as CSV");
        require(!JSON.matcher(sample).lookingAt(), "JSON, which is not read; convert it to CSV, as jq's @csv does");
        boolean page = HTML.matcher(sample).lookingAt();
        require(!page, "a web page; download the data themselves, or save its table as CSV");
    }

    static void refuseArchive(List<String> parts) {
        require(!parts.contains("content.xml"), "an OpenDocument file, such as .ods" + SAVE);
        boolean office = parts.contains("[Content_Types].xml");
        require(office, "an archive, not an .xlsx workbook; unpack it, or save it as CSV");
        boolean other = parts.stream().anyMatch(part -> part.matches("xl/workbook\\.bin|(word|ppt)/.*"));
        require(!other, "an .xlsb workbook or another Office document" + SAVE);
    }

    private static void require(boolean condition, String kind) {
        if (!condition) {
            throw new IllegalArgumentException("the file is " + kind);
        }
    }
}
