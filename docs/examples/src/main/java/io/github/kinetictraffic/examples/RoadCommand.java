package io.github.kinetictraffic.examples;

import io.github.kinetictraffic.analytic.closure.TabulatedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.examples.plot.Figure;
import io.github.kinetictraffic.examples.plot.Panel;
import io.github.kinetictraffic.examples.plot.Samples;
import io.github.kinetictraffic.examples.road.LwrSolver;
import java.util.Arrays;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "road",
        description = {
            "Solve a Riemann problem on the road [-1, 1], as CSV: x,density.",
            "The closure needs a bounded wave speed: give --spread or --wave-limit."
        })
final class RoadCommand extends Subcommand {

    private static final double MAX_UPDATES = 4e9;
    private static final double TABLE_ERROR = 1e-8;
    private static final int PLOT_TIMES = 90;
    private static final int PLOT_PLACES = 130;

    @Option(
            names = "--left",
            required = true,
            paramLabel = "RHO",
            description = "The initial density for x < 0. Required.")
    double left;

    @Option(
            names = "--right",
            required = true,
            paramLabel = "RHO",
            description = "The initial density for x > 0. Required.")
    double right;

    @Option(names = "--until", required = true, paramLabel = "t", description = "The final time. Required.")
    double until;

    @Option(names = "--road-cells", paramLabel = "n", description = "Cells along the road. Default: 400.")
    int cells = 400;

    @Mixin
    final ClosureOptions remedies = new ClosureOptions();

    @Mixin
    final ModelOptions model = new ModelOptions();

    @Mixin
    final PlotOption plot = new PlotOption();

    @Override
    public void run() {
        plot.check();
        requireTime(until);
        requireCount("--road-cells", cells, 2, 10_000_000);
        ClosureLaw closure = remedies.closure(model);
        requireDensity("--left", left);
        requireDensity("--right", right);
        boolean costly = remedies.spread != null || !model.isContinuous();
        if (costly && Double.isFinite(closure.maxWaveSpeed())) {
            closure = TabulatedClosure.of(closure, TABLE_ERROR);
        }
        LwrSolver solver = new LwrSolver(closure, 2.0 / cells);
        require(
                (double) solver.steps(until) * cells <= MAX_UPDATES,
                "waves of speed " + (float) closure.maxWaveSpeed() + " need " + solver.steps(until) + " steps on "
                        + cells
                        + " cells, past the limit of 4e9 cell updates; lower --until, --road-cells or --wave-limit, or raise --spread");

        double[] places = new double[cells];
        double[] initial = new double[cells];
        Arrays.setAll(places, cell -> (2.0 * cell + 1 - cells) / cells);
        Arrays.setAll(initial, cell -> places[cell] < 0 ? left : places[cell] > 0 ? right : (left + right) / 2);
        // The scheme stays between the two states, but for a last bit that could make an empty road negative.
        double[] densities = Arrays.stream(solver.advance(initial, until))
                .map(density -> Math.max(0, Math.min(density, model.maxDensity)))
                .toArray();
        plot.save(() -> Figure.inRows(
                2,
                spaceTime(solver, initial),
                new Panel("Density along the road", "x", "density")
                        .line("t = " + until, places, densities)
                        .dashed("start", places, initial)));
        printTable("x,density", places, densities);
    }

    private void requireDensity(String option, double density) {
        require(
                density >= 0 && density <= model.maxDensity,
                option + " is " + density + " but must be in [0, " + model.maxDensity + "]");
    }

    /** Runs the problem again with stops on the way, so that --plot does not change the printed result. */
    private Panel spaceTime(LwrSolver solver, double[] initial) {
        double[] places = Samples.evenly(-1, 1, PLOT_PLACES);
        double[][] densities = new double[PLOT_TIMES][];
        double[] state = initial;
        for (int time = 0; time < PLOT_TIMES; time++) {
            double[] now = state;
            densities[time] = Arrays.stream(places)
                    .map(x -> now[Math.min(cells - 1, (int) ((x + 1) / 2 * cells))])
                    .toArray();
            state = solver.advance(state, until / (PLOT_TIMES - 1));
        }
        return new Panel("Density in space and time", "x", "time")
                .field(places, Samples.evenly(0, until, PLOT_TIMES), densities);
    }
}
