package io.github.kinetictraffic.analytic.calibration;

import java.util.Map;
import java.util.Set;

/** The fit of one dataset: least squares, completed as on a typical road where that runs away. */
final class Estimate {
    /** The jam density is 2^(1/γ) times that of the transition, and real roads stay within a factor of ten. */
    static final double TYPICAL_MIN_GAMMA = 0.3;

    /** On real roads the bound costs a few percent of the squared error. Data that it costs more than this refute it. */
    private static final double REFUTING_COST = 1.25;

    final Dataset data;
    final Fit fit;
    final boolean assumed;

    /** The fitted speed at each of the dataset's different densities. */
    final double[] curve;

    final boolean congestionSeen;

    private Estimate(Dataset data, SearchSpace space, Search search, Diagnosis diagnosis, boolean assumed) {
        this.data = data;
        this.assumed = assumed;
        Set<Parameter> open = diagnosis.undetermined();
        if (assumed) {
            open.addAll(Set.of(Parameter.MAX_DENSITY, Parameter.GAMMA));
        }
        curve = data.curve(result(space, search.best(), new double[2], open).closure());
        fit = result(space, search.best(), data.errors(curve), open);
        congestionSeen = diagnosis.showsCongestion();
    }

    static Estimate of(Dataset data, Map<Parameter, Range> given) {
        SearchSpace space = new SearchSpace(given, data);
        Search free = Search.run(data.sample, space);
        Diagnosis diagnosis = new Diagnosis(data, space, free);
        if (!given.containsKey(Parameter.GAMMA)
                && !given.containsKey(Parameter.MAX_DENSITY)
                && space.value(free.best(), Parameter.GAMMA) < TYPICAL_MIN_GAMMA
                && diagnosis.undetermined().contains(Parameter.MAX_DENSITY)) {
            SearchSpace typical = space.with(Parameter.GAMMA, new Range(TYPICAL_MIN_GAMMA, Double.POSITIVE_INFINITY));
            Search bounded = Search.run(data.sample, typical);
            boolean refuted = diagnosis.locatesJam()
                    && data.totalCost(bounded.best()) > REFUTING_COST * data.totalCost(free.best());
            if (!refuted) {
                return new Estimate(data, typical, bounded, new Diagnosis(data, typical, bounded), true);
            }
        }
        return new Estimate(data, space, free, diagnosis, false);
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
