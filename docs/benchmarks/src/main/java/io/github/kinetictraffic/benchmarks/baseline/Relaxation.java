package io.github.kinetictraffic.benchmarks.baseline;

import io.github.kinetictraffic.core.Distribution;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/**
 * The paper's way to an equilibrium: integrate from a uniform start. It gets two favours that no user would: it is
 * told the answer, so it stops at the first step within 1e-10, and it runs at the cheapest tolerance that arrives.
 */
public final class Relaxation {

    private static final double GOAL = 1e-10;
    private static final double LATEST = 1e4;

    private final double[] start;
    private final double[] answer;
    private double tolerance;

    /** Tunes the tolerance on one form of the equation. */
    public Relaxation(OrdinaryDifferentialEquation equation, Distribution equilibrium) {
        start = Distribution.uniform(equilibrium.grid(), equilibrium.density()).cellDensities();
        answer = equilibrium.cellDensities();
        int fewest = Integer.MAX_VALUE;
        for (double trial = 1e-4; trial > 1e-14; trial /= 10) {
            DormandPrince853Integrator integrator = integrator(trial);
            boolean arrives = hasArrived(integrator.integrate(equation, new ODEState(0, start), LATEST));
            if (arrives && integrator.getEvaluations() < fewest) {
                fewest = integrator.getEvaluations();
                tolerance = trial;
            }
        }
    }

    public double[] run(OrdinaryDifferentialEquation equation) {
        ODEState end = integrator(tolerance).integrate(equation, new ODEState(0, start), LATEST);
        if (!hasArrived(end)) {
            throw new IllegalStateException("the integration did not reach the equilibrium");
        }
        return end.getPrimaryState();
    }

    private DormandPrince853Integrator integrator(double accuracy) {
        DormandPrince853Integrator integrator = new DormandPrince853Integrator(0, LATEST, accuracy, accuracy);
        integrator.addStepEndHandler((state, forward) -> hasArrived(state) ? Action.STOP : Action.CONTINUE);
        return integrator;
    }

    private boolean hasArrived(ODEState state) {
        double[] f = state.getPrimaryState();
        for (int cell = 0; cell < f.length; cell++) {
            if (Math.abs(f[cell] - answer[cell]) > GOAL) {
                return false;
            }
        }
        return true;
    }
}
