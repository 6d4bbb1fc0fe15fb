package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The curves that a fit of one dataset may choose from. Each parameter has a range: the user's where given, and else
 * one relative to the data. The user may also hold the capacity.
 */
final class SearchSpace {

    /**
     * A capacity is held for a solver, and no time step is stable on the cliff of σ = 0. With this σ, the backward waves of a motorway stay at a few hundred km/h.
     */
    private static final double LEAST_HELD_SPREAD = 0.01;

    /** A smaller σ is searched as σ = 0, unless the user's range leaves only such values. */
    private static final double SMALLEST_SEARCHED_SPREAD = 1e-3;

    /** A lower bound on Vmax, as a fraction of the highest speed. It only keeps Vmax positive. */
    private static final double LEAST_SPEED = 1e-6;

    /** Vmax, in the units of a sample. */
    final Range maxSpeed;

    final Range logMaxDensity;
    final Range logGamma;

    /** The capacity that every curve must have, in the units of the data. */
    final OptionalDouble capacity;

    private final Dataset data;
    private final Map<Parameter, Range> ranges = new EnumMap<>(Parameter.class);

    SearchSpace(Map<Parameter, Range> given, OptionalDouble capacity, Dataset data) {
        this.capacity = capacity;
        this.data = data;
        ranges.put(Parameter.MAX_SPEED, new Range(0, Double.POSITIVE_INFINITY));
        ranges.put(Parameter.JUMPS, new Range(1, 8));
        ranges.put(Parameter.MAX_DENSITY, new Range(0, Double.POSITIVE_INFINITY));
        ranges.put(Parameter.GAMMA, new Range(0, Double.POSITIVE_INFINITY));
        ranges.put(Parameter.SPREAD, new Range(capacity.isPresent() ? LEAST_HELD_SPREAD : 0, SpreadCurve.MAX_SPREAD));
        ranges.putAll(given);
        // The Javadoc of Parameter states these ranges.
        close(Parameter.MAX_SPEED, LEAST_SPEED * data.topSpeed, 100 * data.topSpeed);
        close(Parameter.MAX_DENSITY, data.topDensity / 1000, 1000 * data.topDensity);
        close(Parameter.GAMMA, SpreadCurve.MIN_GAMMA, SpreadCurve.MAX_GAMMA);
        Range speed = range(Parameter.MAX_SPEED);
        maxSpeed = new Range(speed.lower() / data.topSpeed, speed.upper() / data.topSpeed);
        logMaxDensity = range(Parameter.MAX_DENSITY).logIn(data.topDensity);
        logGamma = range(Parameter.GAMMA).logIn(1);
        requireEnoughPoints();
    }

    private void requireEnoughPoints() {
        int needed = Math.max(2, freeCount());
        if (data.sample.size() < needed) {
            throw Checks.refusal("the number of different densities", data.sample.size(), "at least " + needed);
        }
        if (data.sample.countUpTo(logMaxDensity.upper()) < needed) {
            throw Checks.refusal(
                    "the largest allowed maxDensity",
                    range(Parameter.MAX_DENSITY).upper(),
                    "above at least " + needed + " of the observed densities, which reach " + data.topDensity);
        }
    }

    SearchSpace with(Parameter parameter, Range range) {
        Map<Parameter, Range> changed = new EnumMap<>(ranges);
        changed.put(parameter, range);
        return new SearchSpace(changed, capacity, data);
    }

    /** Returns this space with ρmax above the data, as far as its range allows. */
    SearchSpace withJamAboveData() {
        Range jam = range(Parameter.MAX_DENSITY);
        return with(Parameter.MAX_DENSITY, new Range(jam.clamp(data.topDensity), jam.upper()));
    }

    /** Replaces the open ends of a range, 0 and infinity, by defaults. */
    private void close(Parameter parameter, double lower, double upper) {
        Range open = range(parameter);
        double high = open.upper() == Double.POSITIVE_INFINITY ? Math.max(upper, 10 * open.lower()) : open.upper();
        ranges.put(parameter, new Range(open.lower() == 0 ? Math.min(lower, high / 10) : open.lower(), high));
    }

    Range range(Parameter parameter) {
        return Objects.requireNonNull(ranges.get(parameter));
    }

    /** Returns the number of continuous parameters that are not fixed. */
    int freeCount() {
        int free = (int) ranges.values().stream().filter(r -> !r.isFixed()).count();
        return range(Parameter.JUMPS).isFixed() ? free : free - 1;
    }

    double[] jumps() {
        Range jumps = range(Parameter.JUMPS);
        return jumps.isFixed()
                ? new double[] {jumps.lower()}
                : IntStream.rangeClosed((int) Math.ceil(jumps.lower()), (int) jumps.upper())
                        .asDoubleStream()
                        .toArray();
    }

    /** Returns the positive values of σ to search. */
    Range positiveSpread() {
        Range spread = range(Parameter.SPREAD);
        double lowest = Math.max(SpreadCurve.MIN_SPREAD, Math.min(SMALLEST_SEARCHED_SPREAD, spread.upper()));
        return new Range(Math.max(spread.lower(), lowest), Math.max(spread.upper(), lowest));
    }

    /** Returns the ranges of σ that are searched apart: 0 alone, the positive values, or both. */
    List<Range> spreads() {
        Range spread = range(Parameter.SPREAD);
        if (spread.upper() == 0) {
            return List.of(spread);
        }
        return spread.lower() == 0 ? List.of(new Range(0, 0), positiveSpread()) : List.of(positiveSpread());
    }

    /** Returns the range of σ in which a candidate is searched: 0 alone, or the positive values. */
    Range spreadOf(Candidate candidate) {
        return candidate.spread() == 0 ? new Range(0, 0) : positiveSpread();
    }

    /** Returns the ranges of Vmax, ln ρmax, ln γ and ln σ, for σ in a range. Where that is 0 alone, the last is unused. */
    Range[] box(Range spread) {
        return new Range[] {maxSpeed, logMaxDensity, logGamma, spread.upper() == 0 ? spread : spread.logIn(1)};
    }

    /** Returns the logarithm of the held capacity, in the units of a sample. */
    double logCapacity() {
        return Math.log(capacity.orElseThrow() / data.topSpeed / data.topDensity);
    }

    /** Returns the logs of the densities at which the ranges let P pass ½. */
    Range logTransition() {
        Range gamma = range(Parameter.GAMMA);
        double lowest = logMaxDensity.lower() - SpreadCurve.CRITICAL_ROOM / gamma.lower();
        return new Range(lowest, logMaxDensity.upper() - SpreadCurve.CRITICAL_ROOM / gamma.upper());
    }

    /** Returns a candidate's parameter in the units of the data. Clamping gives a fixed value back exactly. */
    double value(Candidate candidate, Parameter parameter) {
        double value = switch (parameter) {
            case MAX_SPEED -> candidate.maxSpeed() * data.topSpeed;
            case JUMPS -> candidate.jumps();
            case MAX_DENSITY -> Math.exp(candidate.logMaxDensity()) * data.topDensity;
            case GAMMA -> Math.exp(candidate.logGamma());
            case SPREAD -> candidate.spread() == 0 ? 0 : positiveSpread().clamp(candidate.spread());
        };
        return range(parameter).clamp(value);
    }
}
