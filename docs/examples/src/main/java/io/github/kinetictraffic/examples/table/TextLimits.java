package io.github.kinetictraffic.examples.table;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Passes text through, and stops at once at a line that is too long. */
final class TextLimits extends FilterReader {

    private long line = 1;
    private int length;
    private char previous;

    TextLimits(Reader source) {
        super(source);
    }

    @Override
    public int read(char[] buffer, int offset, int capacity) throws IOException {
        int count = in.read(buffer, offset, capacity);
        for (int i = offset; i < offset + count; i++) {
            char c = buffer[i];
            boolean secondHalf = c == '\n' && previous == '\r';
            previous = c;
            if (c == '\n' || c == '\r') {
                line += secondHalf ? 0 : 1;
                length = 0;
            } else if (++length > Limits.MAX_LINE_LENGTH) {
                throw Limits.tooLong("line " + line);
            }
        }
        return count;
    }
}
