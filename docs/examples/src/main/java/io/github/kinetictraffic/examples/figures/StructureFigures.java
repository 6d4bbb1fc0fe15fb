package io.github.kinetictraffic.examples.figures;

import io.github.kinetictraffic.analytic.closure.Atom;
import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.delta.DeltaModel;
import io.github.kinetictraffic.examples.plot.Figure;
import io.github.kinetictraffic.examples.plot.Panel;
import io.github.kinetictraffic.examples.plot.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;

/** The structure of the tensors and of the equilibria. */
final class StructureFigures {

    private StructureFigures() {}

    static Figure sparsity() {
        List<Panel> panels = new ArrayList<>();
        for (KernelModel model : List.of(Paper.delta(3, 13), Paper.delta(3, 15), Paper.chi(3, 13))) {
            int cells = model.grid().cells();
            String name = model instanceof ChiModel ? "χ, r = 4" : cells == 13 ? "δ, r = 4" : "δ, r = 14/3";
            for (int outcome : new int[] {2, 7, cells - 1}) {
                panels.add(slice(name, model, outcome));
            }
        }
        return Figure.inRows(3, panels.toArray(Panel[]::new));
    }

    private static Panel slice(String name, KernelModel model, int outcome) {
        DMatrix slice = model.tensor(0.6).slice(outcome);
        int cells = slice.getNumRows();
        Panel panel = new Panel(name + ": matrix of cell " + outcome, "field cell k", "candidate cell h");
        List<String> kinds = List.of("keep or brake", "accelerate", "zero");
        for (String kind : kinds) {
            int[] pairs = IntStream.range(0, cells * cells)
                    .filter(pair -> kind.equals(kinds.get(
                            slice.get(pair / cells, pair % cells) == 0
                                    ? 2
                                    : pair / cells < outcome || pair % cells < outcome ? 1 : 0)))
                    .toArray();
            double[] columns =
                    Arrays.stream(pairs).mapToDouble(pair -> pair % cells).toArray();
            double[] rows = Arrays.stream(pairs)
                    .map(pair -> pair / cells)
                    .asDoubleStream()
                    .toArray();
            panel = kind.equals("zero") ? panel.blanks(kind, columns, rows) : panel.entries(kind, columns, rows);
        }
        return panel;
    }

    static Figure equilibria() {
        List<Panel> panels = new ArrayList<>();
        for (int jumps : new int[] {3, 5}) {
            for (double density : new double[] {0.3, 0.6}) {
                Panel panel = new Panel("δ model, T = " + jumps + ", ρ = " + density, "speed v", "f(v)");
                for (int r : new int[] {1, 4, 8}) {
                    panel.histogram("r = " + r, Paper.SOLVER.solve(Paper.delta(jumps, r * jumps + 1), density));
                }
                panels.add(panel.circles("multiples of Δv", Samples.evenly(0, 1, jumps + 1), new double[jumps + 1]));
            }
        }
        return Figure.inRows(2, panels.toArray(Panel[]::new));
    }

    static Figure cumulative() {
        return Figure.inRows(2, cumulative(3), cumulative(5));
    }

    private static Panel cumulative(int jumps) {
        Panel panel = new Panel("δ model, T = " + jumps + ", ρ = 0.6", "speed v", "density of vehicles slower than v");
        return cumulative(panel, Paper.continuous(jumps, 1), 0.6, 15, 30, 60);
    }

    /** Draws the cumulative distribution of a closure's equilibrium, exactly and on some grids. */
    static Panel cumulative(Panel panel, DeltaClosure exact, double density, int... grids) {
        double top = exact.speed(0);
        double[] speeds = Samples.evenly(0, top, 601);
        for (int cells : grids) {
            Distribution f =
                    Paper.SOLVER.solve(DeltaModel.of(VelocityGrid.of(top, cells), exact.jump(), exact.law()), density);
            panel.line("N = " + cells, speeds, Samples.of(speeds, f::cumulative));
        }
        List<Atom> atoms = exact.atoms(density);
        double[] x = new double[2 * atoms.size()];
        double[] y = new double[x.length];
        Arrays.setAll(x, i -> atoms.get(i / 2).speed());
        Arrays.setAll(
                y,
                i -> atoms.stream()
                        .limit((i + 1) / 2)
                        .mapToDouble(Atom::density)
                        .sum());
        return panel.line("exact", x, y);
    }
}
