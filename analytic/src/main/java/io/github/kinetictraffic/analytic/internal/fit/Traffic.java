package io.github.kinetictraffic.analytic.internal.fit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What the rows show of the road by themselves, before any curve is fitted. */
final class Traffic {

    /** A row moves freely if it has this fraction of the free speed. Roads reach their capacity at 70% to 90% of it. */
    private static final double FREELY = 0.7;

    /**
     * The share of the rows that carry no more in free flow than the busy flow. The other 3% are 43 minutes a day: a rush
     * hour. A higher share would follow the noise of single rows, and a lower one leave false queues.
     */
    private static final double BUSY = 0.97;

    /** The light speed is a mean over one of so many bins. More would follow noise, and fewer a free flow that slopes. */
    private static final int BINS = 48;

    /** The highest mean speed of any narrow range of densities. */
    final double lightSpeed;

    /** The flow that the road carried freely in its busiest times, or 0. */
    final double busyFlow;

    /** The median density of the rows that carried it freely. */
    final double busyDensity;

    /** The mean flow of the densest rows, as a fraction of the highest mean flow at any density. In a jam it is 0. */
    final double flowLeftAtTheEnd;

    private final Rows rows;

    /** The rows in ascending order of flow. */
    private final int[] byFlow;

    /** Takes the free speed that the user allows. */
    Traffic(Rows rows, Bins distinct, Range maxSpeed) {
        this.rows = rows;
        byFlow = RowOrder.of(rows.flows);
        Bins bins = distinct.merged(BINS);
        lightSpeed =
                Arrays.stream(bins.speeds).filter(speed -> speed <= 1).max().orElse(1);
        int firstDense = rows.size() - Math.min(rows.size(), Math.max(Precision.FEWEST_ROWS, rows.mostStrays()));
        flowLeftAtTheEnd = Rows.sum(firstDense, rows.size(), row -> rows.flows[row])
                / (rows.size() - firstDense)
                / IntStream.range(0, bins.size())
                        .mapToDouble(bin -> bins.densities[bin] * bins.speeds[bin])
                        .max()
                        .orElseThrow();
        double slowest = FREELY * maxSpeed.clamp(lightSpeed);
        IntPredicate movesFreely = row -> rows.speeds[row] >= slowest && !rows.standsApart(row);
        busyFlow = flowExceededBy(1 - BUSY, movesFreely);
        IntToDoubleFunction weightIfBusy =
                row -> rows.flows[row] >= busyFlow && movesFreely.test(row) ? rows.weights[row] : 0;
        double half = Rows.sum(0, rows.size(), weightIfBusy) / 2;
        int median = 0;
        for (double below = weightIfBusy.applyAsDouble(0); below < half; below += weightIfBusy.applyAsDouble(median)) {
            median++;
        }
        busyDensity = rows.densities[median];
    }

    /** Returns the flow that a share of all rows reach, where only some may count; or 0 if those are too few. */
    double flowExceededBy(double share, IntPredicate counts) {
        // A share that is a whole number of rows must not depend on the rounding of their weights.
        double left = share * (1 + 1e-9) * Rows.sum(0, rows.size(), row -> rows.weights[row]);
        for (int rank = byFlow.length - 1; rank >= 0; rank--) {
            left -= counts.test(byFlow[rank]) ? rows.weights[byFlow[rank]] : 0;
            if (left < 0) {
                return rows.flows[byFlow[rank]];
            }
        }
        return 0;
    }

    /** Returns the percentile of spreadsheets and of NumPy, so that users can check it. The rows count alike. */
    double percentile(double percent) {
        double position = percent / 100 * (byFlow.length - 1);
        double below = rows.flows[byFlow[(int) position]];
        return below + position % 1 * (rows.flows[byFlow[(int) Math.ceil(position)]] - below);
    }

    /** Returns whether some row has under half the density of the busy ones, which no row of a queue has. */
    boolean hasLightRows() {
        return rows.densities[0] < busyDensity / 2;
    }
}
