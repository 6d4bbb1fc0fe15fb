package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Refuses a user's wave speed that is not the slope of their flux. At a point of an even mesh, the true slope lies
 * between those of the chords on its two sides. A finite difference misses that range close to a kink, so only many
 * misses in a row count.
 */
final class SlopeCheck {
    /** A slope may miss both chords by this fraction, which is well under the 1% that the manual says is refused. */
    private static final double MISS = 0.003;

    /** So many misses in a row, and on one side, are a stretch: just under 1% of ρmax. */
    private static final int STRETCH = 8;

    /** A finite difference with a tiny step is off by up to so many times {@link Outline#sameSpeed}. */
    private static final double ROUGHNESS = 1e4;

    private SlopeCheck() {}

    static void require(ClosureLaw closure) {
        double[] mesh = IntStream.rangeClosed(0, Scan.EVEN_STEPS)
                .mapToDouble(i -> closure.maxDensity() * i / Scan.EVEN_STEPS)
                .toArray();
        double[] fluxes = Arrays.stream(mesh).map(closure).toArray();
        double noise = ROUGHNESS * Outline.sameSpeed(closure);
        // The misses in a row: positive if the slope is too high, and negative if it is too low.
        int run = 0;
        for (int i = 1; i < Scan.EVEN_STEPS; i++) {
            double before = (fluxes[i] - fluxes[i - 1]) / (mesh[i] - mesh[i - 1]);
            double after = (fluxes[i + 1] - fluxes[i]) / (mesh[i + 1] - mesh[i]);
            double slope = closure.waveSpeed(mesh[i]);
            double nearest = Math.max(Math.min(before, after), Math.min(slope, Math.max(before, after)));
            int side = Math.abs(slope - nearest) <= MISS * Math.abs(nearest) + noise ? 0 : slope > nearest ? 1 : -1;
            run = run * side > 0 ? run + side : side;
            if (Math.abs(run) == STRETCH) {
                throw new IllegalArgumentException("the closure's waveSpeed is not the slope of its flux: at density "
                        + mesh[i] + " it is " + slope + ", but the slope is about " + (float) ((before + after) / 2));
            }
        }
    }
}
