/**
 * The δ model, in which a vehicle that accelerates gains exactly Δv.
 *
 * <p>Start at {@link DeltaModel}. Braking only copies a speed that is on the road already, and accelerating only adds Δv
 * to one. So once the standing vehicles dominate, every speed is a multiple of Δv: a continuous model ends up with a
 * handful of speeds.
 *
 * <p>A grid on which Δv is not a whole number of cells smears each of those speeds over a few cells. The picture shows
 * the density of the vehicles slower than v. As the grid is refined, it tends to the exact staircase.
 *
 * <p><img src="doc-files/cumulative.png" alt="Cumulative distributions on three grids approach a staircase.">
 *
 * <p>Each outcome can be reached in only a few ways, so the slices of a {@link DeltaTensor} are sparse.
 */
@NullMarked
package io.github.kinetictraffic.delta;

import org.jspecify.annotations.NullMarked;
