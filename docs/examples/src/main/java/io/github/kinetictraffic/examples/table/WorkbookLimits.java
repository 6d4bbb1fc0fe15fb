package io.github.kinetictraffic.examples.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * Unpacks a workbook once without keeping it, to refuse one whose reading would exhaust the memory.
 *
 * <p>It also renames two attributes that the reader cannot bear. It does not know the cell type "d" of ISO dates, but passes
 * on the text of the type "e". And it compares every cell with every formula of the type "array", which we never need.
 */
final class WorkbookLimits {
    static final int MAX_PACKED = 100 << 20;

    /** The reader holds one row at a time, but all shared texts and styles. */
    private static final int MAX_ROW = 4 << 20;

    private static final int MAX_OUTSIDE_ROWS = 64 << 20;

    /** The letters "row", as three bytes. */
    private static final int ROW = 'r' << 16 | 'o' << 8 | 'w';

    private static final long DATE = ascii(" t=\"d");
    private static final long END_OF_ROWS = ascii("eetData>");
    private static final long ARRAY = ascii("t=\"array");

    record Checked(InputStream content, boolean hasFormats) {}

    private long left = Limits.MAX_UNPACKED;
    private boolean renamed;

    private WorkbookLimits() {}

    private static long ascii(String text) {
        return text.chars().asLongStream().reduce(0, (bytes, next) -> bytes << 8 | next);
    }

    static Checked check(byte[] bytes) throws IOException {
        require(bytes.length <= MAX_PACKED, "is larger than 100 MiB");
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            List<String> names = entries.stream().map(ZipArchiveEntry::getName).toList();
            ForeignFiles.refuseArchive(names);
            ZipArchiveEntry root = zip.getEntry("_rels/.rels");
            String kind =
                    root == null ? "" : new String(zip.getInputStream(root).readNBytes(4096), UTF_8);
            require(!kind.contains("purl.oclc.org/ooxml"), "is Strict Open XML, which is not read");
            List<ZipArchiveEntry> parts = entries.stream()
                    .filter(part -> part.getName().matches("(?i).*\\.(xml|rels)"))
                    .toList();
            WorkbookLimits first = new WorkbookLimits();
            for (ZipArchiveEntry part : parts) {
                first.scan(zip.getInputStream(part), OutputStream.nullOutputStream());
            }
            return new Checked(
                    new ByteArrayInputStream(first.renamed ? repacked(zip, parts) : bytes),
                    names.stream().anyMatch(name -> name.endsWith("styles.xml")));
        }
    }

    private static byte[] repacked(ZipFile zip, List<ZipArchiveEntry> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.setLevel(1);
            for (ZipArchiveEntry part : parts) {
                out.putNextEntry(new ZipEntry(part.getName()));
                new WorkbookLimits().scan(zip.getInputStream(part), out);
            }
        }
        return bytes.toByteArray();
    }

    /** Checks a part, and copies it with the attributes renamed. */
    private void scan(InputStream in, OutputStream copy) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        long lastTag = 0;
        long lastRow = 0;
        long rows = 0;
        long recent = 0;
        boolean inTag = false;
        boolean inRows = false;
        for (int count; (count = in.read(buffer)) >= 0; size += count) {
            for (int i = 0; i < count; i++) {
                recent = recent << 8 | (buffer[i] == '\'' ? '"' : buffer[i] & 0xFF);
                inTag = buffer[i] == '<' || (inTag && buffer[i] != '>');
                if (buffer[i] == '<') {
                    lastTag = size + i;
                } else if (inTag && ((recent & 0xFF_FFFF_FFFFL) == DATE || recent == ARRAY)) {
                    buffer[i] = 'e';
                    renamed = true;
                } else if ((recent & 0xFFFFFF) == ROW
                        && size + i - lastTag < 8
                        && ((byte) (recent >>> 24) == '<' || (byte) (recent >>> 24) == ':')) {
                    lastRow = size + i;
                    rows++;
                    inRows = true;
                } else if (recent == END_OF_ROWS) {
                    inRows = false;
                }
            }
            copy.write(buffer, 0, count);
            Limits.checkLines(rows);
            if (size - lastTag > 4 * Limits.MAX_LINE_LENGTH) {
                throw Limits.tooLong("a cell of the workbook");
            }
            require(size + count <= left, "unpacks to more than 1 GiB");
            require(
                    size - lastRow <= (inRows ? MAX_ROW : MAX_OUTSIDE_ROWS),
                    inRows ? "has a row of more than 4 MiB" : "has more than 64 MiB of text");
        }
        in.close();
        left -= size;
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new IllegalArgumentException("the workbook " + fault + "; save its data as CSV");
        }
    }
}
