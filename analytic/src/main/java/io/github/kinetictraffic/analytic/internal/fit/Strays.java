package io.github.kinetictraffic.analytic.internal.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Keeps a lone bad row from deciding a fit. The rules are strict enough that the scatter of real roads never meets them. */
final class Strays {

    /** A stray's error is ten standard deviations or more, and at least this share of the highest speed. */
    private static final double VARIANCES = 100;

    private static final double LEAST_ERROR = 0.05;

    /** A fit bends towards a stray, so a row is tried as one when it has this share of the others' cost. */
    private static final double SUSPICIOUS = 0.25;

    private Strays() {}

    /**
     * Fits the rows, and again without the strays for as long as it finds more.
     *
     * @param strays receives their numbers in the user's arrays
     * @param fitWithout fits all rows but those with some numbers
     */
    static Verdict setAside(BitSet strays, Function<BitSet, Verdict> fitWithout) {
        Verdict fit = fitWithout.apply(strays);
        int allowed = fit.estimate.rows.mostStrays();
        while (strays.cardinality() < allowed) {
            Rows rows = fit.estimate.rows;
            BitSet suspects = suspects(fit.estimate, allowed - strays.cardinality());
            if (suspects.isEmpty() || !canSpare(rows, suspects)) {
                break;
            }
            Verdict other = fitWithout.apply(together(strays, rows, suspects));
            BitSet found = confirmed(fit.estimate, other.estimate, suspects);
            if (found.isEmpty()) {
                break;
            }
            strays.or(together(strays, rows, found));
            fit = found.equals(suspects) ? other : fitWithout.apply(strays);
        }
        return fit;
    }

    /** Returns the user's numbers of the known strays, and of some more rows. */
    private static BitSet together(BitSet known, Rows rows, BitSet more) {
        BitSet all = (BitSet) known.clone();
        more.stream().forEach(row -> all.set(rows.numbers[row]));
        return all;
    }

    /** Returns the rows that stand apart from the others, and the few worst if they cost much of the whole. */
    private static BitSet suspects(Estimate estimate, int allowed) {
        double[] costs = estimate.rowCosts;
        double worst = Arrays.stream(costs).max().orElseThrow();
        BitSet suspects = select(costs.length, row -> costs[row] > worst / 2);
        if (suspects.cardinality() > allowed || worst <= SUSPICIOUS * sumOutside(suspects, costs)) {
            suspects.clear();
        }
        suspects.or(select(costs.length, estimate.rows::standsApart));
        return suspects;
    }

    /** Returns whether the other rows are enough for a fit of every parameter. */
    private static boolean canSpare(Rows rows, BitSet some) {
        return IntStream.range(0, rows.size())
                        .filter(row -> !some.get(row) && rows.speeds[row] > 0)
                        .mapToDouble(row -> rows.densities[row])
                        .distinct()
                        .limit(Unknown.values().length)
                        .count()
                == Unknown.values().length;
    }

    /** Returns the suspects that are far off the curve of the other rows, and that cost as much when they are fitted too. */
    private static BitSet confirmed(Estimate with, Estimate without, BitSet suspects) {
        Rows rows = with.rows;
        double[] costs = rows.costs(RowSpeeds.of(rows.inOwnUnits(without.inDataUnits()), rows.densities));
        double rest = sumOutside(suspects, costs);
        double gross = rest * Math.max(1, VARIANCES / (without.rows.size() - Unknown.values().length));
        return select(
                costs.length,
                row -> suspects.get(row)
                        && Math.min(costs[row], with.cost - rest)
                                > Math.max(gross, rows.costWeights[row] * LEAST_ERROR * LEAST_ERROR));
    }

    private static double sumOutside(BitSet rows, double[] costs) {
        return Rows.sum(0, costs.length, row -> rows.get(row) ? 0 : costs[row]);
    }

    private static BitSet select(int rows, IntPredicate wanted) {
        BitSet selected = new BitSet();
        for (int row = 0; row < rows; row++) {
            if (wanted.test(row)) {
                selected.set(row);
            }
        }
        return selected;
    }
}
