/**
 * Equilibria as chains of square roots, in which each speed's share follows from those of the slower ones. Not part of
 * the API. The main classes are {@link QuadraticChain}, for any kernel on a velocity grid, and {@link RootChain}, for
 * the δ model without a grid. {@link ChainBlock} and {@link DeltaBatch} do the same for many densities at once, and
 * {@link TriangularChain} for an explicit table of games.
 *
 * <dl>
 *   <dt>share<dd>The fraction of all vehicles that is in one cell of the velocity grid.
 *   <dt>slower<dd>The sum of the shares of the cells below the current one.
 *   <dt>staying<dd>B[j][j], the probability that a vehicle which accelerates remains in its cell.
 *   <dt>arrivals<dd>What accelerates into the current cell from slower ones.
 *   <dt>braking<dd>1 − P2, the probability of braking behind a slower vehicle.
 *   <dt>congestion<dd>1 − P1 − P2, which is positive in a queue. For P1 = P2 it is ε = 1 − 2P.
 *   <dt>decay<dd>The rate at which a disturbance of one cell's share dies out.
 *   <dt>transition<dd>A density at which the slowest occupied cell changes.
 * </dl>
 *
 * <p>A name with a leading d, such as dShare, is the derivative of that quantity.
 */
@NullMarked
package io.github.kinetictraffic.analytic.internal.chain;

import org.jspecify.annotations.NullMarked;
