package io.github.kinetictraffic.examples.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.function.LongSupplier;
import java.util.zip.GZIPInputStream;

/** Opens a file or a pipe, and unpacks it if it is gzip. */
final class Unpacking {
    private static final int BUFFER = 1 << 16;

    /** Tables shrink by a factor of ten or so. */
    private static final int MAX_RATIO = 100;

    private Unpacking() {}

    /** Returns a stream that supports marks. */
    static InputStream open(InputStream file) throws IOException {
        Counted packed = new Counted(file, () -> Long.MAX_VALUE);
        InputStream in = new BufferedInputStream(packed, BUFFER);
        LongSupplier limit = () -> Math.max(Limits.MAX_UNPACKED, MAX_RATIO * packed.count);
        return peek(in, 2).equals("1f8b")
                ? new BufferedInputStream(new Counted(new GZIPInputStream(in, BUFFER), limit), BUFFER)
                : in;
    }

    /** Returns the first bytes in hexadecimal, and leaves them to be read. */
    static String peek(InputStream in, int bytes) throws IOException {
        in.mark(bytes);
        byte[] start = in.readNBytes(bytes);
        in.reset();
        return HexFormat.of().formatHex(start);
    }

    /** Passes bytes through, up to a limit. It asks nothing else of its source, which may be a pipe. */
    private static final class Counted extends InputStream {
        private final InputStream source;
        private final LongSupplier limit;
        private long count;

        Counted(InputStream source, LongSupplier limit) {
            this.source = source;
            this.limit = limit;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = source.read(buffer, offset, length);
            count += Math.max(read, 0);
            if (count > limit.getAsLong()) {
                throw new IllegalArgumentException(
                        "the file unpacks to more than 1 GiB and " + MAX_RATIO + " times its size");
            }
            return read;
        }

        /** GZIPInputStream takes 0 to mean that no joined file follows, and would drop it when a pipe is slow. */
        @Override
        public int available() {
            return 1;
        }
    }
}
