package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where descents start when the capacity is held. The capacity and the free speed then place the peak, so the
 * transition needs no scan. But a capacity that the rows do not suit leaves several valleys in γ and σ.
 */
final class HeldStarts {

    private record Shape(double gamma, double spread) {}

    /** From trials against 128 starts: a cliff, a level queue, an ordinary road, and a round hump. */
    private static final List<Shape> SHAPES =
            List.of(new Shape(0.4, 0.03), new Shape(0.15, 0.1), new Shape(0.4, 0.15), new Shape(1, 0.6));

    /** The free speed is that of the lightest rows, or a multiple of it where those are in a queue already. */
    private static final double[] SPEED_FACTORS = {1, 1.5, 2.5, 4};

    private HeldStarts() {}

    /** Returns the starts at one T, given the mean speed of the lightest rows. */
    static Stream<Candidate> of(double jumps, double lightSpeed, Sample sample, SearchSpace space) {
        return SHAPES.stream()
                .map(shape -> {
                    SpreadCurve curve =
                            SpreadCurve.quick(jumps, space.positiveSpread().clamp(shape.spread));
                    Profile profile = new Profile(sample, curve, space);
                    double logGamma = space.logGamma.clamp(Math.log(shape.gamma));
                    return Arrays.stream(SPEED_FACTORS)
                            .mapToObj(factor ->
                                    profile.withHeldCapacity(space.maxSpeed.clamp(factor * lightSpeed), logGamma))
                            .min(Candidate.BY_COST)
                            .orElseThrow();
                })
                .distinct();
    }
}
