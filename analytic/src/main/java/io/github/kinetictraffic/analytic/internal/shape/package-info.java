/** The shape of a flux, and the fluxes that follow from it. Not part of the API. */
@NullMarked
package io.github.kinetictraffic.analytic.internal.shape;

import org.jspecify.annotations.NullMarked;
