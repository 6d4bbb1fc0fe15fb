/**
 * The numerics behind the public packages, with one job in each package below. Not part of the API.
 *
 * <p>Dependencies run downwards in this list: {@code secondorder}, {@code network}, then {@code road} and
 * {@code table}, {@code spread}, {@code chain}, {@code shape}. None of them knows a public closure. To learn them,
 * start from the end.
 */
@NullMarked
package io.github.kinetictraffic.analytic.internal;

import org.jspecify.annotations.NullMarked;
