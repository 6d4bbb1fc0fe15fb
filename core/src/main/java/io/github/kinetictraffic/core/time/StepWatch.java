package io.github.kinetictraffic.core.time;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.jspecify.annotations.Nullable;

/**
 * Halts an integrator when a step shows that it has lost the solution, or when it has passed the last of some times.
 */
final class StepWatch implements ODEStepHandler {
    /** A cell that is negative by more than this fraction of the density is past any useful tolerance. */
    private static final double NEGATIVE = 1e-4;

    /** Past so many interactions per step, a method without error control can settle on a false state. */
    private static final double LONGEST_STEP = 2;

    /** A step of exactly that length may come out longer by this factor. */
    private static final double ROUNDING = 1 + 1e-9;

    private final double density;
    private final double frequency;
    private final double[] stops;
    private final List<double[]> states = new ArrayList<>();

    /** Takes a frequency of 0 for an integrator that controls its own steps. */
    StepWatch(double density, double frequency, double[] stops) {
        this.density = density;
        this.frequency = frequency;
        this.stops = stops;
    }

    @Override
    public void handleStep(ODEStateInterpolator step) {
        double end = step.getCurrentState().getTime();
        double length = end - step.getPreviousState().getTime();
        if (length * frequency > LONGEST_STEP * ROUNDING) {
            throw new Halt("a fixed step of " + length + " is unstable, being over " + LONGEST_STEP + "/frequency = "
                    + LONGEST_STEP / frequency);
        }
        for (double cell : step.getCurrentState().getPrimaryState()) {
            if (!(cell >= -NEGATIVE * density)) {
                throw new Halt("the integrator gave a cell the density " + cell);
            }
        }
        while (states.size() < stops.length && stops[states.size()] <= end) {
            states.add(step.getInterpolatedState(stops[states.size()]).getPrimaryState());
            if (states.size() == stops.length) {
                throw new Halt(null);
            }
        }
    }

    /** Returns the state at each time passed. */
    List<double[]> states() {
        return states;
    }

    /** Ends the integration. It has a message if something went wrong. */
    static final class Halt extends RuntimeException {
        private static final long serialVersionUID = 1;

        Halt(@Nullable String fault) {
            super(fault, null, false, false);
        }
    }
}
