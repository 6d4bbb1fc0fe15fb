package io.github.kinetictraffic.analytic.internal.shape;

import static io.github.kinetictraffic.analytic.internal.shape.Shape.HUGE;
import static io.github.kinetictraffic.analytic.internal.shape.Shape.lesserOffer;
import static io.github.kinetictraffic.analytic.internal.shape.Shape.unlessPast;

/**
 * The formulas of a {@link Shape} over the first {@code count} elements of a block, in loops that vectorise. Such a
 * loop may have no branch, so a choice between two fluxes is made by arithmetic with {@link Shape#HUGE}.
 */
final class ShapeLoops {
    /** With more peaks than this, a search among them for each density beats a pass over the block for each peak. */
    private static final int FEW_PEAKS = 4;

    private ShapeLoops() {}

    /** Returns the higher of two fluxes if a distance is positive, and else the first. */
    private static double raisedIfPast(double flux, double peakFlux, double past) {
        return Math.max(flux, Math.min(peakFlux, past * HUGE));
    }

    /** Replaces the fluxes of some densities by their demands, or else by their supplies. */
    static void toOffers(Shape shape, double[] densities, double[] fluxes, int count, boolean demand) {
        double[] turns = shape.details.turns();
        if (shape.isOneHump()) {
            oneHumpOffers(densities, fluxes, count, shape.criticalDensity, shape.capacity, demand ? 1 : -1);
        } else if (turns.length > 2 * FEW_PEAKS) {
            for (int i = 0; i < count; i++) {
                fluxes[i] = demand ? shape.demand(densities[i], fluxes[i]) : shape.supply(densities[i], fluxes[i]);
            }
        } else {
            for (int peak = 0; peak < turns.length; peak += 2) {
                raiseBeyond(
                        densities, fluxes, count, turns[peak], shape.details.turnFluxes()[peak], demand ? HUGE : -HUGE);
            }
        }
    }

    /** Puts the capacity in place of the fluxes above the critical density; or with the sign −1, below it. */
    private static void oneHumpOffers(
            double[] densities, double[] fluxes, int count, double critical, double capacity, double sign) {
        for (int i = 0; i < count; i++) {
            fluxes[i] = Math.min(capacity, unlessPast(fluxes[i], (densities[i] - critical) * sign));
        }
    }

    /** Raises the fluxes above a peak's density to the peak's flux; or with −HUGE, those below it. */
    private static void raiseBeyond(
            double[] densities, double[] fluxes, int count, double peak, double peakFlux, double huge) {
        for (int i = 0; i < count; i++) {
            fluxes[i] = Math.max(fluxes[i], Math.min(peakFlux, (densities[i] - peak) * huge));
        }
    }

    /** Returns Godunov's fluxes between count + 1 cells in a row. It overwrites all arrays but the densities. */
    static double[] edges(
            Shape shape, double[] densities, double[] fluxes, double[] nextDensities, double[] nextFluxes, int count) {
        System.arraycopy(densities, 1, nextDensities, 0, count);
        System.arraycopy(fluxes, 1, nextFluxes, 0, count);
        return godunov(shape, densities, nextDensities, fluxes, nextFluxes, count);
    }

    /** Does the same for one hump, where an edge passes the lesser of one cell's demand and the next cell's supply. */
    static double[] oneHumpEdges(
            Shape shape, double[] densities, double[] fluxes, double[] supplies, double[] nextSupplies, int count) {
        double[] passing = toDemands(densities, fluxes, supplies, count + 1, shape.criticalDensity, shape.capacity);
        System.arraycopy(supplies, 1, nextSupplies, 0, count);
        for (int i = 0; i < count; i++) {
            passing[i] = Math.min(passing[i], nextSupplies[i]);
        }
        return passing;
    }

    /** Replaces fluxes by demands, and stores the supplies. A free cell's supply is left huge: the demand caps it. */
    private static double[] toDemands(
            double[] densities, double[] fluxes, double[] supplies, int count, double critical, double capacity) {
        for (int i = 0; i < count; i++) {
            double flux = fluxes[i];
            double past = densities[i] - critical;
            fluxes[i] = Math.min(capacity, unlessPast(flux, past));
            supplies[i] = flux + (Math.abs(past) - past) * HUGE;
        }
        return fluxes;
    }

    /** Returns Godunov's flux for each pair of densities. It overwrites both arrays of fluxes. */
    static double[] godunov(
            Shape shape, double[] left, double[] right, double[] leftFluxes, double[] rightFluxes, int count) {
        double[] turns = shape.details.turns();
        if (shape.isOneHump()) {
            lesserOffers(shape, left, right, leftFluxes, rightFluxes, count);
        } else if (turns.length > 2 * FEW_PEAKS) {
            for (int i = 0; i < count; i++) {
                leftFluxes[i] = shape.godunov(left[i], right[i], leftFluxes[i], rightFluxes[i]);
            }
        } else {
            // Find the lowest and the highest flux between each two densities, and let their order choose.
            double[] lowest = leftFluxes;
            double[] highest = rightFluxes;
            sortPairs(lowest, highest, count);
            for (int valley = 1; valley < turns.length; valley += 2) {
                lowerAcross(
                        left, right, lowest, count, turns[valley], shape.details.turnFluxes()[valley]);
            }
            for (int peak = 0; peak < turns.length; peak += 2) {
                raiseAcross(
                        left, right, highest, count, turns[peak], shape.details.turnFluxes()[peak]);
            }
            takeHighestIfLeftIsDenser(left, right, lowest, highest, count);
        }
        return leftFluxes;
    }

    private static void lesserOffers(
            Shape shape, double[] left, double[] right, double[] leftFluxes, double[] rightFluxes, int count) {
        double critical = shape.criticalDensity;
        double capacity = shape.capacity;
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

    /** Lowers the lowest flux to a valley's, where left ≤ valley ≤ right. */
    private static void lowerAcross(
            double[] left, double[] right, double[] lowest, int count, double valley, double flux) {
        for (int i = 0; i < count; i++) {
            lowest[i] = Math.min(lowest[i], Math.max(flux, Math.max(left[i] - valley, valley - right[i]) * HUGE));
        }
    }

    /** Raises the highest flux to a peak's, where left &gt; peak &gt; right. */
    private static void raiseAcross(
            double[] left, double[] right, double[] highest, int count, double peak, double flux) {
        for (int i = 0; i < count; i++) {
            highest[i] = raisedIfPast(highest[i], flux, Math.min(left[i] - peak, peak - right[i]));
        }
    }

    private static void takeHighestIfLeftIsDenser(
            double[] left, double[] right, double[] lowest, double[] highest, int count) {
        for (int i = 0; i < count; i++) {
            lowest[i] = raisedIfPast(lowest[i], highest[i], left[i] - right[i]);
        }
    }
}
