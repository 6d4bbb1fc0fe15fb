/** The quadrature over a log-normal γ. Not part of the API. */
@NullMarked
package io.github.kinetictraffic.analytic.internal.spread;

import org.jspecify.annotations.NullMarked;
