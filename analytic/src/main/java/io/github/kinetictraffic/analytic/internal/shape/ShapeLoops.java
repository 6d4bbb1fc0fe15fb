package io.github.kinetictraffic.analytic.internal.shape;

import static io.github.kinetictraffic.analytic.internal.shape.Shape.HUGE;
import static io.github.kinetictraffic.analytic.internal.shape.Shape.HUMP;
import static io.github.kinetictraffic.analytic.internal.shape.Shape.lesserOffer;
import static io.github.kinetictraffic.analytic.internal.shape.Shape.unlessPast;

/** The formulas of a {@link Shape} over a block, in loops that vectorise. */
final class ShapeLoops {
    /** Past so many peaks, a search among them beats a pass for each. */
    private static final int FEW = 4;

    private ShapeLoops() {}

    /** Returns the flux, raised to that of a peak if the distance past it is positive. */
    private static double raised(double flux, double peakFlux, double past) {
        return Math.max(flux, Math.min(peakFlux, past * HUGE));
    }

    /** Turns the fluxes of some densities into their demands, or else their supplies. */
    static void oneSided(Shape shape, double[] densities, double[] fluxes, int count, boolean demand) {
        double[] turns = shape.turns;
        if (shape.isOneHump()) {
            offers(densities, fluxes, count, shape.criticalDensity, shape.capacity, demand ? 1 : -1);
        } else if (turns.length > FEW * HUMP) {
            for (int i = 0; i < count; i++) {
                fluxes[i] = demand ? shape.demand(densities[i], fluxes[i]) : shape.supply(densities[i], fluxes[i]);
            }
        } else {
            for (int peak = 0; peak < turns.length; peak += HUMP) {
                raise(densities, fluxes, count, turns[peak], turns[peak + 1], demand ? HUGE : -HUGE);
            }
        }
    }

    private static void offers(
            double[] densities, double[] fluxes, int count, double critical, double capacity, double sign) {
        for (int i = 0; i < count; i++) {
            fluxes[i] = Math.min(capacity, unlessPast(fluxes[i], (densities[i] - critical) * sign));
        }
    }

    private static void raise(
            double[] densities, double[] fluxes, int count, double peak, double peakFlux, double huge) {
        for (int i = 0; i < count; i++) {
            fluxes[i] = Math.max(fluxes[i], Math.min(peakFlux, (densities[i] - peak) * huge));
        }
    }

    /** Turns the fluxes of count + 1 cells in a row into those through the edges between them, using two scratch arrays. */
    static void edges(Shape shape, double[] densities, double[] fluxes, double[] first, double[] second, int count) {
        if (shape.isOneHump()) {
            split(densities, fluxes, first, count + 1, shape.criticalDensity, shape.capacity);
            System.arraycopy(first, 1, second, 0, count);
            for (int i = 0; i < count; i++) {
                fluxes[i] = Math.min(fluxes[i], second[i]);
            }
        } else {
            System.arraycopy(densities, 1, first, 0, count);
            System.arraycopy(fluxes, 1, second, 0, count);
            godunov(shape, densities, first, fluxes, second, count);
        }
    }

    /** Turns fluxes into demands, and stores the supplies, but with something huge in place of the capacity. */
    private static void split(
            double[] densities, double[] fluxes, double[] supplies, int count, double critical, double capacity) {
        for (int i = 0; i < count; i++) {
            double flux = fluxes[i];
            double past = densities[i] - critical;
            fluxes[i] = Math.min(capacity, unlessPast(flux, past));
            supplies[i] = flux + (Math.abs(past) - past) * HUGE;
        }
    }

    /** Turns the fluxes on the left of some edges into Godunov's. It may overwrite those on the right too. */
    static void godunov(
            Shape shape, double[] left, double[] right, double[] leftFluxes, double[] rightFluxes, int count) {
        double[] turns = shape.turns;
        if (shape.isOneHump()) {
            lesserOffers(left, right, leftFluxes, rightFluxes, count, shape.criticalDensity, shape.capacity);
        } else if (turns.length > FEW * HUMP) {
            for (int i = 0; i < count; i++) {
                leftFluxes[i] = shape.godunov(left[i], right[i], leftFluxes[i], rightFluxes[i]);
            }
        } else {
            sortPairs(leftFluxes, rightFluxes, count);
            for (int valley = HUMP / 2; valley < turns.length; valley += HUMP) {
                lowerAcross(left, right, leftFluxes, count, turns[valley], turns[valley + 1]);
            }
            for (int peak = 0; peak < turns.length; peak += HUMP) {
                raiseAcross(left, right, rightFluxes, count, turns[peak], turns[peak + 1]);
            }
            choose(left, right, leftFluxes, rightFluxes, count);
        }
    }

    private static void lesserOffers(
            double[] left,
            double[] right,
            double[] leftFluxes,
            double[] rightFluxes,
            int count,
            double critical,
            double capacity) {
        for (int i = 0; i < count; i++) {
            leftFluxes[i] = lesserOffer(left[i], right[i], leftFluxes[i], rightFluxes[i], critical, capacity);
        }
    }

    private static void sortPairs(double[] lowest, double[] highest, int count) {
        for (int i = 0; i < count; i++) {
            double first = lowest[i];
            double second = highest[i];
            lowest[i] = Math.min(first, second);
            highest[i] = Math.max(first, second);
        }
    }

    private static void lowerAcross(
            double[] left, double[] right, double[] lowest, int count, double valley, double flux) {
        for (int i = 0; i < count; i++) {
            lowest[i] = Math.min(lowest[i], Math.max(flux, Math.max(left[i] - valley, valley - right[i]) * HUGE));
        }
    }

    private static void raiseAcross(
            double[] left, double[] right, double[] highest, int count, double peak, double flux) {
        for (int i = 0; i < count; i++) {
            highest[i] = raised(highest[i], flux, Math.min(left[i] - peak, peak - right[i]));
        }
    }

    private static void choose(double[] left, double[] right, double[] lowest, double[] highest, int count) {
        for (int i = 0; i < count; i++) {
            lowest[i] = raised(lowest[i], highest[i], left[i] - right[i]);
        }
    }
}
