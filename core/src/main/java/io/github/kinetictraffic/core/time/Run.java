package io.github.kinetictraffic.core.time;

import io.github.kinetictraffic.core.CollisionOperator;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;
import java.util.function.Supplier;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.jspecify.annotations.Nullable;

/** One integration in progress, on one budget of evaluations. */
final class Run {

    private static final double RELATIVE_TOLERANCE = 1e-12;
    private static final double ABSOLUTE_TOLERANCE = 1e-14;
    private static final double SMALLEST_TOLERANCE = 1e-280;

    /** Fewer interactions per vehicle than this change nothing that an integrator could resolve. */
    private static final double NEGLIGIBLE = 1e-200;

    private final Distribution initial;
    private final CollisionOperator operator;
    private final Supplier<? extends ODEIntegrator> integrators;
    private int evaluationsLeft;
    private double time;
    private double[] state;

    Run(KineticModel model, Distribution initial, @Nullable Supplier<? extends ODEIntegrator> own, int evaluations) {
        if (!initial.grid().equals(model.grid())) {
            throw Checks.refusal("the grid of initial", initial.grid(), "the model's, " + model.grid());
        }
        this.initial = initial;
        operator = model.collisionOperator(initial.density());
        integrators = own == null ? this::defaultIntegrator : own;
        evaluationsLeft = evaluations;
        state = initial.cellDensities();
    }

    double frequency() {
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
        integrator.setInitialStepSize(0.1 / frequency());
        return integrator;
    }

    /** Integrates up to a time that is not in the past. */
    Snapshot advanceTo(double end) throws Interruption {
        // The equation is autonomous. Starting each leg at 0 lets it be short compared with the time so far.
        double duration = end - time;
        if (duration * frequency() > NEGLIGIBLE) {
            ODEIntegrator integrator = integrators.get();
            integrator.setMaxEvaluations(evaluationsLeft);
            try {
                state = integrator
                        .integrate(new BoundedEquation(), new ODEState(0, state), duration)
                        .getPrimaryState();
            } catch (MathRuntimeException e) {
                throw new Interruption(
                        integrator.getEvaluations() >= evaluationsLeft
                                ? "the limit on evaluations was reached"
                                : "the integrator failed: " + e.getMessage(),
                        e);
            }
            evaluationsLeft = Math.max(0, evaluationsLeft - integrator.getEvaluations());
        }
        time = end;
        Distribution distribution = time == 0 || initial.density() == 0 ? initial : physicalState();
        return new Snapshot(time, distribution, acceleration(distribution));
    }

    /** Removes the integrator's error where it shows as a negative density or a drift of the mass. */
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
            double bound = 2 * initial.density();
            double[] bounded = new double[trial.length];
            for (int cell = 0; cell < trial.length; cell++) {
                bounded[cell] = Math.max(-bound, Math.min(bound, trial[cell]));
            }
            return operator.computeDerivatives(time, bounded);
        }
    }

    /** The integrator gave up. The caller knows what that means for its user. */
    static final class Interruption extends Exception {

        private static final long serialVersionUID = 1;

        Interruption(String reason, MathRuntimeException cause) {
            super(reason, cause);
        }
    }
}
