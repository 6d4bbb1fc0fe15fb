package io.github.kinetictraffic.examples.commands;

import io.github.kinetictraffic.analytic.closure.TabulatedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.examples.io.Subcommand;
import io.github.kinetictraffic.examples.plot.Panel;
import io.github.kinetictraffic.examples.plot.Samples;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** What the commands that run a solver share. */
final class Runs {
    private static final double MAX_UPDATES = 4e9;
    private static final double TABLE_ERROR = 1e-8;
    private static final int PLOT_TIMES = 300;
    private static final int PLOT_PLACES = 450;

    private Runs() {}

    /** Refuses a closure that has no time step, with the options that give it one. */
    static void requireTimeStep(ClosureLaw closure) {
        try {
            closure.stableTimeStep(1);
        } catch (IllegalArgumentException cliff) {
            throw new IllegalArgumentException(cliff.getMessage() + "; here that is --wave-limit, or --spread", cliff);
        }
    }

    static ClosureLaw tabulated(ClosureLaw closure) {
        requireTimeStep(closure);
        return TabulatedClosure.of(closure, TABLE_ERROR);
    }

    static void requireAffordable(double waveSpeed, long steps, int cells) {
        Subcommand.require(
                (double) steps * cells <= MAX_UPDATES,
                "waves of speed " + (float) waveSpeed + " need " + steps + " steps on " + cells
                        + " cells, past the limit of 4e9 cell updates; lower --until, --road-cells or --wave-limit, or raise --spread");
    }

    /** Draws a run, which gives the values at some ascending places for one time after another. */
    static Panel spaceTime(
            String quantity, double from, double to, double until, double[] places, DoubleFunction<double[]> run) {
        int[] nearest = Arrays.stream(Samples.evenly(from, to, PLOT_PLACES))
                .mapToInt(x -> nearest(places, x))
                .toArray();
        double[][] rows = Arrays.stream(Samples.evenly(0, until, PLOT_TIMES))
                .mapToObj(run)
                .map(values ->
                        Arrays.stream(nearest).mapToDouble(cell -> values[cell]).toArray())
                .toArray(double[][]::new);
        String title = quantity.substring(0, 1).toUpperCase(Locale.ROOT) + quantity.substring(1) + " in space and time";
        // A queue is dark, whichever quantity shows it.
        return new Panel(title, "x", "time").field(quantity, quantity.equals("density"), from, to, until, rows);
    }

    private static int nearest(double[] places, double x) {
        int found = Arrays.binarySearch(places, x);
        int next = Math.min(found >= 0 ? found : -found - 1, places.length - 1);
        return next > 0 && x - places[next - 1] < places[next] - x ? next - 1 : next;
    }
}
