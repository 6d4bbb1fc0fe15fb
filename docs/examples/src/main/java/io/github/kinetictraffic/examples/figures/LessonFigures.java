package io.github.kinetictraffic.examples.figures;

import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.closure.WaveLimitedClosure;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.TimeEvolution;
import io.github.kinetictraffic.delta.DeltaModel;
import io.github.kinetictraffic.examples.plot.Figure;
import io.github.kinetictraffic.examples.plot.Panel;
import io.github.kinetictraffic.examples.plot.Samples;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;

/**
 * The pictures of the lessons' road: 120 km/h, 150 veh/km, γ = ⅓, jumps of 40 km/h, and a meeting a second at 20
 * veh/km.
 */
final class LessonFigures {
    /** In pixels. A page of the manual shows a picture of this width without shrinking its text. */
    private static final int PAGE_WIDTH = 840;

    private static final ProbabilityLaw LAW = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
    private static final SpeedJump JUMP = SpeedJump.ofSize(40);
    static final DeltaClosure CLOSURE = DeltaClosure.of(120, JUMP, LAW);
    private static final double RATE_PER_SECOND = 0.05;
    private static final double[] DENSITIES = Samples.evenly(0, 150, 1201);
    private static final String SPEED = "speed (km/h)";
    private static final String TIME = "time (s)";

    private LessonFigures() {}

    private static DeltaModel delta(int cells) {
        return DeltaModel.of(VelocityGrid.of(120, cells), JUMP, LAW).withRate(RATE_PER_SECOND);
    }

    private static Figure onPage(Panel... panels) {
        return Figure.inRows(panels.length, panels).withPanelWidth(PAGE_WIDTH / panels.length);
    }

    /** The equilibria that the first lesson and the README print. */
    static Figure equilibria() {
        return onPage(
                shares("δ model: a jump of 40 km/h", delta(13)),
                shares("χ model: any gain up to 40 km/h", ChiModel.of(delta(13).grid(), JUMP, LAW)));
    }

    private static Panel shares(String title, KineticModel model) {
        return new Panel(title, SPEED, "vehicles at 25 veh/km (%)")
                .bars("equilibrium", Paper.SOLVER.solve(model, 25), 35);
    }

    private static Panel fluxes(String title) {
        return new Panel(title, "density (veh/km)", "flux (veh/h)");
    }

    static Figure diagram() {
        return onPage(fluxes("The fundamental diagram of δ").line("flux", DENSITIES, Samples.of(DENSITIES, CLOSURE)));
    }

    static Figure waveLimit() {
        return remedy("A wave limit bridges the cliff", "limit of 30 km/h", WaveLimitedClosure.of(CLOSURE, 30));
    }

    static Figure spread() {
        return remedy("A spread rounds the peak", "spread of 0.12", SpreadClosure.of(CLOSURE, 0.12));
    }

    private static Figure remedy(String title, String name, ClosureLaw closure) {
        return onPage(fluxes(title)
                .line(name, DENSITIES, Samples.of(DENSITIES, closure))
                .dashed("δ model", DENSITIES, Samples.of(DENSITIES, CLOSURE)));
    }

    static Figure comparison() {
        ChiModel chi = ChiModel.of(VelocityGrid.of(120, 61), JUMP, LAW);
        return onPage(fluxes("χ against δ with half the jump")
                .line("δ, 20 km/h", DENSITIES, Samples.of(DENSITIES, GridClosure.of(DeltaModel.matching(chi))))
                .line("χ, up to 40 km/h", DENSITIES, Samples.of(DENSITIES, GridClosure.of(chi))));
    }

    static Figure cumulative() {
        Panel panel = new Panel("The δ equilibrium at 32.4 veh/km", SPEED, "slower vehicles (veh/km)");
        return onPage(StructureFigures.cumulative(panel, CLOSURE, 32.4, 8, 20, 60));
    }

    static Figure stability() {
        DeltaModel model = delta(13);
        double[] times = Samples.evenly(0, 90, 181);
        BiFunction<Double, Double, double[]> speeds = (standing, slow) -> {
            double[] cells = DoubleStream.concat(
                            DoubleStream.of(standing, slow),
                            DoubleStream.generate(() -> 1).limit(11))
                    .toArray();
            Distribution start = Distribution.of(model.grid(), cells).withDensity(32.4);
            return Samples.along(TimeEvolution.of(model).trajectory(start, times), Distribution::meanSpeedAtGridPoints);
        };
        return onPage(new Panel("Three starts at 32.4 veh/km", TIME, "mean speed (km/h)")
                .line("every speed present", times, speeds.apply(1.0, 1.0))
                .line("nobody under 20 km/h", times, speeds.apply(0.0, 0.0))
                .dashed("but one in a million stands", times, speeds.apply(11e-6, 0.0)));
    }

    static Figure convergence() {
        DeltaModel model = delta(4);
        Panel panel = new Panel("The way to equilibrium", TIME, "distance left (veh/km)").logarithmic();
        for (int density : new int[] {25, 30, 40}) {
            double rate = Paper.SOLVER.convergenceRate(model, density);
            // Any longer, and the distance would sink into the integrator's tolerance.
            double[] times = Samples.evenly(0, 12 / rate, 25);
            double[] errors = TimeFigures.errors(model, density, times, 1);
            panel.line(density + " veh/km", times, errors)
                    .dotted(
                            "exp(−M·t) for " + density,
                            times,
                            Samples.of(times, t -> errors[24] / 5 * Math.exp(rate * (times[24] - t))));
        }
        return onPage(panel);
    }
}
