package io.github.kinetictraffic.examples.road;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;

/**
 * Godunov's scheme for the Lighthill–Whitham–Richards equation ∂ρ/∂t + ∂q(ρ)/∂x = 0, on a road with open ends. It uses
 * nothing but {@link ClosureLaw}, and is meant to be copied.
 */
public final class LwrSolver {

    /** The fraction of the longest stable step that is taken, which leaves room for rounding. */
    private static final double COURANT = 0.9;

    private final ClosureLaw closure;
    private final double cellLength;
    private final double longestStep;

    /** Creates a solver for road cells of the given length, or refuses a closure that no time step is stable for. */
    public LwrSolver(ClosureLaw closure, double cellLength) {
        require("the length of a cell", cellLength, cellLength > 0, "positive");
        longestStep = COURANT * closure.stableTimeStep(cellLength);
        this.closure = closure;
        this.cellLength = cellLength;
    }

    /** Refuses a number that is out of its range, or not finite. */
    static void require(String name, double value, boolean inRange, String range) {
        if (!inRange || !Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " is " + value + " but must be " + range);
        }
    }

    /** Returns the number of steps in which no wave crosses a whole cell at once. */
    public long steps(double duration) {
        require("the duration", duration, duration >= 0, "0 or more");
        return (long) Math.ceil(duration / longestStep);
    }

    /** Returns the densities of the road's cells after some time. */
    public double[] advance(double[] initial, double duration) {
        int cells = initial.length;
        double[] density = new double[cells + 2];
        System.arraycopy(initial, 0, density, 1, cells);
        double[] flux = new double[cells + 1];
        long steps = steps(duration);
        double ratio = duration / steps / cellLength;
        for (long step = 0; step < steps; step++) {
            // Beyond each end, a ghost cell continues the road as in its last cell.
            density[0] = density[1];
            density[cells + 1] = density[cells];
            closure.edgeFluxes(density, flux);
            for (int cell = 1; cell <= cells; cell++) {
                density[cell] -= ratio * (flux[cell] - flux[cell - 1]);
            }
        }
        return Arrays.copyOfRange(density, 1, cells + 1);
    }
}
