package io.github.kinetictraffic.analytic.calibration;

/** A parameter of the δ closure with spread, and the range that a {@link Calibration} searches unless told otherwise. */
public enum Parameter {
    /** V<sub>max</sub>, the speed of free flow: up to 100 times the highest observed speed. */
    MAX_SPEED,

    /** T, the number of jumps from rest to V<sub>max</sub>: the whole numbers from 1 to 8. */
    JUMPS,

    /** ρ<sub>max</sub>, the density of a standing jam: up to 1,000 times the highest observed density. The curve gives rows beyond it the speed 0. */
    MAX_DENSITY,

    /** γ, the exponent of the power law: from 0.01 to 100. */
    GAMMA,

    /** σ, the standard deviation of ln γ: from 0 to 2. Fix it at 0 for the paper's closure. */
    SPREAD
}
