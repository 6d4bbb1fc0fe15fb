package io.github.kinetictraffic.examples.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.ArchiveException;
import org.apache.commons.compress.archivers.ArchiveStreamFactory;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.poi.poifs.filesystem.FileMagic;

/** Refuses what is no table for what it is, before its bytes can be taken for headings. */
final class ForeignFiles {
    private static final String SAVE = "; save it as .xlsx or CSV";

    /** The packings that no text can be mistaken for. A cpio archive, for one, starts with digits. */
    private static final Set<String> PACKINGS = Set.of("gz", "bzip2", "xz", "zstd", "tar", "7z");

    /** A title in square brackets has a table after it, and a list has not. */
    private static final Pattern JSON =
            Pattern.compile("\\s*(?:\\{\\s*[\"}]|\\[\\s*[\\[{]|\\[[^]]*+(?:$|]\\s*+(?:$|\\[[-\"\\d])))");

    private static final Pattern HTML = Pattern.compile("(?i)\\s*<(?:!DOCTYPE html|html)");

    private ForeignFiles() {}

    /** Returns the name of the compression or the archive that a file starts like, or nothing. */
    static String packing(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            try {
                return CompressorStreamFactory.detect(in);
            } catch (CompressorException notCompressed) {
                return ArchiveStreamFactory.detect(in);
            }
        } catch (ArchiveException noArchive) {
            return "";
        }
    }

    static void refuseBytes(String packing, FileMagic kind) {
        require(!PACKINGS.contains(packing), "packed with " + packing + "; unpack it first");
        require(kind != FileMagic.OLE2, "an old or encrypted workbook" + SAVE);
        require(kind != FileMagic.PDF, "a PDF document; export its table as CSV");
    }

    static void refuseText(String sample) {
        long zeros = sample.chars().filter(c -> c == 0).count();
        long controls = sample.chars()
                .filter(c -> c > 0 && c < ' ' && !Character.isWhitespace(c))
                .count();
        boolean text = zeros <= sample.length() / 4 && controls <= 1 + sample.length() / 50;
        require(text, "not text in the encoding that was tried; save it as CSV, or give --encoding, such as UTF-16LE");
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
