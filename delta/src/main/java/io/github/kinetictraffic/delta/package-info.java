/**
 * The δ model, in which a vehicle that speeds up gains exactly Δv, with lesson 3 of the course.
 *
 * <h2 class="lesson">{@index "Lesson 3: Why δ ends up with a few speeds"}</h2>
 *
 * <p>Braking only copies a speed that is on the road already, and speeding up only adds Δv to one. In congestion some vehicles
 * stand. Those that pull away feed the speed Δv, those feed 2Δv, and so on up to the top speed. A speed between these
 * loses vehicles whenever one brakes behind a slower one, and nothing feeds it from rest. So it drains away, and only the
 * multiples of Δv and the top speed are left. If Δv is a whole number r of cells, a finer grid changes nothing but the width of the peaks. So a
 * {@link DeltaModel} is exact already on the coarsest such grid, which on our road has T + 1 = 4 cells.
 *
 * <pre>{@code
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * double jump = 40;
 * for (int r : new int[] {1, 4, 40}) {
 *     VelocityGrid grid = VelocityGrid.forJump(120, SpeedJump.ofSize(jump / r));
 *     DeltaModel model = DeltaModel.of(grid, SpeedJump.ofSize(jump), law);
 *     System.out.println(Math.round(RecursiveSolver.create().solve(model, 32.4).fluxAtGridPoints()));
 * }
 * // prints 1485
 * // prints 1485
 * // prints 1485
 * }</pre>
 *
 * <p>On any other grid a jump ends between two cells, which smears each of those speeds. The picture shows how many
 * vehicles are slower than each speed. As the grid is refined, the curve tends to the exact staircase, which has one
 * step at each multiple of Δv.
 *
 * <p><a href="doc-files/cumulative.png"><img src="doc-files/cumulative.png" alt="Cumulative distributions on three grids approach a staircase with steps at 0, 40, 80 and 120 km/h."></a>
 *
 * <p>A vehicle can reach a cell in only a few ways. So the matrix A<sup>j</sup> of one cell j, a <em>slice</em> of the
 * tensor, is mostly zeros on a fine grid, and {@link DeltaTensor} stores only its other entries.
 *
 * <h2>Exercises</h2>
 *
 * <ol>
 *   <li>What share of the vehicles stands at 32.4 veh/km, where P = 0.4? Does it depend on the jump?
 *   <li>A jump of 50 km/h does not divide the top speed. Which speeds are in use then?
 * </ol>
 *
 * <h3>Answers</h3>
 *
 * <details><summary>Show the answers</summary>
 *
 * <pre>{@code
 * // 1. It is (1 − 2P)/(1 − P) = ⅓ for every jump.
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * SpeedJump small = SpeedJump.ofSize(10);
 * DeltaModel gentle = DeltaModel.of(VelocityGrid.forJump(120, small), small, law);
 * System.out.println((float) RecursiveSolver.create().solve(gentle, 32.4).share(0));   // prints 0.33333334
 * // 2. The last jump is cut short.
 * SpeedJump large = SpeedJump.ofSize(50);
 * VelocityGrid grid = VelocityGrid.forJump(120, large);
 * Distribution settled = RecursiveSolver.create().solve(DeltaModel.of(grid, large, law), 32.4);
 * System.out.println(IntStream.range(0, grid.cells()).filter(j -> settled.share(j) > 0).mapToObj(grid::point).toList());
 * // prints [0.0, 50.0, 100.0, 120.0]
 * }</pre>
 *
 * </details>
 *
 * <p>Next comes {@linkplain io.github.kinetictraffic.chi Lesson 4: The χ model, and how far it differs}.
 */
@NullMarked
package io.github.kinetictraffic.delta;

import org.jspecify.annotations.NullMarked;
