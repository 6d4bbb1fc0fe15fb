/**
 * Exact solutions for two stretches of road that meet, with lesson 8 of the course.
 *
 * <h2 class="lesson">{@index "Lesson 8: Shocks, fans and queues"}</h2>
 *
 * <p>A <em>Riemann problem</em> starts with two uniform stretches of road that meet at x = 0. {@link RiemannSolution} gives
 * what becomes of them, for any closure. There are two kinds of wave. In a <em>shock</em> the jump in density stays sharp,
 * and travels along the road. In a <em>fan</em> it spreads out, because each density in between travels at its own wave
 * speed.
 *
 * <p>To see which, draw the <em>chord</em>: the straight line between the two states on the fundamental diagram. A shock
 * travels at the chord's slope.
 *
 * <ul>
 *   <li>With <em>denser</em> traffic ahead, there is one shock if the chord lies <em>below</em> the diagram.
 *   <li>With <em>thinner</em> traffic ahead, there is one shock if the chord lies <em>above</em> the diagram.
 *   <li>Otherwise, pull a string taut between the two states: below the diagram for denser traffic ahead, and above it for thinner. Where it follows the curve there
 *       is a fan, and where it runs straight there is a shock.
 * </ul>
 *
 * <p><a href="doc-files/chords.png"><img src="doc-files/chords.png" alt="A chord under the peak of the diagram lies below it. A chord over the hollow past the peak lies above it."></a>
 *
 * <p>Round the peak the diagram bulges, and chords lie below it. There, denser traffic ahead makes a shock, and thinner
 * traffic a fan. But past the peak our diagram has a <em>hollow</em>, from about 26 to 50 veh/km with the spread of lesson
 * 7. Chords lie above it, so there it is the other way round:
 *
 * <pre>{@code
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * ClosureLaw lane = SpreadClosure.of(DeltaClosure.of(120, SpeedJump.ofSize(40), law), 0.12);
 * for (int[] pair : new int[][] {{10, 15}, {15, 10}, {30, 40}, {40, 30}}) {
 *     List<Wave> waves = RiemannSolution.of(lane, pair[0], pair[1]).waves();
 *     System.out.println(pair[0] + " behind " + pair[1] + ": " + waves.stream().map(Wave::kind).toList());
 * }
 * // prints 10 behind 15: [SHOCK]
 * // prints 15 behind 10: [FAN]
 * // prints 30 behind 40: [FAN]
 * // prints 40 behind 30: [SHOCK]
 * }</pre>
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
 *   <li>Between the arriving traffic and the queue lies a Riemann problem. Here the chord lies below the
 *       diagram, so the tail of the queue is one shock. It moves upstream, against the traffic, just fast enough to store the surplus.
 * </ol>
 *
 * <pre>{@code
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * ClosureLaw lane = SpreadClosure.of(DeltaClosure.of(120, SpeedJump.ofSize(40), law), 0.12);
 * ClosureLaw three = ClosureLaws.withLanes(lane, 3);
 * ClosureLaw two = ClosureLaws.withLanes(lane, 2);
 *
 * double arriving = three.freeDensity(5000);
 * double discharge = two.capacity();
 * if (three.flux(arriving) <= discharge) throw new IllegalArgumentException("all pass, so no queue forms");
 * double queue = three.congestedDensity(discharge);
 * Wave tail = RiemannSolution.of(three, arriving, queue).waves().get(0);
 * System.out.println(Math.round(discharge));            // prints 3699
 * System.out.println(Math.round(three.speed(queue)));   // prints 22
 * System.out.println(tail.kind());                      // prints SHOCK
 * System.out.println(tail.slowest() + " km/h");         // prints -10.3...
 * }</pre>
 *
 * <p><a href="doc-files/lane-drop.png"><img src="doc-files/lane-drop.png" alt="Above, speed over space and time: slow traffic spreads upstream from the drop. Below, the density along the road after half an hour."></a>
 *
 * <p>The upper picture shows the speed by its colour, and the queue is the dark wedge. The lower one shows the density of all
 * lanes together: three before the drop, and two after it. Its dashed line is the critical density of those lanes, at which
 * they carry their capacity. The queue stands <em>before</em> the bottleneck. Inside the bottleneck traffic flows at about
 * the critical density, and is not slow.
 *
 * <h2>Exercises</h2>
 *
 * <ol>
 *   <li>Light traffic at 10 veh/km runs into a standing jam. Take the triangle that has our top speed and jam density, and a capacity of 2,250 veh/h. How fast does the tail of the jam move?
 *   <li>A light turns green in front of a jam, on our road without spread. What flux crosses the stop line?
 * </ol>
 *
 * <h3>Answers</h3>
 *
 * <details><summary>Show the answers</summary>
 *
 * <pre>{@code
 * // 1. The chord from (10, 1200) to (150, 0) has the slope −1200/140.
 * ClosureLaw triangle = ClosureLaws.throughDensities(0, 18.75, 150).withFluxes(0, 2250, 0);
 * System.out.println(RiemannSolution.of(triangle, 10, 150).waves().get(0).slowest());   // prints -8.571...
 * // 2. The capacity. That is the demand of the jam, and also the supply of the empty road.
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * ClosureLaw sharp = DeltaClosure.of(120, SpeedJump.ofSize(40), law);
 * System.out.println(Math.round(Math.min(sharp.demand(sharp.maxDensity()), sharp.supply(0))));   // prints 2250
 * }</pre>
 *
 * </details>
 *
 * <p>Next comes {@linkplain io.github.kinetictraffic.analytic.calibration Lesson 9: Fitting a real road}.
 */
@NullMarked
package io.github.kinetictraffic.analytic.riemann;

import org.jspecify.annotations.NullMarked;
