package io.github.kinetictraffic.analytic.internal.chain;

import io.github.kinetictraffic.core.AccelerationKernel;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.KernelSweep;
import io.github.kinetictraffic.core.internal.Rounding;
import java.util.function.IntPredicate;

/**
 * The equilibrium of a kernel model, cell by cell: share g is the larger root of −(1 − P2)·g² + b·g + c, whose
 * coefficients depend on slower cells only. One instance is the workspace of one thread.
 */
public final class QuadraticChain {

    private final KernelModel model;
    private final AccelerationKernel kernel;
    private final KernelSweep sweep;
    private final double[] shares;
    private double p1;
    private double p2;
    private double congestion;

    /** Allocates the workspace. */
    public QuadraticChain(KernelModel model) {
        this.model = model;
        kernel = model.kernel();
        sweep = kernel.sweep();
        shares = new double[model.grid().cells()];
    }

    /** Returns the shares of the stable equilibrium, in an array that the next call overwrites. */
    public double[] solve(double density) {
        return solve(density, cell -> true);
    }

    /** The same, when only some cells can ever hold vehicles. */
    public double[] solve(double density, IntPredicate reachable) {
        p1 = model.law().probability(density);
        p2 = Transitions.overtaking(model.overtakingLaw(), density, p1);
        congestion = Rounding.congestion(p1, p2);
        sweep.restart();
        int last = shares.length - 1;
        double slower = 0;
        double excess = 0;
        double arrivals = 0;
        for (int cell = 0; cell < last; cell++) {
            double share = reachable.test(cell) ? largerRoot(linear(cell, slower), arrivals) : 0;
            shares[cell] = share;
            arrivals = sweep.next(chance(slower) * share);
            // Kahan's sum: a million small shares would otherwise lose digits.
            double corrected = share - excess;
            double next = slower + corrected;
            excess = (next - slower) - corrected;
            slower = next;
        }
        // Where 1 − slower would cancel, the last cell's own quadratic gives its share to full relative accuracy.
        shares[last] = slower <= 0.5 ? 1 - slower : largerRoot((1 - p2) * (1 - 2 * slower), arrivals);
        return shares;
    }

    /** The probability a that a vehicle accelerates, when the given share of the others is slower. */
    private double chance(double slower) {
        return Math.max(0, p1 + (p2 - p1) * slower);
    }

    private double linear(int cell, double slower) {
        double staying = kernel.probability(cell, cell);
        return (congestion + staying * p1) - ((1 - p1) + (1 - p2) - staying * (p2 - p1)) * slower;
    }

    private double largerRoot(double linear, double constant) {
        if (constant == 0) {
            return linear > 0 ? linear / (1 - p2) : 0;
        }
        double root = Math.sqrt(linear * linear + 4 * (1 - p2) * constant);
        // Of the two forms of the root, each branch takes the one that adds numbers of equal sign.
        return linear < 0 ? 2 * constant / (root - linear) : (root + linear) / (2 * (1 - p2));
    }

    /** The square root of a cell's discriminant, which is minus its eigenvalue in units of ηρ. */
    private double decay(int cell, double slower) {
        return 2 * (1 - p2) * shares[cell] - linear(cell, slower);
    }

    /** Returns the slowest rate at which a disturbance of the last solution dies out, in units of ηρ. */
    public double slowestDecay() {
        double slowest = Double.POSITIVE_INFINITY;
        double slower = 0;
        for (int cell = 0; cell < shares.length - 1; cell++) {
            slowest = Math.min(slowest, Math.abs(decay(cell, slower)));
            slower += shares[cell];
        }
        return slowest;
    }

    /** Returns the change in the last solution's mean speed, given each cell's, for small changes of P1 and P2. */
    public double speedChange(double[] speeds, double dp1, double dp2) {
        int last = shares.length - 1;
        sweep.restart();
        double slower = 0;
        double dSlower = 0;
        double dArrivals = 0;
        double dSpeed = 0;
        for (int cell = 0; cell < last; cell++) {
            double share = shares[cell];
            double dChance = dp1 + (dp2 - dp1) * slower + (p2 - p1) * dSlower;
            double dLinear =
                    kernel.probability(cell, cell) * dChance - (dp1 + dp2) * (1 - slower) - (2 - p1 - p2) * dSlower;
            double decay = decay(cell, slower);
            // Exactly at a transition the cell is still empty: take the slope on that side.
            double dShare = decay == 0 ? 0 : ((dp2 * share + dLinear) * share + dArrivals) / decay;
            dArrivals = sweep.next(dChance * share + chance(slower) * dShare);
            dSpeed += (speeds[cell] - speeds[last]) * dShare;
            slower += share;
            dSlower += dShare;
        }
        return dSpeed;
    }
}
