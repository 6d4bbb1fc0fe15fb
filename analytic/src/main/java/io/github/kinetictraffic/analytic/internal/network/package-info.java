/**
 * The links of a road network, which all share a few tabulated curves, and their cells. Not part of the API. The main
 * classes are {@link Link}, for one link, and {@link CellBlock}, for many cells at once.
 *
 * <dl>
 *   <dt>family<dd>All the closures with one T and one σ. They share the curve W; see {@link LinkFamily}.
 *   <dt>link<dd>One closure of a family. It has a free speed, a jam density and a γ of its own.
 *   <dt>relative capacity<dd>The capacity divided by Vmax·ρmax. In a family, it alone decides γ.
 *   <dt>cell<dd>A short stretch of a link, with one density.
 * </dl>
 *
 * <p>The package {@link io.github.kinetictraffic.analytic.internal.spread} explains W and the room.
 */
@NullMarked
package io.github.kinetictraffic.analytic.internal.network;

import org.jspecify.annotations.NullMarked;
