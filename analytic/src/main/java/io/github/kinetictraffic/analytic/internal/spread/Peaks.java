package io.github.kinetictraffic.analytic.internal.spread;

/**
 * A table of the {@linkplain io.github.kinetictraffic.analytic.internal.spread room} at which the flux of each γ peaks, on one
 * curve. It covers γ from 1/256 to 256. Each doubling of γ has 512 cells, so a cell's number is the leading bits of γ.
 */
public final class Peaks {
    /** Only peaks at a density of at least ρmax·exp(−this) are tabulated, which a short series can reach. */
    public static final double DEEPEST = 16;

    /** Of a double's 52 bits of mantissa, the first 9 number the cell. */
    private static final int SHIFT = 52 - 9;

    private static final long FIRST = leadingBits(0x1p-8);
    private static final int CELLS = (int) (leadingBits(0x1p8) - FIRST);

    /** How far, as a fraction, the flux at a peak from the table may fall short: a tenth of what is promised. */
    private static final double ERROR = 1e-11;

    /** For each cell, the room as a straight line in γ: its value at 0, or NaN if no line will do, and its slope. */
    private final double[] lines = new double[2 * CELLS];

    public Peaks(SharedCurve curve) {
        double start = onlyPeak(curve, gamma(0));
        for (int cell = 0; cell < CELLS; cell++) {
            double end = onlyPeak(curve, gamma(cell + 1));
            double middle = (gamma(cell) + gamma(cell + 1)) / 2;
            double peak = onlyPeak(curve, middle);
            boolean good = peak < DEEPEST * middle
                    && !Double.isNaN(start + end)
                    && flux(curve, middle, (start + end) / 2) >= (1 - ERROR) * flux(curve, middle, peak);
            double slope = (end - start) / (gamma(cell + 1) - gamma(cell));
            lines[2 * cell] = good ? start - slope * gamma(cell) : Double.NaN;
            lines[2 * cell + 1] = slope;
            start = end;
        }
    }

    private static long leadingBits(double gamma) {
        return Double.doubleToRawLongBits(gamma) >>> SHIFT;
    }

    /** Returns the γ at which a cell starts. */
    private static double gamma(int cell) {
        return Double.longBitsToDouble((FIRST + cell) << SHIFT);
    }

    private static double onlyPeak(SharedCurve curve, double gamma) {
        double[] turns = curve.turns().findAll(gamma);
        return turns.length == 1 ? turns[0] : Double.NaN;
    }

    private static double flux(SharedCurve curve, double gamma, double room) {
        return Math.exp(-room / gamma) * curve.speed(room);
    }

    /** Returns the room of the only peak, or NaN where the turns must be searched for. */
    public double room(double gamma) {
        int cell = (int) (leadingBits(gamma) - FIRST);
        return cell >= 0 && cell < CELLS ? lines[2 * cell] + gamma * lines[2 * cell + 1] : Double.NaN;
    }
}
