package io.github.kinetictraffic.core.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;

/**
 * Halts an integrator when a step shows that it has lost the solution, or that the model is at fault, or when it has
 * passed the last of some times.
 */
final class StepWatch implements ODEStepHandler {
    /**
     * A model may gain or lose this share of its vehicles in an interaction: ten times what the sums of a table may be
     * off by. Integrators add only rounding to that, since each of their steps is a sum of values of Q.
     */
    private static final double LEAK = 1e-11;

    /** The rounding in the many short steps of a brief run may add up to the leak of so many interactions. */
    private static final double ROUNDING_OF_A_RUN = 10;

    /** A cell that is negative by more than this fraction of the density is past any useful tolerance. */
    private static final double NEGATIVE = 1e-4;

    /** Past so many interactions per step, a method without error control can settle on a false state. */
    private static final double LONGEST_STEP = 2;

    /** A step of exactly that length may come out longer by this factor. */
    private static final double ROUNDING = 1 + 1e-9;

    private static final String FINER_STEPS = "give the integrator shorter steps or tighter tolerances";

    private final OrdinaryDifferentialEquation equation;
    private final double density;
    private final double frequency;
    private final double startTime;
    private final List<double[]> states = new ArrayList<>();
    private double[] stops = {};
    private boolean hasFixedSteps;

    /** Watches a leg whose clock starts at 0, though the run has reached a start time. */
    StepWatch(OrdinaryDifferentialEquation equation, double density, double frequency, double startTime) {
        this.equation = equation;
        this.density = density;
        this.frequency = frequency;
        this.startTime = startTime;
    }

    /** Also checks the length of each step, for an integrator that does not control its error. */
    void expectFixedSteps() {
        hasFixedSteps = true;
    }

    /** Also keeps the state at each of some times, and halts after the last. */
    void stopAt(double[] times) {
        stops = times;
    }

    /** Halts if a share of the vehicles that was gained in so many interactions is more than rounding. */
    static void checkConserved(double gained, double interactions) {
        if (!(Math.abs(gained) <= LEAK * (ROUNDING_OF_A_RUN + interactions))) {
            throw new Halt(
                    "the model does not conserve vehicles, but " + (gained < 0 ? "loses " : "gains ")
                            + (float) Math.abs(gained) + " of them",
                    "the entries of Q must be finite and sum to 0, and no event may change the density");
        }
    }

    /** Halts if a state is not one that the run could have reached. */
    void check(ODEState reached) {
        double[] cells = reached.getPrimaryState();
        double sum = 0;
        for (int cell = 0; cell < cells.length; cell++) {
            sum += cells[cell];
            if (cells[cell] < -LEAK * density && drainsWhenEmpty(cells, cell)) {
                throw new Halt(
                        "the model drives cell " + cell + " negative",
                        "its Q must take no vehicles out of a cell that is empty");
            } else if (!(cells[cell] >= -NEGATIVE * density)) {
                throw new Halt("the integrator gave a cell the density " + cells[cell], FINER_STEPS);
            }
        }
        checkConserved(sum / density - 1, (startTime + reached.getTime()) * frequency);
    }

    private boolean drainsWhenEmpty(double[] cells, int cell) {
        double[] emptied = Arrays.stream(cells).map(f -> Math.max(f, 0)).toArray();
        return equation.computeDerivatives(0, emptied)[cell] < -LEAK * density * frequency;
    }

    @Override
    public void handleStep(ODEStateInterpolator step) {
        double end = step.getCurrentState().getTime();
        double length = end - step.getPreviousState().getTime();
        if (hasFixedSteps && length * frequency > LONGEST_STEP * ROUNDING) {
            throw new Halt(
                    "a fixed step of " + length + " is unstable, being over " + LONGEST_STEP + "/frequency = "
                            + LONGEST_STEP / frequency,
                    FINER_STEPS);
        }
        check(step.getCurrentState());
        while (states.size() < stops.length && stops[states.size()] <= end) {
            states.add(step.getInterpolatedState(stops[states.size()]).getPrimaryState());
            if (states.size() == stops.length) {
                throw new PassedLastStop();
            }
        }
    }

    /** Returns the state at each time passed. */
    List<double[]> states() {
        return states;
    }

    /** Ends an integration that has passed all its stops. */
    static final class PassedLastStop extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Ends an integration in which something went wrong. */
    static final class Halt extends RuntimeException {
        private static final long serialVersionUID = 1;

        /** What the user can do about the fault. */
        final String remedy;

        Halt(String fault, String remedy) {
            super(fault, null, false, false);
            this.remedy = remedy;
        }
    }
}
