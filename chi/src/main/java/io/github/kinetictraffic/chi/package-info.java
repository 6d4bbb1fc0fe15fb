/**
 * The χ model, in which a vehicle that speeds up gains anything from 0 to Δv, with lesson 4 of the course.
 *
 * <h2 class="lesson">{@index "Lesson 4: The χ model, and how far it differs"}</h2>
 *
 * <p>The rule of {@link ChiModel} is the more natural one, and in congestion its equilibria fill all the speeds. A vehicle that
 * speeds up spreads evenly over the next Δv, or over what is left to the top speed. Well below the top speed it gains
 * Δv/2 on average, so the fair comparison is with the δ model that has half the jump. On a fine grid the two agree in
 * light traffic and in dense queues, which is the paper's case for the cheaper δ model. They do not agree just past the transition, on any
 * grid. At 19 veh/km, χ has 45 km/h and δ has 68.
 *
 * <pre>{@code
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * double jump = 40;
 * VelocityGrid grid = VelocityGrid.forJump(120, SpeedJump.ofSize(jump / 20));   // 61 cells
 * ChiModel chi = ChiModel.of(grid, SpeedJump.ofSize(jump), law);
 * DeltaModel delta = DeltaModel.matching(chi);   // a jump of 20 km/h
 * for (double density : new double[] {19, 30, 100}) {
 *     long ofChi = Math.round(RecursiveSolver.create().solve(chi, density).meanSpeed());
 *     long ofDelta = Math.round(RecursiveSolver.create().solve(delta, density).meanSpeed());
 *     System.out.println(ofChi + " against " + ofDelta + " km/h");
 * }
 * // prints 45 against 68 km/h
 * // prints 24 against 28 km/h
 * // prints 4 against 4 km/h
 * }</pre>
 *
 * <p><a href="doc-files/comparison.png"><img src="doc-files/comparison.png" alt="The fluxes of χ and of δ with half the jump agree in light traffic and in dense queues. Just past the peak, that of χ is far lower."></a>
 *
 * <p>Unlike δ, χ depends on the grid. On a coarse one a vehicle often speeds up without leaving its cell, so congestion
 * sets in early. It also sets in by stages: as the density rises, first the cells below the top speed come into use, and
 * cell 0 last. {@code transitionDensities} lists the densities at which the slowest cell in use changes, so the highest of
 * them is where vehicles begin to stand. The capacity depends on the grid too. On 61 cells it is 11% below the 2,250 veh/h
 * that it nears on very fine grids.
 *
 * <h2>Exercises</h2>
 *
 * <ol>
 *   <li>What is the mean speed of a χ vehicle that has just sped up from 100 km/h?
 *   <li>A standing vehicle that speeds up stays in cell 0 with the probability B = 1/(4r), where r is the number of cells in a jump. So standing
 *       vehicles multiply once 1 − 2P + B·P &gt; 0. At what density is that for r = 1, and for r = 20?
 * </ol>
 *
 * <h3>Answers</h3>
 *
 * <details><summary>Show the answers</summary>
 *
 * <pre>{@code
 * // 1. It lands evenly between 100 and the top speed.
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * ChiModel coarse = ChiModel.of(VelocityGrid.forJump(120, SpeedJump.ofSize(40)), SpeedJump.ofSize(40), law);
 * System.out.println(coarse.acceleratedSpeed(100));   // prints 110.0
 * // 2. At P = 4/7 and P = 80/159. These are 11.8 and 18.4 veh/km, where δ has 18.75 on both grids.
 * ChiModel fine = ChiModel.of(VelocityGrid.forJump(120, SpeedJump.ofSize(40.0 / 20)), SpeedJump.ofSize(40), law);
 * System.out.println(Arrays.stream(RecursiveSolver.create().transitionDensities(coarse)).max().orElseThrow());
 * // prints 11.80...
 * System.out.println(Arrays.stream(RecursiveSolver.create().transitionDensities(fine)).max().orElseThrow());
 * // prints 18.39...
 * }</pre>
 *
 * </details>
 *
 * <p>Next comes {@linkplain io.github.kinetictraffic.core.time Lesson 5: The way to equilibrium}.
 */
@NullMarked
package io.github.kinetictraffic.chi;

import org.jspecify.annotations.NullMarked;
