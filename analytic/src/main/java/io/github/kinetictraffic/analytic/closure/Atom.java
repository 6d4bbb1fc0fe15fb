package io.github.kinetictraffic.analytic.closure;

/**
 * The vehicles that all travel at one exact speed: one Dirac mass of an equilibrium of the δ model.
 *
 * @param speed a multiple of Δv, or V<sub>max</sub>
 * @param density their number per unit length
 */
public record Atom(double speed, double density) {}
