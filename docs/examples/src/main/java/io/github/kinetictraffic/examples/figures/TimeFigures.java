package io.github.kinetictraffic.examples.figures;

import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.time.Snapshot;
import io.github.kinetictraffic.core.time.TimeEvolution;
import io.github.kinetictraffic.delta.DeltaModel;
import io.github.kinetictraffic.examples.plot.Figure;
import io.github.kinetictraffic.examples.plot.Panel;
import io.github.kinetictraffic.examples.plot.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The figures that follow a distribution through time. */
final class TimeFigures {

    private static final int STEPS = 201;

    private TimeFigures() {}

    static Figure evolution() {
        return Figure.inRows(
                3,
                IntStream.of(4, 7, 10)
                        .mapToObj(cells -> Paper.delta(3, cells))
                        .map(model -> cells(
                                "δ model, T = 3, ρ = 0.6, N = " + model.grid().cells(),
                                model,
                                Distribution.uniform(model.grid(), 0.6),
                                60))
                        .toArray(Panel[]::new));
    }

    static Figure stability() {
        DeltaModel model = Paper.delta(4, 17);
        return Figure.inRows(
                3,
                cells("Uniform start (ρ = 0.7, T = 4, N = 17)", model, Distribution.uniform(model.grid(), 0.7), 100),
                cells("Cells 0 to 2 empty", model, seeded(model, 0), 100),
                cells("Cells 0 to 2 empty, but for f0 = 1e-6", model, seeded(model, 1e-6), 100));
    }

    private static Distribution seeded(KernelModel model, double seed) {
        double[] cells = new double[model.grid().cells()];
        Arrays.fill(cells, 3, cells.length, (0.7 - seed) / (cells.length - 3));
        cells[0] = seed;
        return Distribution.of(model.grid(), cells);
    }

    /** Draws every cell, in colour if it is occupied in the end. */
    private static Panel cells(String title, KernelModel model, Distribution start, double until) {
        double[] times = Samples.evenly(0, until, STEPS);
        List<Snapshot> states = TimeEvolution.of(model).trajectory(start, times);
        double[] limit = Paper.SOLVER.solveFrom(model, start).cellDensities();
        Panel panel = new Panel(title, "time", "density in the cell");
        for (int cell = 0; cell < limit.length; cell++) {
            int index = cell;
            double[] values = Samples.along(states, f -> f.cellDensity(index));
            panel = limit[cell] > 0 ? panel.line("f" + cell, times, values) : panel.faint("f" + cell, times, values);
        }
        double[] occupied = Arrays.stream(limit).filter(density -> density > 0).toArray();
        return panel.circles("exact limit", Samples.of(occupied, density -> until), occupied);
    }

    static Figure convergence() {
        return Figure.inRows(
                2,
                convergence("Free flow: T = 3, r = 1 (solid) and 2 (dashed)", Paper.delta(3, 7), 0.2, 0.3, 0.4),
                convergence("Free flow: T = 3 (solid) and 5 (dashed), r = 1", Paper.delta(5, 6), 0.2, 0.3, 0.4),
                convergence("Congested: T = 3, r = 1 (solid) and 2 (dashed)", Paper.delta(3, 7), 0.6, 0.7, 0.8),
                convergence("Congested: T = 3 (solid) and 5 (dashed), r = 1", Paper.delta(5, 6), 0.6, 0.7, 0.8));
    }

    private static Panel convergence(String title, KernelModel other, double... densities) {
        Panel panel = new Panel(title, "time", "distance from equilibrium").logarithmic();
        KernelModel model = Paper.delta(3, 4);
        for (double density : densities) {
            double rate = Paper.SOLVER.convergenceRate(model, density);
            // Any longer, and the distance would sink into the integrator's tolerance.
            double[] times = Samples.evenly(0, (density < 0.5 ? 24 : 18) / rate, 19);
            double[] errors = errors(model, density, times, 0.01);
            int last = times.length - 1;
            panel.line("ρ = " + density, times, errors)
                    .dashed(
                            "ρ = " + density + (other.grid().cells() == 7 ? ", r = 2" : ", T = 5"),
                            times,
                            errors(other, density, times, 0.01))
                    .dotted(
                            String.format(Locale.ROOT, "slope −%.2f (ρ = %s)", rate, density),
                            times,
                            Samples.of(times, t -> errors[last] / 10 * Math.exp(rate * (times[last] - t))));
        }
        return panel;
    }

    /**
     * Returns the distance from the equilibrium over time, after each cell has gained a random density up to a
     * disturbance.
     */
    static double[] errors(KernelModel model, double density, double[] times, double disturbance) {
        double[] stable = Paper.SOLVER.solve(model, density).cellDensities();
        Random random = new Random(1);
        Distribution start = Distribution.of(
                        model.grid(), Samples.of(stable, f -> f + disturbance * random.nextDouble()))
                .withDensity(density);
        return Samples.along(
                TimeEvolution.of(model).trajectory(start, times),
                f -> Math.sqrt(IntStream.range(0, stable.length)
                        .mapToDouble(cell -> Math.pow(f.cellDensity(cell) - stable[cell], 2))
                        .sum()));
    }

    static Figure meanSpeed() {
        double[] times = Samples.evenly(0, 150, 61);
        Panel grids = new Panel("From rest at ρ = 0.15: δ, and χ with twice the jump", "time", "mean speed");
        Panel rates = new Panel("From rest at ρ = 0.15: ηΔv sets the pace", "time", "mean speed");
        for (int jumps : new int[] {4, 8}) {
            grids.line("δ, T = " + jumps + ", r = 8", times, fromRest(Paper.delta(jumps, 8 * jumps + 1), times))
                    .dotted("δ, T = " + jumps + ", r = 2", times, fromRest(Paper.delta(jumps, 2 * jumps + 1), times))
                    .dashed(
                            "χ, T = " + jumps / 2 + ", r = 16",
                            times,
                            fromRest(Paper.chi(jumps / 2, 8 * jumps + 1), times));
            rates.line("T = " + jumps + ", η = 1", times, fromRest(Paper.delta(jumps, 33), times))
                    .dashed(
                            "T = " + 2 * jumps + ", η = 2",
                            times,
                            fromRest(Paper.delta(2 * jumps, 33).withRate(2), times));
        }
        return Figure.inRows(2, grids, rates, braking(0.65), braking(0.9));
    }

    private static double[] fromRest(KernelModel model, double[] times) {
        return Samples.along(
                TimeEvolution.of(model).trajectory(Distribution.atRest(model.grid(), 0.15), times),
                Distribution::meanSpeed);
    }

    private static Panel braking(double density) {
        double[] times = Samples.evenly(0, 40, 61);
        Panel panel = new Panel("δ model, braking at ρ = " + density, "time", "mean speed");
        for (int jumps : new int[] {3, 5}) {
            DeltaModel model = Paper.delta(jumps, 16);
            double[] cells = new double[16];
            cells[0] = 0.01;
            cells[15] = density - 0.01;
            Distribution start = Distribution.of(model.grid(), cells);
            Function<KernelModel, double[]> speeds =
                    rules -> Samples.along(TimeEvolution.of(rules).trajectory(start, times), Distribution::meanSpeed);
            panel.line("T = " + jumps + ", η = 1", times, speeds.apply(model))
                    .dashed("T = " + jumps + ", η = 2", times, speeds.apply(model.withRate(2)));
        }
        return panel;
    }
}
