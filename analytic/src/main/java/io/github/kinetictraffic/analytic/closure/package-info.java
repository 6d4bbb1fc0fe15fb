/**
 * Fundamental diagrams for a simulation of a road, with lesson 7 of the course.
 *
 * <h2 class="lesson">{@index "Lesson 7: A closure for a solver"}</h2>
 *
 * <p>A <em>macroscopic solver</em> is a program that follows the density along a road. It knows no speeds of single vehicles. It only conserves their number,
 * ∂<sub>t</sub>ρ + ∂<sub>x</sub>q = 0, and must be told the flux q at each density. {@link DeltaClosure} is that flux
 * for the δ model with no grid, and {@link GridClosure} for any model on a grid.
 *
 * <p>The solver cuts the road into stretches of length Δx, which are called cells too, and goes in time steps Δt. In
 * each step a cell passes on the lesser of its own <em>demand</em>, the most that it can send, and the next cell's
 * <em>supply</em>, the most that this can receive. That is the <em>cell-transmission model</em>. Up to the critical
 * density, a cell's demand is its flux and its supply is the capacity. Past it, the demand is the capacity and the supply is
 * the flux.
 *
 * <p>A small change of density travels as a wave, at the speed dq/dρ, and no wave may cross a cell within one step. Where
 * the flux falls with the density, as in a queue, that speed is negative: a <em>backward wave</em> runs against the traffic. But
 * the cliff of the capacity drop has an infinite slope, so no time step is small enough. This library adds two remedies to the paper. {@link WaveLimitedClosure} keeps the capacity, and bridges the cliff with a straight line. That
 * line starts at the peak, and its slope is the fastest backward wave that you allow.
 * {@link SpreadClosure} lets γ vary between drivers by a fraction σ, the <em>spread</em>, which rounds the peak as real
 * data do.
 *
 * <p><a href="doc-files/wave-limit.png"><img src="doc-files/wave-limit.png" alt="The δ closure with its cliff, and with a wave limit."></a><br>
 * <a href="doc-files/spread.png"><img src="doc-files/spread.png" alt="The δ closure with its cliff, and with a spread."></a>
 *
 * <p>{@link TabulatedClosure} then makes any of them cheap, and {@link ClosureLaws} adds lanes, limits and
 * other units. A <em>speed limit</em> v cuts the diagram off with the line q = v·ρ, so that the flux is the lower of the two. A
 * <em>flow limit</em> cuts it off with a level line. A road network is made of <em>links</em>, which are the stretches between its junctions. A {@link ClosureFamily} gives each link its own closure, and a {@link NetworkClosure}
 * evaluates all their cells at once.
 *
 * <p>Here is the recipe for our road. The spread of 0.12 is typical of motorways: γ varies by about 12%. The last number,
 * {@code 1e-6}, is Java's way to write 0.000001. It asks for a table that is right to a millionth of the capacity.
 *
 * <pre>{@code
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * DeltaClosure sharp = DeltaClosure.of(120, SpeedJump.ofSize(40), law);
 * ClosureLaw closure = TabulatedClosure.of(SpreadClosure.of(sharp, 0.12), 1e-6);
 * System.out.println(sharp.maxWaveSpeed());   // prints Infinity
 * // Cells of 0.1 km allow a time step of this many seconds.
 * System.out.println(Math.round(3600 * closure.stableTimeStep(0.1)));   // prints 3
 * }</pre>
 *
 * <h2>What an incident costs</h2>
 *
 * <p>Three lanes can carry c = 6,300 veh/h, and q = 5,000 arrive. A crash holds the flow to C = 2,100 for D = ¼ h. The
 * blocked lanes still store vehicles, so this is a {@linkplain ClosureLaws#withFlowLimit flow limit} and not a narrower
 * road.
 *
 * <p>A backlog grows at the rate q − C. Afterwards it shrinks only at c − q, so the queue outlasts the crash by 33
 * minutes. The delay of all drivers is the area under that backlog:
 *
 * <p class="formula">delay = ½ D² (q − C)(c − C) / (c − q) = 293 vehicle hours
 *
 * <p>The cell-transmission model agrees. Here it runs on the simplest closure, a <em>triangle</em>: the flux rises in one
 * straight line from an empty road to the capacity, and falls in another to the jam. {@code freeDensity} gives the density
 * on the rising side at which a given flux flows.
 *
 * <pre>{@code
 * ClosureLaw road = ClosureLaws.throughDensities(0, 63, 420).withFluxes(0, 6300, 0);
 * double arriving = 5000, limit = 2100, duration = 0.25, length = 20;   // veh/h, veh/h, h, km
 * if (arriving >= road.capacity()) throw new IllegalArgumentException("the queue would never clear");
 * double longestStep = duration / 100;                                  // short beside the crash
 * int cells = (int) Math.ceil(length / (road.speed(0) * longestStep));
 * double dx = length / cells;
 * double dt = road.stableTimeStep(dx);
 * double[] density = new double[cells];
 * Arrays.fill(density, road.freeDensity(arriving));
 * double waiting = 0, backlog = 0, delay = 0;
 * for (int step = 0; step * dt < duration || backlog > 0.001; step++) {
 *     double blocked = Math.max(0, Math.min(1, duration / dt - step));  // the crash's share of this step
 *     double exit = blocked * limit + (1 - blocked) * road.capacity();
 *     double in = Math.min(arriving + waiting / dt, road.supply(density[0]));
 *     waiting += dt * (arriving - in);                                  // if the queue is longer than the road
 *     for (int i = 0; i < cells; i++) {
 *         double out = Math.min(road.demand(density[i]), i == cells - 1 ? exit : road.supply(density[i + 1]));
 *         density[i] += dt / dx * (in - out);
 *         in = out;
 *     }
 *     backlog += dt * (arriving - in);
 *     delay += dt * backlog;
 * }
 * System.out.println(Math.round(delay));   // prints 293
 * }</pre>
 *
 * <p>The cost goes with the <em>square</em> of the duration: clearing the crash in half the time saves three quarters
 * of it.
 *
 * <h2>Exercises</h2>
 *
 * <ol>
 *   <li>Bridge the cliff of our road with waves of at most 30 km/h. What is the flux at 25 veh/km then?
 *   <li>Put a speed limit of 60 km/h on that closure. What is its capacity?
 * </ol>
 *
 * <h3>Answers</h3>
 *
 * <details><summary>Show the answers</summary>
 *
 * <pre>{@code
 * // 1. The bridge starts at the peak: 2,250 − 30·(25 − 18.75).
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * ClosureLaw bridged = WaveLimitedClosure.of(DeltaClosure.of(120, SpeedJump.ofSize(40), law), 30);
 * System.out.println((float) bridged.flux(25));   // prints 2062.5
 * // 2. The line 60·ρ meets the bridge at 31.25 veh/km.
 * System.out.println(Math.round(ClosureLaws.withSpeedLimit(bridged, 60).capacity()));   // prints 1875
 * }</pre>
 *
 * </details>
 *
 * <p>Next comes {@linkplain io.github.kinetictraffic.analytic.riemann Lesson 8: Shocks, fans and queues}.
 */
@NullMarked
package io.github.kinetictraffic.analytic.closure;

import org.jspecify.annotations.NullMarked;
