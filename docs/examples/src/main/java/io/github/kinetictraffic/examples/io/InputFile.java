package io.github.kinetictraffic.examples.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** Reads a file, a pipe or standard input, and turns a failure into a message. */
public final class InputFile {
    public interface Parser<T> {
        T parse(InputStream in) throws IOException;
    }

    private InputFile() {}

    /** The name - stands for standard input. */
    public static <T> T read(String file, Parser<T> parser) {
        try (InputStream in = file.equals("-") ? System.in : Files.newInputStream(Path.of(file))) {
            return parser.parse(in);
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException("cannot read " + file + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new IllegalArgumentException("cannot read " + file + ": permission denied", e);
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "cannot read " + file + ": " + Objects.requireNonNullElse(e.getMessage(), "it is cut short"), e);
        }
    }
}
