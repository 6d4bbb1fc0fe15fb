package io.github.kinetictraffic.core.time;

import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.hipparchus.ode.ODEIntegrator;
import org.jspecify.annotations.Nullable;

/**
 * Follows a distribution through time by integrating df/dt = Q(f).
 *
 * <pre>{@code
 * import io.github.kinetictraffic.core.*;
 * import io.github.kinetictraffic.core.time.*;
 * import io.github.kinetictraffic.delta.*;   // needs kinetic-traffic-delta
 * import java.util.*;
 *
 * VelocityGrid grid = VelocityGrid.of(1, 5);
 * KineticModel model = DeltaModel.of(grid, SpeedJump.ofCount(4), ProbabilityLaw.forMaxDensity(1).power(1));
 * // The light turns green for a thin queue.
 * List<Snapshot> states = TimeEvolution.of(model).trajectory(Distribution.atRest(grid, 0.15), 0, 500);
 * System.out.println(states.get(0).distribution().meanSpeed());   // prints 0.0625
 * System.out.println(states.get(1).distribution().meanSpeed());   // prints 0.9375
 * }</pre>
 *
 * <p>The default integrator is Dormand–Prince 8(5,3) with a relative tolerance of 10<sup>−12</sup>. The absolute
 * tolerance of each cell is 10<sup>−14</sup> of what it starts with, so a tiny seed of slow vehicles grows at the right
 * time. A cell that dwindles is followed down to a density of about 10<sup>−290</sup>, and stays there until it can grow again. With any integrator, every state returned has the initial density and no negative cell, and a cell that
 * nothing can reach stays exactly empty. A model of your own that gains or loses vehicles, or that takes them out of an
 * empty cell, ends in a {@link NotConvergedException} that says so.
 *
 * <p>Instances are immutable and safe to share between threads.
 */
public final class TimeEvolution {

    private static final int DEFAULT_EVALUATIONS = 10_000_000;

    private final KineticModel model;
    private final @Nullable Supplier<? extends ODEIntegrator> integrators;
    private final int maxEvaluations;

    private TimeEvolution(
            KineticModel model, @Nullable Supplier<? extends ODEIntegrator> integrators, int maxEvaluations) {
        this.model = model;
        this.integrators = integrators;
        this.maxEvaluations = maxEvaluations;
    }

    /**
     * {@return the evolution under a model, with the default integrator}
     *
     * @param model the rules
     */
    public static TimeEvolution of(KineticModel model) {
        return new TimeEvolution(Objects.requireNonNull(model, "model"), null, DEFAULT_EVALUATIONS);
    }

    /**
     * {@return this evolution with an integrator of your own} Its tolerances refer to the cell densities. It runs once
     * for each interval between requested times, on a clock that starts at 0 each time. A multistep integrator runs
     * once in all, and is interpolated.
     *
     * <p>A crude result is refused, not repaired. It is a {@link NotConvergedException} if a step leaves a cell
     * negative by over 10<sup>−4</sup> of the density, if a fixed step exceeds 2/(ηρ), or if an event stops the run
     * early or changes the density.
     *
     * @param integrators makes a new integrator on each call, since Hipparchus' integrators are mutable; threads that
     *     are handed the same one take turns
     */
    public TimeEvolution withIntegrator(Supplier<? extends ODEIntegrator> integrators) {
        return new TimeEvolution(model, Objects.requireNonNull(integrators, "integrators"), maxEvaluations);
    }

    /**
     * {@return this evolution with another work limit} The default is ten million, enough for about a million
     * interactions per vehicle.
     *
     * @param maxEvaluations how often one call may evaluate the collision operator, at least 1
     */
    public TimeEvolution withMaxEvaluations(int maxEvaluations) {
        return new TimeEvolution(
                model, integrators, Checks.count("maxEvaluations", maxEvaluations, 1, Integer.MAX_VALUE));
    }

    /**
     * {@return the distribution at one later time}
     *
     * @param initial the state at time 0, on the model's grid
     * @param time not negative
     * @throws NotConvergedException if the work limit is reached or the integrator fails
     */
    public Distribution evolve(Distribution initial, double time) {
        return trajectory(initial, time).get(0).distribution();
    }

    /**
     * {@return the state at each of the given times}
     *
     * @param initial the state at time 0, on the model's grid
     * @param times not negative and not decreasing
     * @throws NotConvergedException if the work limit is reached or the integrator fails
     */
    public List<Snapshot> trajectory(Distribution initial, double... times) {
        double[] stops = Checks.nonNegativeCopy("times", times);
        for (int i = 1; i < stops.length; i++) {
            if (stops[i] < stops[i - 1]) {
                throw Checks.refusal("times[" + i + "]", stops[i], "at least the time before it, " + stops[i - 1]);
            }
        }
        try {
            return List.copyOf(new Run(model, initial, integrators == null ? null : integrators.get(), maxEvaluations)
                    .advanceThrough(stops));
        } catch (Run.Interruption e) {
            throw new NotConvergedException(
                    "time " + stops[stops.length - 1] + " was not reached: " + e.getMessage() + "; "
                            + e.remedy("raise maxEvaluations from " + maxEvaluations
                                    + ", or for the state after a very long time, ask for the equilibrium"),
                    e);
        }
    }

    @Override
    public String toString() {
        return "time evolution of the " + model;
    }
}
