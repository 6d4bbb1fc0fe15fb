package io.github.kinetictraffic.analytic.mixture;

import java.util.Arrays;

/**
 * The equilibrium of a mixture at one P, from the lowest speed up. One instance is the workspace of one thread.
 *
 * <p>In the symbols of {@link Mixture}: slower is C_c, and fed is K. Of the meetings that change a vehicle's speed, the
 * share <em>escapes</em> speeds it up, and the share <em>held</em> leaves it at or below the current speed.
 */
final class MixtureChain {
    /** The caller's input: each class's share of the vehicles. */
    final double[] shares;

    /** Each class's mean speed in the last solution. */
    final double[] speeds;

    /** Scratch space for the caller, one number for each class. */
    final double[] sums;

    private final SpeedSteps steps;

    // For each entry, the fraction of its class at that speed or below, and the rest. Both are kept, since either
    // would lose its digits as one minus the other.
    private final double[] slower;
    private final double[] faster;
    private final double[] slowerChange;

    /** For each speed, the fraction C of all vehicles at it or below. */
    private final double[] totals;

    private double p;

    MixtureChain(SpeedSteps steps) {
        this.steps = steps;
        shares = new double[steps.classes];
        speeds = new double[steps.classes];
        sums = new double[steps.classes];
        slower = new double[steps.everybody() + 1];
        faster = new double[slower.length];
        slowerChange = new double[slower.length];
        totals = new double[steps.speeds.length];
        faster[steps.nobody()] = 1;
        slower[steps.everybody()] = 1;
        Arrays.fill(slower, steps.nobody() - steps.classes, steps.nobody(), 1);
    }

    /** Solves for the current shares, and returns the mean speed of all vehicles. */
    double solve(double probability) {
        p = probability;
        double epsilon = 1 - 2 * p;
        int classes = shares.length;
        Arrays.fill(speeds, 0);
        for (int step = 0; step + 1 < totals.length; step++) {
            double fed = mean(slower, step);
            double root = Math.sqrt(epsilon * epsilon + 4 * (1 - p) * p * fed);
            // Of the two forms of the root, each branch takes the one that adds numbers of equal sign.
            totals[step] =
                    epsilon > 0 ? (epsilon + root) / (2 * (1 - p)) : fed == 0 ? 0 : 2 * p * fed / (root - epsilon);
            double braking = (1 - p) * totals[step];
            double escapes = p / (p + braking);
            double held = braking / (p + braking);
            double width = steps.speeds[step + 1] - steps.speeds[step];
            for (int kind = 0, entry = step * classes; kind < classes; kind++, entry++) {
                slower[entry] = escapes * slower[steps.feeders[entry]] + held;
                faster[entry] = escapes * faster[steps.feeders[entry]];
                speeds[kind] += width * faster[entry];
            }
        }
        double mean = 0;
        for (int kind = 0; kind < classes; kind++) {
            mean += shares[kind] * speeds[kind];
        }
        return mean;
    }

    /** Returns the mean over the classes of a quantity, one jump below a speed. */
    private double mean(double[] quantity, int step) {
        double sum = 0;
        for (int kind = 0; kind < shares.length; kind++) {
            sum += shares[kind] * quantity[steps.feeders[step * shares.length + kind]];
        }
        return sum;
    }

    /** Returns the derivative of the last solution's mean speed with respect to P; at P = ½, that on the free side. */
    double slope() {
        double slope = 0;
        for (int step = 0; step + 1 < totals.length; step++) {
            double total = totals[step];
            double root = 2 * (1 - p) * total - (1 - 2 * p);
            double change =
                    total == 0 ? 0 : (total * (total - 2) + mean(slower, step) + p * mean(slowerChange, step)) / root;
            double meetings = p + (1 - p) * total;
            double escapesChange = (total - p * (1 - p) * change) / (meetings * meetings);
            for (int entry = step * shares.length; entry < (step + 1) * shares.length; entry++) {
                int feeder = steps.feeders[entry];
                slowerChange[entry] = p / meetings * slowerChange[feeder] - escapesChange * faster[feeder];
            }
            slope -= (steps.speeds[step + 1] - steps.speeds[step]) * change;
        }
        return slope;
    }

    /** Adds a multiple of each class's mean speed, in the last solution, to its sum. */
    void addSpeeds(double weight, double[] sums) {
        for (int kind = 0; kind < sums.length; kind++) {
            sums[kind] += weight * speeds[kind];
        }
    }

    /** Does the same for the fraction of each class at each speed. The sums are in the order of the classes. */
    void addFractions(double weight, double[] sums) {
        Arrays.setAll(sums, i -> sums[i] + weight * fraction(i / totals.length, i % totals.length));
    }

    private double fraction(int kind, int step) {
        int entry = step * shares.length + kind;
        if (step == 0) {
            return slower[entry];
        }
        int before = entry - shares.length;
        return Math.max(0, slower[entry] < 0.5 ? slower[entry] - slower[before] : faster[before] - faster[entry]);
    }
}
