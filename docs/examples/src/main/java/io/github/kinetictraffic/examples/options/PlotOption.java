package io.github.kinetictraffic.examples.options;

import io.github.kinetictraffic.examples.io.OutputFile;
import io.github.kinetictraffic.examples.io.Subcommand;
import io.github.kinetictraffic.examples.plot.Figure;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option --plot. A command saves its picture before it prints, so a failure leaves no partial result. */
public final class PlotOption {

    @Option(names = "--plot", paramLabel = "FILE", description = "Also draw the result, as a PNG file.")
    @Nullable
    public Path file;

    /** Refuses a file that cannot be written, before any work is done. Takes the command's input, and its other output. */
    public void check(@Nullable String input, @Nullable Path otherOutput) {
        OutputFile.check(Stream.of(file, otherOutput).filter(Objects::nonNull).toList(), input);
        if (file != null) {
            Subcommand.require(
                    file.toString().toLowerCase(Locale.ROOT).endsWith(".png"),
                    "--plot writes PNG, so " + file + " must end in .png");
            Figure.requireFonts();
        }
    }

    public void save(Supplier<Figure> figure) {
        if (file != null) {
            OutputFile.write(file, figure.get().png());
        }
    }
}
