package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.Shape;
import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;
import java.util.stream.IntStream;

/** Godunov's flux between two rooms on the curve of any γ in a range, with V<sub>max</sub> = 1. */
final class EdgeFlux {
    private static final int CELLS = 1024;

    /** How far, as a fraction, the flux at a peak from the table may fall short of the true one. */
    private static final double ERROR = 1e-11;

    private final SharedCurve curve;
    private final double maxDensity;
    private final double leastGamma;
    private final double cellsPerGamma;

    /** For even cells of γ, the room of the peak at a cell's start and its change over the cell; or NaN for two humps. */
    private final double[] peaks = new double[2 * (CELLS + 1)];

    EdgeFlux(SharedCurve curve, double maxDensity, double leastGamma, double greatestGamma) {
        this.curve = curve;
        this.maxDensity = maxDensity;
        this.leastGamma = leastGamma;
        cellsPerGamma = CELLS / (greatestGamma - leastGamma);
        for (int cell = 0; cell <= CELLS; cell++) {
            double middle = leastGamma + (cell + 0.5) / cellsPerGamma;
            double start = onlyPeak(leastGamma + cell / cellsPerGamma);
            double change = onlyPeak(leastGamma + (cell + 1) / cellsPerGamma) - start;
            double peak = onlyPeak(middle);
            boolean good = !Double.isNaN(change + peak)
                    && flux(middle, start + change / 2) >= (1 - ERROR) * flux(middle, peak);
            peaks[2 * cell] = good ? start : Double.NaN;
            peaks[2 * cell + 1] = change;
        }
    }

    private double onlyPeak(double gamma) {
        double[] turns = IntStream.range(0, curve.turns.branches())
                .mapToDouble(branch -> curve.turns.find(branch, gamma))
                .filter(room -> !Double.isNaN(room))
                .toArray();
        return turns.length == 1 ? turns[0] : Double.NaN;
    }

    private double flux(double gamma, double room) {
        return maxDensity * Math.exp(-room / gamma) * curve.speed(room);
    }

    /** Returns the room of the only peak, or NaN where the turns must be searched for. */
    double peak(double gamma) {
        double position = (gamma - leastGamma) * cellsPerGamma;
        int cell = (int) position;
        return peaks[2 * cell] + (position - cell) * peaks[2 * cell + 1];
    }

    /** Takes the density that the left room stands for too, which saves an exponential. */
    double flux(double gamma, double density, double left, double right) {
        double peak = peak(gamma);
        double leftFlux = density * curve.speed(left);
        if (Double.isNaN(peak)) {
            return density == 0 ? 0 : extreme(gamma, left, right, leftFlux);
        }
        // The lesser of the demand and the supply, with no branch for traffic to fool.
        return Math.min(Shape.unlessPast(leftFlux, peak - left), flux(gamma, Math.min(right, peak)));
    }

    /** Returns the highest flux between two rooms if the left one is the smaller, and else the lowest. */
    private double extreme(double gamma, double left, double right, double leftFlux) {
        double sign = left < right ? 1 : -1;
        double extreme = Math.max(sign * leftFlux, sign * flux(gamma, right));
        // Each branch on which W/W′ rises can hold a peak, and each of those between them a valley.
        for (int branch = sign > 0 ? 0 : 1; branch < curve.turns.branches(); branch += 2) {
            double turn = curve.turns.find(branch, gamma);
            if (turn > Math.min(left, right) && turn < Math.max(left, right)) {
                extreme = Math.max(extreme, sign * flux(gamma, turn));
            }
        }
        return sign * extreme + 0.0;
    }
}
