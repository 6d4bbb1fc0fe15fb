package io.github.kinetictraffic.examples;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the real detector data, which are not part of the repository. CONTRIBUTING.md says how to get them. */
public final class RealData {
    private RealData() {}

    /** Returns a file in the folder that the property detector.data names, or skips the test if it is not there. */
    public static Path file(String name) {
        Path file = Path.of(System.getProperty("detector.data", ""), name);
        assumeTrue(Files.exists(file), file + " is absent");
        return file;
    }
}
