package io.github.kinetictraffic.examples.commands;

import io.github.kinetictraffic.analytic.closure.Atom;
import io.github.kinetictraffic.analytic.equilibrium.RecursiveSolver;
import io.github.kinetictraffic.analytic.mixture.Mixture;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.examples.io.Subcommand;
import io.github.kinetictraffic.examples.options.ClosureOptions;
import io.github.kinetictraffic.examples.options.ClosureOptions.Lane;
import io.github.kinetictraffic.examples.options.LaneOptions;
import io.github.kinetictraffic.examples.options.ModelOptions;
import io.github.kinetictraffic.examples.options.PlotOption;
import io.github.kinetictraffic.examples.plot.Figure;
import io.github.kinetictraffic.examples.plot.Panel;
import io.github.kinetictraffic.examples.plot.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "diagram",
        description = {
            "Print a fundamental diagram as CSV: density,flux,speed.",
            "A mixture adds the columns speed0,speed1,... for its classes.",
            "For the delta model without --cells it is the limit of a fine grid, Flux(infinity)."
        })
public final class DiagramCommand extends Subcommand {

    @Option(names = "--points", paramLabel = "n", description = "Rows, from an empty to a full road. Default: 101.")
    int points = 101;

    @Mixin
    final ClosureOptions source = new ClosureOptions();

    @Mixin
    final LaneOptions lanes = new LaneOptions();

    @Mixin
    final PlotOption plot = new PlotOption();

    @Override
    public void run() {
        plot.check(source.fitFile, null);
        requireCount("--points", points, 2, 10_000_000);
        ModelOptions model = source.model;
        boolean fromAtoms = model.isContinuous()
                && model.overtaking != null
                && source.isPlain()
                && lanes.lanes == 1
                && !lanes.isLimited();
        Optional<Lane> lane = fromAtoms
                ? Optional.empty()
                : Optional.of(source.lane(this, ClosureOptions.Use.DIAGRAM, lanes.lanes > 1));
        ClosureLaw closure = lane.map(Lane::closure).map(lanes::road).orElse(null);
        double[] densities = Samples.evenly(0, closure == null ? model.maxDensity : closure.maxDensity(), points);
        double[] fluxes = new double[points];
        double[] speeds = new double[points];
        if (closure == null) {
            fillFromAtoms(model, densities, fluxes, speeds);
        } else {
            closure.flux(densities, fluxes);
            closure.speed(densities, speeds);
        }
        double[][] classSpeeds = lane.flatMap(Lane::mixture)
                .map(mixture -> classSpeeds(mixture, densities))
                .orElse(new double[0][]);
        Panel speedPanel = new Panel("Mean speed", "density", "speed").line("speed", densities, speeds);
        StringBuilder header = new StringBuilder("density,flux,speed");
        for (int kind = 0; kind < classSpeeds.length; kind++) {
            header.append(",speed").append(kind);
            speedPanel.line("class " + kind, densities, classSpeeds[kind]);
        }
        plot.save(() -> Figure.inRows(2, fluxPanel(lane, densities, fluxes), speedPanel));
        printTable(
                header.toString(),
                Stream.concat(Stream.of(densities, fluxes, speeds), Arrays.stream(classSpeeds))
                        .toArray(double[][]::new));
    }

    /** Returns a column for each class of a mixture. */
    private double[][] classSpeeds(Mixture mixture, double[] densities) {
        double[] shares = source.shares();
        requireCount("--points", points, 2, 20_000_000 / shares.length);
        if (source.waveLimit != null || lanes.isLimited()) {
            note(
                    "a limit acts on the mix as a whole; the classes' own speeds are those without it, cut off at any --speed-limit");
        }
        double sum = Arrays.stream(shares).sum();
        double[][] columns = new double[shares.length][points];
        for (int point = 0; point < points; point++) {
            double perLane = densities[point] / lanes.lanes / sum;
            double[] values = Samples.of(shares, share -> share * perLane);
            mixture.speeds(values, values);
            for (int kind = 0; kind < shares.length; kind++) {
                columns[kind][point] =
                        lanes.speedLimit == null ? values[kind] : Math.min(values[kind], lanes.speedLimit);
            }
        }
        return columns;
    }

    /** Draws the flux, over the paper's own if a remedy has changed it. */
    private Panel fluxPanel(Optional<Lane> lane, double[] densities, double[] fluxes) {
        Panel panel = new Panel("Fundamental diagram", "density", "flux")
                .line(source.remedies().orElse("flux"), densities, fluxes);
        return source.remedies().isEmpty()
                ? panel
                : panel.dashed(
                        "plain",
                        densities,
                        Samples.of(
                                densities,
                                lanes.road(lane.orElseThrow().withoutRemedies().get())));
    }

    /** Flux(∞) with P1 ≠ P2: a grid with one cell per jump has the masses, and the atoms have their own speeds. */
    private void fillFromAtoms(ModelOptions model, double[] densities, double[] fluxes, double[] speeds) {
        List<Atom> atoms = model.continuousClosure().atoms(0);
        KernelModel ladder = model.model(atoms.size(), SpeedJump.ofCount(atoms.size() - 1));
        for (int point = 0; point < points; point++) {
            Distribution f = RecursiveSolver.create().solve(ladder, densities[point]);
            for (int atom = 0; atom < atoms.size(); atom++) {
                speeds[point] += f.share(atom) * atoms.get(atom).speed();
            }
            fluxes[point] = densities[point] * speeds[point];
        }
    }
}
