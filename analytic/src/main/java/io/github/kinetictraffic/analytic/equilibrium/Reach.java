package io.github.kinetictraffic.analytic.equilibrium;

import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.KernelSweep;
import java.util.BitSet;

/** Where the vehicles of an initial state can get to. */
final class Reach {

    private Reach() {}

    /**
     * Returns the cells that a vehicle can get to. Braking opens none, since it ends in an occupied cell. P1 = 0 needs
     * no case of its own: the slowest occupied cell then gathers everyone.
     */
    static BitSet cells(KernelModel model, Distribution initial) {
        KernelSweep sweep = model.kernel().sweep();
        BitSet reached = new BitSet();
        for (int cell = 0; cell < model.grid().cells(); cell++) {
            double arrivals = cell == 0 ? 0 : sweep.next(reached.get(cell - 1) ? 1 : 0);
            reached.set(cell, arrivals > 0 || initial.share(cell) > 0);
        }
        return reached;
    }

    /** Returns the final shares when nobody brakes: each vehicle accelerates until it is in a cell it cannot leave. */
    static double[] withoutBraking(KernelModel model, Distribution initial) {
        boolean pullsAway = model.law().probability(initial.density()) > 0;
        KernelSweep sweep = model.kernel().sweep();
        double[] shares = new double[model.grid().cells()];
        boolean anySlower = false;
        double accelerations = 0;
        for (int cell = 0; cell < shares.length; cell++) {
            double passing = initial.share(cell) + (cell == 0 ? 0 : sweep.next(accelerations));
            double leaving = pullsAway || anySlower ? 1 - model.kernel().probability(cell, cell) : 0;
            shares[cell] = leaving > 0 ? 0 : passing;
            accelerations = leaving > 0 ? passing / leaving : 0;
            anySlower |= shares[cell] > 0;
        }
        return shares;
    }
}
