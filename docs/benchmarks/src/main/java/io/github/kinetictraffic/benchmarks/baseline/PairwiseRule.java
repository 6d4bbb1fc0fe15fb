package io.github.kinetictraffic.benchmarks.baseline;

import java.util.Arrays;

/**
 * The equilibrium of cars (120 km/h) and trucks (80 km/h), both with jumps of 40, by time integration of the rule for
 * each pair. It is told the answer, and stops at the first step within 1e-10 of it. Euler's steps of one interaction keep
 * every cell positive, and only the end matters here.
 */
public final class PairwiseRule {
    private static final int CELLS = 4;
    private static final int[] TOPS = {3, 2};
    private static final double JUMP = 40;

    private PairwiseRule() {}

    /** Returns the number of steps taken. */
    public static int relax(double p, double truckShare, double meanSpeed) {
        double car = (1 - truckShare) / 4;
        double truck = truckShare / 3;
        double[] f = {car, car, car, car, truck, truck, truck, 0};
        double[] next = new double[f.length];
        for (int step = 1; step < 1_000_000; step++) {
            Arrays.fill(next, 0);
            for (int candidate = 0; candidate < f.length; candidate++) {
                int speed = candidate % CELLS;
                for (int field = 0; field < f.length; field++) {
                    double meetings = f[candidate] * f[field];
                    next[candidate - speed + Math.min(speed + 1, TOPS[candidate / CELLS])] += p * meetings;
                    next[candidate - speed + Math.min(speed, field % CELLS)] += (1 - p) * meetings;
                }
            }
            double mass = 0;
            for (double share : next) {
                mass += share;
            }
            double mean = 0;
            for (int cell = 0; cell < f.length; cell++) {
                f[cell] = next[cell] / mass;
                mean += f[cell] * JUMP * (cell % CELLS);
            }
            if (Math.abs(mean - meanSpeed) < 1e-10 * JUMP * TOPS[0]) {
                return step;
            }
        }
        throw new IllegalStateException("the integration did not reach the equilibrium");
    }
}
