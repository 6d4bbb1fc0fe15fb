/**
 * Fits the δ closure with spread to rows of density and speed. Not part of the API. The main class is {@link Fitting}.
 *
 * <pre>
 * Rows ──→ Constraints ──→ Search ──→ Verdict
 *           ↑      ↑        └ Descent, on Bins and a SpeedTable; CliffSearch where σ is tiny
 *      Request    Traffic
 * </pre>
 *
 * <p>All numbers here are free of units: densities and speeds are fractions of the highest that the {@link Rows} have.
 *
 * <dl>
 *   <dt>point<dd>One value for each parameter, and so one curve: a {@link Point}.
 *   <dt>cost<dd>What the search minimises: the weighted squared error, and what the constraints add to it.
 *   <dt>box<dd>The range in which each parameter is searched.
 *   <dt>rule<dd>A demand on the curve besides a small error: a {@link Rule}.
 *   <dt>miss<dd>By how much a curve breaks a rule, as a logarithm. So 0.01 is about 1%.
 *   <dt>stray<dd>A lone bad row that would decide the fit by itself.
 *   <dt>room, depth<dd>See {@link io.github.kinetictraffic.analytic.internal.spread}.
 * </dl>
 */
@NullMarked
package io.github.kinetictraffic.analytic.internal.fit;

import org.jspecify.annotations.NullMarked;
