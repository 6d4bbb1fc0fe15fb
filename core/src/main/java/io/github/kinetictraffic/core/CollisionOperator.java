package io.github.kinetictraffic.core;

import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * The right-hand side Q of the kinetic equation df/dt = Q(f): what each cell gains from interactions, less what it
 * loses.
 *
 * <p class="formula">Q<sub>j</sub> = η ( Σ<sub>h,k</sub> A<sup>j</sup>[h][k] f<sub>h</sub> f<sub>k</sub> −
 * f<sub>j</sub> Σ<sub>k</sub> f<sub>k</sub> )
 *
 * <p>The probabilities and the rate belong to the density at which the operator was made. The sum Σ f<sub>k</sub> is
 * taken afresh from each argument: with ρ frozen in its place, rounding errors in the mass would grow exponentially.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.core.*;
 * import io.github.kinetictraffic.delta.*;   // needs kinetic-traffic-delta
 * import java.util.*;
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(1).power(1);
 * CollisionOperator operator = DeltaModel.of(VelocityGrid.of(1, 3), SpeedJump.ofCount(2), law).collisionOperator(0.5);
 * double[] changes = new double[3];
 * operator.apply(new double[] {0.5, 0, 0}, changes);
 * System.out.println(Arrays.toString(changes));   // prints [-0.125, 0.125, 0.0]
 * }</pre>
 *
 * <p>An operator is also a Hipparchus differential equation, ready for any of its integrators. In that role the
 * library's operators hold each cell within a million times ρ<sub>max</sub>, so that a trial step that is far too long
 * is rejected and does not overflow.
 */
public interface CollisionOperator extends OrdinaryDifferentialEquation {

    /**
     * Computes Q(f). The library's operators allocate nothing after a thread's first call.
     *
     * @param cellDensities f, all finite; negative values, as in an integrator's trial steps, are allowed
     * @param changes receives Q; another array of the same length
     */
    void apply(double[] cellDensities, double[] changes);

    /** {@return ηρ, the number of interactions per vehicle and unit time; the highest, if η depends on the speeds} */
    double frequency();

    @Override
    default double[] computeDerivatives(double time, double[] cellDensities) {
        double[] changes = new double[cellDensities.length];
        apply(cellDensities, changes);
        return changes;
    }
}
