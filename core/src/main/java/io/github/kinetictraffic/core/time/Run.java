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
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.jspecify.annotations.Nullable;

/** One integration in progress, on one budget of evaluations. */
final class Run {

    /** The tolerances of the default integrator, as {@link TimeEvolution} states them. */
    private static final double RELATIVE_TOLERANCE = 1e-12;

    private static final double ABSOLUTE_TOLERANCE = 1e-14;

    /** The integrator divides its errors by the tolerance, which must therefore stay clear of underflow. */
    private static final double SMALLEST_TOLERANCE = 1e-280;

    /** The first step that it tries, in interactions per vehicle. */
    private static final double FIRST_STEP = 0.1;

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

    /** Each cell's tolerance follows what it starts with, so that a tiny seed is resolved as well as the bulk. */
    private ODEIntegrator defaultIntegrator() {
        double[] absolute = initial.cellDensities();
        Arrays.setAll(
                absolute,
                cell -> Math.max(
                        SMALLEST_TOLERANCE,
                        ABSOLUTE_TOLERANCE * (absolute[cell] > 0 ? absolute[cell] : initial.density())));
        double[] relative = new double[absolute.length];
        Arrays.fill(relative, RELATIVE_TOLERANCE);
        var integrator = new DormandPrince853Integrator(0, Double.POSITIVE_INFINITY, absolute, relative);
        integrator.setInitialStepSize(FIRST_STEP / frequency());
        return integrator;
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

    private List<double[]> leg(double[] stops) throws Interruption {
        double duration = stops[stops.length - 1];
        if (!(duration * frequency() > NEGLIGIBLE)) {
            return Collections.nCopies(stops.length, state);
        }
        ODEIntegrator integrator = own == null ? defaultIntegrator() : own;
        boolean multistep = integrator instanceof MultistepIntegrator;
        StepWatch watch = new StepWatch(operator, initial.density(), frequency(), time);
        if (multistep) {
            watch.stopAt(stops);
        } else if (!(integrator instanceof AdaptiveStepsizeIntegrator)) {
            watch.expectFixedSteps();
        }
        // A supplier may hand one integrator to several threads.
        synchronized (integrator) {
            List<ODEStepHandler> usersHandlers = List.copyOf(integrator.getStepHandlers());
            if (multistep) {
                integrator.clearStepHandlers();
                usersHandlers.forEach(handler -> integrator.addStepHandler(new UpTo(duration, handler)));
            }
            integrator.addStepHandler(watch);
            integrator.setMaxEvaluations(evaluationsLeft);
            try {
                ODEState end = integrator.integrate(
                        new BoundedEquation(),
                        new ODEState(0, state),
                        duration + (multistep ? ROOM_TO_START / frequency() : 0));
                if (multistep || end.getTime() < duration * (1 - ROUNDING)) {
                    throw new Interruption(
                            "an event stopped the integrator at time " + (time + end.getTime()),
                            "ask for no later time, or remove the event",
                            null);
                }
                // An event may have changed the state after the last step.
                watch.check(end);
                evaluationsLeft = Math.max(0, evaluationsLeft - integrator.getEvaluations());
                return List.of(end.getPrimaryState());
            } catch (StepWatch.Halt halt) {
                if (halt.getMessage() != null) {
                    throw new Interruption(halt.getMessage(), halt.remedy, null);
                }
                return watch.states();
            } catch (MathRuntimeException e) {
                throw integrator.getEvaluations() >= evaluationsLeft
                                || e.getSpecifier() == LocalizedCoreFormats.MAX_COUNT_EXCEEDED
                        ? new Interruption("the limit on evaluations was reached", null, e)
                        : new Interruption(
                                "the integrator failed: " + e.getMessage(),
                                own == null ? CHECK_FINITE : "lower its minimum step, or loosen its tolerances",
                                e);
            } finally {
                integrator.clearStepHandlers();
                usersHandlers.forEach(integrator::addStepHandler);
            }
        }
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

    /** Keeps a trial step that is far too long from overflowing, so that the integrator rejects it and carries on. */
    private final class BoundedEquation implements OrdinaryDifferentialEquation {

        @Override
        public int getDimension() {
            return state.length;
        }

        @Override
        public double[] computeDerivatives(double time, double[] trial) {
            return operator.computeDerivatives(time, Rounding.bounded(trial, 2 * initial.density()));
        }
    }

    /** The integration stopped short. The caller knows what that means for its user. */
    static final class Interruption extends Exception {
        private static final long serialVersionUID = 1;

        private final @Nullable String remedy;

        Interruption(String reason, @Nullable String remedy, @Nullable Throwable cause) {
            super(reason, cause);
            this.remedy = remedy;
        }

        /** Returns the advice for the user. The caller supplies that for a run which reached its work limit. */
        String remedy(String forWorkLimit) {
            return remedy == null ? forWorkLimit : remedy;
        }
    }
}
