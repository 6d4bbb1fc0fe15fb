package io.github.kinetictraffic.analytic.riemann;

/**
 * One wave of a {@link RiemannSolution}.
 *
 * @param kind a shock or a fan
 * @param upstream the density on its left
 * @param downstream the density on its right
 * @param slowest the speed x/t of its left edge; negative is upstream
 * @param fastest the speed of its right edge, which for a shock is the same
 */
public record Wave(Kind kind, double upstream, double downstream, double slowest, double fastest) {
    /** How the density gets from one side of a wave to the other. */
    public enum Kind {
        /** In one jump. Along a straight part of the flux, that is a contact discontinuity. */
        SHOCK,
        /** Continuously, with each density moving at its own wave speed. */
        FAN
    }
}
