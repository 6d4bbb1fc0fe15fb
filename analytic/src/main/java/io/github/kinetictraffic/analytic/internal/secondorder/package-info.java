/**
 * The numerics of a {@code SecondOrderClosure}, in which each cell has a γ of its own. Not part of the API. The main
 * class is {@link EdgeFlux}; {@link Readings} finds the γ behind a detector's reading.
 *
 * <dl>
 *   <dt>edge<dd>The boundary between two cells. The <em>left</em> cell is upstream, and the <em>right</em> downstream.
 *   <dt>middle state<dd>What the left cell's vehicles become on crossing the edge: they keep their γ, and take the
 *       right cell's speed. Godunov's flux is the first-order one from the left cell to that state.
 *   <dt>distance<dd>ln(γ/γ0), where γ0 is the road's typical γ.
 * </dl>
 *
 * <p>The code works with the {@linkplain io.github.kinetictraffic.analytic.internal.spread room} in place of the
 * density, because one room means one speed whatever γ is. A larger room is a lower density.
 */
@NullMarked
package io.github.kinetictraffic.analytic.internal.secondorder;

import org.jspecify.annotations.NullMarked;
