/**
 * Lanes, units and limits on a closure, and fluxes made of straight lines. Not part of the API. The main class is
 * {@link Road}.
 *
 * <dl>
 *   <dt>source<dd>The closure that lanes, units or limits are applied to. It is shared, and never copied.
 *   <dt>road<dd>A source with all its lanes, units and limits as one formula, min(a·b·q(ρ/a), v·ρ, C).
 *   <dt>term<dd>One of the three arguments of that minimum.
 *   <dt>bridge<dd>A straight line that a limit on backward waves lays over a steep part of the flux; see
 *       {@link Bridges}.
 * </dl>
 *
 * <p>The package {@link io.github.kinetictraffic.analytic.internal.shape} explains outlines, knots and cliffs.
 */
@NullMarked
package io.github.kinetictraffic.analytic.internal.road;

import org.jspecify.annotations.NullMarked;
