package io.github.kinetictraffic.examples.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Unpacks a workbook once without keeping it, to refuse one whose reading would exhaust the memory. */
final class WorkbookLimits {
    static final int MAX_PACKED = 100 << 20;

    /** The reader holds one row at a time, but all shared texts and styles. */
    private static final int MAX_ROW = 4 << 20;

    private static final int MAX_OUTSIDE_ROWS = 64 << 20;

    /** The letters "row", as three bytes. */
    private static final int ROW = 'r' << 16 | 'o' << 8 | 'w';

    private WorkbookLimits() {}

    /** Returns the names of the parts. */
    static List<String> check(byte[] bytes) throws IOException {
        require(bytes.length <= MAX_PACKED, "is larger than 100 MiB");
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw new IllegalArgumentException(
                        "the file is an archive, not an .xlsx workbook; unpack it, or save it as CSV");
            }
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            long left = Limits.MAX_UNPACKED;
            for (ZipArchiveEntry part : parts) {
                if (part.getName().matches("(?i).*\\.(xml|rels)")) {
                    try (InputStream in = zip.getInputStream(part)) {
                        left -= scan(in, left);
                    }
                }
            }
            return parts.stream().map(ZipArchiveEntry::getName).toList();
        }
    }

    /** Returns the size of a part. */
    private static long scan(InputStream in, long allowed) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        long lastTag = 0;
        long lastRow = 0;
        long rows = 0;
        int recent = 0;
        for (int count; (count = in.read(buffer)) >= 0; size += count) {
            for (int i = 0; i < count; i++) {
                recent = recent << 8 | (buffer[i] & 0xFF);
                if (buffer[i] == '<') {
                    lastTag = size + i;
                } else if ((recent & 0xFFFFFF) == ROW
                        && size + i - lastTag < 8
                        && (recent >>> 24 == '<' || recent >>> 24 == ':')) {
                    lastRow = size + i;
                    rows++;
                }
            }
            Limits.checkLines(rows);
            if (size - lastTag > 4 * Limits.MAX_LINE_LENGTH) {
                throw Limits.tooLong("a cell of the workbook");
            }
            require(size + count <= allowed, "unpacks to more than 1 GiB");
            require(
                    size - lastRow <= (rows > 0 ? MAX_ROW : MAX_OUTSIDE_ROWS),
                    rows > 0 ? "has a row of more than 4 MiB" : "has more than 64 MiB of text");
        }
        return size;
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new IllegalArgumentException("the workbook " + fault + "; save its data as CSV");
        }
    }
}
