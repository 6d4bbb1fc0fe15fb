package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.core.internal.Checks;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Fit} with what its numbers do not show: what was assumed, what was set aside, and what the rows lack.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.calibration.*;
 *
 * // The flow hardly falls in congestion, so nothing says where it would reach zero.
 * double[] densities = {5, 10, 14, 17, 20, 24, 30, 36, 45};
 * Observations data = Observations.atDensities(densities).withSpeeds(105, 105, 104, 103, 95, 65, 52, 48, 42);
 * FitReport report = Calibration.create().report(data);
 * System.out.println(report.assumedMinGamma());   // prints OptionalDouble[0.3]
 * }</pre>
 *
 * <p>It is serializable, in a fixed form that is checked when it is read.
 *
 * @serial exclude
 */
// The linter does not know that a class may have the serial tag.
@SuppressWarnings("InvalidBlockTag")
public final class FitReport implements Serializable {
    private static final long serialVersionUID = 1;

    private final Fit fit;
    private final Set<Typical> assumed;
    private final List<Integer> strayRows;
    private final boolean showsPeak;
    private final boolean holdsCapacity;
    private final OptionalDouble shareAboveCapacity;
    private final @Nullable String capacityDoubt;
    private final @Nullable String maxDensityDoubt;

    /** Checks the chosen fit against its rows. That can only add to what is undetermined, and changes no number. */
    FitReport(Estimate estimate, List<Integer> strayRows) {
        Fit found = estimate.fit;
        Predicate<Parameter> isFree =
                parameter -> !estimate.space.range(parameter).isFixed();
        SecondOpinion rows = new SecondOpinion(estimate.data, estimate.closure, estimate.curve);
        Set<Parameter> open = new HashSet<>(found.undetermined());

        // Together, γ and ρmax place the peak. A user who gives both needs no rows there, if nothing else is open.
        boolean peakGiven = open.isEmpty() && !isFree.test(Parameter.GAMMA) && !isFree.test(Parameter.MAX_DENSITY);
        boolean bothSidesSeen = estimate.congestionSeen && estimate.freeSpeedSeen;
        Optional<String> peakDoubt = bothSidesSeen && !peakGiven ? rows.onCapacity() : Optional.empty();
        showsPeak = peakGiven || (bothSidesSeen && peakDoubt.isEmpty());
        if (peakDoubt.isPresent()) {
            Stream.of(Parameter.GAMMA, Parameter.SPREAD).filter(isFree).forEach(open::add);
        }
        holdsCapacity = estimate.space.capacity.isPresent();
        capacityDoubt = holdsCapacity ? null : peakDoubt.orElse(null);
        shareAboveCapacity = rows.shareAboveCapacity();

        boolean jamPassed = isFree.test(Parameter.MAX_DENSITY) && !open.contains(Parameter.MAX_DENSITY);
        maxDensityDoubt = jamPassed ? rows.onMaxDensity().orElse(null) : null;
        if (maxDensityDoubt != null) {
            open.add(Parameter.MAX_DENSITY);
        }

        fit = new Fit(
                found.maxSpeed(),
                found.jumps(),
                found.maxDensity(),
                found.gamma(),
                found.spread(),
                found.rmseSpeed(),
                found.rmseFlux(),
                open);
        assumed = estimate.assumed;
        this.strayRows = strayRows;
    }

