package io.github.kinetictraffic.examples.table;

import java.io.IOException;
import java.io.Reader;

/** Passes text through, and stops at once past the limits on lines and their length. */
public final class TextLimits extends Reader {

    /** Nearly ten years of 30-second data. */
    static final int MAX_LINES = 10_000_000;

    public static final int MAX_LINE_LENGTH = 65_536;

    private final Reader source;
    private int line = 1;
    private int length;
    private char previous;

    public TextLimits(Reader source) {
        this.source = source;
    }

    @Override
    public int read(char[] buffer, int offset, int capacity) throws IOException {
        int count = source.read(buffer, offset, capacity);
        for (int i = offset; i < offset + count; i++) {
            char c = buffer[i];
            boolean secondHalf = c == '\n' && previous == '\r';
            previous = c;
            if (line > MAX_LINES && !secondHalf) {
                throw new IllegalArgumentException(
                        "the file has more than " + MAX_LINES + " lines; thin it out or split it");
            }
            if (c == '\n' || c == '\r') {
                line += secondHalf ? 0 : 1;
                length = 0;
            } else if (++length > MAX_LINE_LENGTH) {
                throw new IllegalArgumentException(
                        "line " + line + " is longer than " + MAX_LINE_LENGTH + " characters; is this a table?");
            }
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
