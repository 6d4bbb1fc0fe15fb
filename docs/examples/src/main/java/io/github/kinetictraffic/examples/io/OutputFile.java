package io.github.kinetictraffic.examples.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file whole or not at all, so that a failure leaves an older one untouched. */
public final class OutputFile {

    private OutputFile() {}

    public static void check(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        Subcommand.require(
                folder != null && Files.isDirectory(folder), "cannot write " + file + ": its folder does not exist");
        Subcommand.require(
                !Files.exists(file) || Files.isRegularFile(file),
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
                Files.write(draft, content);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }
}
