/**
 * The mean speed when γ varies between drivers, with ln γ normally distributed. Not part of the API. The main classes
 * are {@link SpreadCurve}, which integrates, and {@link SharedCurve}, which is a table of the result.
 *
 * <dl>
 *   <dt>room<dd>y = γ·ln(ρmax/ρ), a measure of the free space that a driver sees. It is 0 in a jam, ln 2 at the
 *       transition, and infinite on an empty road. The probability of accelerating is P = 1 − exp(−y), so density and γ
 *       act on the speed only through the room.
 *   <dt>W<dd>The mean speed as a function of the room, for Vmax = 1. It rises from 0 to 1, and depends on T and σ only.
 *   <dt>depth<dd>ln(ln 2 / y): 0 at the transition, and positive in a queue. A {@link SpreadRule} integrates over it.
 *   <dt>node<dd>A point at which a rule of integration evaluates the speed, or at which {@link Levels} samples.
 *   <dt>turns<dd>The rooms at which the flux of some γ has a peak or a valley. There W/W′ = γ.
 *   <dt>bends<dd>The rooms at which its wave speed has an extreme. There W″/W′ = 1/γ.
 *   <dt>levels<dd>The values of such a function of the room. {@link Levels} finds the rooms that have a given one.
 *   <dt>branch<dd>A range of rooms over which that function only rises or only falls.
 * </dl>
 */
@NullMarked
package io.github.kinetictraffic.analytic.internal.spread;

import org.jspecify.annotations.NullMarked;
