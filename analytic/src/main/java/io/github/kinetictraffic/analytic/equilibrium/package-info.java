/**
 * Equilibria with no time integration, with lesson 6 of the course.
 *
 * <h2 class="lesson">{@index "Lesson 6: Exact equilibria"}</h2>
 *
 * <p>Why can an equilibrium be solved one cell at a time? A cell exchanges vehicles with all the faster ones, but only
 * their total matters, and that is the density less what the slower cells hold. What arrives by accelerating comes from
 * slower cells too. So the balance of a cell has one unknown, its own share, and is quadratic in it.
 * {@link RecursiveSolver} takes the stable root in each cell, from the slowest up.
 *
 * <p>For the share g of the slowest cell of the δ model the equation is
 *
 * <p class="formula">g·[ (1 − 2P) − (1 − P) g ] = 0
 *
 * <p>Its stable root is 0 for P ≥ ½, and (1 − 2P)/(1 − P) below. The roots cross at the phase transition. There a
 * disturbance no longer dies out exponentially, and time integration never arrives. Elsewhere the distance from the
 * equilibrium falls, in the long run, about like exp(−M·t), at a rate M that the same quadratics give. For δ with whole r that is M = ηρ·|1 −
 * 2P|.
 *
 * <p><a href="doc-files/convergence.png"><img src="doc-files/convergence.png" alt="At three densities, the distance from equilibrium falls with the predicted slope."></a>
 *
 * <pre>{@code
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * SpeedJump jump = SpeedJump.ofSize(40);
 * DeltaModel model = DeltaModel.of(VelocityGrid.forJump(120, jump), jump, law).withRate(180);
 * RecursiveSolver solver = RecursiveSolver.create();
 * System.out.println((float) solver.transitionDensities(model)[0]);           // prints 18.75
 * System.out.println(Math.round(solver.convergenceRate(model, 32.4)));        // prints 1166
 * }</pre>
 *
 * <h2>Exercises</h2>
 *
 * <ol>
 *   <li>At what density does half of the traffic stand?
 *   <li>How many seconds does a disturbance need to shrink by the factor e at 32.4 veh/km, and how many at 19?
 * </ol>
 *
 * <h3>Answers</h3>
 *
 * <details><summary>Show the answers</summary>
 *
 * <pre>{@code
 * // 1. (1 − 2P)/(1 − P) is ½ at P = ⅓, and that is at 150·(⅔)³ = 44.4 veh/km.
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * SpeedJump jump = SpeedJump.ofSize(40);
 * DeltaModel model = DeltaModel.of(VelocityGrid.forJump(120, jump), jump, law).withRate(180);
 * System.out.println((float) RecursiveSolver.create().solve(model, 150 * 8 / 27.0).share(0));   // prints 0.5
 * // 2. That is 1/M. Next to the transition, traffic takes minutes to settle.
 * System.out.println(Math.round(3600 / RecursiveSolver.create().convergenceRate(model, 32.4)));   // prints 3
 * System.out.println(Math.round(3600 / RecursiveSolver.create().convergenceRate(model, 19)));     // prints 238
 * }</pre>
 *
 * </details>
 *
 * <p>Next comes {@linkplain io.github.kinetictraffic.analytic.closure Lesson 7: A closure for a solver}.
 */
@NullMarked
package io.github.kinetictraffic.analytic.equilibrium;

import org.jspecify.annotations.NullMarked;
