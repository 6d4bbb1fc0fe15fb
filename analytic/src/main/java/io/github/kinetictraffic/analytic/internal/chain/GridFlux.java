package io.github.kinetictraffic.analytic.internal.chain;

import io.github.kinetictraffic.analytic.internal.shape.Formula;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.Scan;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.List;
import java.util.stream.IntStream;

/** The flux of a model's equilibria on its velocity grid. It solves for many densities at once where that pays. */
public final class GridFlux implements Formula {
    /** A whole block costs as much as solving for about one in so many of its densities singly. */
    private static final int BREAK_EVEN = 12;

    private final KernelModel model;
    private final boolean atCentres;

    /** The speed that each cell counts with. */
    private final double[] cellSpeeds;

    private final PerThread<QuadraticChain> chains;
    private final PerThread<ChainBlock> blocks;

    /** Counts each cell with its centre, or else with its grid point. */
    public GridFlux(KernelModel model, boolean atCentres) {
        this.model = model;
        this.atCentres = atCentres;
        VelocityGrid grid = model.grid();
        double[] speeds = IntStream.range(0, grid.cells())
                .mapToDouble(atCentres ? grid::centre : grid::point)
                .toArray();
        cellSpeeds = speeds;
        chains = new PerThread<>(() -> new QuadraticChain(model));
        blocks = new PerThread<>(() -> new ChainBlock(model, speeds));
    }

    @Override
    public double maxDensity() {
        return model.maxDensity();
    }

    @Override
    public double flux(double density) {
        return checked(density) * speed(density);
    }

    private double checked(double density) {
        return Checks.closureDensity(density, maxDensity());
    }

    @Override
    public double speed(double density) {
        return meanSpeed(chains.get().solve(checked(density)));
    }

    @Override
    public double waveSpeed(double density) {
        double dp1 = Transitions.logSlope(model.law(), checked(density));
        double dp2 = Transitions.logSlope(model.overtakingLaw(), density);
        QuadraticChain chain = chains.get();
        return meanSpeed(chain.solve(density)) + chain.speedChange(cellSpeeds, dp1, dp2);
    }

    /** Returns the variance of the speeds. With centres it includes that inside each cell. */
    public double speedVariance(double density) {
        double[] shares = chains.get().solve(checked(density));
        double mean = meanSpeed(shares);
        double sum = 0;
        for (int cell = 0; cell < shares.length; cell++) {
            double offset = cellSpeeds[cell] - mean;
            double width = atCentres ? model.grid().width(cell) : 0;
            sum += shares[cell] * (offset * offset + width * width / 12);
        }
        return sum;
    }

    private double meanSpeed(double[] shares) {
        double sum = 0;
        for (int cell = 0; cell < shares.length; cell++) {
            sum += shares[cell] * cellSpeeds[cell];
        }
        return sum;
    }

    /** Computes the mean speeds, or else the wave speeds, of the first {@code count} densities, in place if need be. */
    public void solve(double[] densities, double[] results, int count, boolean waves) {
        // The law would refuse a bad density too, but without the advice on clamping.
        for (int i = 0; i < count; i++) {
            checked(densities[i]);
        }
        int most = ChainBlock.chainsFor(cellSpeeds.length);
        int done = 0;
        for (int size; (size = Math.min(most, count - done)) > most / BREAK_EVEN; done += size) {
            blocks.get().solve(densities, results, done, size, waves);
        }
        for (int i = done; i < count; i++) {
            results[i] = waves ? waveSpeed(densities[i]) : speed(densities[i]);
        }
    }

    @Override
    public void fluxes(ClosureLaw closure, double[] densities, double[] fluxes, double[] speeds, int count) {
        solve(densities, speeds, count, false);
        for (int i = 0; i < count; i++) {
            fluxes[i] = speeds[i] * checked(densities[i]);
        }
    }

    @Override
    public Outline outlineOf(ClosureLaw closure) {
        return Scan.of(closure, Transitions.of(model), Outline.NONE);
    }

    /** The interaction rate is left out, since it does not change the equilibria. */
    @Override
    public Object identity() {
        return List.of(model.kernel(), model.law(), model.overtakingLaw(), atCentres);
    }

    @Override
    public String toString() {
        return "closure at the " + (atCentres ? "cell centres" : "grid points") + " of the " + model;
    }
}
