package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.analytic.internal.fit.Box;
import io.github.kinetictraffic.analytic.internal.fit.Fitting;
import io.github.kinetictraffic.analytic.internal.fit.Point;
import io.github.kinetictraffic.analytic.internal.fit.Rule;
import io.github.kinetictraffic.analytic.internal.fit.Verdict;
import io.github.kinetictraffic.core.internal.Checks;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Fit} with what its numbers do not show: which rules shaped it, what was set aside, and what the rows lack.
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
    private final List<String> rules;
    private final List<String> doubts;
    private final List<Integer> strayRows;
    private final boolean assumedMinGamma;
    private final boolean assumedMaxSpread;
    private final double shareAboveCapacity;
    private final @Nullable String capacityDoubt;
    private final @Nullable String maxDensityDoubt;

    private FitReport(FormV3 form) {
        fit = form.fit;
        rules = List.of(form.rules);
        doubts = List.of(form.doubts);
        strayRows = Arrays.stream(form.strayRows).boxed().toList();
        assumedMinGamma = form.assumedMinGamma;
        assumedMaxSpread = form.assumedMaxSpread;
        shareAboveCapacity = form.shareAboveCapacity;
        capacityDoubt = form.capacityDoubt;
        maxDensityDoubt = form.maxDensityDoubt;
    }

    static FitReport of(Fitting fitting) {
        Point point = fitting.point();
        Verdict verdict = fitting.verdict();
        Set<Parameter> open = verdict.undetermined().stream()
                .map(unknown -> Parameter.valueOf(unknown.name()))
                .collect(Collectors.toSet());
        Fit fit = new Fit(
                point.maxSpeed(),
                point.jumps(),
                point.maxDensity(),
                point.gamma(),
                point.spread(),
                fitting.rmseSpeed(),
                fitting.rmseFlux(),
                open);
        List<Rule> rules = verdict.rules();
        return new FitReport(new FormV3(
                fit.withPeak(verdict.determinesCriticalDensity(), verdict.determinesCapacity()),
                rules.stream().map(Rule::sentence).toArray(String[]::new),
                verdict.doubts().toArray(String[]::new),
                fitting.strays().stream().mapToInt(row -> row).toArray(),
                rules.contains(Rule.LEAST_GAMMA),
                rules.contains(Rule.WIDEST_SPREAD),
                verdict.shareAboveCapacity().orElse(0),
                verdict.capacityDoubt().orElse(null),
                verdict.maxDensityDoubt().orElse(null)));
    }

    /** {@return the parameters and the errors} */
    public Fit fit() {
        return fit;
    }

    /** {@return a line for each of the {@linkplain Calibration rules} that shaped the result, which says what it did} */
    public List<String> rules() {
        return rules;
    }

    /**
     * {@return a line for each doubt of the free speed, the jam density, the critical density or the capacity} It says what
     * the rows lack, and what would help.
     */
    public List<String> doubts() {
        return doubts;
    }

    /**
     * {@return the bound γ ≥ 0.3 if it was assumed, and else nothing} It keeps ρ<sub>max</sub> within ten times the
     * density of the transition, as on real roads. It is assumed only where the data leave ρ<sub>max</sub> open and
     * least squares gives a lower γ. To override it, fix or bound either of the two.
     */
    public OptionalDouble assumedMinGamma() {
        return assumedMinGamma ? OptionalDouble.of(Box.LEAST_USUAL_GAMMA) : OptionalDouble.empty();
    }

    /**
     * {@return the bound σ ≤ 0.4 if it was assumed, and else nothing} Where free flow slopes, least squares spends a
     * larger σ on that slope, and puts ρ<sub>max</sub> far too low. So a larger σ stays only if its fit determines
     * ρ<sub>max</sub>, and is the better one on the rows above half the highest density, of which there must be 30. To
     * override it, fix or bound σ, γ or ρ<sub>max</sub>.
     */
    public OptionalDouble assumedMaxSpread() {
        return assumedMaxSpread ? OptionalDouble.of(Box.WIDEST_USUAL_SPREAD) : OptionalDouble.empty();
    }

    /** {@return whether the capacity is known: it was {@linkplain Calibration#withCapacity held}, or the data show it} */
    public boolean determinesCapacity() {
        return !fit.capacityUndetermined();
    }

    /**
     * {@return whether the data show the peak of the flux, and so the density at which it lies} This differs from
     * {@link #determinesCapacity} only where the capacity was held.
     */
    public boolean determinesCriticalDensity() {
        return !fit.criticalDensityUndetermined();
    }

    /**
     * {@return the share of the rows that carry more than the fitted capacity, if it is over a tenth, and else nothing}
     * A solver would then make queues that the road does not have. That happens only where your settings keep the curve
     * from carrying the road's flows: least squares only, a low held capacity, or a fixed peak.
     */
    public OptionalDouble shareAboveCapacity() {
        return shareAboveCapacity > 0 ? OptionalDouble.of(shareAboveCapacity) : OptionalDouble.empty();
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
     *   <li>No other rows carry far more. With the n rows sorted by density, the mean flow of any √n
     *       neighbours is under 1.07 times the capacity, or 1.2 times with least squares only.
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
        List<String> parts = new ArrayList<>(List.of(fit.toString()));
        parts.addAll(rules);
        parts.addAll(doubts);
        shareAboveCapacity()
                .ifPresent(
                        share -> parts.add(
                                Math.round(100 * share)
                                        + "% of the rows carry more than the capacity, so a solver would make queues that the road does not have"));
        return String.join("; ", parts) + (strayRows.isEmpty() ? "" : "; without the rows " + strayRows);
    }

    private Object writeReplace() {
        return form(fit, shareAboveCapacity);
    }

    private FormV3 form(Fit otherFit, double otherShare) {
        return new FormV3(
                otherFit,
                rules.toArray(String[]::new),
                doubts.toArray(String[]::new),
                strayRows.stream().mapToInt(row -> row).toArray(),
                assumedMinGamma,
                assumedMaxSpread,
                otherShare,
                capacityDoubt,
                maxDensityDoubt);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw Deserialization.withoutForm("FitReport");
    }

    /**
     * The stored form, which must stay as it is; see {@link Deserialization}. Each component is what the method of its name
     * returns, with 0 or null for nothing.
     */
    // It is never compared or printed.
    @SuppressWarnings("ArrayRecordComponent")
    private record FormV3(
            Fit fit,
            String[] rules,
            String[] doubts,
            int[] strayRows,
            boolean assumedMinGamma,
            boolean assumedMaxSpread,
            double shareAboveCapacity,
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
                Checks.within("shareAboveCapacity", shareAboveCapacity, 0, 1);
                boolean jamOpen = fit.undetermined().contains(Parameter.MAX_DENSITY);
                if ((!fit.capacityUndetermined() && capacityDoubt != null)
                        || (!jamOpen && (assumedMinGamma || assumedMaxSpread || maxDensityDoubt != null))) {
                    throw new IllegalArgumentException("it doubts a number that it calls determined");
                }
                return new FitReport(this);
            });
        }
    }

    /** Version 1, which is only read. Its fit does not say whether the peak is determined, and it has no lines. */
    @SuppressWarnings({"ArrayRecordComponent", "unused"})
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
            return Deserialization.checked("FitReport", this::current).readResolve();
        }

        private FormV3 current() {
            String[] rules = Stream.of(Rule.LEAST_GAMMA, Rule.WIDEST_SPREAD)
                    .filter(rule -> rule == Rule.LEAST_GAMMA ? assumedMinGamma : assumedMaxSpread)
                    .map(Rule::sentence)
                    .toArray(String[]::new);
            return new FormV3(
                    fit.withPeak(determinesCapacity, determinesCapacity),
                    rules,
                    Stream.of(capacityDoubt, maxDensityDoubt)
                            .filter(Objects::nonNull)
                            .toArray(String[]::new),
                    strayRows,
                    assumedMinGamma,
                    assumedMaxSpread,
                    0,
                    capacityDoubt,
                    maxDensityDoubt);
        }
    }

    /** Version 2, which is only read. It adds to a report of version 1. */
    @SuppressWarnings("unused")
    private record FormV2(FitReport others, boolean holdsCapacity, double shareAboveCapacity) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            return Deserialization.checked("FitReport", this::current).readResolve();
        }

        private FormV3 current() {
            boolean showsPeak = others.determinesCriticalDensity();
            return others.form(others.fit.withPeak(showsPeak, showsPeak || holdsCapacity), shareAboveCapacity);
        }
    }
}
