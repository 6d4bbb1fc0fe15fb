/**
 * Lesson 8: shocks and fans, and why a queue forms at a lane drop.
 *
 * <p>A <em>Riemann problem</em> starts with two uniform stretches of road that meet at x = 0. Its solution depends on
 * x/t alone, and {@link RiemannSolution} gives it for any closure. Traffic that runs into denser traffic makes a
 * <em>shock</em>, whose speed is the slope of the <em>chord</em>, the straight line between the two states on the
 * fundamental diagram. Traffic that thins out makes a <em>fan</em>. Where the diagram has a hollow, as ours has past
 * the peak, one problem can have both.
 *
 * <h2>Why a queue forms at a lane drop</h2>
 *
 * <p>Three lanes of our road narrow to two. With the spread of lesson 7 a lane carries at most about 1,850 veh/h, and
 * 5,000 veh/h arrive.
 *
 * <ol>
 *   <li>The drop passes the lesser of what arrives and what two lanes can take: 3,699 veh/h.
 *   <li>So the three lanes just before it carry 3,699 veh/h too. Two densities give that flow, a free one and a
 *       congested one. From the free one, waves would run forwards into the drop, and could never hold back the rest. So it is the congested one: a queue.
 *   <li>Between the arriving traffic and the queue lies a Riemann problem. Its shock is the tail of the queue, and moves
 *       upstream just fast enough to store the surplus.
 * </ol>
 *
 * <pre>{@code
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * ClosureLaw lane = SpreadClosure.of(DeltaClosure.of(120, SpeedJump.ofSize(40), law), 0.12);
 * ClosureLaw three = ClosureLaws.withLanes(lane, 3);
 * ClosureLaw two = ClosureLaws.withLanes(lane, 2);
 *
 * double arriving = three.freeDensity(5000);
 * double discharge = Math.min(three.demand(arriving), two.supply(0));
 * double queue = three.congestedDensity(discharge);
 * Wave tail = RiemannSolution.of(three, arriving, queue).waves().get(0);
 * System.out.println(Math.round(discharge));            // prints 3699
 * System.out.println(Math.round(three.speed(queue)));   // prints 22
 * System.out.println(tail.kind());                      // prints SHOCK
 * System.out.println(tail.slowest());                   // prints -10.3...
 * }</pre>
 *
 * <p><img src="doc-files/lane-drop.png" alt="Speed over space and time: slow traffic spreads upstream from the drop.">
 *
 * <p>In the picture x is in km, the time in hours and the speed in km/h. The queue stands <em>before</em> the
 * bottleneck. Inside the bottleneck traffic flows at capacity, and is not slow.
 *
 * <h2>Exercises</h2>
 *
 * <ol>
 *   <li>Light traffic at 10 veh/km runs into a standing jam. On the triangle with our road's capacity, how fast does the tail of the jam move?
 *   <li>A light turns green in front of a jam, on our road without spread. What flux crosses the stop line?
 * </ol>
 *
 * <h3>Answers</h3>
 *
 * <pre>{@code
 * // 1. The chord from (10, 1200) to (150, 0) has the slope −1200/140.
 * ClosureLaw triangle = ClosureLaws.throughDensities(0, 18.75, 150).withFluxes(0, 2250, 0);
 * System.out.println(RiemannSolution.of(triangle, 10, 150).waves().get(0).slowest());   // prints -8.571...
 * // 2. The capacity: on its way from a jam to an empty road, the traffic passes through the top of the diagram.
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * System.out.println(Math.round(DeltaClosure.of(120, SpeedJump.ofSize(40), law).godunovFlux(150, 0)));
 * // prints 2250
 * }</pre>
 *
 * <p>Next comes {@linkplain io.github.kinetictraffic.analytic.calibration Lesson 9: Fitting a real road}.
 */
@NullMarked
package io.github.kinetictraffic.analytic.riemann;

import org.jspecify.annotations.NullMarked;
