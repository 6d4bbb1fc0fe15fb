package io.github.kinetictraffic.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No command destroys a file that it reads, or that it writes under another option. */
class OutputFilesTest {
    private static final Path ROWS = Path.of("src/test/resources/detector-files/slow-street.csv");

    @TempDir
    Path folder;

    private void assumePosix() {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    }

    private static void assertRefused(Outcome outcome) {
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("cannot write");
    }

    @Test
    void anOutputThatIsTheInputIsRefusedUnderAnyName() throws IOException {
        assumePosix();
        Path data = Files.copy(ROWS, folder.resolve("mine.csv"));
        for (Path output : List.of(
                data,
                Files.createDirectory(folder.resolve("sub")).resolve("../mine.csv"),
                Files.createSymbolicLink(folder.resolve("soft.csv"), data),
                Files.createLink(folder.resolve("hard.csv"), data))) {
            assertRefused(Outcome.of("fit", data, "--band", output));
        }
        assertRefused(Outcome.of("fit", data, "--plot", Files.createSymbolicLink(folder.resolve("soft.png"), data)));
        assertThat(data).hasSameBinaryContentAs(ROWS);

        String fit = Outcome.of("fit", data).out();
        Path saved = Files.writeString(folder.resolve("fit.png"), fit);
        assertRefused(Outcome.of("diagram --fit", saved, "--plot", saved));
        assertThat(saved).hasContent(fit);
    }

    @Test
    void soAreTwoOutputsThatAreOneFile() throws IOException {
        assumePosix();
        Path plot = folder.resolve("new.png");
        Path sameFolder = Files.createSymbolicLink(folder.resolve("here"), folder);
        for (Path band : List.of(
                plot, sameFolder.resolve("new.png"), Files.createSymbolicLink(folder.resolve("band.csv"), plot))) {
            assertRefused(Outcome.of("fit", ROWS, "--plot", plot, "--band", band));
        }
        assertThat(plot).doesNotExist();
    }

    @Test
    void aFileThatIsReplacedKeepsItsPermissions() throws IOException {
        assumePosix();
        Path band = Files.writeString(folder.resolve("band.csv"), "old");
        Files.setPosixFilePermissions(band, PosixFilePermissions.fromString("rw-------"));
        assertThat(Outcome.of("fit", ROWS, "--band", band).status()).isZero();
        assertThat(band).content().startsWith("density,lower,upper");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(band)))
                .isEqualTo("rw-------");
    }
}
