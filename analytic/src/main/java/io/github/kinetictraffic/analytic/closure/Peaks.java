package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;
import java.util.stream.IntStream;

/** The room at which the flux of each γ peaks, on the curve of one family. The leading bits of γ number the table's cells. */
final class Peaks {
    /** A peak in the table lies at a density of at least ρmax·exp(−this). */
    static final double DEEPEST = 16;

    private static final int SHIFT = 52 - 9;
    private static final long FIRST = Double.doubleToRawLongBits(0x1p-8) >>> SHIFT;
    private static final int CELLS = (int) ((Double.doubleToRawLongBits(0x1p8) >>> SHIFT) - FIRST);

    /** How far, as a fraction, the flux at a peak from the table may fall short of the true one. */
    private static final double ERROR = 1e-11;

    /** For each cell, the room as a straight line in γ: its value at 0, and its slope. */
    private final double[] lines = new double[2 * CELLS];

    Peaks(SharedCurve curve) {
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

    private static double gamma(int cell) {
        return Double.longBitsToDouble((FIRST + cell) << SHIFT);
    }

    private static double onlyPeak(SharedCurve curve, double gamma) {
        double[] turns = IntStream.range(0, curve.turns.branches())
                .mapToDouble(branch -> curve.turns.find(branch, gamma))
                .filter(room -> !Double.isNaN(room))
                .toArray();
        return turns.length == 1 ? turns[0] : Double.NaN;
    }

    private static double flux(SharedCurve curve, double gamma, double room) {
        return Math.exp(-room / gamma) * curve.speed(room);
    }

    /** Returns the room of the only peak, or NaN where the turns must be searched for. */
    double room(double gamma) {
        int cell = (int) ((Double.doubleToRawLongBits(gamma) >>> SHIFT) - FIRST);
        return cell >= 0 && cell < CELLS ? lines[2 * cell] + gamma * lines[2 * cell + 1] : Double.NaN;
    }
}
