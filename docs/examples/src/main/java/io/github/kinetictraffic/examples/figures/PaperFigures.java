package io.github.kinetictraffic.examples.figures;

import io.github.kinetictraffic.examples.plot.Figure;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The list of figures. To try other parameters, change them in the method that draws the figure. */
public final class PaperFigures {

    private PaperFigures() {}

    /** Returns each figure by its file name, in the paper's order. */
    public static Map<String, Supplier<Figure>> all() {
        Map<String, Supplier<Figure>> figures = new LinkedHashMap<>();
        figures.put("01-sparsity", StructureFigures::sparsity);
        figures.put("02-equilibria", StructureFigures::equilibria);
        figures.put("03-evolution", TimeFigures::evolution);
        figures.put("04-cumulative", StructureFigures::cumulative);
        figures.put("05-stability", TimeFigures::stability);
        figures.put("06-convergence", TimeFigures::convergence);
        figures.put("07-mean-speed", TimeFigures::meanSpeed);
        figures.put("08-delta-and-chi", DiagramFigures::deltaAndChi);
        figures.put("09-gamma", DiagramFigures::gamma);
        figures.put("10-chi-transitions", DiagramFigures::chiTransitions);
        return figures;
    }
}
