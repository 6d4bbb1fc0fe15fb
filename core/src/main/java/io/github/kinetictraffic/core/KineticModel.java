package io.github.kinetictraffic.core;

/**
 * The rules by which vehicles on a uniform road change speed when they meet.
 *
 * <p>A model knows nothing of solvers. At any density it gives the outcomes of single interactions, its
 * {@linkplain #tensor tensor}, and their net effect on a distribution, its {@linkplain #collisionOperator collision
 * operator}. The δ and χ models are {@link KernelModel}s; a {@link TensorModel} has any other rules.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.core.*;
 * import io.github.kinetictraffic.delta.*;   // needs kinetic-traffic-delta
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * SpeedJump jump = SpeedJump.ofSize(40);
 * VelocityGrid grid = VelocityGrid.forJump(120, jump);
 * KineticModel model = DeltaModel.of(grid, jump, law);
 * // At 10 veh/km, a standing vehicle pulls away in about three interactions out of five.
 * System.out.println(model.tensor(10).probability(0, 0, grid.cellOf(jump.size(grid.maxSpeed()))));   // prints 0.5945...
 * }</pre>
 *
 * <p>Models are immutable and safe to share between threads. Any consistent units work.
 */
public interface KineticModel {

    /** {@return the cells into which the speeds are cut} */
    VelocityGrid grid();

    /** {@return ρ<sub>max</sub>, the density of a standing jam, in vehicles per unit length} */
    double maxDensity();

    /**
     * {@return the probabilities of every outcome of every interaction}
     *
     * @param density ρ, from 0 to ρ<sub>max</sub>
     */
    InteractionTensor tensor(double density);

    /**
     * {@return the dynamics of the distributions of one density}
     *
     * @param density ρ, from 0 to ρ<sub>max</sub>
     */
    CollisionOperator collisionOperator(double density);
}
