/**
 * Fundamental diagrams, and what a macroscopic solver needs of them.
 *
 * <p>A macroscopic model conserves vehicles, ∂<sub>t</sub>ρ + ∂<sub>x</sub>q = 0, and must be told the flux q at each
 * density. A kinetic model supplies it: the flux of its equilibrium. {@link DeltaClosure} is that flux for the
 * continuous δ model, and {@link GridClosure} for any model on a grid.
 *
 * <p>Both have a capacity drop of infinite slope. The slope dq/dρ is the speed of waves, and an explicit scheme needs
 * Δt ≤ Δx/|dq/dρ|, so no time step is small enough. There are two remedies, both past the paper.
 * {@link WaveLimitedClosure} keeps the capacity and bridges the drop with a straight line. {@link SpreadClosure}
 * averages over conditions, which rounds the peak as real data do.
 *
 * <p><img src="doc-files/wave-limit.png" alt="The δ closure with its cliff, and with a wave limit."><br>
 * <img src="doc-files/spread.png" alt="The δ closure with its cliff, and with a spread.">
 *
 * <p>{@link TabulatedClosure} then makes any of them cheap, and {@link ClosureLaws} adds lanes, limits and
 * other units. For a network, a {@link ClosureFamily} gives each link its own closure, and a {@link NetworkClosure}
 * evaluates all their cells at once. For one road the recipe is
 *
 * <pre>{@code
 * DeltaClosure median = DeltaClosure.of(120, SpeedJump.ofCount(2), ProbabilityLaw.forMaxDensity(150).power(0.37));
 * ClosureLaw closure = TabulatedClosure.of(SpreadClosure.of(median, 0.21), 1e-6);
 * // Cells of 0.1 km allow a time step of this many seconds.
 * System.out.println(Math.round(3600 * 0.1 / closure.maxWaveSpeed()));   // prints 3
 * }</pre>
 *
 * <h2>What an incident costs</h2>
 *
 * <p>Three lanes can carry c = 6,300 veh/h, and q = 5,000 arrive. A crash holds the flow to C = 2,100 for D = ¼ h. The
 * blocked lanes still store vehicles, so this is a {@linkplain ClosureLaws#withFlowLimit flow limit} and not a narrower road.
 *
 * <p>A backlog grows at the rate q − C. Afterwards it shrinks only at c − q, so the queue outlasts the crash by 33 minutes.
 * The delay of all drivers is the area under that backlog:
 *
 * <p class="formula">delay = ½ D² (q − C)(c − C) / (c − q) = 293 vehicle hours
 *
 * <p>The cell-transmission model on a triangle agrees:
 *
 * <pre>{@code
 * ClosureLaw road = ClosureLaws.throughDensities(0, 63, 420).withFluxes(0, 6300, 0);
 * double arriving = 5000, limit = 2100, duration = 0.25, length = 20;   // veh/h, veh/h, h, km
 * if (arriving >= road.capacity()) throw new IllegalArgumentException("the queue would never clear");
 * double longestStep = duration / 100;                                  // short beside the crash
 * int cells = (int) Math.ceil(length / (road.maxWaveSpeed() * longestStep));
 * double dx = length / cells;
 * double dt = dx / road.maxWaveSpeed();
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
 * <p>The cost goes with the <em>square</em> of the duration: clearing the crash in half the time saves three quarters of it.
 */
@NullMarked
package io.github.kinetictraffic.analytic.closure;

import org.jspecify.annotations.NullMarked;
