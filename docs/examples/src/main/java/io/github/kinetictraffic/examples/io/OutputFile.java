package io.github.kinetictraffic.examples.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a file whole or not at all, so that a failure leaves an older one untouched. */
public final class OutputFile {

    private OutputFile() {}

    /**
     * Refuses files that cannot be written, or of which one is another, the input, or a file that a standard stream is
     * redirected to.
     */
    public static void check(List<Path> outputs, @Nullable String input) {
        List<Path> taken =
                new ArrayList<>(List.of(Path.of("/dev/stdin"), Path.of("/dev/stdout"), Path.of("/dev/stderr")));
        if (input != null && !input.equals("-")) {
            taken.add(Path.of(input));
        }
        for (Path file : outputs) {
            checkWritable(file);
            for (Path other : taken) {
                Subcommand.require(
                        !isSame(file, other),
                        "cannot write " + file + ": it is also used as " + other
                                + ", which would be lost; choose another name");
            }
            taken.add(file);
        }
    }

    private static boolean isSame(Path file, Path other) {
        try {
            return (Files.exists(file) && Files.exists(other))
                    ? Files.isSameFile(file, other)
                    : file.toFile().getCanonicalFile().equals(other.toFile().getCanonicalFile());
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static void checkWritable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        Subcommand.require(
                folder != null && Files.isDirectory(folder), "cannot write " + file + ": its folder does not exist");
        Subcommand.require(
                !Files.exists(file, LinkOption.NOFOLLOW_LINKS) || Files.isRegularFile(file),
                "cannot write " + file + ": it is not a regular file");
        Subcommand.require(
                Files.isWritable(Files.exists(file) ? file : folder), "cannot write " + file + ": permission denied");
    }

    public static void write(Path file, byte[] content) {
        try {
            Path target = Files.exists(file) ? file.toRealPath() : file;
            Path draft = target.resolveSibling(
                    ".kinetic-traffic-" + ProcessHandle.current().pid() + ".tmp");
            try {
                if (Files.exists(target)) {
                    // The new file keeps the permissions of the old.
                    Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
                }
                Files.write(draft, content);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static IllegalArgumentException failure(Path file, IOException cause) {
        return new IllegalArgumentException("cannot write " + file + ": " + cause.getMessage(), cause);
    }
}
