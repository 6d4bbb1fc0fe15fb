package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.EnumSet;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** The fit of one dataset: least squares, completed as on a typical road where that runs away. */
final class Estimate {
    /** On real roads a bound adds up to a fifth to the squared error. Data that it costs more than this refute it. */
    private static final double REFUTING_COST = 1.25;

    /** So many rows above half the highest density can tell a truly wide spread from a free flow that slopes. */
    private static final int DENSE_ROWS = 30;

    /** An assumed bound that moves the free speed by more than this fraction leaves it open. */
    private static final double MOVED_SPEED = 0.1;

    /** A held capacity is promised to this fraction. */
    private static final double HELD_TO = 1e-9;

    /** One correction of a held capacity takes its error from 1e-7 to rounding. More are needed only at a bound. */
    private static final int MOST_CORRECTIONS = 4;

    final Dataset data;
    final SearchSpace space;
    final Fit fit;
    final ClosureLaw closure;
    final Set<Typical> assumed;

    /** The fitted speed at each of the dataset's different densities. */
    final double[] curve;

    final boolean congestionSeen;

    /** Whether the data alone give the free speed, whatever an assumed bound does to it. */
    final boolean freeSpeedSeen;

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
            double lower = Math.max(bound.lower, space.range(bound.parameter).lower());
            return of(data, space.with(bound.parameter, new Range(lower, bound.upper)), more);
        }

        /** Returns whether the curve reaches the held capacity only at a higher density than any row has. */
        boolean holdsCapacityBeyondRows() {
            return space.capacity.isPresent() && closureOf(space, best).criticalDensity() > data.topDensity;
        }

        boolean costsFarMoreThan(Attempt other) {
            return data.totalCost(best) > REFUTING_COST * data.totalCost(other.best);
        }
    }

    private Estimate(Attempt attempt, Attempt plain) {
        data = attempt.data;
        space = attempt.space;
        assumed = attempt.assumed;
        Set<Parameter> open = attempt.diagnosis.undetermined();
        freeSpeedSeen = !open.contains(Parameter.MAX_SPEED);
        if (Math.abs(attempt.best.maxSpeed() / plain.best.maxSpeed() - 1) > MOVED_SPEED) {
            open.add(Parameter.MAX_SPEED);
        }
        assumed.forEach(bound -> open.addAll(Set.of(Parameter.MAX_DENSITY, bound.parameter)));
        Candidate best = space.capacity.isPresent() ? withExactCapacity(space, attempt.best) : attempt.best;
        closure = closureOf(space, best);
        curve = data.curve(closure);
        fit = result(space, best, data.errors(curve), open);
        congestionSeen = attempt.diagnosis.showsCongestion();
    }

    static Estimate of(Dataset data, Map<Parameter, Range> given, OptionalDouble capacity) {
        SearchSpace space = new SearchSpace(given, capacity, data);
        if (capacity.isPresent()) {
            PossibleCapacities.check(space, given);
        }
        Attempt plain = Attempt.of(data, space, Set.of());
        Attempt free = withTypicalGamma(plain, given.keySet());
        if (!free.breaks(Typical.SPREAD, given.keySet())) {
            return new Estimate(free, plain);
        }
        // Holding σ can make γ run away in its turn.
        Estimate narrow = new Estimate(withTypicalGamma(free.within(Typical.SPREAD), given.keySet()), plain);
        // The total error cannot tell a sloping road from a wide spread, since the bound costs both alike. The dense
        // rows can.
        int[] dense = data.denseRows();
        boolean jamOpen =
                !free.assumed.isEmpty() || free.diagnosis.undetermined().contains(Parameter.MAX_DENSITY);
        if (jamOpen || dense.length < DENSE_ROWS) {
            return narrow;
        }
        Estimate wide = new Estimate(free, plain);
        return wide.costOf(dense) < narrow.costOf(dense) ? wide : narrow;
    }

    private double costOf(int[] rows) {
        double[] costs = data.rowCosts(curve);
        return Dataset.sortedSum(rows, row -> costs[row]);
    }

    private static Attempt withTypicalGamma(Attempt free, Set<Parameter> given) {
        if (!free.breaks(Typical.GAMMA, given) || !free.diagnosis.undetermined().contains(Parameter.MAX_DENSITY)) {
            return free;
        }
        Attempt bounded = free.within(Typical.GAMMA);
        boolean refuted =
                free.diagnosis.locatesJam() && bounded.costsFarMoreThan(free) && !free.holdsCapacityBeyondRows();
        return refuted ? free : bounded;
    }

    /**
     * Corrects a candidate so that the exact curve has the held capacity. The search uses a quicker curve that is only
     * right to 1e-7, so this measures that curve's error in the capacity, and shifts its target the other way.
     */
    private static Candidate withExactCapacity(SearchSpace space, Candidate found) {
        double held = space.capacity.orElseThrow();
        double aim = space.logCapacity();
        Candidate best = found;
        for (int corrections = 0; ; corrections++) {
            double capacity = closureOf(space, best).capacity();
            if (Math.abs(capacity / held - 1) <= HELD_TO / 10) {
                return best;
            }
            if (corrections == MOST_CORRECTIONS) {
                throw Checks.refusal(
                        "the capacity", held, "one that the parameters can give; the nearest is " + capacity);
            }
            aim -= Math.log(capacity / held);
            CapacityConstraint constraint = new CapacityConstraint(aim, space, best.jumps(), space.spreadOf(best));
            double[] point = best.point();
            constraint.meet(point, CapacityConstraint.SPEED);
            best = best.at(point, best.cost());
        }
    }

    private static ClosureLaw closureOf(SearchSpace space, Candidate candidate) {
        return result(space, candidate, new double[2], Set.of()).closure();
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
