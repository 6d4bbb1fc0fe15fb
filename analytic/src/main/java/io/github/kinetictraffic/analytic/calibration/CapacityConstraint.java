package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.analytic.internal.spread.HighestPeak;
import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the points of a search on the curves that have a given capacity, at one T.
 *
 * <p>A point is (Vmax, ln ρmax, ln γ, ln σ), in the units of a {@link Sample}. Its capacity is Vmax·ρmax·c(γ, σ, T),
 * where c is the {@link HighestPeak}. Its <em>miss</em> is the logarithm of that over the capacity that is held.
 */
final class CapacityConstraint {
    // The indices of the parameters in a point.
    static final int SPEED = 0;
    static final int DENSITY = 1;
    static final int GAMMA = 2;
    static final int SPREAD = 3;

    /** A miss below this is none. It is a hundredth of the 1e-9 to which the capacity is promised. */
    static final double MET = 1e-11;

    /** What a miss costs per unit of weight. A curve that has the capacity costs at most 1e4, at 100 times the top speed. */
    private static final double COST_OF_A_MISS = 1e6;

    /** Newton's method takes three to five steps from a point nearby, and about ten across the whole range of γ. */
    private static final int NEWTON_STEPS = 30;

    /** The step in ln σ when looking for the capacity. The peak falls and rises over several such steps of σ. */
    private static final double STEP = 0.25;

    private final double logCapacity;
    private final double jumps;
    private final boolean sharp;
    private final Range[] box;

    // The last curve and its peak are kept, since most calls in a row have the same γ and σ.
    private @Nullable SpreadCurve curve;
    private @Nullable HighestPeak peak;
    private double peakLogGamma;

    /** Prepares for points whose σ lies in a range, which is 0 alone or else positive. */
    CapacityConstraint(double logCapacity, SearchSpace space, double jumps, Range spread) {
        this.logCapacity = logCapacity;
        this.jumps = jumps;
        sharp = spread.upper() == 0;
        box = space.box(spread);
    }

    /** Returns the constraint of a space, or null if it holds no capacity. */
    static @Nullable CapacityConstraint of(SearchSpace space, double jumps, Range spread) {
        return space.capacity.isPresent() ? new CapacityConstraint(space.logCapacity(), space, jumps, spread) : null;
    }

    double miss(double[] point) {
        return Math.log(point[SPEED]) + point[DENSITY] + peak(point).logFlux() - logCapacity;
    }

    /** Returns the derivatives of the miss. */
    double[] slopes(double[] point) {
        HighestPeak top = peak(point);
        return new double[] {1 / point[SPEED], 1, top.byLogGamma(), top.byLogSpread()};
    }

    /** Returns what to add to the cost of a point, so that it loses to any that has the capacity. */
    double penalty(double[] point, Sample sample) {
        double miss = Math.abs(miss(point));
        return miss <= MET ? 0 : COST_OF_A_MISS * sample.weight() * (1 + miss);
    }

    /**
     * Moves a point to the capacity by one parameter, and where its range is too short for that, by the others in turn.
     * The capacity rises with each of the first three, so a point that still misses is as near as the ranges allow.
     *
     * @return whether the point now has the capacity
     */
    boolean meet(double[] point, int first) {
        for (int parameter : new int[] {first, SPEED, DENSITY, GAMMA, SPREAD}) {
            double miss = miss(point);
            if (Math.abs(miss) > MET && !box[parameter].isFixed()) {
                point[parameter] = box[parameter].clamp(
                        switch (parameter) {
                            case SPEED -> point[SPEED] * Math.exp(-miss);
                            case DENSITY -> point[DENSITY] - miss;
                            case GAMMA -> logGammaFor(point);
                            default -> logSpreadFor(point);
                        });
            }
        }
        return Math.abs(miss(point)) <= MET;
    }

    /** Returns the parameter that should follow the others: the first that can move both ways, if one can. */
    int dependent(double[] point) {
        for (int parameter : new int[] {DENSITY, SPEED, GAMMA, SPREAD}) {
            if (point[parameter] > box[parameter].lower() && point[parameter] < box[parameter].upper()) {
                return parameter;
            }
        }
        return DENSITY;
    }

    /**
     * Newton's method in 1/γ. It cannot fail: the logarithm of the peak is the highest of ln W(room) − room/γ over all
     * rooms, which are straight lines in 1/γ, so it is convex.
     */
    private double logGammaFor(double[] point) {
        double[] moved = point.clone();
        for (int step = 0; step < NEWTON_STEPS && Math.abs(miss(moved)) > MET; step++) {
            double factor = Math.max(0, 1 + miss(moved) / peak(moved).byLogGamma());
            moved[GAMMA] = box[GAMMA].clamp(moved[GAMMA] - Math.log(factor));
        }
        return moved[GAMMA];
    }

    /** Steps outwards on both sides until the miss changes its sign. If it never does, returns where it was least. */
    private double logSpreadFor(double[] point) {
        double[] moved = point.clone();
        DoubleUnaryOperator missAt = value -> {
            moved[SPREAD] = value;
            return miss(moved);
        };
        Range range = box[SPREAD];
        double start = point[SPREAD];
        double leastMiss = miss(point);
        double nearest = start;
        for (double reach = STEP; reach < range.upper() - range.lower() + STEP; reach += STEP) {
            for (double end : new double[] {range.clamp(start - reach), range.clamp(start + reach)}) {
                double miss = missAt.applyAsDouble(end);
                if (miss * leastMiss <= 0) {
                    return new BrentSolver(0, MET / 1000, MET / 1000)
                            .solve(
                                    Integer.MAX_VALUE,
                                    missAt::applyAsDouble,
                                    Math.min(start, end),
                                    Math.max(start, end));
                }
                if (Math.abs(miss) < Math.abs(leastMiss)) {
                    leastMiss = miss;
                    nearest = end;
                }
            }
        }
        return nearest;
    }

    private HighestPeak peak(double[] point) {
        double spread = sharp ? 0 : Math.exp(point[SPREAD]);
        if (curve == null || curve.spread() != spread) {
            curve = SpreadCurve.quick(jumps, spread);
            peak = null;
        }
        if (peak == null || peakLogGamma != point[GAMMA]) {
            peakLogGamma = point[GAMMA];
            peak = HighestPeak.of(curve, Math.exp(peakLogGamma));
        }
        return peak;
    }
}
