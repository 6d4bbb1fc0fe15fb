package io.github.kinetictraffic.examples.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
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

    /** Returns each sheet of a file, as the ways in which it could be read. Only a workbook has several sheets. */
    public static Iterator<List<Table>> open(InputStream file, @Nullable Charset encoding) throws IOException {
        InputStream in = Unpacking.open(file);
        if (Unpacking.startsWith(in, "504b0304")) {
            return Workbook.sheets(in);
        }
        if (Unpacking.startsWith(in, "d0cf11e0")) {
            throw new IllegalArgumentException("the file is an old or encrypted workbook; save it as .xlsx or CSV");
        }
        BufferedReader text = new BufferedReader(Decoding.open(in, encoding));
        String sample = sample(text);
        if (sample.chars().filter(c -> c == 0).count() > sample.length() / 4) {
            throw new IllegalArgumentException("the file is not text; save it as CSV, or give its --encoding");
        }
        List<Table> readings =
                XML.matcher(sample).lookingAt() ? List.of(new XmlTable(text)) : TextTable.readings(text, sample);
        return List.of(readings).iterator();
    }

    private static String sample(BufferedReader text) throws IOException {
        text.mark(SAMPLE_CHARACTERS + 1);
        CharBuffer start = CharBuffer.allocate(SAMPLE_CHARACTERS);
        int count;
        do {
            count = text.read(start);
        } while (count > 0);
        text.reset();
        return start.flip().toString();
    }
}
