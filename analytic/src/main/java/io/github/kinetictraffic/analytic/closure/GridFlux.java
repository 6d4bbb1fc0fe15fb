package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.chain.ChainBlock;
import io.github.kinetictraffic.analytic.internal.chain.Transitions;
import io.github.kinetictraffic.analytic.internal.shape.Definition;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.Scan;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The definition of a {@link GridClosure}, which solves for many densities at once where it can. */
final class GridFlux implements Definition {
    /** A whole block costs as much as solving for about one in so many of its densities singly. */
    private static final int BREAK_EVEN = 12;

    /** The speed that each cell counts with. */
    final double[] speeds;

    private final KernelModel model;
    private final boolean atCentres;
    private final int lanes;
    private final ThreadLocal<ChainBlock> blocks;

    GridFlux(KernelModel model, boolean atCentres) {
        this.model = model;
        this.atCentres = atCentres;
        VelocityGrid grid = model.grid();
        double[] cellSpeeds =
                IntStream.range(0, grid.cells()).mapToDouble(grid::centre).toArray();
        if (!atCentres) {
            cellSpeeds[0] = 0;
            cellSpeeds[cellSpeeds.length - 1] = grid.maxSpeed();
        }
        speeds = cellSpeeds;
        lanes = ChainBlock.lanes(cellSpeeds.length);
        blocks = ThreadLocal.withInitial(() -> new ChainBlock(model, cellSpeeds));
    }

    /** Computes the mean speeds, or else the wave speeds, of the first so many densities. The two arrays may be one. */
    void solve(ClosureLaw closure, double[] densities, double[] results, int count, boolean waves) {
        int done = 0;
        for (int size; lanes > 0 && (size = Math.min(lanes, count - done)) > lanes / BREAK_EVEN; done += size) {
            blocks.get().solve(densities, results, done, size, waves);
        }
        for (int i = done; i < count; i++) {
            results[i] = waves ? closure.waveSpeed(densities[i]) : closure.speed(densities[i]);
        }
    }

    @Override
    public void fill(ClosureLaw closure, double[] densities, double[] fluxes, double[] spare, int count) {
        solve(closure, densities, fluxes, count, false);
        for (int i = 0; i < count; i++) {
            fluxes[i] *= Checks.density(densities[i], model.maxDensity());
        }
    }

    @Override
    public Outline outlineOf(ClosureLaw closure) {
        return Scan.of(closure, Transitions.of(model), Outline.NONE);
    }

    /** Returns what decides the equilibria. The rate does not. */
    private List<Object> rules() {
        return List.of(model.kernel(), model.law(), model.overtakingLaw(), atCentres);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GridFlux flux && rules().equals(flux.rules());
    }

    @Override
    public int hashCode() {
        return rules().hashCode();
    }

    @Override
    public String toString() {
        return "closure at the " + (atCentres ? "cell centres" : "grid points") + " of the " + model;
    }
}
