/**
 * Exact solutions of Riemann problems, and why a queue forms at a lane drop.
 *
 * <p>A Riemann problem starts with two uniform stretches of road that meet at x = 0. Its solution depends on x/t alone,
 * and {@link RiemannSolution} gives it for any closure. Traffic that runs into denser traffic makes a <em>shock</em>,
 * whose speed is the slope of the chord between the two states. Traffic that thins out makes a <em>fan</em>. Where the
 * flux is not concave, one problem can have both.
 *
 * <h2>Why a queue forms at a lane drop</h2>
 *
 * <p>Three lanes narrow to two. A lane carries at most 2,100 veh/h, and 5,000 veh/h arrive.
 *
 * <ol>
 *   <li>The drop passes the lesser of what arrives and what two lanes can take: 4,200 veh/h.
 *   <li>So the three lanes just before it carry 4,200 veh/h too. Two densities give that flow, a free one and a
 *       congested one. From the free one, waves would run forwards into the drop, and could never hold back the other
 *       800 veh/h. So it is the congested one: a queue.
 *   <li>Between the arriving traffic and the queue lies a Riemann problem. Its shock is the tail of the queue, and moves
 *       upstream just fast enough to store the surplus.
 * </ol>
 *
 * <pre>{@code
 * ProbabilityLaw.Family laws = ProbabilityLaw.forMaxDensity(140);
 * ClosureLaw lane = ClosureLaws.withCapacity(2100, gamma ->
 *         SpreadClosure.of(DeltaClosure.of(110, SpeedJump.ofCount(4), laws.power(gamma)), 0.12));
 * ClosureLaw three = ClosureLaws.withLanes(lane, 3);
 * ClosureLaw two = ClosureLaws.withLanes(lane, 2);
 *
 * double arriving = three.freeDensity(5000);
 * double discharge = Math.min(three.demand(arriving), two.supply(0));
 * double queue = three.congestedDensity(discharge);
 * Wave tail = RiemannSolution.of(three, arriving, queue).waves().get(0);
 * System.out.println(Math.round(discharge));            // prints 4200
 * System.out.println(Math.round(three.speed(queue)));   // prints 37
 * System.out.println(tail.kind());                      // prints SHOCK
 * System.out.println(tail.slowest());                   // prints -11.9457...
 * }</pre>
 *
 * <p><img src="doc-files/lane-drop.png" alt="Speed over space and time: slow traffic spreads upstream from the drop.">
 *
 * <p>The queue stands <em>before</em> the bottleneck. Inside the bottleneck traffic flows at capacity, and is not slow.
 */
@NullMarked
package io.github.kinetictraffic.analytic.riemann;

import org.jspecify.annotations.NullMarked;
