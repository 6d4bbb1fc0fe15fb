/**
 * The way to equilibrium: integration of df/dt = Q(f) for any model.
 *
 * <p>{@link TimeEvolution} gives the state at chosen times. {@link SteadyStateSolver} runs until nothing moves.
 *
 * <p>Where traffic ends up can depend on how it starts, because nobody ever brakes below the slowest vehicle. Below, all
 * three roads have the same density. On the left every speed is present, and the stable equilibrium emerges. In the
 * middle the three slowest cells start empty and stay so, which shifts the equilibrium up. On the right about one
 * vehicle in a million stands still: traffic first settles as in the middle, then that seed grows and overturns it.
 *
 * <p><img src="doc-files/stability.png" alt="Cell densities over time from a stable, an unstable and a perturbed start.">
 *
 * <p>A seed of share g grows like exp(ηρ(1 − 2P)t), so it takes over after a time of about ln(1/g) / (ηρ(1 − 2P)). That
 * is why the default integrator keeps even the smallest cell accurate.
 */
@NullMarked
package io.github.kinetictraffic.core.time;

import org.jspecify.annotations.NullMarked;
