package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.internal.Checks;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;

/**
 * The result of a {@link Calibration}: plain numbers, in the units of the data, from which the closure is rebuilt.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.calibration.*;
 * import java.util.*;
 *
 * Fit stored = new Fit(120, 2, 150, 0.37, 0.21, 6.1, 240, Set.of());
 * System.out.println(stored.closure().speed(30) / 120);   // prints 0.69281008113...
 * }</pre>
 *
 * <p>It is serializable, as its components, and these are checked when they are written and read. A closure is not, so send the fit
 * to a task, and build the closure there.
 *
 * @serial exclude
 * @param maxSpeed V<sub>max</sub>
 * @param jumps T
 * @param maxDensity ρ<sub>max</sub>
 * @param gamma γ
 * @param spread σ
 * @param rmseSpeed the root mean square error of the speed over all rows, without weights
 * @param rmseFlux the same for the flux, density times speed
 * @param undetermined the parameters that the data do not pin down. Their values here give a curve that fits the data,
 *     but very different ones would too, so neither quote them nor trust the curve beyond the data.
 * @param criticalDensityUndetermined whether the data do not show where the flux peaks
 * @param capacityUndetermined whether they do not show how high it peaks, and the capacity was not held either
 * @param units those of the numbers, as in {@code speed km/h, density veh/km, flow veh/h}; or nothing, as an empty text
 */
// The linter does not know that a class may have the serial tag.
@SuppressWarnings("InvalidBlockTag")
public record Fit(
        double maxSpeed,
        double jumps,
        double maxDensity,
        double gamma,
        double spread,
        double rmseSpeed,
        double rmseFlux,
        Set<Parameter> undetermined,
        boolean criticalDensityUndetermined,
        boolean capacityUndetermined,
        String units)
        implements Serializable {

    /**
     * Creates a result from its parameters, with no units and no doubt of its peak. They are checked when the closure is built.
     *
     * @param maxSpeed V<sub>max</sub>
     * @param jumps T
     * @param maxDensity ρ<sub>max</sub>
     * @param gamma γ
     * @param spread σ
     * @param rmseSpeed the error of the speed, or NaN if it is not known
     * @param rmseFlux the error of the flux, or NaN
     * @param undetermined the parameters that the data do not pin down; the set is copied
     */
    public Fit(
            double maxSpeed,
            double jumps,
            double maxDensity,
            double gamma,
            double spread,
            double rmseSpeed,
            double rmseFlux,
            Set<Parameter> undetermined) {
        this(maxSpeed, jumps, maxDensity, gamma, spread, rmseSpeed, rmseFlux, undetermined, false, false, "");
    }

    /**
     * Creates a result from all its components.
     *
     * @param maxSpeed V<sub>max</sub>
     * @param jumps T
     * @param maxDensity ρ<sub>max</sub>
     * @param gamma γ
     * @param spread σ
     * @param rmseSpeed the error of the speed, or NaN if it is not known
     * @param rmseFlux the error of the flux, or NaN
     * @param undetermined the parameters that the data do not pin down; the set is copied
     * @param criticalDensityUndetermined whether the data leave the critical density open
     * @param capacityUndetermined whether they leave the capacity open
     * @param units those of the numbers, or an empty text
     */
    public Fit {
        // A stream of version 1 has only the first eight components, and Java fills in false and null for the others.
        units = Objects.requireNonNullElse(units, "");
        Set<Parameter> ordered = EnumSet.noneOf(Parameter.class);
        ordered.addAll(undetermined);
        undetermined = Collections.unmodifiableSet(ordered);
    }

    /** {@return the fitted closure, built anew} With σ = 0 it equals the δ closure. */
    public SpreadClosure closure() {
        ProbabilityLaw law = ProbabilityLaw.forMaxDensity(maxDensity).power(gamma);
        return SpreadClosure.of(DeltaClosure.of(maxSpeed, SpeedJump.ofCount(jumps), law), spread);
    }

    /**
     * {@return the fit as lines of the form {@code name: value}, as the {@code fit} command prints them} {@link #parse}
     * gives it back to the last bit.
     */
    public String toText() {
        return toText(units, 1);
    }

    /**
     * {@return the text of a fit whose data had the given units} The data may mix units, as veh/km and m/s do.
     *
     * @param dataUnits as in {@code speed m/s, density veh/km, flow veh/h}, with {@code unknown} for any that is not known
     * @param flowFactor what a density times a speed must be multiplied by to give a flow: 3.6 for those units
     */
    public String toText(String dataUnits, double flowFactor) {
        checkErrors();
        return FitText.of(this, dataUnits, flowFactor);
    }

    /** Returns this fit with other doubts of its peak. */
    Fit withPeak(boolean determinesCriticalDensity, boolean determinesCapacity) {
        return new Fit(
                maxSpeed,
                jumps,
                maxDensity,
                gamma,
                spread,
                rmseSpeed,
                rmseFlux,
                undetermined,
                !determinesCriticalDensity,
                !determinesCapacity,
                units);
    }

    /**
     * Reads a fit from its {@linkplain #toText text}, or from the output of the {@code fit} command.
     *
     * <p>Where a detector file had its density and its speed in different lengths, as in veh/km and m/s, the line
     * {@code units:} says so. The speeds are then converted to the density's length, here to km/h, so that the closure
     * has the saved densities and the saved capacity. Output without that line is converted if its capacity is off by
     * exactly such a factor.
     *
     * <p>The saved critical density and capacity are checked against the parameters, to six digits. A change that moves
     * neither is read as it stands.
     *
     * <pre>{@code
     * Fit fit = new Fit(120, 2, 150, 0.37, 0.21, 6.1, 240, Set.of(Parameter.SPREAD));
     * System.out.println(Fit.parse(fit.toText()).equals(fit));   // prints true
     * }</pre>
     *
     * @param text the lines; those with other names are passed over
     * @return the fit, in consistent units, with what the text calls undetermined
     * @throws IllegalArgumentException if a line is missing, doubled or no number, or if the critical density or the
     *     capacity is not that of the parameters
     */
    public static Fit parse(String text) {
        return FitText.parse(text);
    }

    /** Refuses numbers that no fit has. Writing and reading both ask, so whatever is stored can be read. */
    private Fit checked() {
        checkErrors();
        // Building the closure checks the other five.
        Objects.requireNonNull(closure());
        return this;
    }

    private void checkErrors() {
        checkError("rmseSpeed", rmseSpeed);
        checkError("rmseFlux", rmseFlux);
    }

    private static void checkError(String name, double error) {
        if (error < 0) {
            throw Checks.refusal(name, error, "0 or more, or NaN if it is not known");
        }
    }

    private Object writeReplace() throws InvalidObjectException {
        try {
            return checked();
        } catch (IllegalArgumentException refusal) {
            throw new InvalidObjectException("the Fit could not be read again: " + refusal.getMessage());
        }
    }

    private Object readResolve() throws InvalidObjectException {
        return Deserialization.checked("Fit", this::checked);
    }
}
