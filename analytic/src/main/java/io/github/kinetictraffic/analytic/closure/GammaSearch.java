package io.github.kinetictraffic.analytic.closure;

import static io.github.kinetictraffic.analytic.internal.spread.SpreadCurve.MAX_GAMMA;
import static io.github.kinetictraffic.analytic.internal.spread.SpreadCurve.MIN_GAMMA;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** Solves for the γ that gives a capacity, among those for which a closure can be built at all. */
final class GammaSearch {

    /** The search starts at the γ of a typical road, or as near to it as a closure can be built. */
    private static final double TYPICAL = 0.4;

    /** The step in ln γ with which it looks for that start, on both sides in turn. */
    private static final double STEP = 1.0 / 16;

    /** The accuracy in ln γ, which gives the capacity to the twelve digits that are promised. */
    private static final double TOLERANCE = 1e-14;

    private final DoubleFunction<? extends ClosureLaw> closureOfGamma;
    private @Nullable IllegalArgumentException refusal;

    GammaSearch(DoubleFunction<? extends ClosureLaw> closureOfGamma) {
        this.closureOfGamma = closureOfGamma;
    }

    double solve(double capacity) {
        double start = start();
        double end = furthest(start, capacityAt(start) < capacity ? MAX_GAMMA : MIN_GAMMA, capacity);
        if (!((capacityAt(start) - capacity) * (capacityAt(end) - capacity) <= 0)) {
            String range = "in [" + capacityAt(furthest(start, MIN_GAMMA, Double.NaN)) + ", "
                    + capacityAt(furthest(start, MAX_GAMMA, Double.NaN)) + "]";
            throw Checks.refusal(
                    "capacity", capacity, range + (refusal == null ? "" : "; beyond that, " + refusal.getMessage()));
        }
        Checks.positive("capacity", capacity);
        return start == end
                ? Math.exp(start)
                : Math.exp(new BrentSolver(TOLERANCE / 10, TOLERANCE, 0)
                        .solve(
                                Integer.MAX_VALUE,
                                at -> closureOfGamma.apply(Math.exp(at)).capacity() / capacity - 1,
                                Math.min(start, end),
                                Math.max(start, end)));
    }

    /** Returns NaN where the closure is refused. */
    private double capacityAt(double logGamma) {
        try {
            return closureOfGamma.apply(Math.exp(logGamma)).capacity();
        } catch (IllegalArgumentException e) {
            refusal = e;
            return Double.NaN;
        }
    }

    private double start() {
        IllegalArgumentException first = null;
        for (int probe = 0; probe * STEP < 2 * Math.log(MAX_GAMMA / TYPICAL); probe++) {
            double logGamma =
                    Math.max(Math.log(MIN_GAMMA), Math.log(TYPICAL) + STEP * (probe % 2 == 0 ? probe : -probe) / 2);
            if (!Double.isNaN(capacityAt(logGamma))) {
                return logGamma;
            }
            first = first == null ? refusal : first;
        }
        throw first != null ? first : new IllegalArgumentException("the closure's capacity is NaN");
    }

    /**
     * Returns an ln γ between a start and a bound on γ whose capacity is past a wanted one. If there is none, or the
     * wanted capacity is NaN, returns the furthest for which a closure can be built.
     */
    private double furthest(double start, double gamma, double capacity) {
        double near = start;
        double far = Math.log(gamma);
        double direction = Math.signum(far - near);
        for (double at = far; Math.abs(far - near) > 10 * TOLERANCE; at = (near + far) / 2) {
            double found = capacityAt(at);
            if (direction * (found - capacity) >= 0) {
                return at;
            }
            near = Double.isNaN(found) ? near : at;
            far = Double.isNaN(found) ? at : far;
        }
        return near;
    }
}
