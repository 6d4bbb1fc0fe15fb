package io.github.kinetictraffic.examples.commands;

import io.github.kinetictraffic.analytic.riemann.RiemannSolution;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.examples.io.Subcommand;
import io.github.kinetictraffic.examples.options.ClosureOptions;
import io.github.kinetictraffic.examples.options.LaneOptions;
import io.github.kinetictraffic.examples.options.PlotOption;
import io.github.kinetictraffic.examples.plot.Figure;
import io.github.kinetictraffic.examples.plot.Panel;
import io.github.kinetictraffic.examples.plot.Samples;
import io.github.kinetictraffic.examples.road.LwrSolver;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "road",
        description = {
            "Solve a Riemann problem on the road [-1, 1], as CSV: x,density.",
            "The closure needs a bounded wave speed: give --spread or --wave-limit. --exact needs neither."
        })
public final class RoadCommand extends Subcommand {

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

    @Option(names = "--exact", description = "Print the exact solution at the same points.")
    boolean exact;

    @Mixin
    final ClosureOptions source = new ClosureOptions();

    @Mixin
    final LaneOptions lanes = new LaneOptions();

    @Mixin
    final PlotOption plot = new PlotOption();

    @Override
    public void run() {
        plot.check(source.fitFile, null);
        requireTime(until);
        requireCount("--road-cells", cells, 2, 10_000_000);
        ClosureLaw closure = lanes.road(source, this);
        requireDensity("--left", left, closure);
        requireDensity("--right", right, closure);
        double[] places = new double[cells];
        Arrays.setAll(places, cell -> (2.0 * cell + 1 - cells) / cells);
        double[] initial = Samples.of(places, x -> x < 0 ? left : x > 0 ? right : (left + right) / 2);
        Supplier<DoubleFunction<double[]>> runs =
                exact ? exactRuns(closure, places, initial) : schemeRuns(closure, initial);
        double[] densities = runs.get().apply(until);
        plot.save(() -> Figure.inRows(
                2,
                Runs.spaceTime("density", -1, 1, until, places, runs.get()),
                new Panel("Density along the road", "x", "density")
                        .line("t = " + until, places, densities)
                        .dashed("start", places, initial)));
        printTable("x,density", places, densities);
    }

    private static void requireDensity(String option, double density, ClosureLaw closure) {
        require(
                density >= 0 && density <= closure.maxDensity(),
                option + " is " + density + " but must be in [0, " + closure.maxDensity() + "]");
    }

    private Supplier<DoubleFunction<double[]>> exactRuns(ClosureLaw closure, double[] places, double[] initial) {
        RiemannSolution solution = RiemannSolution.of(closure, left, right);
        return () -> time -> time == 0 ? initial : Samples.of(places, x -> solution.density(x / time));
    }

    /** Each run starts afresh, so that the stops of --plot do not change the printed result. */
    private Supplier<DoubleFunction<double[]>> schemeRuns(ClosureLaw closure, double[] initial) {
        Runs.requireTimeStep(closure);
        boolean costly = source.spread != null
                || source.fitFile != null
                || !source.classTexts.isEmpty()
                || !source.model.isContinuous();
        ClosureLaw quick = costly ? Runs.tabulated(closure) : closure;
        LwrSolver solver = new LwrSolver(quick, 2.0 / cells);
        Runs.requireAffordable(quick.maxWaveSpeed(), solver.steps(until), cells);
        return () -> new DoubleFunction<>() {
            private double[] state = initial;
            private double now;

            @Override
            public double[] apply(double time) {
                state = solver.advance(state, time - now);
                now = time;
                // The scheme stays between the two states, but for a last bit that could make an empty road negative.
                return Samples.of(state, density -> Math.max(0, Math.min(density, closure.maxDensity())));
            }
        };
    }
}
