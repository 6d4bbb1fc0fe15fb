package io.github.kinetictraffic.examples.figures;

import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.closure.TabulatedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.examples.plot.Figure;
import io.github.kinetictraffic.examples.plot.Panel;
import io.github.kinetictraffic.examples.plot.Samples;
import io.github.kinetictraffic.examples.road.Corridor;
import java.util.Arrays;
import java.util.List;

/** The pictures of the lesson on shocks, fans and queues. */
final class RiemannFigures {
    private static final ClosureLaw LANE = TabulatedClosure.of(SpreadClosure.of(LessonFigures.CLOSURE, 0.12), 1e-8);

    private static final int CELLS_PER_KM = 50;
    private static final int MINUTES = 30;
    private static final int ROWS_PER_MINUTE = 10;

    private RiemannFigures() {}

    static Figure chords() {
        double[] densities = Samples.evenly(0, 70, 281);
        double[] underThePeak = {10, 22};
        double[] overTheHollow = {25, 60};
        return Figure.inRows(
                1,
                new Panel("Two chords", "density (veh/km)", "flux (veh/h)")
                        .line("the diagram, with a spread of 0.12", densities, Samples.of(densities, LANE))
                        .line("a chord that lies below it", underThePeak, Samples.of(underThePeak, LANE))
                        .line("a chord above it, over the hollow", overTheHollow, Samples.of(overTheHollow, LANE)));
    }

    /** 5,000 veh/h arrive on 8 km of three lanes, which narrow to two for 2 km. */
    static Figure laneDrop() {
        Corridor road = new Corridor(
                List.of(
                        new Corridor.Section(ClosureLaws.withLanes(LANE, 3), 8, 8 * CELLS_PER_KM),
                        new Corridor.Section(ClosureLaws.withLanes(LANE, 2), 2, 2 * CELLS_PER_KM)),
                5000,
                List.of());
        double[][] speeds = new double[MINUTES * ROWS_PER_MINUTE + 1][];
        for (int row = 0; row < speeds.length; row++) {
            road.advance(row == 0 ? 0 : 1 / (60.0 * ROWS_PER_MINUTE));
            speeds[row] = road.profile(ClosureLaw::speed);
        }
        double[] densities = road.profile((closure, density) -> density);
        double[] places = new double[densities.length];
        Arrays.setAll(places, cell -> (cell + 0.5) / CELLS_PER_KM);
        String place = "place (km); the lane ends at 8";
        return Figure.inRows(
                1,
                new Panel("Speed in space and time", place, "time (min)").field("km/h", false, 0, 10, MINUTES, speeds),
                new Panel("The road after " + MINUTES + " minutes", place, "density of all lanes (veh/km)")
                        .line("density", places, densities)
                        .dashed(
                                "critical density",
                                places,
                                road.profile((closure, density) -> closure.criticalDensity())));
    }
}
