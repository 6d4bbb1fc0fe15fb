/**
 * Finds where a flux peaks, dips and bends, and derives demand, supply and Godunov's flux from that. Not part of the
 * API. The main class is {@link ShapedClosure}, the base class of all the library's closures.
 *
 * <pre>
 * ClosureLaw                 the public interface
 *  └ ShapedClosure           holds a Definition, gets its Shape from that, and derives all else
 *     ├ FormulaClosure       takes its flux from a Formula; has no public type
 *     └ DeltaClosure, GridClosure, SpreadClosure, TabulatedClosure, WaveLimitedClosure
 *
 * Definition ── outlineOf ──→ Outline (all the knots) ──→ Shape (peaks, valleys, wave bounds)
 *  └ Formula                 a Definition that also gives the flux and the wave speed
 * </pre>
 *
 * <p>For a new closure, implement {@link Formula}, and have a factory in {@code ClosureLaws} return a
 * {@link FormulaClosure} of it. {@code Polyline}, the straight lines, is the example to follow. Its {@code outlineOf}
 * either states the knots, or passes the kinks to {@link Scan#of}, which finds the rest. Implement {@link Definition}
 * alone only for a subclass of {@code ShapedClosure} that computes its own flux, as a network's link does.
 *
 * <dl>
 *   <dt>definition<dd>What a closure is made of, such as its parameters: a {@link Definition}.
 *   <dt>kink<dd>A density at which the flux or its slope jumps.
 *   <dt>cliff<dd>A density at which the flux jumps, or its slope is unbounded.
 *   <dt>turns<dd>The peaks and valleys of the flux. A <em>hump</em> is a peak with its two sides.
 *   <dt>bends<dd>The densities at which the wave speed has an extreme, or starts or stops being constant.
 *   <dt>knots<dd>The two ends, the turns, the bends and the kinks together. Between two neighbouring knots, both the
 *       flux and the wave speed only rise or only fall. An {@link Outline} lists them.
 *   <dt>landmarks<dd>Densities that a {@link Scan} must sample, lest it step over a narrow feature.
 *   <dt>shape<dd>The little of an outline that a step of a solver reads: a {@link Shape}.
 *   <dt>offer<dd>A demand or a supply.
 *   <dt>block<dd>A part of a batch that fits the {@link Scratch} arrays; see {@link Blocks}.
 * </dl>
 */
@NullMarked
package io.github.kinetictraffic.analytic.internal.shape;

import org.jspecify.annotations.NullMarked;
