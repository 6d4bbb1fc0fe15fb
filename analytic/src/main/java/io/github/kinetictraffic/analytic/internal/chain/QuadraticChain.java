package io.github.kinetictraffic.analytic.internal.chain;

import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.KernelSweep;
import io.github.kinetictraffic.core.internal.KernelRows;
import io.github.kinetictraffic.core.internal.Rounding;
import java.util.function.IntPredicate;

/**
 * The equilibrium of a kernel model, cell by cell: share g is the larger root of −(1 − P2)·g² + b·g + c, whose
 * coefficients depend on slower cells only. One instance is the workspace of one thread.
 */
public final class QuadraticChain {

    /** Keeps 0/0 out of a formula that has no branch, and is too small to change any other result. */
    private static final double TINY = 1e-300;

    private final KernelModel model;
    private final double[] staying;
    private final KernelSweep sweep;
    private final double[] shares;

    private double p1;
    private double p2;
    private double congestion;

    /** Allocates the workspace. */
    public QuadraticChain(KernelModel model) {
        this.model = model;
        staying = KernelRows.of(model.kernel()).diagonal();
        sweep = model.kernel().sweep();
        shares = new double[model.grid().cells()];
    }

    /** Returns the shares of the stable equilibrium, in an array that the next call overwrites. */
    public double[] solve(double density) {
        return solve(density, cell -> true);
    }

    /** The same, when only some cells can ever hold vehicles. */
    public double[] solve(double density, IntPredicate reachable) {
        p1 = model.law().probability(density);
        p2 = Transitions.overtaking(model.law(), model.overtakingLaw(), density, p1);
        congestion = Rounding.congestion(p1, p2);
        sweep.restart();
        int last = shares.length - 1;
        double braking = 1 - p2;
        double inverseBraking = inverse(braking);
        double slower = 0;
        double excess = 0;
        double arrivals = 0;
        for (int cell = 0; cell < last; cell++) {
            double half = halfLinear(cell, slower);
            // The same root as largerRoot gives. The branches skip the square root for an empty cell, and the term that
            // is 0 where b is negative, which pays because the next cell must wait for the result.
            double share = !reachable.test(cell) || (arrivals == 0 && half < 0)
                    ? 0
                    : half < 0
                            ? gathered(half, arrivals, braking)
                            : largerRoot(half, arrivals, braking, inverseBraking);
            shares[cell] = share;

            arrivals = sweep.next(chance(slower) * share);
            // Kahan's sum: a million small shares would otherwise lose digits.
            double corrected = share - excess;
            double next = slower + corrected;
            excess = (next - slower) - corrected;
            slower = next;
        }
        shares[last] = lastShare(slower, arrivals, braking);
        return shares;
    }

    /** Where 1 − slower would cancel, the last cell's own quadratic gives its share to full relative accuracy. */
    static double lastShare(double slower, double arrivals, double braking) {
        return slower <= 0.5 ? 1 - slower : largerRoot(braking * (0.5 - slower), arrivals, braking, inverse(braking));
    }

    /**
     * The probability a that a vehicle accelerates, when the given share of the others is slower. Rounding must not
     * make it negative.
     */
    private double chance(double slower) {
        return Math.abs(p1 + (p2 - p1) * slower);
    }

    /** Returns b/2 for a cell's quadratic. */
    private double halfLinear(int cell, double slower) {
        return 0.5 * (congestion + staying[cell] * p1)
                - 0.5 * ((1 - p1) + (1 - p2) - staying[cell] * (p2 - p1)) * slower;
    }

    /** Where nobody brakes, the linear coefficient is never positive, so the inverse is not needed. */
    static double inverse(double braking) {
        return braking > 0 ? 1 / braking : 0;
    }

    /**
     * Returns the larger root of −a·g² + b·g + c, given half of b. This form adds only numbers of equal sign, and has
     * no branch.
     */
    public static double largerRoot(double half, double c, double a, double inverseOfA) {
        return (half + Math.abs(half)) * inverseOfA + gathered(half, c, a);
    }

    /** Returns the part of the root that is due to the arrivals c. Where b is negative, that is all of it. */
    private static double gathered(double half, double c, double a) {
        return c / (Math.sqrt(half * half + a * c) + (Math.abs(half) + TINY));
    }

    /**
     * Divides by a decay. Exactly at a transition the decay is 0 and the cell still empty, so the result is 0 there.
     */
    static double overDecay(double change, double decay) {
        return change * decay / (decay * decay + TINY);
    }

    /** The square root of a cell's discriminant, which is minus its eigenvalue in units of ηρ. */
    private double decay(int cell, double slower) {
        return 2 * ((1 - p2) * shares[cell] - halfLinear(cell, slower));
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
        double excess = 0;
        double dSlower = 0;
        double dArrivals = 0;
        double dSpeed = 0;
        for (int cell = 0; cell < last; cell++) {
            double share = shares[cell];

            double dChance = dp1 + (dp2 - dp1) * slower + (p2 - p1) * dSlower;
            double dLinear = staying[cell] * dChance - (dp1 + dp2) * (1 - slower) - ((1 - p1) + (1 - p2)) * dSlower;
            double dShare = overDecay((dp2 * share + dLinear) * share + dArrivals, decay(cell, slower));
            dArrivals = sweep.next(dChance * share + chance(slower) * dShare);
            dSpeed += (speeds[cell] - speeds[last]) * dShare;
            dSlower += dShare;
            double corrected = share - excess;
            double next = slower + corrected;
            excess = (next - slower) - corrected;
            slower = next;
        }
        return dSpeed;
    }
}
