package io.github.kinetictraffic.examples.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the encoding of a file from its first bytes. */
public final class Decoding {
    private static final int PEEK = 8192;

    private static final Pattern DECLARED =
            Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*.(?!(?i)utf|ucs)(\\w[\\w.-]*)");

    private Decoding() {}

    /**
     * Opens a stream as text. A byte-order mark decides; then the user's choice; then the zero bytes of UTF-16; then
     * whether the start is valid UTF-8; then what XML declares. Windows code pages agree on digits and English names, so 1252 stands for all.
     */
    public static InputStreamReader open(InputStream stream, @Nullable Charset chosen) throws IOException {
        InputStream in = new BufferedInputStream(stream);
        in.mark(PEEK);
        byte[] start = in.readNBytes(PEEK);
        in.reset();
        String magic = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
            byte[] mark = "\uFEFF".getBytes(name);
            if (magic.startsWith(HexFormat.of().formatHex(mark))) {
                in.skipNBytes(mark.length);
                return new InputStreamReader(in, name);
            }
        }
        return new InputStreamReader(in, chosen != null ? chosen : guess(start));
    }

    private static Charset guess(byte[] start) {
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (4 * Math.abs(zeros[0] - zeros[1]) > start.length) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        boolean valid = !UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(start), CharBuffer.allocate(PEEK), false)
                .isError();
        String text = new String(start, UTF_8);
        Matcher declared = DECLARED.matcher(text);
        boolean known = declared.lookingAt() && Charset.isSupported(declared.group(1));
        // Plain ASCII is valid UTF-8 too, and proves nothing against a declaration.
        boolean unicode = valid && (!known || text.length() < start.length);
        return unicode ? UTF_8 : Charset.forName(known ? declared.group(1) : "windows-1252");
    }
}
