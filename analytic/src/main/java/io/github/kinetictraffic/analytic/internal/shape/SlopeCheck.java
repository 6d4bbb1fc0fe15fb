package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Refuses a wave speed that is not the slope of its flux. At a point of an even mesh, the slope lies between the chords on its
 * two sides. So does a finite difference, but for a short way around a kink, and only a longer stretch of misses counts.
 */
final class SlopeCheck {
    /** A slope may miss both chords by this fraction. */
    private static final double MISS = 0.003;

    /** So many misses in a row, and on one side, are a stretch: just under 1% of ρmax. */
    private static final int STRETCH = 8;

    private SlopeCheck() {}

    static void require(ClosureLaw closure) {
        double[] mesh = IntStream.rangeClosed(0, Scan.EVEN_STEPS)
                .mapToDouble(i -> closure.maxDensity() * i / Scan.EVEN_STEPS)
                .toArray();
        double[] fluxes = Arrays.stream(mesh).map(closure).toArray();
        // A finite difference with a tiny step is this rough.
        double noise = 1e4 * Outline.sameSpeed(closure);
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
