package io.github.kinetictraffic.analytic.internal.fit;

import io.github.kinetictraffic.analytic.internal.spread.SpeedCurve;
import io.github.kinetictraffic.core.internal.Sorted;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;

/** What least squares itself says of an estimate, given that the road has the curve's shape. Every threshold is a pure number. */
final class Precision {

    /** One or two rows may be chance, and are no sign of congestion, nor of anything else. */
    static final int FEWEST_ROWS = 3;

    /** The fit must beat a constant speed by this many variances: five standard deviations. */
    private static final double SIGNIFICANT = 25;

    /** The best T must beat the next by this many variances: two standard deviations. */
    private static final double DISTINCT = 4;

    /** How far, as a factor in density, ρmax may lie above the data, and how far they must reach below the transition. */
    private static final double FACTOR = 2;

    /** A parameter that is uncertain by more than this fraction is undetermined. */
    private static final double LARGEST_RELATIVE_ERROR = 0.25;

    /** A σ known to within this is known, however small it is. */
    private static final double NEGLIGIBLE_SPREAD = 0.02;

    /** With no more rows than parameters, so few degrees of freedom make the variance huge, and leave all open. */
    private static final double LEAST_FREEDOM = 1e-3;

    /** A prior with a standard error of 100 keeps the matrix invertible. What the data do not tell gets that error. */
    private static final double FAINT_PRIOR = 1e-4;

    private final Estimate estimate;
    private final Point point;
    private final Box box;
    private final Bins bins;
    private final double variance;
    private final boolean flat;
    private final Set<Unknown> imprecise;

    Precision(Estimate estimate) {
        this.estimate = estimate;
        point = estimate.point;
        box = estimate.constraints.box;
        bins = estimate.search.distinct;
        double freedom = Math.max(estimate.search.effectiveRows - box.freeCount(), LEAST_FREEDOM);
        variance = Math.max(estimate.cost, Bins.ROUNDING * bins.weight) / freedom;
        flat = !beats(bin -> 1);
        imprecise = showsCongestion() ? imprecise() : EnumSet.complementOf(EnumSet.of(Unknown.MAX_SPEED));
    }

    /** Returns whether the curve runs through every row. */
    boolean isExact() {
        return estimate.cost <= Bins.ROUNDING * bins.weight;
    }

    boolean showsCongestion() {
        return !flat && bins.size() - Sorted.countUpTo(bins.densities, point.transition()) >= FEWEST_ROWS;
    }

    /** Returns whether the cost has a sharp minimum in ρmax, however far beyond the data. */
    boolean locatesJam() {
        return !imprecise.contains(Unknown.MAX_DENSITY)
                && FACTOR * point.maxDensity() < box.range(Unknown.MAX_DENSITY).upper();
    }

    /** Speeds can be flat in a queue too. Free flow reaches down to low densities, and its flux rises. */
    private boolean showsFreeFlow() {
        double end = flat ? 1 : Math.min(point.transition(), 1);
        return bins.densities[0] <= end / FACTOR
                && (bins.densities[0] == 0 || !flat || beats(bin -> 1 / bins.densities[bin]));
    }

    /** Returns the parameters that the rows leave open, whether or not the user has fixed them. */
    Set<Unknown> open() {
        Set<Unknown> open = EnumSet.noneOf(Unknown.class);
        open.addAll(imprecise);
        if (!showsFreeFlow()) {
            open.add(Unknown.MAX_SPEED);
        }
        // The data give the transition. With either of ρmax and γ known, that gives the other.
        if (point.maxDensity() > FACTOR && box.isFree(Unknown.MAX_DENSITY) && box.isFree(Unknown.GAMMA)) {
            open.addAll(Set.of(Unknown.MAX_DENSITY, Unknown.GAMMA, Unknown.SPREAD));
        }
        for (Candidate rival : estimate.ranking.subList(1, estimate.ranking.size())) {
            if (rival.cost() < estimate.ranking.get(0).cost() + DISTINCT * variance) {
                open.add(Unknown.JUMPS);
                // Another T that fits as well can come with quite another curve.
                Stream.of(Unknown.MAX_SPEED, Unknown.MAX_DENSITY, Unknown.GAMMA)
                        .filter(unknown -> Math.abs(Math.log(rival.point().get(unknown) / point.get(unknown)))
                                > LARGEST_RELATIVE_ERROR)
                        .forEach(open::add);
            }
        }
        return open;
    }

    /** Returns whether the fit is significantly better than the best multiple of a curve. */
    private boolean beats(IntToDoubleFunction curve) {
        return bins.costOfBestMultiple(curve) - estimate.cost >= SIGNIFICANT * variance;
    }

    /** Returns the parameters whose standard error, in the linearised problem, is a large part of their value. */
    private Set<Unknown> imprecise() {
        SpeedCurve curve = SpeedTable.of(point.jumps()).curve(point.spread());
        double[][] products = Descent.products(point, curve, estimate.search.fine);
        IntPredicate isFree = column -> box.isFree(Unknown.CONTINUOUS.get(column));
        RealMatrix information = new Array2DRowRealMatrix(Descent.ERRORS, Descent.ERRORS);
        for (int a = 0; a < Descent.ERRORS; a++) {
            for (int b = a; b < Descent.ERRORS; b++) {
                double entry = isFree.test(a) && isFree.test(b) ? products[a][b] / variance : 0;
                information.setEntry(a, b, entry);
                information.setEntry(b, a, entry);
            }
            information.addToEntry(a, a, FAINT_PRIOR + Descent.DEPENDENT * information.getEntry(a, a));
        }
        RealMatrix covariance = new LUDecomposition(information, 0).getSolver().getInverse();
        Set<Unknown> wide = EnumSet.noneOf(Unknown.class);
        for (int column = 0; column < Descent.ERRORS; column++) {
            Unknown unknown = Unknown.CONTINUOUS.get(column);
            double allowed = Math.max(
                    LARGEST_RELATIVE_ERROR, unknown == Unknown.SPREAD ? NEGLIGIBLE_SPREAD / point.spread() : 0);
            if (isFree.test(column) && !(Math.sqrt(covariance.getEntry(column, column)) <= allowed)) {
                wide.add(unknown);
            }
        }
        return wide;
    }
}
