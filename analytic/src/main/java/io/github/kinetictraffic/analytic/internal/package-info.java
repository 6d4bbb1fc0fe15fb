/** The numerics behind equilibria, closures and calibration. Not part of the API: it may change in any release. */
@NullMarked
package io.github.kinetictraffic.analytic.internal;

import org.jspecify.annotations.NullMarked;
