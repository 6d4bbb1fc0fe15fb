package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.core.internal.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Refuses a held capacity that no curve within the ranges of the parameters has, and says which ones are possible. */
final class PossibleCapacities {

    /** The logarithm of a capacity beyond that of any curve, in the units of a sample. */
    private static final double OUT_OF_REACH = 1e3;

    private PossibleCapacities() {}

    /** Checks a space that holds a capacity. The refusal names the ranges that the user gave. */
    static void check(SearchSpace space, Map<Parameter, Range> given) {
        double capacity = space.capacity.orElseThrow();
        List<Range> possible = new ArrayList<>();
        for (double jumps : space.jumps()) {
            for (Range spread : space.spreads()) {
                if (Math.abs(leastMiss(space.logCapacity(), space, jumps, spread)) <= CapacityConstraint.MET) {
                    return;
                }
                double lowest = leastMiss(-OUT_OF_REACH, space, jumps, spread) - OUT_OF_REACH - space.logCapacity();
                double highest = leastMiss(OUT_OF_REACH, space, jumps, spread) + OUT_OF_REACH - space.logCapacity();
                possible.add(new Range(capacity * Math.exp(lowest), capacity * Math.exp(highest)));
            }
        }
        throw Checks.refusal(
                "the capacity",
                capacity,
                merged(possible).stream().map(PossibleCapacities::inWords).collect(Collectors.joining(" or "))
                        + (given.isEmpty() ? " on these data" : ", since no curve with " + given + " has another"));
    }

    private static double leastMiss(double logCapacity, SearchSpace space, double jumps, Range spread) {
        double[] point = Arrays.stream(space.box(spread))
                .mapToDouble(range -> range.at(0.5))
                .toArray();
        CapacityConstraint constraint = new CapacityConstraint(logCapacity, space, jumps, spread);
        constraint.meet(point, CapacityConstraint.SPEED);
        return constraint.miss(point);
    }

    /** Joins the ranges that overlap or touch. Those of different T need not. */
    private static List<Range> merged(List<Range> ranges) {
        ranges.sort(Comparator.comparingDouble(Range::lower));
        List<Range> merged = new ArrayList<>(ranges.subList(0, 1));
        for (Range next : ranges) {
            Range last = merged.get(merged.size() - 1);
            if (next.lower() <= last.upper() * (1 + CapacityConstraint.MET)) {
                merged.set(merged.size() - 1, new Range(last.lower(), Math.max(last.upper(), next.upper())));
            } else {
                merged.add(next);
            }
        }
        return merged;
    }

    private static String inWords(Range range) {
        String lower = String.format(Locale.ROOT, "%.6g", range.lower());
        String upper = String.format(Locale.ROOT, "%.6g", range.upper());
        return lower.equals(upper) ? lower : "from " + lower + " to " + upper;
    }
}
