/**
 * Boltzmann's equation followed through time, with lesson 5 of the course.
 *
 * <h2 class="lesson">{@index "Lesson 5: The way to equilibrium"}</h2>
 *
 * <p>{@link TimeEvolution} gives the state at chosen times, and {@link SteadyStateSolver} runs until nothing moves.
 * Time is in the unit of the interaction rate η, here hours. In this example a light turns green for a thin line of
 * standing cars:
 *
 * <pre>{@code
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * SpeedJump jump = SpeedJump.ofSize(40);
 * DeltaModel model = DeltaModel.of(VelocityGrid.forJump(120, jump), jump, law).withRate(180);
 * for (double seconds : new double[] {0, 10, 120}) {
 *     Distribution later = TimeEvolution.of(model).evolve(Distribution.atRest(model.grid(), 10), seconds / 3600);
 *     System.out.println(Math.round(later.meanSpeedAtGridPoints()) + " km/h");
 * }
 * // prints 0 km/h
 * // prints 67 km/h
 * // prints 120 km/h
 * }</pre>
 *
 * <p>Where congested traffic ends up can depend on how it starts, because nobody ever brakes below the slowest vehicle. The
 * picture shows three starts at the same density. If every speed is present, the <em>stable</em> equilibrium emerges.
 * If nobody is slower than 20 km/h, nobody ever will be, and traffic settles at a higher speed. That equilibrium is
 * <em>unstable</em>: add one standing vehicle in a million, and this seed grows until it overturns it.
 *
 * <p><a href="doc-files/stability.png"><img src="doc-files/stability.png" alt="The mean speed over time from three starts. The seeded one follows the unstable one, and then falls to the stable one."></a>
 *
 * <p>A seed of share g grows like exp(ηρ(1 − 2P)t), so in congestion it matters after a time of about
 * ln(1/g) / (ηρ(1 − 2P)). That is why {@link TimeEvolution} follows even so small a share accurately. In free flow 1 − 2P is
 * negative, and the seed dies out.
 *
 * <h2>Exercises</h2>
 *
 * <ol>
 *   <li>At 32.4 veh/km, where P = 0.4, one vehicle in a million stands. By what factor has their number grown after 10 seconds?
 *   <li>What does doubling η change, and what does it leave alone?
 * </ol>
 *
 * <h3>Answers</h3>
 *
 * <details><summary>Show the answers</summary>
 *
 * <pre>{@code
 * // 1. By exp(180 · 32.4 · 0.2 · 10/3600), which is 25.5.
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * DeltaModel model = DeltaModel.of(VelocityGrid.of(120, 4), SpeedJump.ofCount(3), law).withRate(180);
 * Distribution seeded = Distribution.of(model.grid(), 1, 0, 0, 999_999).withDensity(32.4);
 * System.out.println(1e6 * TimeEvolution.of(model).evolve(seeded, 10 / 3600.0).share(0));   // prints 25.5...
 * // 2. The same happens in half the time, and the equilibrium stays.
 * System.out.println(1e6 * TimeEvolution.of(model.withRate(360)).evolve(seeded, 5 / 3600.0).share(0));
 * // prints 25.5...
 * System.out.println((float) SteadyStateSolver.create().solve(model.withRate(360), 32.4).share(0));
 * // prints 0.33333334
 * }</pre>
 *
 * </details>
 *
 * <p>Next comes {@linkplain io.github.kinetictraffic.analytic.equilibrium Lesson 6: Exact equilibria}.
 */
@NullMarked
package io.github.kinetictraffic.core.time;

import org.jspecify.annotations.NullMarked;
