package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import java.util.Comparator;

/** A point of the search, in the units of a {@link Sample}, with its weighted sum of squared errors there. */
record Candidate(double jumps, double maxSpeed, double logMaxDensity, double logGamma, double spread, double cost) {

    /** The least ln(ρmax/ρ), which is just above rounding. */
    private static final double LEAST_GAP = 1e-14;

    static final Comparator<Candidate> BY_COST = Comparator.comparingDouble(Candidate::cost);

    /** Returns the log of the density at which P = ½. */
    double logTransition() {
        return logMaxDensity - SpreadCurve.CRITICAL_ROOM / Math.exp(logGamma);
    }

    /** Returns (Vmax, ln ρmax, ln γ, ln σ), with 0 for the last where σ = 0. */
    double[] point() {
        return new double[] {maxSpeed, logMaxDensity, logGamma, spread == 0 ? 0 : Math.log(spread)};
    }

    /** Returns the candidate of this T at another point. A σ of 0 stays. */
    Candidate at(double[] point, double otherCost) {
        return new Candidate(jumps, point[0], point[1], point[2], spread == 0 ? 0 : Math.exp(point[3]), otherCost);
    }

    Candidate with(double otherJumps, double otherSpread) {
        return new Candidate(otherJumps, maxSpeed, logMaxDensity, logGamma, otherSpread, cost);
    }

    /** Returns ln(ρmax/ρ), kept positive so that a point at ρmax itself has a slope, and one beyond it the speed 0. */
    static double logGap(double logMaxDensity, double logDensity) {
        return Math.max(logMaxDensity - logDensity, LEAST_GAP);
    }
}
