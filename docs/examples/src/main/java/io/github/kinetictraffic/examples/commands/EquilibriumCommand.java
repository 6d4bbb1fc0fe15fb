package io.github.kinetictraffic.examples.commands;

import io.github.kinetictraffic.analytic.equilibrium.RecursiveSolver;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.examples.io.Subcommand;
import io.github.kinetictraffic.examples.options.ModelOptions;
import io.github.kinetictraffic.examples.options.PlotOption;
import io.github.kinetictraffic.examples.plot.Figure;
import io.github.kinetictraffic.examples.plot.Panel;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "equilibrium",
        description = "Print the stable equilibrium as CSV: speed,density, with one row per cell, at its centre.")
public final class EquilibriumCommand extends Subcommand {

    @Option(
            names = "--density",
            required = true,
            paramLabel = "RHO",
            description = "The density of the traffic. Required.")
    double density;

    @Mixin
    final ModelOptions model = new ModelOptions();

    @Mixin
    final PlotOption plot = new PlotOption();

    @Override
    public void run() {
        plot.check(null, null);
        Distribution f = RecursiveSolver.create().solve(model.model(this), density);
        double[] speeds = IntStream.range(0, f.grid().cells())
                .mapToDouble(f.grid()::centre)
                .toArray();
        plot.save(() -> Figure.inRows(
                1,
                new Panel("Equilibrium at density " + density, "speed", "vehicles per unit length and speed")
                        .histogram("f", f)));
        printTable("speed,density", speeds, f.cellDensities());
    }
}
