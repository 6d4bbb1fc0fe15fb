package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.analytic.internal.chain.RootChain;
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
import java.util.OptionalDouble;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Fits the δ closure with spread to detector data by least squares. It needs no starting values.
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
 * <p>For a simulation, {@linkplain #withCapacity hold the capacity}: least squares alone often gives less than the road
 * carries every day.
 *
 * <p>Two safeguards add to least squares, and {@link #report} says when they act. Where the search
 * runs off towards an endless jam density, or towards a spread that no road has, the curve is completed as on a typical
 * road. And a lone row whose error outweighs that of all the others together is set aside.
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

    private Calibration(
            Map<Parameter, Range> ranges, Target target, boolean balanced, @Nullable HeldCapacity capacity) {
        this.capacity = capacity;
        this.ranges = ranges;
        this.target = target;
        this.balanced = balanced;
    }

    /** {@return the calibration that fits speed, with every {@link Parameter} free} */
    public static Calibration create() {
        return new Calibration(Map.of(), Target.SPEED, false, null);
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
        return new Calibration(changed, target, balanced, capacity);
    }

    /**
     * {@return this calibration with another target}
     *
     * @param target speed or flux
     */
    public Calibration withTarget(Target target) {
        return new Calibration(ranges, Objects.requireNonNull(target, "target"), balanced, capacity);
    }

    /**
     * {@return this calibration with every range of density given equal say} Detectors mostly see free flow, which then
     * outvotes the few congested rows. Here each row's weight is divided by the crowding of the data around its
     * density.
     */
    public Calibration withBalancedWeights() {
        return new Calibration(ranges, target, true, capacity);
    }

    /**
     * {@return this calibration with the capacity known} The fit is then the best curve with that capacity, to 1e-9.
     *
     * <p>Least squares gives the mean speed at each density. Near its peak a road is sometimes fast and sometimes queued,
     * so the fitted peak can lie below the flows that it carries every day. A solver takes the peak as a hard limit, and
     * then makes queues that the road does not have. {@link FitReport#shareAboveCapacity} tells when that is so.
     *
     * <pre>{@code
     * Observations rows = Observations.atDensities(5, 10, 15, 20, 30, 50, 80, 120).withSpeeds(120, 120, 117, 96, 58, 29, 13, 3);
     * Fit fit = Calibration.create().withCapacity(2100).fit(rows);
     * System.out.println(Math.round(fit.closure().capacity()));   // prints 2100
     * }</pre>
     *
     * <p>Unless you fix or bound the spread σ, it is at least 0.01. A held peak often fits best as a cliff, with σ = 0,
     * and a solver cannot run that.
     *
     * <p>If the fixed and bounded parameters leave no curve with that capacity, the fit is refused, with the capacities
     * that are possible.
     *
     * @param capacity the highest flow, in the data's unit of density times their unit of speed, and over the same lanes
     */
    public Calibration withCapacity(double capacity) {
        return new Calibration(
                ranges, target, balanced, new HeldCapacity(Checks.positive("capacity", capacity), false));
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
        return new Calibration(ranges, target, balanced, new HeldCapacity(checked, true));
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
     * Fits one set of observations, and says what was assumed and which rows were set aside.
     *
     * @param observations as for {@link #fit}
     * @return the best fit found, with how it came about
     */
    public FitReport report(Observations observations) {
        return Strays.fitWithout(observations, rows -> {
            Dataset data = new Dataset(rows, target == Target.FLUX, balanced);
            return Estimate.of(
                    data, ranges, capacity == null ? OptionalDouble.empty() : OptionalDouble.of(capacity.flowOn(data)));
        });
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
     *     its interrupt status, and the tasks that have not begun are cancelled
     */
    public List<Fit> fitAll(List<Observations> observations, Executor executor) {
        List<Observations> sets = List.copyOf(observations);
        return Tasks.map("observations", sets.size(), i -> fit(sets.get(i)), executor);
    }

    @Override
    public String toString() {
        return "calibration of " + target + (balanced ? ", balanced" : "")
                + (ranges.isEmpty() ? "" : ", with " + ranges)
                + (capacity == null ? "" : ", at the capacity " + capacity);
    }

    /** A calibration that holds no capacity is written in version 1, so that older programs can read it too. */
    private Object writeReplace() {
        if (capacity != null) {
            return new FormV2(
                    new Calibration(ranges, target, balanced, null), capacity.value(), capacity.isPercentile());
        }
        return new FormV1(
                ranges.keySet().toArray(Parameter[]::new),
                ranges.values().stream().mapToDouble(Range::lower).toArray(),
                ranges.values().stream().mapToDouble(Range::upper).toArray(),
                target,
                balanced);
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
     */
    // It is never compared or printed.
    @SuppressWarnings("ArrayRecordComponent")
    private record FormV1(
            Parameter[] parameters, double[] lowerBounds, double[] upperBounds, Target target, boolean balanced)
            implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            return Deserialization.checked("Calibration", () -> {
                Checks.length("lowerBounds", lowerBounds, parameters.length);
                Checks.length("upperBounds", upperBounds, parameters.length);
                Calibration calibration = create().withTarget(target);
                for (int i = 0; i < parameters.length; i++) {
                    calibration = calibration.withBounds(parameters[i], lowerBounds[i], upperBounds[i]);
                }
                return balanced ? calibration.withBalancedWeights() : calibration;
            });
        }
    }

    /**
     * The stored form of a calibration that holds a capacity, which must stay as it is too.
     *
     * @param others the other settings
     * @param capacity a flow or a percentile
     * @param isPercentile which of the two it is
     */
    private record FormV2(Calibration others, double capacity, boolean isPercentile) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            return Deserialization.checked(
                    "Calibration",
                    () -> isPercentile ? others.withCapacityAtPercentile(capacity) : others.withCapacity(capacity));
        }
    }
}
