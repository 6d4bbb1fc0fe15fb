package io.github.kinetictraffic.analytic.calibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Keeps a lone bad row from deciding a fit. The rules are strict enough that the scatter of real roads never meets
 * them.
 */
final class Strays {

    /** A stray's error is ten standard deviations or more, and at least this share of the highest speed. */
    private static final double VARIANCES = 100;

    private static final double LEAST_ERROR = 0.05;

    /** A fit bends towards a stray, so a row is tried as one when it has this share of the others' cost. */
    private static final double SUSPICIOUS = 0.25;

    private Strays() {}

    /** Fits the rows, and again without the strays for as long as it finds more. */
    static FitReport fitWithout(Observations rows, Function<Observations, Estimate> fitter) {
        Estimate estimate = fitter.apply(rows);
        BitSet strays = new BitSet();
        int allowed = Bulk.mostStrays(estimate.data.weightedRows);
        while (strays.cardinality() < allowed) {
            BitSet suspects = suspects(estimate, allowed - strays.cardinality());
            Observations kept = estimate.data.rows;
            if (suspects.isEmpty() || !estimate.data.canSpare(suspects)) {
                break;
            }
            Estimate other = fitter.apply(kept.without(suspects));
            BitSet found = confirmed(estimate, other, suspects);
            if (found.isEmpty()) {
                break;
            }
            strays.or(found);
            estimate = found.equals(suspects) ? other : fitter.apply(kept.without(found));
        }
        return new FitReport(estimate, strays.stream().boxed().toList());
    }

    /** Returns the rows that stand apart from the others, and the few worst if they cost much of the whole. */
    private static BitSet suspects(Estimate estimate, int allowed) {
        Dataset data = estimate.data;
        double[] costs = data.rowCosts(estimate.curve);
        double worst = Arrays.stream(costs).max().orElseThrow();
        BitSet suspects = select(costs.length, row -> costs[row] > worst / 2);
        if (suspects.cardinality() > allowed || worst <= SUSPICIOUS * sumOutside(suspects, costs)) {
            suspects.clear();
        }
        suspects.or(select(costs.length, data::standsApart));
        return suspects;
    }

    /**
     * Returns the suspects that are far off the curve of the other rows, and that cost as much when they are fitted
     * too.
     */
    private static BitSet confirmed(Estimate with, Estimate without, BitSet suspects) {
        Dataset data = with.data;
        double[] costs = data.rowCosts(without.curve);
        double rest = sumOutside(suspects, costs);
        double gross = rest * Math.max(1, VARIANCES / (without.data.weightedRows - Parameter.values().length));
        double excess = Arrays.stream(data.rowCosts(with.curve)).sum() - rest;
        return select(
                costs.length,
                row -> suspects.get(row)
                        && Math.min(costs[row], excess) > Math.max(gross, data.cost(row, LEAST_ERROR)));
    }

    private static double sumOutside(BitSet rows, double[] costs) {
        return IntStream.range(0, costs.length)
                .filter(row -> !rows.get(row))
                .mapToDouble(row -> costs[row])
                .sum();
    }

    private static BitSet select(int rows, IntPredicate wanted) {
        return IntStream.range(0, rows).filter(wanted).collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
