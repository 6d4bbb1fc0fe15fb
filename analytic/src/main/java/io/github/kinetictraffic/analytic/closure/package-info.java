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
 * <p>{@link TabulatedClosure} then makes any of them cheap, and {@link ClosureLaws} adds lanes, speed limits and
 * other units. The usual recipe is
 *
 * <pre>{@code
 * DeltaClosure median = DeltaClosure.of(120, SpeedJump.ofCount(2), ProbabilityLaw.forMaxDensity(150).power(0.37));
 * ClosureLaw closure = TabulatedClosure.of(SpreadClosure.of(median, 0.21), 1e-6);
 * // Cells of 0.1 km allow a time step of this many seconds.
 * System.out.println(Math.round(3600 * 0.1 / closure.maxWaveSpeed()));   // prints 3
 * }</pre>
 */
@NullMarked
package io.github.kinetictraffic.analytic.closure;

import org.jspecify.annotations.NullMarked;
