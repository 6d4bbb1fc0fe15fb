package io.github.kinetictraffic.examples.commands;

import io.github.kinetictraffic.examples.figures.PaperFigures;
import io.github.kinetictraffic.examples.io.OutputFile;
import io.github.kinetictraffic.examples.io.Subcommand;
import io.github.kinetictraffic.examples.plot.Figure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "figures",
        description = "Redraw the paper's numerical figures, each as a PNG and as a CSV: panel,series,x,y.")
public final class FiguresCommand extends Subcommand {

    @Parameters(paramLabel = "DIR", arity = "1", description = "The folder to write to; it is created if need be.")
    Path folder = Path.of("");

    @Override
    public void run() {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            String reason = Files.exists(folder) ? "it is a file" : e.getMessage();
            throw new IllegalArgumentException("cannot create the folder " + folder + ": " + reason, e);
        }
        Map<String, Supplier<Figure>> figures = PaperFigures.all();
        OutputFile.check(
                figures.keySet().stream()
                        .flatMap(name -> Stream.of(folder.resolve(name + ".png"), folder.resolve(name + ".csv")))
                        .toList(),
                null);
        int done = 0;
        for (Map.Entry<String, Supplier<Figure>> entry : figures.entrySet()) {
            note("[" + ++done + "/" + figures.size() + "] " + folder.resolve(entry.getKey() + ".png"));
            Figure figure = entry.getValue().get();
            OutputFile.write(folder.resolve(entry.getKey() + ".png"), figure.png());
            OutputFile.write(folder.resolve(entry.getKey() + ".csv"), figure.csv());
        }
    }
}
