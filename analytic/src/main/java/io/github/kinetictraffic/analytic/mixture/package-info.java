/**
 * The δ model for any mix of vehicle classes, with lesson 10 of the course.
 *
 * <h2 class="lesson">{@index "Lesson 10: Cars and trucks"}</h2>
 *
 * <p>Describe each kind by a {@link VehicleClass}, and put them into a {@link Mixture}. The rule is the paper's,
 * applied to each class; the closed form is this library's own. The pictures show cars of 7 m with a top speed of 120
 * km/h and trucks of 18 m with 80 km/h, both with jumps of 40 km/h. A length includes the gap that a vehicle leaves in a jam.
 *  The law for P now takes the fraction of the road
 * that is occupied, so its jam density is 1. Its γ is 0.37 and the spread 0.15.
 *
 * <h2>Trucks cost capacity twice</h2>
 *
 * <p>Traffic breaks down at the same <em>occupied fraction</em> of the road, whatever occupies it. Long vehicles reach
 * that fraction at a lower density. And they are slow, and hold others up. So the capacity falls by more than their
 * length alone explains. The <em>passenger-car equivalent</em> says how many cars one truck displaces at capacity.
 *
 * <p>In the code, {@code closure(0.8, 0.2)} is the diagram for 80% cars and 20% trucks: one share for each class, in the order
 * of the list. {@code passengerCarEquivalent} takes the position of a class in that list, counted from 0, and then the same shares.
 *
 * <p><a href="doc-files/capacity.png"><img src="doc-files/capacity.png" alt="The capacity falls with the share of trucks."></a>
 *
 * <pre>{@code
 * VehicleClass car = VehicleClass.ofLength(0.007).withMaxSpeed(120, SpeedJump.ofSize(40));   // km, km/h
 * VehicleClass truck = VehicleClass.ofLength(0.018).withMaxSpeed(80, SpeedJump.ofSize(40));
 * Mixture road = Mixture.of(List.of(car, truck), ProbabilityLaw.forMaxDensity(1).power(0.37)).withSpread(0.15);
 * System.out.println(Math.round(road.closure(1, 0).capacity()));                    // prints 2122
 * System.out.println(Math.round(road.closure(0.8, 0.2).capacity()));                // prints 1463
 * int trucks = 1;
 * System.out.println(road.passengerCarEquivalent(trucks, new double[] {0.8, 0.2})); // prints 3.7632...
 * }</pre>
 *
 * <p>To get that number from the two capacities, count the vehicles that <em>pass</em>. Trucks are 20% of the vehicles on
 * the road, but they are slower, so at capacity they are only 16% of the flow. Each takes the place of E cars, so
 * 2,122 = 1,463·(1 − p + p·E), where p is that share of the flow:
 *
 * <pre>{@code
 * VehicleClass car = VehicleClass.ofLength(0.007).withMaxSpeed(120, SpeedJump.ofSize(40));
 * VehicleClass truck = VehicleClass.ofLength(0.018).withMaxSpeed(80, SpeedJump.ofSize(40));
 * Mixture road = Mixture.of(List.of(car, truck), ProbabilityLaw.forMaxDensity(1).power(0.37)).withSpread(0.15);
 * double onTheRoad = 0.2;
 * ClosureLaw mix = road.closure(1 - onTheRoad, onTheRoad);
 * double[] fluxes = new double[2];
 * road.fluxes(new double[] {(1 - onTheRoad) * mix.criticalDensity(), onTheRoad * mix.criticalDensity()}, fluxes);
 * double passing = fluxes[1] / mix.capacity();
 * System.out.println(passing);                                                              // prints 0.163...
 * System.out.println(1 + (road.closure(1, 0).capacity() / mix.capacity() - 1) / passing);   // prints 3.7632...
 * }</pre>
 *
 * <h2>Cars are held up in free flow</h2>
 *
 * <p>With one class, everyone travels at top speed until close to the transition. With trucks, a car that meets one must brake
 * to its speed with probability 1 − P, and then holds up other cars in turn. So the cars' speed falls from the first
 * vehicle on, while the trucks keep theirs.
 *
 * <p><a href="doc-files/speeds.png"><img src="doc-files/speeds.png" alt="The cars' speed falls in free flow, and the trucks' does not."></a>
 *
 * <h2>A varying mix scatters the diagram</h2>
 *
 * <p>A detector counts vehicles, not metres. At one density, an interval with many trucks is congested while one with
 * few still flows. Here each dot is an exact equilibrium with up to 30% of trucks: scatter with no noise at all.
 *
 * <p><a href="doc-files/scatter.png"><img src="doc-files/scatter.png" alt="Equilibria of random mixes fill a band that is wide from the capacity on."></a>
 *
 * <h2>Exercises</h2>
 *
 * <ol>
 *   <li>What is the jam density if one vehicle in five is a truck?
 *   <li>How many cars does a 14 m van displace, if it is as fast as they are?
 * </ol>
 *
 * <h3>Answers</h3>
 *
 * <details><summary>Show the answers</summary>
 *
 * <pre>{@code
 * VehicleClass car = VehicleClass.ofLength(0.007).withMaxSpeed(120, SpeedJump.ofSize(40));
 * VehicleClass truck = VehicleClass.ofLength(0.018).withMaxSpeed(80, SpeedJump.ofSize(40));
 * ProbabilityLaw occupied = ProbabilityLaw.forMaxDensity(1).power(0.37);
 * // 1. One over the mean length, which is 9.2 m.
 * System.out.println(Math.round(Mixture.of(List.of(car, truck), occupied).closure(0.8, 0.2).maxDensity()));
 * // prints 109
 * // 2. Only its length counts then.
 * VehicleClass van = VehicleClass.ofLength(0.014).withMaxSpeed(120, SpeedJump.ofSize(40));
 * System.out.println((float) Mixture.of(List.of(car, van), occupied).passengerCarEquivalent(1, new double[] {0.8, 0.2}));
 * // prints 2.0
 * }</pre>
 *
 * </details>
 *
 * <p>Next comes {@linkplain io.github.kinetictraffic.analytic.closure.SecondOrderClosure Lesson 11: Drivers who differ}.
 */
@NullMarked
package io.github.kinetictraffic.analytic.mixture;

import org.jspecify.annotations.NullMarked;
