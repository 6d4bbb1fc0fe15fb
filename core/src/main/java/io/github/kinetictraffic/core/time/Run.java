package io.github.kinetictraffic.core.time;

import io.github.kinetictraffic.core.CollisionOperator;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.MultistepIntegrator;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.AdaptiveStepsizeIntegrator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.jspecify.annotations.Nullable;

/** One integration in progress, on one budget of evaluations. */
final class Run {

    /**
     * A cell that has vehicles never loses them all, but its density can fall below the least double, and it could then
     * never grow back. So it gets this density in each interaction, which is too little for any tolerance to notice.
     */
    private static final double TRICKLE = 1e-290;

    /** A run that ends short of its time by this fraction does so by rounding. */
    private static final double ROUNDING = 1e-12;

    /** Fewer interactions per vehicle than this change nothing that an integrator could resolve. */
    private static final double NEGLIGIBLE = 1e-200;

    /**
     * A multistep integrator needs a few steps to start. So its end is set so many interactions late, and it is halted.
     */
    private static final double ROOM_TO_START = 1000;

    /** The library's own integrators fail only on numbers that are not finite. */
    static final String CHECK_FINITE = "check that the model's Q is finite";

    private final Distribution initial;
    private final CollisionOperator operator;
    private final @Nullable ODEIntegrator own;
    private int evaluationsLeft;
    private double time;
    private double[] state;

    Run(KineticModel model, Distribution initial, @Nullable ODEIntegrator own, int evaluations) {
        if (!initial.grid().equals(model.grid())) {
            throw Checks.refusal("the grid of initial", initial.grid(), "the model's, " + model.grid());
        }
        this.initial = initial;
        this.own = own;
        operator = model.collisionOperator(initial.density());
        evaluationsLeft = evaluations;
        state = initial.cellDensities();
    }

    private double frequency() {
        return operator.frequency();
    }

    /** Returns the states at some times that do not decrease and are not in the past. */
    List<Snapshot> advanceThrough(double... stops) throws Interruption {
        // A multistep method cannot start afresh at each stop. Any other does, and so lands on it.
        int perLeg = own instanceof MultistepIntegrator ? stops.length : 1;
        List<Snapshot> snapshots = new ArrayList<>();
        for (int first = 0; first < stops.length; first += perLeg) {
            // The equation is autonomous. Starting each leg at 0 lets it be short compared with the time so far.
            List<double[]> states = leg(Arrays.stream(stops, first, first + perLeg)
                    .map(stop -> stop - time)
                    .toArray());
            for (int i = 0; i < perLeg; i++) {
                time = stops[first + i];
                state = states.get(i);
                Distribution distribution = time == 0 || initial.density() == 0 ? initial : physicalState();
                snapshots.add(new Snapshot(time, distribution, acceleration(distribution)));
            }
        }
        return snapshots;
    }

    /** Integrates from the present state, and returns the state at each of some times from now. */
    private List<double[]> leg(double[] stops) throws Interruption {
        double duration = stops[stops.length - 1];
        if (!(duration * frequency() > NEGLIGIBLE)) {
            return Collections.nCopies(stops.length, state);
        }
        ODEIntegrator integrator = own == null ? new DefaultIntegrator(initial, frequency()) : own;
        // A supplier may hand one integrator to several threads.
        synchronized (integrator) {
            List<ODEStepHandler> usersHandlers = List.copyOf(integrator.getStepHandlers());
            StepWatch watch = new StepWatch(operator, initial.density(), frequency(), time);
            try {
                return integrator instanceof MultistepIntegrator
                        ? passThrough(stops, integrator, watch)
                        : List.of(landOn(duration, integrator, watch));
            } catch (StepWatch.Halt halt) {
                throw new Interruption(halt.getMessage(), halt.remedy, null);
            } catch (MathRuntimeException e) {
                throw explained(e, integrator);
            } finally {
                integrator.clearStepHandlers();
                usersHandlers.forEach(integrator::addStepHandler);
            }
        }
    }

