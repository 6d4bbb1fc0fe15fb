package io.github.kinetictraffic.analytic.calibration;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * A {@link Fit} with what its numbers do not show: what was assumed, and what was set aside.
 *
 * <pre>{@code
 * // The flow hardly falls in congestion, so nothing says where it would reach zero.
 * Observations data = Observations.atDensities(5, 10, 14, 17, 20, 24, 30, 36, 45)
 *         .withSpeeds(105, 105, 104, 103, 95, 65, 52, 48, 42);
 * FitReport report = Calibration.create().report(data);
 * System.out.println(report.assumedMinGamma());   // prints OptionalDouble[0.3]
 * }</pre>
 */
public final class FitReport {
    private final Fit fit;
    private final Set<Typical> assumed;
    private final boolean peakSeen;
    private final double topDensity;
    private final List<Integer> strayRows;

    FitReport(Estimate estimate, List<Integer> strayRows) {
        fit = estimate.fit;
        assumed = estimate.assumed;
        peakSeen = estimate.congestionSeen && estimate.freeSpeedSeen;
        topDensity = estimate.data.topDensity;
        this.strayRows = strayRows;
    }

    /** {@return the parameters and the errors} */
    public Fit fit() {
        return fit;
    }

    /**
     * {@return the bound γ ≥ 0.3 if it was assumed, and else nothing} It keeps ρ<sub>max</sub> within ten times the
     * density of the transition, as on real roads. It is assumed only where the data leave ρ<sub>max</sub> open and
     * least squares gives a lower γ. To override it, fix or bound either of the two.
     */
    public OptionalDouble assumedMinGamma() {
        return assumed.contains(Typical.GAMMA) ? OptionalDouble.of(Typical.GAMMA.lower) : OptionalDouble.empty();
    }

    /**
     * {@return the bound σ ≤ 0.4 if it was assumed, and else nothing} Where free flow slopes, least squares spends a larger σ
     * on that slope, and puts ρ<sub>max</sub> far too low. So a larger σ stays only if its fit determines ρ<sub>max</sub>, and
     * is the better one on the rows above half the highest density, of which there must be 30. To override it, fix or bound σ, γ or ρ<sub>max</sub>.
     */
    public OptionalDouble assumedMaxSpread() {
        return assumed.contains(Typical.SPREAD) ? OptionalDouble.of(Typical.SPREAD.upper) : OptionalDouble.empty();
    }

    /** {@return whether the data show the peak of the flux, and so give the capacity and the critical density} */
    public boolean determinesCapacity() {
        return fit.undetermined().isEmpty() || (peakSeen && fit.closure().criticalDensity() <= topDensity);
    }

    /**
     * {@return the rows that were set aside, counted from 0, in ascending order} Each has a larger squared error than
     * all the rows that were kept have together. They still count in the fit's reported errors.
     */
    public List<Integer> strayRows() {
        return strayRows;
    }

    @Override
    public String toString() {
        return fit
                + (assumed.contains(Typical.GAMMA) ? ", assuming gamma >= " + Typical.GAMMA.lower : "")
                + (assumed.contains(Typical.SPREAD) ? ", assuming spread <= " + Typical.SPREAD.upper : "")
                + (strayRows.isEmpty() ? "" : ", without the rows " + strayRows);
    }
}
