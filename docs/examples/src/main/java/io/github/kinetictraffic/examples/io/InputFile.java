package io.github.kinetictraffic.examples.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.commons.io.IOUtils;

/** Gives a parser a file that it may read more than once, and turns a failure into a message. */
public final class InputFile {
    public interface Parser<T> {
        T parse(Path file) throws IOException;
    }

    private InputFile() {}

    /** The name - stands for standard input. That, or any other pipe, may bring so many bytes. */
    public static <T> T read(String name, long longestPipe, Parser<T> parser) {
        try {
            if (!name.equals("-") && Files.isRegularFile(Path.of(name))) {
                return parser.parse(Path.of(name));
            }
            try (InputStream in = name.equals("-") ? System.in : Files.newInputStream(Path.of(name))) {
                return readCopy(
                        in,
                        longestPipe,
                        "the pipe brings more than " + (longestPipe >> 20) + " MiB; save it as a file",
                        parser);
            }
        } catch (IOException e) {
            throw unreadable(name, e);
        } catch (UncheckedIOException e) {
            throw unreadable(name, Objects.requireNonNull(e.getCause()));
        }
    }

    /** Parses a temporary copy of a stream, which only this user can read. A stream over the limit is refused with the message. */
    public static <T> T readCopy(InputStream in, long limit, String tooLong, Parser<T> parser) throws IOException {
        Path copy = Files.createTempFile("kinetic-traffic", null);
        copy.toFile().deleteOnExit();
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                IOUtils.copyLarge(in, out, 0, limit);
            }
            Subcommand.require(in.read() < 0, tooLong);
            return parser.parse(copy);
        } finally {
            Files.delete(copy);
        }
    }

    private static IllegalArgumentException unreadable(String name, IOException e) {
        String cause = Objects.requireNonNullElse(e.getMessage(), "it is cut short");
        if (e instanceof NoSuchFileException || e instanceof AccessDeniedException) {
            // The path may be that of the temporary copy.
            cause = (e instanceof NoSuchFileException ? "no such file" : "permission denied")
                    + (cause.equals(name) ? "" : ": " + cause);
        } else if (e instanceof CharacterCodingException) {
            cause = "it is not text in the encoding that was tried; give --encoding NAME";
        }
        return new IllegalArgumentException("cannot read " + name + ": " + cause, e);
    }
}
