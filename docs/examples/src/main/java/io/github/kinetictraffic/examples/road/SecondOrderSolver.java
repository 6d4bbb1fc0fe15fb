package io.github.kinetictraffic.examples.road;

import io.github.kinetictraffic.analytic.closure.SecondOrderClosure;

/** Godunov's scheme for a {@link SecondOrderClosure}. It is meant to be copied. */
public final class SecondOrderSolver {
    private static final double COURANT = 0.9;

    private final SecondOrderClosure closure;
    private final double cellLength;
    private final double[] flux;

    /** Creates a solver for a road of so many cells, counting the ghost cell at each end. */
    public SecondOrderSolver(SecondOrderClosure closure, double cellLength, int cells) {
        if (!(cellLength > 0) || cells < 3) {
            throw new IllegalArgumentException("there are " + cells + " cells of length " + cellLength
                    + ", but must be at least 3, with the two ghosts, and of positive length");
        }
        this.closure = closure;
        this.cellLength = cellLength;
        flux = new double[cells - 1];
    }

    /** Returns the number of steps in which no wave crosses a whole cell at once. */
    public long steps(double duration) {
        return (long) Math.ceil(duration / (COURANT * closure.stableTimeStep(cellLength)));
    }

    /** Advances all cells but the two ghosts, which are the caller's to set. */
    public void step(double[] density, double[] gamma, double dt) {
        // A longer step would empty a cell past zero, and the guard against rounding below would hide that.
        if (!(dt >= 0 && dt <= closure.stableTimeStep(cellLength))) {
            throw new IllegalArgumentException(
                    "dt is " + dt + " but must be from 0 to " + closure.stableTimeStep(cellLength));
        }
        closure.edgeFluxes(density, gamma, flux);
        // Against the traffic, so that each cell still sees the old γ of the one before.
        for (int cell = density.length - 2; cell > 0; cell--) {
            double entering = dt / cellLength * flux[cell - 1];
            double staying = Math.max(0, density[cell] - dt / cellLength * flux[cell]);
            density[cell] = staying + entering;
            if (entering > 0) {
                // This conserves ρ·ln γ. As a weighted mean, it stays in range in a cell that is all but empty.
                gamma[cell] *= Math.pow(gamma[cell - 1] / gamma[cell], entering / density[cell]);
            }
        }
    }
}
