package io.github.kinetictraffic.examples.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells from its first bytes what a file is. */
public final class Tables {
    private static final int SAMPLE_CHARACTERS = 3 * Limits.MAX_LINE_LENGTH;
    private static final Pattern XML =
            Pattern.compile("\\s*<(?:\\?xml|!--|!DOCTYPE|\\p{Alpha}[\\w:.-]*(?:\\s[^>]*)?>\\s*<)");

    private Tables() {}

    /** Returns each sheet of a file, as the ways in which it could be read. Ask for the next only if one has no data. */
    public static Iterator<List<Table>> open(InputStream file, @Nullable Charset encoding, @Nullable String sheet)
            throws IOException {
        InputStream in = Unpacking.open(file);
        if (Unpacking.peek(in, 4).equals("504b0304")) {
            return Workbook.sheets(in, sheet);
        } else if (sheet != null) {
            throw new IllegalArgumentException("the file is no .xlsx workbook, so leave out --sheet");
        }
        ForeignFiles.refuseBytes(in);
        InputStreamReader decoded = Decoding.open(in, encoding);
        boolean guessed = encoding == null && !decoded.getEncoding().matches("UTF.*|Unicode.*");
        BufferedReader text = new BufferedReader(decoded);
        String sample = sample(text);
        ForeignFiles.refuseText(sample);
        return XML.matcher(sample).lookingAt()
                ? new XmlTable(text, sample).attempts()
                : List.of(TextTable.readings(text, sample, guessed)).iterator();
    }

    private static String sample(BufferedReader text) throws IOException {
        text.mark(SAMPLE_CHARACTERS + 1);
        CharBuffer start = CharBuffer.allocate(SAMPLE_CHARACTERS);
        while (text.read(start) > 0) {
            // One read may stop short, as on a pipe.
        }
        text.reset();
        return start.flip().toString();
    }
}
