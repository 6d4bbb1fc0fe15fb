/** The numerics behind equilibria, closures and calibration, in the packages below. Not part of the API. */
@NullMarked
package io.github.kinetictraffic.analytic.internal;

import org.jspecify.annotations.NullMarked;
