package io.github.kinetictraffic.analytic.internal.fit;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks of a fit, in the units of the data.
 *
 * @param ranges the parameters that are fixed or bounded
 * @param ofFlux whether the error of the flux is minimised, and not that of the speed
 * @param balanced whether every range of density gets equal say
 * @param capacity the capacity to hold, if any
 * @param leastSquaresOnly whether the rules that serve a solver are dropped
 */
public record Request(
        Map<Unknown, Range> ranges,
        boolean ofFlux,
        boolean balanced,
        @Nullable HeldCapacity capacity,
        boolean leastSquaresOnly) {

    /**
     * A capacity that the user holds.
     *
     * @param value a flow, or else a percentile of the flows of the rows
     * @param isPercentile which of the two it is
     */
    public record HeldCapacity(double value, boolean isPercentile) {
        @Override
        public String toString() {
            return isPercentile ? "percentile " + value + " of the flows" : Double.toString(value);
        }
    }

    /** Returns whether the user fixes or bounds any of some parameters. */
    boolean restricts(Unknown... unknowns) {
        return Arrays.stream(unknowns).anyMatch(ranges::containsKey);
    }
}
