package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a flux beyond its values: its peaks and valleys, its steepest slope, and its {@link Outline}.
 *
 * <p>A network holds one for each link, so it keeps only what a step of a solver reads. The outline of a closure that is
 * made from another is worked out from the other's when it is asked for.
 */
public final class Shape {
    /** A difference of densities times this is above every flux if it is positive, and else at most 0. */
    static final double HUGE = Double.MAX_VALUE;

    /** The numbers that a peak and the valley after it take up in {@link #turns}. */
    static final int HUMP = 4;

    /** A dip of this fraction of the capacity is rounding. */
    private static final double NOISE = 1e-14;

    final double criticalDensity;
    final double capacity;
    final double maxWaveSpeed;

    /** The density and the flux of each peak, with those of the valleys between them; or nothing if there is one hump. */
    final double[] turns;

    /** The outline, unless it is quick to work out again. */
    final @Nullable Outline outline;

    Shape(ShapedClosure closure, Outline pieces, boolean keep) {
        outline = keep ? pieces : null;
        maxWaveSpeed = pieces.maxWaveSpeed();
        double[] knots = pieces.knots();
        double[] fluxes = Blocks.fluxes(closure, knots);
        int best = 0;
        for (int i = 0; i < knots.length; i++) {
            best = fluxes[i] > fluxes[best] ? i : best;
        }
        criticalDensity = knots[best];
        capacity = fluxes[best];
        int[] extremes = Outline.extremes(fluxes, NOISE * capacity);
        turns = extremes.length == 1 ? Outline.NONE : new double[2 * extremes.length];
        Arrays.setAll(turns, i -> (i % 2 == 0 ? knots : fluxes)[extremes[i / 2]]);
    }

    /** Returns the shape of any closure. A user's own is scanned for it. */
    public static Shape of(ClosureLaw closure) {
        return UsersClosure.shaped(closure).shape();
    }

    /** Returns the densities of the peaks and the valleys. */
    public double[] turningPoints() {
        return isOneHump()
                ? new double[] {criticalDensity}
                : IntStream.range(0, turns.length / 2)
                        .mapToDouble(i -> turns[2 * i])
                        .toArray();
    }

    boolean isOneHump() {
        return turns.length == 0;
    }

    /**
     * Returns the flux itself, or something huge if the distance past the peak is positive. It has no branch, so it
     * vectorises, and traffic cannot fool the branch predictor.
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

    /** Returns the highest of a value and of the peaks between two densities; or with the sign −1, of the valleys negated. */
    private double highest(double from, double to, double atEnds, int sign) {
        int first = sign > 0 ? 0 : HUMP / 2;
        int low = 0;
        for (int high = (turns.length + HUMP / 2 - first) / HUMP; low < high; ) {
            int middle = (low + high) >>> 1;
            if (turns[first + HUMP * middle] > from) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        double highest = atEnds;
        for (int i = first + HUMP * low; i < turns.length && turns[i] < to; i += HUMP) {
            highest = Math.max(highest, sign * turns[i + 1]);
        }
        return highest;
    }
}
