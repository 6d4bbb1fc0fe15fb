package io.github.kinetictraffic.examples.commands;

import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.Snapshot;
import io.github.kinetictraffic.core.time.TimeEvolution;
import io.github.kinetictraffic.examples.io.Subcommand;
import io.github.kinetictraffic.examples.options.ModelOptions;
import io.github.kinetictraffic.examples.options.PlotOption;
import io.github.kinetictraffic.examples.plot.Figure;
import io.github.kinetictraffic.examples.plot.Panel;
import io.github.kinetictraffic.examples.plot.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "relax",
        description = "Follow a distribution through time, as CSV: time,speed,f0,f1,... The speed is the mean.")
public final class RelaxCommand extends Subcommand {

    private static final int MAX_NUMBERS = 20_000_000;

    @Option(
            names = "--initial",
            paramLabel = "START",
            description = "The density in each cell, as f0,f1,...; or, with --density, uniform (the default) or rest.")
    String initial = "uniform";

    @Option(names = "--density", paramLabel = "RHO", description = "The density, for a uniform or resting start.")
    @Nullable
    Double density;

    @Option(names = "--until", required = true, paramLabel = "t", description = "The time of the last row. Required.")
    double until;

    @Option(names = "--points", paramLabel = "n", description = "Rows, from time 0 to the end. Default: 101.")
    int points = 101;

    @Mixin
    final ModelOptions model = new ModelOptions();

    @Mixin
    final PlotOption plot = new PlotOption();

    @Override
    public void run() {
        plot.check(null, null);
        requireTime(until);
        KernelModel rules = model.model(this);
        int cells = rules.grid().cells();
        requireCount("--points", points, 2, Math.max(2, Math.min(100_000, MAX_NUMBERS / cells)));
        double[] times = until == 0 ? new double[1] : Samples.evenly(0, until, points);
        List<Snapshot> states = TimeEvolution.of(rules).trajectory(start(rules.grid()), times);

        double[][] columns = new double[cells + 2][];
        columns[0] = times;
        columns[1] = Samples.along(states, Distribution::meanSpeed);
        StringJoiner header = new StringJoiner(",", "time,speed,", "");
        for (int cell = 0; cell < cells; cell++) {
            int index = cell;
            columns[cell + 2] = Samples.along(states, f -> f.cellDensity(index));
            header.add("f" + cell);
        }
        plot.save(() -> {
            Panel densities = new Panel("Cells", "time", "density in the cell");
            int stride = (cells + 7) / 8;
            for (int cell = (cells - 1) % stride; cell < cells; cell += stride) {
                densities.line("f" + cell, times, columns[cell + 2]);
            }
            return Figure.inRows(
                    2, new Panel("Mean speed", "time", "speed").line("mean speed", times, columns[1]), densities);
        });
        printTable(header.toString(), columns);
    }

    private Distribution start(VelocityGrid grid) {
        boolean uniform = initial.equalsIgnoreCase("uniform");
        if (uniform || initial.equalsIgnoreCase("rest")) {
            if (density == null) {
                throw new IllegalArgumentException(
                        "give --density for a " + initial + " start, or --initial f0,f1,...");
            }
            return uniform ? Distribution.uniform(grid, density) : Distribution.atRest(grid, density);
        }
        double[] cells;
        try {
            cells = Arrays.stream(initial.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "--initial is '" + initial + "' but must be uniform, rest, or numbers between commas", e);
        }
        require(density == null, "a list in --initial sets the density already; leave out --density");
        require(
                cells.length == grid.cells(),
                "--initial has " + cells.length + " values but the grid has " + grid.cells()
                        + " cells; give one per cell, or set --cells");
        return Distribution.of(grid, cells);
    }
}
