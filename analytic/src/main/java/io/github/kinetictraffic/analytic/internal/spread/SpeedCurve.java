package io.github.kinetictraffic.analytic.internal.spread;

/** W, the mean speed of one T and one σ as a function of the room, whether it is integrated or read from a table. */
public interface SpeedCurve {

    /** Returns σ. */
    double spread();

    /** Returns the mean speed at a positive room, and stores its derivatives by ln(room) and by ln(σ). */
    double speedAndSlopes(double room, double[] slopes);
}
