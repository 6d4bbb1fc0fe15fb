package io.github.kinetictraffic.analytic.calibration;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;

/** Decides which parameters the data leave open. Every threshold is a pure number, the same for any road. */
final class Diagnosis {

    /** The fit must beat a constant speed by this many variances: five standard deviations. */
    private static final double SIGNIFICANT = 25;

    /** The best T must beat the next by this many variances: two standard deviations. */
    private static final double DISTINCT = 4;

    /** Fewer points than this may be chance, and are no sign of congestion or of traffic beyond the jam density. */
    private static final int FEWEST_POINTS = 3;

    /** How far, as a factor in density, ρmax may lie above the data, and how far they must reach below the drop. */
    private static final double FACTOR = 2;

    /** A parameter that is uncertain by more than this fraction is undetermined. */
    private static final double LARGEST_RELATIVE_ERROR = 0.25;

    /** A σ known to within this is known, however small it is. */
    private static final double NEGLIGIBLE_SPREAD = 0.02;

    /** Standard errors are worked out on so many bins, which is as good as on all the rows. */
    private static final int BINS = 2048;

    /** With no more rows than parameters, so few degrees of freedom make the variance huge, and leave all open. */
    private static final double LEAST_FREEDOM = 1e-3;

    /** A prior with a standard error of 100 keeps the matrix invertible. What the data do not tell gets that error. */
    private static final double FAINT_PRIOR = 1e-4;

    private static final Parameter[] CONTINUOUS = {
        Parameter.MAX_SPEED, Parameter.MAX_DENSITY, Parameter.GAMMA, Parameter.SPREAD
    };

    private final SearchSpace space;
    private final Search search;
    private final Sample sample;
    private final Candidate best;
    private final double variance;
    private final boolean flat;
    private final Set<Parameter> imprecise;
    private final boolean flowsBeyondJam;

    Diagnosis(Dataset data, SearchSpace space, Search search) {

        this.space = space;
        this.search = search;
        sample = data.sample;
        best = search.best();
        variance = data.totalCost(best) / Math.max(data.effectiveRows - space.freeCount(), LEAST_FREEDOM);
        flat = !beats(density -> 1);
        flowsBeyondJam = data.rowsFlowingBeyond(space.value(best, Parameter.MAX_DENSITY)) >= FEWEST_POINTS;
        imprecise = showsCongestion() ? imprecise() : EnumSet.complementOf(EnumSet.of(Parameter.MAX_SPEED));
    }

    boolean showsCongestion() {
        return !flat && sample.size() - sample.countUpTo(best.logTransition()) >= FEWEST_POINTS;
    }

    /** Returns whether the cost has a sharp minimum in ρmax, however far beyond the data. */
    boolean locatesJam() {
        return !imprecise.contains(Parameter.MAX_DENSITY)
                && best.logMaxDensity() + Math.log(FACTOR) < space.logMaxDensity.upper();
    }

    /** Speeds can be flat in a queue too. Free flow reaches down to low densities, and its flux rises. */
    private boolean showsFreeFlow() {
        double end = flat ? 0 : Math.min(best.logTransition(), 0);
        return sample.countUpTo(end - Math.log(FACTOR)) > 0
                && (sample.densities[0] == 0 || !flat || beats(density -> 1 / density));
    }

    Set<Parameter> undetermined() {
        Set<Parameter> open = EnumSet.noneOf(Parameter.class);
        open.addAll(imprecise);
        if (!showsFreeFlow()) {
            open.add(Parameter.MAX_SPEED);
        }
        if (flowsBeyondJam) {
            open.add(Parameter.MAX_DENSITY);
        }
        // The data give the transition. With either of ρmax and γ known, that gives the other.
        if (best.logMaxDensity() > Math.log(FACTOR) && !space.logMaxDensity.isFixed() && !space.logGamma.isFixed()) {
            open.addAll(Set.of(Parameter.MAX_DENSITY, Parameter.GAMMA, Parameter.SPREAD));
        }
        for (Candidate rival : search.rivals(DISTINCT * variance)) {
            open.add(Parameter.JUMPS);
            // Another T that fits as well can come with quite another curve.
            if (Math.abs(rival.maxSpeed() / best.maxSpeed() - 1) > LARGEST_RELATIVE_ERROR) {
                open.add(Parameter.MAX_SPEED);
            }
            if (Math.abs(rival.logMaxDensity() - best.logMaxDensity()) > LARGEST_RELATIVE_ERROR) {
                open.add(Parameter.MAX_DENSITY);
            }
            if (Math.abs(rival.logGamma() - best.logGamma()) > LARGEST_RELATIVE_ERROR) {
                open.add(Parameter.GAMMA);
            }
        }
        open.removeIf(parameter -> space.range(parameter).isFixed());
        return open;
    }

    /** Returns whether the fit is significantly better than the best multiple of a curve. */
    private boolean beats(DoubleUnaryOperator shape) {
        double[] curve = Arrays.stream(sample.densities).map(shape).toArray();
        double scale = weightedSum(i -> curve[i] * sample.speeds[i]) / weightedSum(i -> curve[i] * curve[i]);
        double cost = weightedSum(i -> Math.pow(sample.speeds[i] - scale * curve[i], 2));
        return cost - best.cost() >= SIGNIFICANT * variance;
    }

    private double weightedSum(IntToDoubleFunction term) {
        return IntStream.range(0, sample.size())
                .mapToDouble(i -> sample.weights[i] * term.applyAsDouble(i))
                .sum();
    }

    /** Returns the parameters whose standard error, in the linearised problem, is a large part of their value. */
    private Set<Parameter> imprecise() {
        Descent descent = new Descent(sample.binned(BINS), space, best);
        double[][] products = descent.products(best.point());
        RealMatrix information = new Array2DRowRealMatrix(Descent.PARAMETERS, Descent.PARAMETERS);
        for (int a = 0; a < Descent.PARAMETERS; a++) {
            for (int b = a; b < Descent.PARAMETERS; b++) {
                double entry = descent.isFree(a) && descent.isFree(b) ? products[a][b] / variance : 0;
                information.setEntry(a, b, entry);
                information.setEntry(b, a, entry);
            }
            information.addToEntry(a, a, FAINT_PRIOR + Descent.DEPENDENT * information.getEntry(a, a));
        }
        RealMatrix covariance = new LUDecomposition(information, 0).getSolver().getInverse();
        Set<Parameter> wide = EnumSet.noneOf(Parameter.class);
        for (int a = 0; a < Descent.PARAMETERS; a++) {
            double allowed = switch (CONTINUOUS[a]) {
                case MAX_SPEED -> LARGEST_RELATIVE_ERROR * best.maxSpeed();
                case SPREAD -> Math.max(LARGEST_RELATIVE_ERROR, NEGLIGIBLE_SPREAD / best.spread());
                default -> LARGEST_RELATIVE_ERROR;
            };
            if (descent.isFree(a) && !(Math.sqrt(covariance.getEntry(a, a)) <= allowed)) {
                wide.add(CONTINUOUS[a]);
            }
        }
        return wide;
    }
}
