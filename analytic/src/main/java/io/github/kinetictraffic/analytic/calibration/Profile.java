package io.github.kinetictraffic.analytic.calibration;

import static io.github.kinetictraffic.analytic.calibration.CapacityConstraint.DENSITY;
import static io.github.kinetictraffic.analytic.calibration.CapacityConstraint.GAMMA;
import static io.github.kinetictraffic.analytic.calibration.CapacityConstraint.SPEED;

import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import java.util.Objects;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.jspecify.annotations.Nullable;

/**
 * The best fit with the transition held at a given density. All the kinks of the objective come from the transition
 * passing a data point, so what is left is smooth: a search along γ, with Vmax in closed form.
 */
final class Profile {

    /** A range of ln γ narrower than this is one point, to rounding. */
    private static final double ROUNDING = 1e-12;

    /**
     * The search starts with ln ρmax at least this far above the transition. It is a choice, and not critical: the γ
     * that goes with it, ln 2 / 0.3 = 2.3, lies well above that of any road.
     */
    private static final double START_ABOVE_TRANSITION = 0.3;

    private final Sample sample;
    private final SpreadCurve curve;
    private final SearchSpace space;
    private final @Nullable CapacityConstraint capacity;
    private final double[] speeds;
    private final double[] scratch = new double[2];

    Profile(Sample sample, SpreadCurve curve, SearchSpace space) {
        this.sample = sample;
        this.curve = curve;
        this.space = space;
        capacity = CapacityConstraint.of(space, curve.jumps(), new Range(curve.spread(), curve.spread()));
        speeds = new double[sample.size()];
    }

    /** Returns the best candidate with this transition, with ln γ found to about the given tolerance. */
    Candidate at(double logTransition, double tolerance) {
        double lowest = space.logGamma.clamp(logGamma(space.logMaxDensity.upper(), logTransition));
        double highest = space.logGamma.clamp(logGamma(space.logMaxDensity.lower(), logTransition));
        if (highest - lowest < ROUNDING) {
            return along(logTransition, lowest);
        }
        // Start with ρmax above the rows and the transition. Below nearly all rows the cost is level, with no way down.
        double start = new Range(lowest, highest)
                .clamp(logGamma(Math.max(0, logTransition + START_ABOVE_TRANSITION), logTransition));
        double best = new BrentOptimizer(ROUNDING, Math.min(tolerance, (highest - lowest) / 8))
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(
                                logGamma -> along(logTransition, logGamma).cost()),
                        GoalType.MINIMIZE,
                        new SearchInterval(lowest, highest, start))
                .getPoint();
        return along(logTransition, best);
    }

    /** Returns the candidate with this Vmax and γ, and the ρmax that gives it the held capacity. */
    Candidate withHeldCapacity(double maxSpeed, double logGamma) {
        double[] point = point(maxSpeed, space.logMaxDensity.clamp(0), logGamma);
        Objects.requireNonNull(capacity).meet(point, DENSITY);
        return withBestSpeed(point[DENSITY], point[GAMMA]);
    }

    private double[] point(double maxSpeed, double logMaxDensity, double logGamma) {
        return new Candidate(curve.jumps(), maxSpeed, logMaxDensity, logGamma, curve.spread(), Double.NaN).point();
    }

    private static double logGamma(double logMaxDensity, double logTransition) {
        return Math.log(SpreadCurve.CRITICAL_ROOM / Candidate.logGap(logMaxDensity, logTransition));
    }

    private Candidate along(double logTransition, double logGamma) {
        double logMaxDensity = logTransition + SpreadCurve.CRITICAL_ROOM / Math.exp(logGamma);
        return withBestSpeed(space.logMaxDensity.clamp(logMaxDensity), logGamma);
    }

    /**
     * Returns the candidate with this shape and the best Vmax, or the Vmax that gives a held capacity. Where the range
     * of Vmax has none that does, the shape gives way.
     */
    Candidate withBestSpeed(double logMaxDensity, double logGamma) {
        double[] point = point(space.maxSpeed.clamp(1), logMaxDensity, logGamma);
        if (capacity != null) {
            capacity.meet(point, SPEED);
        }
        double gamma = Math.exp(point[GAMMA]);
        double product = 0;
        double norm = 0;
        for (int i = 0; i < speeds.length; i++) {
            speeds[i] = curve.speed(gamma * Candidate.logGap(point[DENSITY], sample.logDensities[i]), scratch);
            product += sample.weights[i] * speeds[i] * sample.speeds[i];
            norm += sample.weights[i] * speeds[i] * speeds[i];
        }
        double maxSpeed = capacity != null ? point[SPEED] : space.maxSpeed.clamp(norm > 0 ? product / norm : 1);
        double cost = capacity != null ? capacity.penalty(point, sample) : 0;
        for (int i = 0; i < speeds.length; i++) {
            double error = sample.speeds[i] - maxSpeed * speeds[i];
            cost += sample.weights[i] * error * error;
        }
        return new Candidate(curve.jumps(), maxSpeed, point[DENSITY], point[GAMMA], curve.spread(), cost);
    }
}
