package io.github.kinetictraffic.analytic.internal.spread;

/**
 * A table of the {@linkplain io.github.kinetictraffic.analytic.internal.spread room} at which a curve has each speed:
 * the inverse of W, as cubics on even cells.
 */
public final class InverseCurve {
    /** With so many, only the few cells next to the free speed, where the room grows without bound, miss the error. */
    private static final int CELLS = 4096;

    /**
     * The largest error as a fraction of the room. Even at the deepest peak, a flux is then well within the 1e-10 that
     * is promised.
     */
    private static final double ERROR = 2e-12;

    /**
     * Four coefficients for each cell, in the fraction of its width, or NaN if no cubic will do. The last cell is free
     * flow.
     */
    private final double[] cubics = new double[4 * (CELLS + 1)];

    public InverseCurve(SharedCurve curve) {
        double start = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            double end = curve.roomOf((cell + 1.0) / CELLS, start, curve.freeRoom());
            double startSlope = 1 / (CELLS * curve.slope(start));
            double endSlope = 1 / (CELLS * curve.slope(end));
            double middle = (start + end) / 2 + (startSlope - endSlope) / 8;
            boolean good = Math.abs(middle / curve.roomOf((cell + 0.5) / CELLS, start, end) - 1) <= ERROR;
            cubics[4 * cell] = good ? start : Double.NaN;
            cubics[4 * cell + 1] = startSlope;
            cubics[4 * cell + 2] = 3 * (end - start) - 2 * startSlope - endSlope;
            cubics[4 * cell + 3] = startSlope + endSlope - 2 * (end - start);
            start = end;
        }
        cubics[4 * CELLS] = curve.freeRoom();
    }

    /** Returns the room for a value of W from 0 to 1, or NaN where it must be searched for. */
    public double room(double speed) {
        int cell = (int) (speed * CELLS);
        double d = speed * CELLS - cell;
        int at = 4 * cell;
        return cubics[at] + d * (cubics[at + 1] + d * (cubics[at + 2] + d * cubics[at + 3]));
    }
}
