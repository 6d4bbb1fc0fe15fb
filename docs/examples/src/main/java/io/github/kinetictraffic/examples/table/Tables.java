package io.github.kinetictraffic.examples.table;

import io.github.kinetictraffic.examples.io.InputFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.IOUtils;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.ReaderFactory;

/** Tells what a file is, and opens it as that. */
public final class Tables {
    private static final int SAMPLE_CHARACTERS = 3 * Limits.MAX_LINE_LENGTH;
    private static final Pattern XML =
            Pattern.compile("\uFEFF?\\s*<(?:\\?xml|!--|!DOCTYPE|\\p{Alpha}[\\w:.-]*(?:\\s[^>]*)?>\\s*<)");

    private Tables() {}

    /** Hands a reader each sheet of a file, as the ways in which it could be read. They are closed when it returns. */
    public static <T> T read(
            Path file, @Nullable Charset encoding, @Nullable String sheet, Function<Iterator<List<Table>>, T> reader)
            throws IOException {
        if (!ForeignFiles.packing(file).equals(CompressorStreamFactory.GZIP)) {
            return readUnpacked(file, encoding, sheet, reader);
        }
        long limit = Math.max(Limits.MAX_UNPACKED, Limits.MAX_RATIO * Files.size(file));
        String tooLong = "the file unpacks to more than 1 GiB and " + Limits.MAX_RATIO + " times its size";
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return InputFile.readCopy(in, limit, tooLong, copy -> readUnpacked(copy, encoding, sheet, reader));
        }
    }

    private static <T> T readUnpacked(
            Path file, @Nullable Charset encoding, @Nullable String sheet, Function<Iterator<List<Table>>, T> reader)
            throws IOException {
        FileMagic kind = FileMagic.valueOf(file.toFile());
        if (kind == FileMagic.OOXML) {
            return Workbook.read(file, sheet, reader);
        } else if (sheet != null) {
            throw new IllegalArgumentException("the file is no .xlsx workbook, so leave out --sheet");
        }
        ForeignFiles.refuseBytes(ForeignFiles.packing(file), kind);
        Function<List<Table>, T> oneSheet = ways -> reader.apply(List.of(ways).iterator());
        if (kind == FileMagic.XML) {
            return XmlTable.read(file, encoding, oneSheet);
        }
        try (BufferedReader text = encoding == null
                ? ReaderFactory.createBufferedReader(file.toFile(), Charset.forName("windows-1252"))
                : Files.newBufferedReader(file, encoding)) {
            text.mark(SAMPLE_CHARACTERS + 1);
            char[] start = new char[SAMPLE_CHARACTERS];
            String sample = new String(start, 0, IOUtils.read(text, start));
            text.reset();
            ForeignFiles.refuseText(sample);
            return XML.matcher(sample).lookingAt()
                    ? XmlTable.read(file, encoding, oneSheet)
                    : TextTable.read(text, sample, oneSheet);
        }
    }
}
