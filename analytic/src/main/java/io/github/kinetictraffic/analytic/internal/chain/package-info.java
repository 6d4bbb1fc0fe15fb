/** Equilibria as chains of square roots. Not part of the API. */
@NullMarked
package io.github.kinetictraffic.analytic.internal.chain;

import org.jspecify.annotations.NullMarked;
