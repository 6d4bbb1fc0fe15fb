package io.github.kinetictraffic.examples.figures;

import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.analytic.closure.SecondOrderClosure;
import io.github.kinetictraffic.examples.plot.Figure;
import io.github.kinetictraffic.examples.plot.Panel;
import io.github.kinetictraffic.examples.plot.Samples;
import io.github.kinetictraffic.examples.road.SecondOrderSolver;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleFunction;

/** The picture of the lesson on vehicles that carry their own γ. */
final class SecondOrderFigure {
    private static final double CAUTIOUS = 0.3;
    private static final double TYPICAL = 0.4;
    private static final double BOLD = 0.5;
    private static final SecondOrderClosure ROAD =
            SecondOrderClosure.of(new Fit(110, 3, 140, TYPICAL, 0.12, 0, 0, Set.of()).closure());

    private SecondOrderFigure() {}

    static Figure draw() {
        return Figure.inRows(2, scatter(), platoon());
    }

    private static Panel scatter() {
        Random random = new Random(1);
        double[] readings = random.doubles(2500, 0, 120).toArray();
        double[] even = Samples.evenly(0, 140, 281);
        DoubleFunction<double[]> curve = gamma -> Samples.of(even, density -> density * ROAD.speed(density, gamma));
        return new Panel("One line, then a cloud", "density (veh/km)", "flux (veh/h)")
                .cloud(
                        "mixed drivers",
                        readings,
                        Samples.of(
                                readings, density -> density * ROAD.speed(density, random.nextDouble(CAUTIOUS, BOLD))))
                .line("bold, γ = " + BOLD, even, curve.apply(BOLD))
                .line("cautious, γ = " + CAUTIOUS, even, curve.apply(CAUTIOUS));
    }

    /** Half a kilometre of cautious drivers in a queue, all at the speed of the queue. */
    private static Panel platoon() {
        double[] places = Samples.evenly(0, 3, 3001);
        double[] gamma = Samples.of(places, x -> x > 0.5 && x < 1 ? CAUTIOUS : TYPICAL);
        double[] density = Samples.of(gamma, own -> 140 * Math.pow(50 / 140.0, TYPICAL / own));
        double[] start = density.clone();
        SecondOrderSolver solver = new SecondOrderSolver(ROAD, places[1], places.length);
        double hours = 3 / 60.0;
        long steps = solver.steps(hours);
        for (long step = 0; step < steps; step++) {
            solver.step(density, gamma, hours / steps);
        }
        return new Panel(
                        "A platoon in a queue at " + Math.round(ROAD.speed(50, TYPICAL)) + " km/h",
                        "place (km), in the direction of travel",
                        "density (veh/km)")
                .line("after 3 minutes", places, density)
                .dashed("at the start", places, start);
    }
}
