package io.github.kinetictraffic.examples;

import io.github.kinetictraffic.analytic.calibration.Calibration;
import io.github.kinetictraffic.examples.observations.DetectorData;
import io.github.kinetictraffic.examples.observations.DetectorReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description = {
            "Fit the delta closure with spread to detector data, and print its parameters.",
            "FILE is a text table with any two of flow, density (or occupancy) and speed. It may have 10,000,000 lines of up to 65,536 characters."
        })
final class FitCommand extends Subcommand {

    @Parameters(paramLabel = "FILE", arity = "1", description = "The data, or - for standard input.")
    String file = "";

    @Mixin
    final FitOptions options = new FitOptions();

    @Mixin
    final FileOptions reading = new FileOptions();

    @Mixin
    final PlotOption plot = new PlotOption();

    @Option(
            names = "--band",
            paramLabel = "FILE",
            description = "Write the 90%% band of speed as CSV: density,lower,upper.")
    @Nullable
    Path bandFile;

    @Override
    public void run() {
        plot.check();
        if (bandFile != null) {
            OutputFile.check(bandFile);
        }
        Calibration calibration = options.calibration();
        RoadFit road = RoadFit.of(read(), calibration);
        List<String> notes = new ArrayList<>(road.notes());
        if (bandFile != null || plot.file != null) {
            FitPicture picture = new FitPicture(road);
            picture.whyNoBand().ifPresent(reason -> {
                require(bandFile == null, "cannot write " + bandFile + ": " + reason);
                notes.add("the plot has no band: " + reason);
            });
            plot.save(picture::figure);
            if (bandFile != null) {
                OutputFile.write(bandFile, picture.bandCsv());
            }
        }
        notes.forEach(this::note);
        road.fields().forEach((name, value) -> out().print(name + ": " + value + "\n"));
    }

    private DetectorData read() {
        try (InputStream in = file.equals("-") ? System.in : Files.newInputStream(Path.of(file))) {
            return DetectorReader.read(in, reading.toRead());
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException("cannot read " + file + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new IllegalArgumentException("cannot read " + file + ": permission denied", e);
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }
}
