/**
 * The types that all the other packages share, with lesson 2 of the course.
 *
 * <h2 class="lesson">{@index "Lesson 2: The parts of a model"}</h2>
 *
 * <p><a href="{@docRoot}/index.html">Lesson 1</a> explains the two models, and has the imports for the code here. In
 * the library, data flows one way, and each step has its type.
 *
 * <ol>
 *   <li>A {@link VelocityGrid}, a {@link SpeedJump} and a {@link ProbabilityLaw} are the parameters.
 *   <li>They make a {@link KineticModel}. Its {@link InteractionTensor} lists the outcomes of one meeting, and its
 *       {@link CollisionOperator} sums them over all meetings.
 *   <li>An {@link EquilibriumSolver} finds the {@link Distribution} that the meetings no longer change.
 *   <li>The flux of that distribution at every density is a {@link ClosureLaw}, which a simulation of a road needs.
 * </ol>
 *
 * <p>The <em>tensor</em> is the table of all the probabilities A<sup>j</sup>[h][k]. Here a candidate at 60 km/h meets a
 * vehicle at 20, on a road where P = 0.4. The <em>collision operator</em> Q is the right side of Boltzmann's equation:
 * how fast each cell gains vehicles.
 *
 * <pre>{@code
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * VelocityGrid grid = VelocityGrid.forJump(120, SpeedJump.ofSize(10));   // cells of 10 km/h
 * InteractionTensor tensor = DeltaModel.of(grid, SpeedJump.ofSize(40), law).tensor(32.4);
 * int candidate = grid.cellOf(60), field = grid.cellOf(20);
 * // The chance that it ends at 20 km/h, and that it ends at 100:
 * System.out.println((float) tensor.probability(candidate, field, grid.cellOf(20)));    // prints 0.6
 * System.out.println((float) tensor.probability(candidate, field, grid.cellOf(100)));   // prints 0.4
 * }</pre>
 *
 * <p>That grid has 13 cells, and cell j lies around 10·j km/h. Two more numbers come up often.
 *  T is the number of jumps from rest to the top speed, and r the number of cells in
 * one jump.
 *
 * <table class="striped">
 *   <caption>Symbols</caption>
 *   <thead><tr><th scope="col">Symbol</th><th scope="col">Meaning</th><th scope="col">On our road</th></tr></thead>
 *   <tbody>
 *   <tr><td>ρ, ρ<sub>max</sub></td><td>Density, and that of a standing jam</td><td>150 veh/km</td></tr>
 *   <tr><td>u, V<sub>max</sub></td><td>Mean speed, and the highest speed</td><td>120 km/h</td></tr>
 *   <tr><td>q = ρu</td><td>Flux</td><td>Up to 2,250 veh/h</td></tr>
 *   <tr><td>Δv, T = V<sub>max</sub>/Δv</td><td>Speed jump, and the number of jumps</td><td>40 km/h, 3</td></tr>
 *   <tr><td>N, δv, r = Δv/δv</td><td>Cells, their width, and cells per jump</td><td>13, 10 km/h, 4</td></tr>
 *   <tr><td>P</td><td>Probability of accelerating</td><td>0.4</td></tr>
 *   <tr><td>γ</td><td>Exponent of the law P = 1 − (ρ/ρ<sub>max</sub>)<sup>γ</sup></td><td>⅓</td></tr>
 *   <tr><td>η</td><td>Interaction rate: a vehicle meets ηρ others per unit time</td><td>180 km/(veh·h)</td></tr>
 *   </tbody>
 * </table>
 *
 * <p>Throughout the library any consistent units work, cells are numbered from 0, and two arguments of one kind come in
 * the order of cause and effect: candidate before field vehicle, from before to, upstream (behind) before downstream (ahead), input
 * before output. A bad argument throws an {@link IllegalArgumentException} that names it. All the types above are
 * immutable, and safe to share between threads.
 *
 * <h2>Exercises</h2>
 *
 * <ol>
 *   <li>Which speeds does cell 12 of this grid hold, and what are its centre and its grid point?
 *   <li>In the χ model, how likely is the same candidate to end in the cell of 80 km/h? What do its chances for all the cells add up to?
 * </ol>
 *
 * <h3>Answers</h3>
 *
 * <details><summary>Show the answers</summary>
 *
 * <pre>{@code
 * // 1. An end cell is half as wide as the others.
 * VelocityGrid grid = VelocityGrid.forJump(120, SpeedJump.ofSize(10));
 * System.out.println(grid.lowerEdge(12) + " to " + grid.upperEdge(12));   // prints 115.0 to 120.0
 * System.out.println(grid.centre(12) + " and " + grid.point(12));         // prints 117.5 and 120.0
 * // 2. P is shared evenly over four cells' width. The chances add up to 1, since no vehicle is lost.
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * InteractionTensor chi = ChiModel.of(grid, SpeedJump.ofSize(40), law).tensor(32.4);
 * System.out.println((float) chi.probability(6, 2, 8));                                                // prints 0.1
 * System.out.println((float) IntStream.range(0, grid.cells()).mapToDouble(j -> chi.probability(6, 2, j)).sum());
 * // prints 1.0
 * }</pre>
 *
 * </details>
 *
 * <p>Next comes {@linkplain io.github.kinetictraffic.delta Lesson 3: Why δ ends up with a few speeds}.
 */
@NullMarked
package io.github.kinetictraffic.core;

import org.jspecify.annotations.NullMarked;
