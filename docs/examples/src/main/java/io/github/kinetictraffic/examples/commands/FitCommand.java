package io.github.kinetictraffic.examples.commands;

import io.github.kinetictraffic.examples.figures.FitPicture;
import io.github.kinetictraffic.examples.io.OutputFile;
import io.github.kinetictraffic.examples.io.Subcommand;
import io.github.kinetictraffic.examples.observations.DetectorReader;
import io.github.kinetictraffic.examples.options.FileOptions;
import io.github.kinetictraffic.examples.options.FitOptions;
import io.github.kinetictraffic.examples.options.PlotOption;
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
            "FILE is a text table, an .xlsx workbook or XML, gzipped or not, with any two of flow, density (or occupancy) and speed. It may have 10,000,000 rows (with --station, of that station) of up to 65,536 characters."
        })
public final class FitCommand extends Subcommand {

    @Parameters(paramLabel = "FILE", arity = "1", description = "The data, or - for standard input.")
    String file = "";

    @Mixin
    final FitOptions options = new FitOptions();

    @Mixin
    final FileOptions reading = new FileOptions();

    @Option(names = "--each-station", description = "Fit every station, and print CSV with one row for each.")
    boolean eachStation;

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
        plot.check(file, bandFile);
        // A bad option is refused before a long file is read.
        options.calibration(1);
        if (eachStation) {
            require(
                    plot.file == null && bandFile == null && reading.station == null,
                    "--each-station fits many curves, so it takes no --plot, --band or --station");
            StationFits.print(read(), options, this);
            return;
        }
        RoadFit road = RoadFit.of(read().pooled(), options);
        List<String> notes = new ArrayList<>(road.notes());
        if (bandFile != null || plot.file != null) {
            FitPicture picture = new FitPicture(road.data(), road.observations(), road.closure());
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

    private DetectorReader read() {
        return DetectorReader.read(file, reading.toRead());
    }
}