    /** Returns the state after a duration, from an integrator that can end its last step there. */
    private double[] landOn(double duration, ODEIntegrator integrator, StepWatch watch) throws Interruption {
        if (!(integrator instanceof AdaptiveStepsizeIntegrator)) {
            watch.expectFixedSteps();
        }
        ODEState end = integrate(integrator, watch, duration);
        if (end.getTime() < duration * (1 - ROUNDING)) {
            throw stoppedByEvent(end);
        }
        // An event may have changed the state after the last step.
        watch.check(end);
        evaluationsLeft = Math.max(0, evaluationsLeft - integrator.getEvaluations());
        return end.getPrimaryState();
    }

    /** Returns the states at all stops from one run of a multistep integrator, which is halted after the last. */
    private List<double[]> passThrough(double[] stops, ODEIntegrator integrator, StepWatch watch) throws Interruption {
        double duration = stops[stops.length - 1];
        List<ODEStepHandler> usersHandlers = List.copyOf(integrator.getStepHandlers());
        integrator.clearStepHandlers();
        usersHandlers.forEach(handler -> integrator.addStepHandler(new UpTo(duration, handler)));
        watch.stopAt(stops);
        try {
            // The watch throws at the last stop, so this call returns only if an event ends the run before that.
            ODEState end = integrate(integrator, watch, duration + ROOM_TO_START / frequency());
            throw stoppedByEvent(end);
        } catch (StepWatch.PassedLastStop done) {
            return watch.states();
        }
    }

    private ODEState integrate(ODEIntegrator integrator, StepWatch watch, double duration) {
        integrator.addStepHandler(watch);
        integrator.setMaxEvaluations(evaluationsLeft);
        return integrator.integrate(new BoundedEquation(), new ODEState(0, state), duration);
    }

    private Interruption stoppedByEvent(ODEState end) {
        return new Interruption(
                "an event stopped the integrator at time " + (time + end.getTime()),
                "ask for no later time, or remove the event",
                null);
    }

    private Interruption explained(MathRuntimeException failure, ODEIntegrator integrator) {
        if (integrator.getEvaluations() >= evaluationsLeft
                || failure.getSpecifier() == LocalizedCoreFormats.MAX_COUNT_EXCEEDED) {
            return new Interruption("the limit on evaluations was reached", null, failure);
        }
        return new Interruption(
                "the integrator failed: " + failure.getMessage(),
                own == null ? CHECK_FINITE : "lower its minimum step, or loosen its tolerances",
                failure);
    }

    /** Removes negative densities and any drift of the mass. {@link StepWatch} has checked that they are small. */
    private Distribution physicalState() {
        double[] clipped = Arrays.stream(state).map(f -> Math.max(f, 0)).toArray();
        return Distribution.of(initial.grid(), clipped).withDensity(initial.density());
    }

    private double acceleration(Distribution distribution) {
        if (distribution.density() == 0) {
            return 0;
        }
        double[] changes = operator.computeDerivatives(time, distribution.cellDensities());
        double sum = 0;
        for (int cell = 0; cell < changes.length; cell++) {
            sum += distribution.grid().centre(cell) * changes[cell];
        }
        return sum / distribution.density();
    }

    /**
     * The model's equation, kept within the range of doubles. A trial step that is far too long does not overflow, so the
     * integrator rejects it and carries on. A cell that has vehicles does not underflow.
     */
    private final class BoundedEquation implements OrdinaryDifferentialEquation {

        @Override
        public int getDimension() {
            return state.length;
        }

        @Override
        public double[] computeDerivatives(double time, double[] trial) {
            double[] changes = operator.computeDerivatives(time, Rounding.bounded(trial, 2 * initial.density()));
            for (int cell = 0; cell < changes.length; cell++) {
                changes[cell] += trial[cell] > 0 ? TRICKLE * frequency() : 0;
            }
            return changes;
        }
    }

    /** The integration stopped short. The caller knows what that means for its user. */
    static final class Interruption extends Exception {
        private static final long serialVersionUID = 1;

        private final @Nullable String remedy;

        Interruption(@Nullable String reason, @Nullable String remedy, @Nullable Throwable cause) {
            super(reason, cause);
            this.remedy = remedy;
        }

        /** Returns the advice for the user. The caller supplies that for a run which reached its work limit. */
        String remedy(String forWorkLimit) {
            return remedy == null ? forWorkLimit : remedy;
        }
    }
}
