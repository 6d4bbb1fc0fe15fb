package io.github.kinetictraffic.core.time;

import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;

/**
 * Wraps a user's step handler. A multistep integrator is given a later end than the real one, and is halted once it
 * has passed that. This hides the trick: the handler sees a run that ends at the real time.
 */
record UpTo(double end, ODEStepHandler handler) implements ODEStepHandler {
    @Override
    public void init(ODEStateAndDerivative initial, double toldEnd) {
        handler.init(initial, end);
    }

    @Override
    public void updateOnStep(ODEStateInterpolator step) {
        handler.updateOnStep(step);
    }

    @Override
    public void handleStep(ODEStateInterpolator step) {
        if (step.getCurrentState().getTime() < end) {
            handler.handleStep(step);
        } else {
            ODEStateAndDerivative last = step.getInterpolatedState(end);
            handler.handleStep(step.restrictStep(step.getPreviousState(), last));
            handler.finish(last);
        }
    }

    /** An event has stopped the run early. */
    @Override
    public void finish(ODEStateAndDerivative last) {
        handler.finish(last);
    }
}
