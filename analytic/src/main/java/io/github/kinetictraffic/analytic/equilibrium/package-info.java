/**
 * Exact equilibria, with no time integration.
 *
 * <p>Why can an equilibrium be solved one cell at a time? A cell exchanges vehicles with all the faster ones, but only
 * their total matters, and that is the density less what the slower cells hold. What arrives by accelerating comes from
 * slower cells too. So the balance of a cell has one unknown, its own share, and is quadratic in it.
 * {@link RecursiveSolver} takes the stable root in each cell, from the slowest up.
 *
 * <p>For the slowest cell of the δ model the equation is
 *
 * <p class="formula">g·[ (1 − 2P) − (1 − P) g ] = 0
 *
 * <p>Its stable root is 0 for P ≥ ½, and (1 − 2P)/(1 − P) below. The roots cross at the phase transition. There a
 * disturbance no longer dies out exponentially, and time integration never arrives. Elsewhere it does, at the rate that
 * the same quadratics predict (dotted):
 *
 * <p><img src="doc-files/convergence.png" alt="The distance from equilibrium falls with the predicted slopes.">
 */
@NullMarked
package io.github.kinetictraffic.analytic.equilibrium;

import org.jspecify.annotations.NullMarked;
