/**
 * The vocabulary of kinetic traffic models: speeds, distributions, interactions, equilibria and closure laws.
 *
 * <p>A kinetic model does not follow single cars. It counts how many travel at each speed, and says what happens when
 * two of them meet:
 *
 * <p><img src="doc-files/interaction.svg" alt="A faster car meets a slower one, and either overtakes or brakes.">
 *
 * <p>Data flows one way, and each step has its type.
 *
 * <ol>
 *   <li>A {@link VelocityGrid}, a {@link SpeedJump} and a {@link ProbabilityLaw} are the parameters.
 *   <li>They make a {@link KineticModel}. Its {@link InteractionTensor} lists the outcomes of one meeting, and its
 *       {@link CollisionOperator} sums them over all meetings.
 *   <li>An {@link EquilibriumSolver} finds the {@link Distribution} that the meetings no longer change.
 *   <li>The flux of that distribution at every density is a {@link ClosureLaw}, which a macroscopic solver needs.
 * </ol>
 *
 * <table class="striped">
 *   <caption>Symbols</caption>
 *   <thead><tr><th scope="col">Symbol</th><th scope="col">Meaning</th><th scope="col">For example</th></tr></thead>
 *   <tbody>
 *   <tr><td>ρ, ρ<sub>max</sub></td><td>Density, and that of a standing jam</td><td>150 veh/km</td></tr>
 *   <tr><td>u, V<sub>max</sub></td><td>Mean speed, and the highest speed</td><td>120 km/h</td></tr>
 *   <tr><td>q = ρu</td><td>Flux</td><td>2,000 veh/h</td></tr>
 *   <tr><td>Δv, T = V<sub>max</sub>/Δv</td><td>Speed jump, and the number of jumps</td><td>30 km/h, 4</td></tr>
 *   <tr><td>N, δv, r = Δv/δv</td><td>Cells, their width, and cells per jump</td><td>13, 10 km/h, 3</td></tr>
 *   <tr><td>P</td><td>Probability of accelerating</td><td>0.4</td></tr>
 *   <tr><td>γ</td><td>Exponent of the law P = 1 − (ρ/ρ<sub>max</sub>)<sup>γ</sup></td><td>⅓</td></tr>
 *   <tr><td>η</td><td>Interaction rate: a vehicle meets ηρ others per unit time</td><td>20 km/(veh·h)</td></tr>
 *   </tbody>
 * </table>
 *
 * <p>Throughout the library any consistent units work, cells are numbered from 0, and two arguments of one kind come in
 * the order of cause and effect: candidate before field vehicle, from before to, upstream before downstream, input
 * before output. A bad argument throws an {@link IllegalArgumentException} that names it. Everything is immutable and
 * safe to share between threads, except a kernel's builder and its sweep.
 */
@NullMarked
package io.github.kinetictraffic.core;

import org.jspecify.annotations.NullMarked;
