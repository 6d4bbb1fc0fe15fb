package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** Solves for the γ that gives a capacity, among those for which a closure can be built at all. */
final class GammaSearch {
    static final double LEAST = 0.01;
    static final double GREATEST = 100;

    /** The search starts at a typical γ, and else at the nearest of these steps in ln γ that gives a closure. */
    private static final double TYPICAL = 0.4;

    private static final double STEP = 1.0 / 16;

    private final DoubleFunction<? extends ClosureLaw> closureOfGamma;
    private @Nullable IllegalArgumentException refusal;

    GammaSearch(DoubleFunction<? extends ClosureLaw> closureOfGamma) {
        this.closureOfGamma = closureOfGamma;
    }

    double solve(double capacity) {
        double start = start();
        double end = furthest(start, capacityAt(start) < capacity ? GREATEST : LEAST, capacity);
        if (!((capacityAt(start) - capacity) * (capacityAt(end) - capacity) <= 0)) {
            String range = "in [" + capacityAt(furthest(start, LEAST, Double.NaN)) + ", "
                    + capacityAt(furthest(start, GREATEST, Double.NaN)) + "]";
            throw Checks.refusal(
                    "capacity", capacity, range + (refusal == null ? "" : "; beyond that, " + refusal.getMessage()));
        }
        Checks.positive("capacity", capacity);
        return start == end
                ? Math.exp(start)
                : Math.exp(new BrentSolver(1e-15, 1e-14, 0)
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
        for (int probe = 0; probe * STEP < 2 * Math.log(GREATEST / TYPICAL); probe++) {
            double logGamma =
                    Math.max(Math.log(LEAST), Math.log(TYPICAL) + STEP * (probe % 2 == 0 ? probe : -probe) / 2);
            if (!Double.isNaN(capacityAt(logGamma))) {
                return logGamma;
            }
            first = first == null ? refusal : first;
        }
        throw first != null ? first : new IllegalArgumentException("the closure's capacity is NaN");
    }

    /** Goes from one ln γ towards a γ, until the capacity has passed a value or the closures end. */
    private double furthest(double start, double gamma, double capacity) {
        double near = start;
        double far = Math.log(gamma);
        double direction = Math.signum(far - near);
        for (double at = far; Math.abs(far - near) > 1e-13; at = (near + far) / 2) {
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
