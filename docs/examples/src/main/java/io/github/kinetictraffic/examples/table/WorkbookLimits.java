package io.github.kinetictraffic.examples.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;

/** Parses a workbook once without keeping it, to refuse one whose reading would exhaust the memory. */
final class WorkbookLimits {
    private static final int MAX_PACKED = 100 << 20;

    /** The reader holds one row at a time, but all shared texts and styles. */
    private static final int MAX_ROW = 4 << 20;

    private static final int MAX_OUTSIDE_ROWS = 64 << 20;

    private long sinceRow;
    private boolean inRows;
    private boolean mergesCells;

    private WorkbookLimits() {}

    /** Returns whether any sheet has merged cells. */
    static boolean check(Path file) throws IOException, XMLStreamException {
        require(Files.size(file) <= MAX_PACKED, "is larger than 100 MiB");
        try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            ForeignFiles.refuseArchive(
                    entries.stream().map(ZipArchiveEntry::getName).toList());
            entries.removeIf(part -> !part.getName().matches("(?i).*\\.(xml|rels)") || part.getSize() == 0);
            require(
                    entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum() <= Limits.MAX_UNPACKED,
                    "unpacks to more than 1 GiB");
            boolean mergesCells = false;
            for (ZipArchiveEntry part : entries) {
                WorkbookLimits limits = new WorkbookLimits();
                // A part that is longer than it says is cut short, and so is found to be damaged.
                try (InputStream in = BoundedInputStream.builder()
                        .setInputStream(zip.getInputStream(part))
                        .setMaxCount(part.getSize())
                        .setAfterRead(limits::count)
                        .get()) {
                    limits.parse(XmlTable.factory().createXMLStreamReader(in));
                }
                mergesCells |= limits.mergesCells;
            }
            return mergesCells;
        }
    }

    private void parse(XMLStreamReader xml) throws XMLStreamException {
        for (long rows = 0; xml.hasNext(); xml.next()) {
            if (xml.isStartElement() && xml.getLocalName().equals("row")) {
                Limits.checkLines(++rows);
                sinceRow = 0;
                inRows = true;
            } else if (xml.isEndElement()) {
                inRows &= !xml.getLocalName().equals("sheetData");
                mergesCells |= xml.getLocalName().equals("mergeCell");
            }
        }
    }

    private void count(int bytes) {
        sinceRow += bytes;
        require(
                sinceRow <= (inRows ? MAX_ROW : MAX_OUTSIDE_ROWS),
                inRows ? "has a row of more than 4 MiB" : "has more than 64 MiB of text");
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new IllegalArgumentException("the workbook " + fault + "; save its data as CSV");
        }
    }
}
