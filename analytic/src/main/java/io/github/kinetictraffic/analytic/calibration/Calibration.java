package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.analytic.internal.chain.RootChain;
import io.github.kinetictraffic.analytic.internal.fit.Fitting;
import io.github.kinetictraffic.analytic.internal.fit.Range;
import io.github.kinetictraffic.analytic.internal.fit.Request;
import io.github.kinetictraffic.analytic.internal.fit.Request.HeldCapacity;
import io.github.kinetictraffic.analytic.internal.fit.Unknown;
import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Tasks;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Fits the δ closure with spread to detector data. It needs no starting values, and a solver can run the result as it is.
 *
 * <p class="formula">minimise Σ<sub>i</sub> w<sub>i</sub> (v<sub>i</sub> − u(ρ<sub>i</sub>))² over V<sub>max</sub>, T,
 * ρ<sub>max</sub>, γ and σ
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.calibration.*;
 * import io.github.kinetictraffic.analytic.closure.*;
 * import io.github.kinetictraffic.core.*;
 * import java.util.*;
 * import java.util.stream.*;
 *
 * ClosureLaw road = DeltaClosure.of(120, SpeedJump.ofCount(3), ProbabilityLaw.forMaxDensity(150).power(1.0 / 3));
 * double[] densities = IntStream.range(1, 140).asDoubleStream().toArray();
 * double[] speeds = Arrays.stream(densities).map(road::speed).toArray();
 *
 * Observations rows = Observations.atDensities(densities).withSpeeds(speeds);
 * Fit fit = Calibration.create().withFixed(Parameter.SPREAD, 0).fit(rows);
 * System.out.println(fit.jumps());                    // prints 3.0
 * System.out.println(Math.round(fit.maxDensity()));   // prints 150
 * System.out.println(fit.undetermined());             // prints []
 * }</pre>
 *
 * <p>The search is deterministic. The order of the rows does not change a bit of the result, and other units only
 * rescale it. Always look at {@link Fit#undetermined()}: data from free flow alone say nothing about a jam.
 *
 * <p>Least squares alone gives the mean speed at each density, and a simulation needs more than that. So the curve also obeys these
 * rules. Each gives way to what you fix or bound, and {@link FitReport#rules()} says which of them shaped a result.
 *
 * <ol>
 *   <li>It carries the flows that the road carried in free flow, at about their speed.
 *   <li>A peak that no rows bear out is no higher than the road's flows.
 *   <li>No wave runs backward faster than the free speed, so the closure runs at the time step of a triangular diagram.
 *   <li>Where the rows say little of the jam density, it is that of a typical road.
 *   <li>The free speed is one that the lightest rows show.
 * </ol>
 *
 * <p>{@link #withLeastSquaresOnly()} drops all but the fourth. A lone row whose error outweighs that of all the others
 * together is set aside.
 *
 * <p>A calibration is an immutable set of options, safe to share between threads.
 *
 * <p>It is serializable, in a fixed form that is checked when it is read.
 *
 * @serial exclude
 */
// The linter does not know that a class may have the serial tag.
@SuppressWarnings("InvalidBlockTag")
public final class Calibration implements Serializable {
    private static final long serialVersionUID = 1;

    /** The quantity whose squared error is minimised. */
    public enum Target {
        /** The mean speed. */
        SPEED,

        /** The flux, density times speed. It gives dense traffic more say, and a better capacity. */
        FLUX
    }

    /** Each whole T is a search of its own, and past this many they hardly differ. */
    private static final int MAX_SEARCHED_JUMPS = 64;

    /** A capacity that most rows exceed is none. This also refuses 0.98 for 98%. */
    private static final double LEAST_PERCENTILE = 50;

    private final Map<Parameter, Range> ranges;
    private final Target target;
    private final boolean balanced;
    private final @Nullable HeldCapacity capacity;
    private final boolean leastSquaresOnly;

    private Calibration(
            Map<Parameter, Range> ranges,
            Target target,
            boolean balanced,
            @Nullable HeldCapacity capacity,
            boolean leastSquaresOnly) {
        this.ranges = ranges;
        this.target = target;
        this.balanced = balanced;
        this.capacity = capacity;
        this.leastSquaresOnly = leastSquaresOnly;
    }

    /** {@return the calibration that fits speed under all the rules, with every {@link Parameter} free} */
    public static Calibration create() {
        return new Calibration(Map.of(), Target.SPEED, false, null, false);
    }

    /**
     * {@return this calibration with one parameter known}
     *
     * @param parameter the parameter
     * @param value its value in the units of the data; T may be fractional, and σ may be 0
     */
    public Calibration withFixed(Parameter parameter, double value) {
        String name = parameter.name();
        switch (parameter) {
            case JUMPS -> Checks.within(name, value, 1, RootChain.MAX_JUMPS);
            case SPREAD -> SpreadCurve.checkSpread(name, value);
            default -> Checks.positive(name, value);
        }
        return with(parameter, new Range(value + 0.0, value + 0.0));
    }

    /**
     * {@return this calibration with one parameter kept within bounds} T takes the whole numbers between its bounds,
     * which must lie from 1 to 64. The others accept 0 and infinity for an open end.
     *
     * @param parameter the parameter
     * @param lower its least value, in the units of the data
     * @param upper its greatest value
     */
    public Calibration withBounds(Parameter parameter, double lower, double upper) {
        if (lower == upper) {
            return withFixed(parameter, lower);
        }
        double least = Checks.within("the lower bound of " + parameter, lower, 0, Checks.MAX_SCALE);
        String name = "the upper bound of " + parameter;
        Checks.within(name, upper, least, Double.POSITIVE_INFINITY);
        if (parameter == Parameter.JUMPS) {
            Checks.within("the lower bound of JUMPS", least, 1, MAX_SEARCHED_JUMPS);
            Checks.within(name, upper, Math.ceil(least), MAX_SEARCHED_JUMPS);
        } else if (parameter == Parameter.SPREAD) {
            SpreadCurve.checkSpread("the lower bound of SPREAD", least);
            double greatest = SpreadCurve.checkSpread(name, Math.min(upper, SpreadCurve.MAX_SPREAD));
            return with(parameter, new Range(least, greatest));
        } else if (upper < Double.POSITIVE_INFINITY) {
            Checks.positive(name, upper);
        }
        return with(parameter, new Range(least, upper));
    }

    private Calibration with(Parameter parameter, Range range) {
        Map<Parameter, Range> changed = new EnumMap<>(Parameter.class);
        changed.putAll(ranges);
        changed.put(parameter, range);
        return new Calibration(changed, target, balanced, capacity, leastSquaresOnly);
    }

    /**
     * {@return this calibration with another target}
     *
     * @param target speed or flux
     */
    public Calibration withTarget(Target target) {
        return new Calibration(ranges, Objects.requireNonNull(target, "target"), balanced, capacity, leastSquaresOnly);
    }

    /**
     * {@return this calibration with every range of density given equal say} Detectors mostly see free flow, which then
     * outvotes the few congested rows. Here each row's weight is divided by the crowding of the data around its
     * density.
     */
    public Calibration withBalancedWeights() {
        return new Calibration(ranges, target, true, capacity, leastSquaresOnly);
    }

    /**
     * {@return this calibration without the rules that serve a solver} Take it if you want only the best prediction of
     * speed. Its capacity can be too low or far too high for a simulation, and its peak can be a cliff.
     */
    public Calibration withLeastSquaresOnly() {
        return new Calibration(ranges, target, balanced, capacity, true);
    }

    /**
     * {@return this calibration with the capacity known} The fit is then the best curve with that capacity, to 1e-9. Its
     * peak lies at a density that the rows reach, unless the capacity is too high for that.
     *
     * <pre>{@code
     * Observations rows = Observations.atDensities(5, 10, 15, 20, 30, 50, 80, 120).withSpeeds(120, 120, 117, 96, 58, 29, 13, 3);
     * Fit fit = Calibration.create().withCapacity(2100).fit(rows);
     * System.out.println(Math.round(fit.closure().capacity()));   // prints 2100
     * }</pre>
     *
     * <p>The fit is refused if most rows carry more than the capacity. So it is if the fixed and bounded parameters leave no
     * curve with that capacity, and the message then has the nearest that they do.
     *
     * @param capacity the highest flow, in the data's unit of density times their unit of speed, and over the same lanes
     */
    public Calibration withCapacity(double capacity) {
        return new Calibration(
                ranges,
                target,
                balanced,
                new HeldCapacity(Checks.positive("capacity", capacity), false),
                leastSquaresOnly);
    }

    /**
     * {@return this calibration with the capacity {@linkplain #withCapacity held} at a percentile of the observed flows}
     * Each set of observations gets its own, from the rows that are fitted. Those count alike, whatever their weights.
     *
     * <p>The 98th percentile suits days of rows of a minute or more, at a station that fills up on most of those days.
     * Where only incidents make queues it is too low, and on rows of a few seconds it measures noise.
     *
     * @param percent such as 98; from 50 to 100, which is the highest flow
     */
    public Calibration withCapacityAtPercentile(double percent) {
        double checked = Checks.within("the percentile of the capacity", percent, LEAST_PERCENTILE, 100);
        return new Calibration(ranges, target, balanced, new HeldCapacity(checked, true), leastSquaresOnly);
    }

    /**
     * Fits one set of observations. This is the {@link #report} without its remarks.
     *
     * @param observations at least as many different densities as there are free parameters, and at least two
     * @return the best fit found
     */
    public Fit fit(Observations observations) {
        return report(observations).fit();
    }

    /**
     * Fits one set of observations, and says which rules shaped the result and which rows were set aside.
     *
     * @param observations as for {@link #fit}
     * @return the best fit found, with how it came about
     */
    public FitReport report(Observations observations) {
        Map<Unknown, Range> given = new EnumMap<>(Unknown.class);
        ranges.forEach((parameter, range) -> given.put(Unknown.valueOf(parameter.name()), range));
        Request request = new Request(given, target == Target.FLUX, balanced, capacity, leastSquaresOnly);
        return FitReport.of(
                Fitting.of(observations.densities, observations.speeds, observations.allWeights(), request));
    }

    /**
     * Fits many sets independently, such as one per detector, and waits for the results. They are the same on any
     * executor.
     *
     * <p>The first set that cannot be fitted, such as a dead detector's, ends the call. To keep the other results, give
     * each set a task of its own:
     *
     * <pre>{@code
     * Observations alive = Observations.atDensities(5, 10, 15, 20, 30, 50, 80, 120).withSpeeds(120, 120, 117, 96, 58, 29, 13, 3);
     * Observations dead = Observations.atDensities(0, 0, 0).withSpeeds(0, 0, 0);
     * List<String> results = Stream.of(alive, dead).parallel().map(rows -> {
     *     try {
     *         return "free speed " + Math.round(Calibration.create().fit(rows).maxSpeed());
     *     } catch (IllegalArgumentException e) {
     *         return "not fitted: " + e.getMessage();
     *     }
     * }).toList();
     * System.out.println(results.get(0));   // prints free speed 12...
     * System.out.println(results.get(1));   // prints not fitted: the highest observed density is 0.0...
     * }</pre>
     *
     * @param observations the sets
     * @param executor runs the work; {@code Runnable::run} keeps it on the calling thread
     * @return the fits, in the order of the sets
     * @throws IllegalArgumentException if a set cannot be fitted; the message names its index, counted from 0
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted while it waits. It keeps
     *     its interrupt status, and the tasks that have not begun are cancelled. Likewise if the executor is shut down with work left
     */
    public List<Fit> fitAll(List<Observations> observations, Executor executor) {
        List<Observations> sets = List.copyOf(observations);
        return Tasks.map("observations", sets.size(), i -> fit(sets.get(i)), executor);
    }

    @Override
    public String toString() {
        return "calibration of " + target + (balanced ? ", balanced" : "")
                + (leastSquaresOnly ? ", by least squares only" : "")
                + (ranges.isEmpty() ? "" : ", with " + ranges)
                + (capacity == null ? "" : ", at the capacity " + capacity);
    }

    private Object writeReplace() {
        return new FormV3(
                ranges.keySet().toArray(Parameter[]::new),
                ranges.values().stream().mapToDouble(Range::lower).toArray(),
                ranges.values().stream().mapToDouble(Range::upper).toArray(),
                target,
                balanced,
                capacity == null ? null : capacity.value(),
                capacity != null && capacity.isPercentile(),
                leastSquaresOnly);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw Deserialization.withoutForm("Calibration");
    }

    /**
     * The stored form, which must stay as it is; see {@link Deserialization}.
     *
     * @param parameters those that are fixed or bounded
     * @param lowerBounds one for each of them
     * @param upperBounds likewise
     * @param target what is minimised
     * @param balanced whether the weights are balanced
     * @param capacity the held flow or percentile, or null
     * @param isPercentile which of the two it is
     * @param leastSquaresOnly whether the rules that serve a solver are dropped
     */
    // It is never compared or printed.
    @SuppressWarnings("ArrayRecordComponent")
    private record FormV3(
            Parameter[] parameters,
            double[] lowerBounds,
            double[] upperBounds,
            Target target,
            boolean balanced,
            @Nullable Double capacity,
            boolean isPercentile,
            boolean leastSquaresOnly)
            implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            return Deserialization.checked("Calibration", () -> {
                Checks.length("lowerBounds", lowerBounds, parameters.length);
                Checks.length("upperBounds", upperBounds, parameters.length);
                Calibration calibration = new Calibration(
                        Map.of(), Objects.requireNonNull(target, "target"), balanced, null, leastSquaresOnly);
                for (int i = 0; i < parameters.length; i++) {
                    calibration = calibration.withBounds(parameters[i], lowerBounds[i], upperBounds[i]);
                }
                return capacity == null ? calibration : calibration.holding(capacity, isPercentile);
            });
        }
    }

    private Calibration holding(double value, boolean isPercentile) {
        return isPercentile ? withCapacityAtPercentile(value) : withCapacity(value);
    }

    /** Version 1, which is only read. It has the first components of version 3. */
    @SuppressWarnings({"ArrayRecordComponent", "unused"})
    private record FormV1(
            Parameter[] parameters, double[] lowerBounds, double[] upperBounds, Target target, boolean balanced)
            implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            return new FormV3(parameters, lowerBounds, upperBounds, target, balanced, null, false, false).readResolve();
        }
    }

    /** Version 2, which is only read. It adds a held capacity to a calibration of version 1. */
    @SuppressWarnings("unused")
    private record FormV2(Calibration others, double capacity, boolean isPercentile) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            return Deserialization.checked("Calibration", () -> others.holding(capacity, isPercentile));
        }
    }
}
