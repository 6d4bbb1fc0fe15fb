package io.github.kinetictraffic.examples.figures;

import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.delta.DeltaModel;
import io.github.kinetictraffic.examples.plot.Figure;
import io.github.kinetictraffic.examples.plot.Panel;
import io.github.kinetictraffic.examples.plot.Samples;

/** The fundamental diagrams. */
final class DiagramFigures {

    private static final double[] DENSITIES = Samples.evenly(0, 1, 801);

    private DiagramFigures() {}

    static Figure deltaAndChi() {
        return Figure.inRows(2, deltaAndChi(4, 1), deltaAndChi(4, 20), deltaAndChi(8, 1), deltaAndChi(8, 20));
    }

    private static Panel deltaAndChi(int jumps, int r) {
        return new Panel("δ with T = " + jumps + ", χ with T = " + jumps / 2 + ", r = " + r, "density", "flux")
                .line("χ", DENSITIES, fluxes(Paper.chi(jumps / 2, r * jumps / 2 + 1)))
                .line("δ, Flux(r)", DENSITIES, fluxes(Paper.delta(jumps, r * jumps + 1)))
                .dashed("δ, Flux(∞)", DENSITIES, Samples.of(DENSITIES, Paper.continuous(jumps, 1)));
    }

    static Figure gamma() {
        Panel panel = new Panel("δ model, T = 4", "density", "flux");
        for (double gamma : new double[] {1, 0.75, 0.25}) {
            DeltaClosure limit = Paper.continuous(4, gamma);
            panel.line(
                            "γ = " + gamma + ", r = 1",
                            DENSITIES,
                            fluxes(DeltaModel.of(VelocityGrid.of(1, 5), limit.jump(), limit.law())))
                    .dashed("γ = " + gamma + ", r = ∞", DENSITIES, Samples.of(DENSITIES, limit));
        }
        return Figure.inRows(1, panel);
    }

    static Figure chiTransitions() {
        ChiModel coarse = Paper.chi(3, 4);
        ChiModel fine = Paper.chi(3, 61);
        return Figure.inRows(2, transitions(coarse), transitions(fine), cells(coarse), cells(fine));
    }

    private static Panel transitions(KernelModel model) {
        double[] all = Paper.SOLVER.transitionDensities(model);
        double[] outer = {all[0], all[all.length - 1]};
        return new Panel("χ model, T = 3, N = " + model.grid().cells(), "density", "flux")
                .line("flux", DENSITIES, fluxes(model))
                .circles("first, last transition", outer, Samples.of(outer, GridClosure.of(model)));
    }

    private static Panel cells(KernelModel model) {
        int last = model.grid().cells() - 1;
        Panel panel = new Panel("Equilibrium of three cells, N = " + (last + 1), "density", "density in the cell");
        for (int cell : new int[] {0, last - 1, last}) {
            panel.line(
                    "f" + cell,
                    DENSITIES,
                    Samples.of(
                            DENSITIES,
                            density -> Paper.SOLVER.solve(model, density).cellDensity(cell)));
        }
        return panel;
    }

    private static double[] fluxes(KernelModel model) {
        return Samples.of(DENSITIES, GridClosure.of(model));
    }
}