    private FitReport(FormV1 form, boolean holdsCapacity, OptionalDouble shareAboveCapacity) {
        fit = form.fit;
        assumed = EnumSet.allOf(Typical.class);
        assumed.removeIf(bound -> !(bound == Typical.GAMMA ? form.assumedMinGamma : form.assumedMaxSpread));
        strayRows = Arrays.stream(form.strayRows).boxed().toList();
        showsPeak = form.determinesCapacity;
        this.holdsCapacity = holdsCapacity;
        this.shareAboveCapacity = shareAboveCapacity;
        capacityDoubt = form.capacityDoubt;
        maxDensityDoubt = form.maxDensityDoubt;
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
     * {@return the bound σ ≤ 0.4 if it was assumed, and else nothing} Where free flow slopes, least squares spends a
     * larger σ on that slope, and puts ρ<sub>max</sub> far too low. So a larger σ stays only if its fit determines
     * ρ<sub>max</sub>, and is the better one on the rows above half the highest density, of which there must be 30. To
     * override it, fix or bound σ, γ or ρ<sub>max</sub>.
     */
    public OptionalDouble assumedMaxSpread() {
        return assumed.contains(Typical.SPREAD) ? OptionalDouble.of(Typical.SPREAD.upper) : OptionalDouble.empty();
    }

    /** {@return whether the capacity is known: it was {@linkplain Calibration#withCapacity held}, or the data show it} */
    public boolean determinesCapacity() {
        return holdsCapacity || showsPeak;
    }

    /**
     * {@return whether the data show the peak of the flux, and so the density at which it lies} This differs from
     * {@link #determinesCapacity} only where the capacity was held.
     */
    public boolean determinesCriticalDensity() {
        return showsPeak;
    }

    /**
     * {@return the share of the rows that carry more than the fitted capacity, if it is over a tenth, and else nothing}
     * A solver takes the capacity as a hard limit, so with this fit it would make queues that the road does not have.
     * To mend that, {@linkplain Calibration#withCapacity hold the capacity}.
     */
    public OptionalDouble shareAboveCapacity() {
        return shareAboveCapacity;
    }

    /**
     * {@return what the rows lack and what to do, if they show free flow and a queue but not the peak between them} They
     * must pass three checks, unless the capacity is held:
     *
     * <ul>
     *   <li>A row lies on each side of the fitted peak: within 10% of the critical density, or where the curve is within
     *       12% of its capacity. A row at under half or over twice the critical density does not count. Nor does
     *       one whose own flow is under 88% of the capacity, or of the curve's flux where that is lower still, unless three
     *       of these rows carry the whole capacity.
     *   <li>No other rows carry far more. With the n rows sorted by density, the mean flow of any min(30, √n)
     *       neighbours is under 1.2 times the capacity.
     *   <li>If 30 rows or more lie past the critical density, a tenth of them lie in the first half of the way from
     *       there to their median. A station upstream of a bottleneck usually fails this.
     * </ul>
     *
     * <p>Otherwise the capacity is not {@linkplain #determinesCapacity determined}, and neither are γ and σ, which place
     * and round the peak.
     */
    public Optional<String> capacityDoubt() {
        return Optional.ofNullable(capacityDoubt);
    }

    /**
     * {@return what the rows lack, if least squares pins the jam density down but the rows do not bear it out} A
     * straight line is fitted to the flows of the congested rows above 0.6 of the third-highest density. There must be
     * three, and the line must reach zero within 15% of the jam density. Otherwise the road may have
     * another shape than the curve, and the jam density is {@linkplain Fit#undetermined() undetermined}.
     */
    public Optional<String> maxDensityDoubt() {
        return Optional.ofNullable(maxDensityDoubt);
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
                + (strayRows.isEmpty() ? "" : ", without the rows " + strayRows)
                + capacityDoubt()
                        .map(doubt -> "; the capacity is open: " + doubt)
                        .orElse("")
                + maxDensityDoubt()
                        .map(doubt -> "; the jam density is open: " + doubt)
                        .orElse("")
                + (shareAboveCapacity.isEmpty()
                        ? ""
                        : "; " + Math.round(100 * shareAboveCapacity.getAsDouble())
                                + "% of the rows carry more than the capacity, so a solver would make queues that"
                                + " the road does not have: see Calibration.withCapacity");
    }

    /** A report that version 1 holds whole is written in it, so that older programs can read it too. */
    private Object writeReplace() {
        return holdsCapacity || shareAboveCapacity.isPresent()
                ? new FormV2(
                        new FitReport(formV1(), false, OptionalDouble.empty()),
                        holdsCapacity,
                        shareAboveCapacity.orElse(0))
                : formV1();
    }

    private FormV1 formV1() {
        return new FormV1(
                fit,
                assumed.contains(Typical.GAMMA),
                assumed.contains(Typical.SPREAD),
                strayRows.stream().mapToInt(row -> row).toArray(),
                showsPeak,
                capacityDoubt,
                maxDensityDoubt);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw Deserialization.withoutForm("FitReport");
    }

    /**
     * The stored form, which must stay as it is; see {@link Deserialization}.
     *
     * @param fit the parameters and the errors
     * @param assumedMinGamma whether the bound on γ was assumed
     * @param assumedMaxSpread whether that on σ was
     * @param strayRows the rows that were set aside
     * @param determinesCapacity whether the data show the peak
     * @param capacityDoubt what the rows lack for the capacity, or null
     * @param maxDensityDoubt what they lack for the jam density, or null
     */
    // It is never compared or printed.
    @SuppressWarnings("ArrayRecordComponent")
    private record FormV1(
            Fit fit,
            boolean assumedMinGamma,
            boolean assumedMaxSpread,
            int[] strayRows,
            boolean determinesCapacity,
            @Nullable String capacityDoubt,
            @Nullable String maxDensityDoubt)
            implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            return Deserialization.checked("FitReport", () -> {
                for (int i = 0; i < strayRows.length; i++) {
                    Checks.count(
                            "strayRows[" + i + "]",
                            strayRows[i],
                            i == 0 ? 0 : strayRows[i - 1] + 1,
                            Integer.MAX_VALUE - 1);
                }
                boolean jamOpen = fit.undetermined().contains(Parameter.MAX_DENSITY);
                if ((determinesCapacity && capacityDoubt != null)
                        || (!jamOpen && (assumedMinGamma || assumedMaxSpread || maxDensityDoubt != null))) {
                    throw new IllegalArgumentException("it doubts a number that it calls determined");
                }
                return new FitReport(this, false, OptionalDouble.empty());
            });
        }
    }

    /**
     * The stored form of a report with more to say of its capacity, which must stay as it is too.
     *
     * @param others the rest of the report
     * @param holdsCapacity whether the capacity was held
     * @param shareAboveCapacity the share of the rows above the capacity, or 0 if it is harmless
     */
    private record FormV2(FitReport others, boolean holdsCapacity, double shareAboveCapacity) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            return Deserialization.checked("FitReport", () -> {
                double share = Checks.within("shareAboveCapacity", shareAboveCapacity, 0, 1);
                if (holdsCapacity && others.capacityDoubt != null) {
                    throw new IllegalArgumentException("it doubts a capacity that was held");
                }
                return new FitReport(
                        others.formV1(), holdsCapacity, share > 0 ? OptionalDouble.of(share) : OptionalDouble.empty());
            });
        }
    }
}
