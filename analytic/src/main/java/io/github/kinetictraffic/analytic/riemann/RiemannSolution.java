package io.github.kinetictraffic.analytic.riemann;

import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.List;

/**
 * The exact entropy solution of ∂<sub>t</sub>ρ + ∂<sub>x</sub>q(ρ) = 0 that starts with one density for x &lt; 0 and
 * another for x &gt; 0.
 *
 * <p>At x/t = ξ the density is the one between the two that minimises q(ρ) − ξρ if the upstream one is the lower, and
 * else maximises it. That holds for any flux, with two humps too.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.closure.*;
 * import io.github.kinetictraffic.analytic.riemann.*;
 * import io.github.kinetictraffic.core.*;
 *
 * ClosureLaw road = DeltaClosure.of(120, SpeedJump.ofCount(3), ProbabilityLaw.forMaxDensity(150).power(1.0 / 3));
 * // Traffic at 10 veh/km meets a red light.
 * RiemannSolution red = RiemannSolution.of(road, 10, 150);
 * System.out.println(red.waves().get(0).slowest());   // prints -8.571428571428...
 * System.out.println(red.density(-5));                // prints 150.0
 * }</pre>
 */
public final class RiemannSolution {
    private final Hull hull;
    private final List<Wave> waves;

    private RiemannSolution(ClosureLaw closure, double upstream, double downstream) {
        hull = new Hull(closure, upstream, downstream);
        waves = hull.waves();
    }

    /**
     * Solves the problem. That takes some hundred evaluations of the closure, so a scheme's inner loop should call
     * {@link ClosureLaw#godunovFlux(double, double)} instead.
     *
     * @param closure the flux. Both densities must be in its range, even if it clamps its own.
     * @param upstream the density for x &lt; 0
     * @param downstream the density for x &gt; 0
     * @return the solution
     */
    public static RiemannSolution of(ClosureLaw closure, double upstream, double downstream) {
        return new RiemannSolution(
                UsersClosure.shaped(closure),
                Checks.density(upstream, closure.maxDensity()),
                Checks.density(downstream, closure.maxDensity()));
    }

    /** {@return the shocks and fans from left to right, each starting at the density at which the last ended} */
    public List<Wave> waves() {
        return waves;
    }

    /**
     * {@return the density along a ray} On a shock itself it is the density on the shock's right.
     *
     * @param ray x/t, which may be infinite
     */
    public double density(double ray) {
        return hull.density(Checks.within("ray", ray, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    @Override
    public String toString() {
        return waves.isEmpty() ? "uniform traffic at density " + density(0) : waves.toString();
    }
}
