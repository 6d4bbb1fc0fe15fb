package io.github.kinetictraffic.examples.table;

/** The limits on size. They hold for what a file unpacks to. */
public final class Limits {
    /** Nearly ten years of 30-second data. */
    static final int MAX_LINES = 10_000_000;

    static final int MAX_LINE_LENGTH = 65_536;
    static final long MAX_UNPACKED = 1L << 30;

    /** A gzip file may unpack to more, if it is at most so many times its size. Tables shrink by a factor of ten or so. */
    static final int MAX_RATIO = 100;

    private Limits() {}

    public static void checkLines(long lines) {
        if (lines > MAX_LINES) {
            throw new IllegalArgumentException("the file has more than " + MAX_LINES
                    + " lines; thin it out or split it (beside --station, only its own count)");
        }
    }

    static IllegalArgumentException tooLong(String what) {
        return new IllegalArgumentException(
                what + " is longer than " + MAX_LINE_LENGTH + " characters; is this a table?");
    }
}
