package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.internal.Sorted;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a step of a solver needs to know of a flux beyond its values: its peaks and valleys, and its steepest slope. A
 * network holds one for each link, so it is kept small.
 */
public final class Shape {
    /** Stands in for a branch: a positive difference of densities times this exceeds every flux, and 0 stays 0. */
    static final double HUGE = Double.MAX_VALUE;

    /** A dip of up to this fraction of the capacity, some fifty ulps, is rounding and no valley. */
    private static final double NOISE = 1e-14;

    /**
     * What most links of a network do without, so that they can share one empty instance.
     *
     * @param turns the first peak, the valley after it, the next peak and so on; empty if there is only one hump
     * @param turnFluxes the flux at each
     * @param outline the outline, unless it is quick to work out again
     */
    // Arrays would spoil equals and toString, but neither is used.
    @SuppressWarnings("ArrayRecordComponent")
    record Details(
            double[] turns, double[] turnFluxes, @Nullable Outline outline) {
        static final Details NONE = new Details(Outline.NONE, Outline.NONE, null);
    }

    final double criticalDensity;
    final double capacity;
    final double maxWaveSpeed;
    final double maxBackwardWaveSpeed;
    final Details details;

    /** Takes the outline of a flux, and its values at the knots. */
    Shape(Outline outline, double[] fluxes, boolean keepOutline) {
        maxWaveSpeed = outline.maxWaveSpeed();
        maxBackwardWaveSpeed = outline.maxBackwardWaveSpeed();
        double[] knots = outline.knots();
        int best = 0;
        for (int i = 0; i < knots.length; i++) {
            best = fluxes[i] > fluxes[best] ? i : best;
        }
        criticalDensity = knots[best];
        capacity = fluxes[best];
        int[] extremes = Outline.extremes(fluxes, NOISE * capacity);
        double[] turns = extremes.length == 1 ? Outline.NONE : new double[extremes.length];
        double[] turnFluxes = extremes.length == 1 ? Outline.NONE : new double[extremes.length];
        Arrays.setAll(turns, i -> knots[extremes[i]]);
        Arrays.setAll(turnFluxes, i -> fluxes[extremes[i]]);
        details = turns.length == 0 && !keepOutline
                ? Details.NONE
                : new Details(turns, turnFluxes, keepOutline ? outline : null);
    }

    /** Returns the densities of the peaks and the valleys. */
    double[] turnDensities() {
        return isOneHump() ? new double[] {criticalDensity} : details.turns;
    }

    boolean isOneHump() {
        return details.turns.length == 0;
    }

    /**
     * Returns the flux, or something huge if a distance past the peak is positive. Capped at the capacity, that is a
     * demand or a supply. Unlike a branch it vectorises, and costs no more when free and queued cells alternate.
     */
    public static double unlessPast(double flux, double past) {
        return flux + (past + Math.abs(past)) * HUGE;
    }

    /** With one hump, Godunov's flux is the lesser of the demand and the supply. */
    static double lesserOffer(
            double left, double right, double leftFlux, double rightFlux, double critical, double capacity) {
        return Math.min(
                capacity, Math.min(unlessPast(leftFlux, left - critical), unlessPast(rightFlux, critical - right)));
    }

    double demand(double density, double flux) {
        return isOneHump()
                ? Math.min(capacity, unlessPast(flux, density - criticalDensity))
                : highest(Double.NEGATIVE_INFINITY, density, flux, 1);
    }

    double supply(double density, double flux) {
        return isOneHump()
                ? Math.min(capacity, unlessPast(flux, criticalDensity - density))
                : highest(density, Double.POSITIVE_INFINITY, flux, 1);
    }

    double godunov(double left, double right, double leftFlux, double rightFlux) {
        if (isOneHump()) {
            return lesserOffer(left, right, leftFlux, rightFlux, criticalDensity, capacity);
        }
        return left > right
                ? highest(right, left, Math.max(leftFlux, rightFlux), 1)
                : -highest(left, right, -Math.min(leftFlux, rightFlux), -1);
    }

    /**
     * Returns the highest of a value and of the peaks between two densities. With the sign −1 it takes the negated
     * fluxes of the valleys in place of the peaks.
     */
    private double highest(double from, double to, double atEnds, int sign) {
        double[] turns = details.turns;
        int first = Sorted.countUpTo(turns, from);
        boolean startsAtPeak = first % 2 == 0;
        double highest = atEnds;
        for (int i = startsAtPeak == (sign > 0) ? first : first + 1; i < turns.length && turns[i] < to; i += 2) {
            highest = Math.max(highest, sign * details.turnFluxes[i]);
        }
        return highest;
    }
}
