package io.github.kinetictraffic.core.time;

import io.github.kinetictraffic.core.Distribution;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/**
 * Dormand–Prince 8(5,3), with steps that also follow a cell whose density is far under the tolerance. Longer steps would
 * turn such a density into noise of either sign, and the cell may grow again later.
 */
final class DefaultIntegrator extends DormandPrince853Integrator {

    /** The tolerances, as {@link TimeEvolution} states them. */
    private static final double RELATIVE_TOLERANCE = 1e-12;

    private static final double ABSOLUTE_TOLERANCE = 1e-14;

    /** The integrator divides its errors by the tolerance, which must therefore stay clear of underflow. */
    private static final double SMALLEST_TOLERANCE = 1e-280;

    /** The first step that it tries, in interactions per vehicle. */
    private static final double FIRST_STEP = 0.1;

    /** No cell changes much faster than once per interaction, so a step of so many follows any cell to a few digits. */
    private static final double SAFE_STEP = 2;

    /** A longer step may change no cell by more than this fraction of itself, which keeps its sign with ease. */
    private static final double LARGEST_CHANGE = 0.5;

    private final double frequency;

    DefaultIntegrator(Distribution initial, double frequency) {
        super(
                0,
                Double.POSITIVE_INFINITY,
                absoluteTolerances(initial),
                DoubleStream.generate(() -> RELATIVE_TOLERANCE)
                        .limit(initial.grid().cells())
                        .toArray());
        this.frequency = frequency;
        setInitialStepSize(FIRST_STEP / frequency);
    }

    /** Each cell's tolerance follows what it starts with, so that a tiny seed is resolved as well as the bulk. */
    private static double[] absoluteTolerances(Distribution initial) {
        return Arrays.stream(initial.cellDensities())
                .map(start ->
                        Math.max(SMALLEST_TOLERANCE, ABSOLUTE_TOLERANCE * (start > 0 ? start : initial.density())))
                .toArray();
    }

    /** A step is rejected where this is 1 or more, and the next is chosen as if it grew like the step to the 8th power. */
    @Override
    protected double estimateError(double[][] stages, double[] before, double[] after, double step) {
        double change = 0;
        for (int cell = 0; cell < before.length; cell++) {
            if (after[cell] != before[cell]) {
                change = Math.max(change, Math.abs((after[cell] - before[cell]) / before[cell]));
            }
        }
        double ofLimit = Math.min(step * frequency / SAFE_STEP, change / LARGEST_CHANGE);
        return Math.max(super.estimateError(stages, before, after, step), Math.pow(ofLimit, getOrder()));
    }
}
