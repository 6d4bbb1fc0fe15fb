package io.github.kinetictraffic.analytic.calibration;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The fit of one dataset: least squares, completed as on a typical road where that runs away. */
final class Estimate {
    /** On real roads a bound adds up to a fifth to the squared error. Data that it costs more than this refute it. */
    private static final double REFUTING_COST = 1.25;

    /** Past this σ the search has run away. Short of it, it has only if holding σ cuts the cost of the queue to this share. */
    private static final double RUNAWAY_SPREAD = 0.65;

    private static final double MENDED_QUEUE = 0.9;

    /** If holding σ raises ρmax by this factor and the data allow both, they do not give ρmax. */
    private static final double OTHER_JAM = 1.4;

    final Dataset data;
    final Fit fit;
    final Set<Typical> assumed;

    /** The fitted speed at each of the dataset's different densities. */
    final double[] curve;

    final boolean congestionSeen;

    /** One search, with the bounds that it assumes and what it leaves open. */
    private record Attempt(Dataset data, SearchSpace space, Set<Typical> assumed, Candidate best, Diagnosis diagnosis) {
        static Attempt of(Dataset data, SearchSpace space, Set<Typical> assumed) {
            Search search = Search.run(data.sample, space);
            return new Attempt(data, space, assumed, search.best(), new Diagnosis(data, space, search));
        }

        boolean breaks(Typical bound, Set<Parameter> given) {
            return bound.isBrokenBy(space.value(best, bound.parameter), given);
        }

        Attempt within(Typical bound) {
            Set<Typical> more = EnumSet.of(bound);
            more.addAll(assumed);
            return of(data, space.with(bound.parameter, new Range(bound.lower, bound.upper)), more);
        }

        boolean costsFarMoreThan(Attempt other) {
            return data.totalCost(best) > REFUTING_COST * data.totalCost(other.best);
        }
    }

    private Estimate(Attempt attempt, Parameter... alsoOpen) {
        data = attempt.data;
        assumed = attempt.assumed;
        Set<Parameter> open = attempt.diagnosis.undetermined();
        open.addAll(List.of(alsoOpen));
        assumed.forEach(bound -> open.addAll(Set.of(Parameter.MAX_DENSITY, bound.parameter)));
        curve = data.curve(
                result(attempt.space, attempt.best, new double[2], open).closure());
        fit = result(attempt.space, attempt.best, data.errors(curve), open);
        congestionSeen = attempt.diagnosis.showsCongestion();
    }

    static Estimate of(Dataset data, Map<Parameter, Range> given) {
        Attempt free = withTypicalGamma(Attempt.of(data, new SearchSpace(given, data), Set.of()), given.keySet());
        if (!free.breaks(Typical.SPREAD, given.keySet())) {
            return new Estimate(free);
        }
        Attempt held = free.within(Typical.SPREAD);
        if (held.costsFarMoreThan(free)) {
            return new Estimate(free);
        }
        Estimate wide = held.best.logMaxDensity() > free.best.logMaxDensity() + Math.log(OTHER_JAM)
                ? new Estimate(free, Parameter.MAX_DENSITY)
                : new Estimate(free);
        // Holding σ can make γ run away in its turn.
        Estimate narrow = new Estimate(withTypicalGamma(held, given.keySet()));
        double peak = wide.fit.closure().criticalDensity();
        return wide.fit.spread() > RUNAWAY_SPREAD || narrow.costBeyond(peak) < MENDED_QUEUE * wide.costBeyond(peak)
                ? narrow
                : wide;
    }

    private double costBeyond(double density) {
        double[] costs = data.rowCosts(curve);
        // Sorting keeps the order of the rows from changing the rounding.
        return IntStream.range(0, costs.length)
                .filter(row -> data.rows.densities[row] > density)
                .mapToDouble(row -> costs[row])
                .sorted()
                .sum();
    }

    private static Attempt withTypicalGamma(Attempt free, Set<Parameter> given) {
        if (!free.breaks(Typical.GAMMA, given) || !free.diagnosis.undetermined().contains(Parameter.MAX_DENSITY)) {
            return free;
        }
        Attempt held = free.within(Typical.GAMMA);
        return free.diagnosis.locatesJam() && held.costsFarMoreThan(free) ? free : held;
    }

    private static Fit result(SearchSpace space, Candidate best, double[] errors, Set<Parameter> undetermined) {
        return new Fit(
                space.value(best, Parameter.MAX_SPEED),
                space.value(best, Parameter.JUMPS),
                space.value(best, Parameter.MAX_DENSITY),
                space.value(best, Parameter.GAMMA),
                space.value(best, Parameter.SPREAD),
                errors[0],
                errors[1],
                undetermined);
    }
}
