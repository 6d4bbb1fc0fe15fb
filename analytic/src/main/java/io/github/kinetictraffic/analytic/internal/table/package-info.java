/**
 * A flux as a table of cubics, which is what a {@code TabulatedClosure} evaluates. Not part of the API. The main class
 * is {@link Table}: a {@link Tabulator} cuts its pieces, and a {@link CubicIndex} finds them.
 *
 * <dl>
 *   <dt>source<dd>The closure that is tabulated.
 *   <dt>piece<dd>A range of densities with one {@link Cubic}.
 *   <dt>cell<dd>One of the equal parts of [0, ρmax]. Most cells are one piece, so a multiplication finds it.
 *   <dt>breaks<dd>The densities at which a piece must end: the source's peaks, valleys, corners and jumps.
 *   <dt>sliver<dd>A piece so narrow that the change of the flux over it is mostly rounding.
 *   <dt>probe<dd>A density at which a piece is compared with the source.
 * </dl>
 */
@NullMarked
package io.github.kinetictraffic.analytic.internal.table;

import org.jspecify.annotations.NullMarked;
