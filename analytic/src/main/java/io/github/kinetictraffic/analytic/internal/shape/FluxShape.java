package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The peaks and valleys of a flux, between which it is monotone, and its steepest slope.
 *
 * <p>Its formulas choose without a branch, so that they vectorise and traffic cannot fool the branch predictor: a
 * difference of densities times {@link #HUGE} is above every flux if it is positive, and else at most 0.
 */
final class FluxShape {
    private static final double HUGE = Double.MAX_VALUE;

    /** Past so many peaks, a search among them beats a pass for each. */
    private static final int FEW = 4;

    final double criticalDensity;
    final double capacity;
    final double maxWaveSpeed;

    private final double[] peaks;
    private final double[] peakFluxes;
    private final double[] valleys;
    private final double[] valleyFluxes;
    private final boolean oneHump;

    FluxShape(ClosureLaw closure, double[] breaks, double maxWaveSpeed) {
        this.maxWaveSpeed = maxWaveSpeed;
        double[] points = DoubleStream.concat(Arrays.stream(breaks), DoubleStream.of(0, closure.maxDensity()))
                .sorted()
                .distinct()
                .toArray();
        double[] fluxes = Arrays.stream(points).map(closure).toArray();
        // Of a level stretch the first point stands for all.
        int[] steps = IntStream.range(0, points.length)
                .filter(i -> i == 0 || fluxes[i] != fluxes[i - 1])
                .toArray();
        DoubleStream.Builder high = DoubleStream.builder();
        DoubleStream.Builder low = DoubleStream.builder();
        int best = 0;
        for (int step = 1; step < steps.length; step++) {
            int at = steps[step];
            boolean rose = fluxes[at] > fluxes[steps[step - 1]];
            boolean rises = step + 1 < steps.length && fluxes[steps[step + 1]] > fluxes[at];
            if (rose != rises) {
                (rose ? high : low).add(points[at]);
            }
            best = fluxes[at] > fluxes[best] ? at : best;
        }
        criticalDensity = points[best];
        capacity = fluxes[best];
        peaks = high.build().toArray();
        valleys = low.build().toArray();
        peakFluxes = Arrays.stream(peaks).map(closure).toArray();
        valleyFluxes = Arrays.stream(valleys).map(closure).toArray();
        oneHump = peaks.length == 1 && valleys.length == 0;
    }

    /** Returns the flux, raised to that of a peak if the distance past it is positive. */
    private static double raised(double flux, double peakFlux, double past) {
        return Math.max(flux, Math.min(peakFlux, past * HUGE));
    }

    /** Returns the flux itself, or something huge if the distance past the peak is positive. It is cheaper than a maximum. */
    private static double unlessPast(double flux, double past) {
        return flux + (past + Math.abs(past)) * HUGE;
    }

    /** With one hump, Godunov's flux is the lesser of the demand and the supply. */
    private static double lesserOffer(
            double left, double right, double leftFlux, double rightFlux, double critical, double capacity) {
        return Math.min(
                capacity, Math.min(unlessPast(leftFlux, left - critical), unlessPast(rightFlux, critical - right)));
    }

    double demand(double density, double flux) {
        return oneHump
                ? Math.min(capacity, unlessPast(flux, density - criticalDensity))
                : highest(Double.NEGATIVE_INFINITY, density, flux);
    }

    double supply(double density, double flux) {
        return oneHump
                ? Math.min(capacity, unlessPast(flux, criticalDensity - density))
                : highest(density, Double.POSITIVE_INFINITY, flux);
    }

    double godunov(double left, double right, double leftFlux, double rightFlux) {
        if (oneHump) {
            return lesserOffer(left, right, leftFlux, rightFlux, criticalDensity, capacity);
        }
        if (left > right) {
            return highest(right, left, Math.max(leftFlux, rightFlux));
        }
        double lowest = Math.min(leftFlux, rightFlux);
        for (int i = firstAbove(valleys, left); i < valleys.length && valleys[i] < right; i++) {
            lowest = Math.min(lowest, valleyFluxes[i]);
        }
        return lowest;
    }

    private double highest(double from, double to, double atEnds) {
        double highest = atEnds;
        for (int i = firstAbove(peaks, from); i < peaks.length && peaks[i] < to; i++) {
            highest = Math.max(highest, peakFluxes[i]);
        }
        return highest;
    }

    private static int firstAbove(double[] sorted, double density) {
        int found = Arrays.binarySearch(sorted, density);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** Turns the fluxes of some densities into their demands, or else their supplies. */
    void oneSided(double[] densities, double[] fluxes, int count, boolean demand) {
        if (oneHump) {
            offers(densities, fluxes, count, criticalDensity, capacity, demand ? 1 : -1);
            return;
        }
        if (peaks.length > FEW) {
            for (int i = 0; i < count; i++) {
                fluxes[i] = demand ? demand(densities[i], fluxes[i]) : supply(densities[i], fluxes[i]);
            }
            return;
        }
        for (int peak = 0; peak < peaks.length; peak++) {
            raise(densities, fluxes, count, peaks[peak], peakFluxes[peak], demand ? HUGE : -HUGE);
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
    void edges(double[] densities, double[] fluxes, double[] first, double[] second, int count) {
        if (oneHump) {
            split(densities, fluxes, first, count + 1, criticalDensity, capacity);
            System.arraycopy(first, 1, second, 0, count);
            for (int i = 0; i < count; i++) {
                fluxes[i] = Math.min(fluxes[i], second[i]);
            }
        } else {
            System.arraycopy(densities, 1, first, 0, count);
            System.arraycopy(fluxes, 1, second, 0, count);
            godunov(densities, first, fluxes, second, count);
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
    void godunov(double[] left, double[] right, double[] leftFluxes, double[] rightFluxes, int count) {
        if (oneHump) {
            lesserOffers(left, right, leftFluxes, rightFluxes, count, criticalDensity, capacity);
        } else if (peaks.length > FEW) {
            for (int i = 0; i < count; i++) {
                leftFluxes[i] = godunov(left[i], right[i], leftFluxes[i], rightFluxes[i]);
            }
        } else {
            sortPairs(leftFluxes, rightFluxes, count);
            for (int valley = 0; valley < valleys.length; valley++) {
                lowerAcross(left, right, leftFluxes, count, valleys[valley], valleyFluxes[valley]);
            }
            for (int peak = 0; peak < peaks.length; peak++) {
                raiseAcross(left, right, rightFluxes, count, peaks[peak], peakFluxes[peak]);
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
