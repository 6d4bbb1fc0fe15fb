package io.github.kinetictraffic.analytic.internal.fit;

import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import io.github.kinetictraffic.core.internal.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The search where σ may be tiny or 0. The speed then drops off a cliff at the transition, so the cost has a valley between
 * any two rows, and a descent cannot cross them. This puts the transition into each gap nearby, and descends from there.
 */
final class CliffSearch {

    /** The σ through which the corner is sharpened. Each leaves the transition within a few rows of where the next wants it. */
    private static final double[] SHARPENING = {0.02, 0.005, Box.LEAST_SPREAD};

    /** The gaps that are tried on each side of the transition. */
    private static final int NEAR_GAPS = 2;

    /** How far below a row the transition is put, as fractions of the gap. With a row on the cliff, the valley is that narrow. */
    private static final double[] BELOW_ROW = {0.5, 0.1, 0.01};

    /** Past so many different densities, one row on the cliff no longer matters, and wider bins do. */
    private static final int MOST_BINS = 2048;

    /** Only so many T get the search from gap to gap. */
    private static final int BEST_FEW = 3;

    /** Nor does a cliff that costs more than this multiple of the best rounded curve. A single row on it costs less. */
    private static final double PROMISING = 1.5;

    /** With up to so many bins, a single row can misrank the T, and all of them get it. */
    private static final int FEW_BINS = 100;

    /** The σ with which each cliff is rounded off again, in case a small spread fits better than none. */
    private static final double[] ROUNDING_OFF = {0.005, 0.02};

    private final Bins fine;
    private final Bins bins;
    private final Constraints constraints;
    private final Range spread;

    CliffSearch(Bins distinct, Bins fine, Constraints constraints) {
        this.fine = fine;
        this.constraints = constraints;
        bins = distinct.merged(MOST_BINS);
        spread = constraints.box.range(Unknown.SPREAD);
    }

    /** Returns those candidates of the smooth search that are allowed, and sharper ones, the best first. */
    List<Candidate> improve(List<Candidate> smooth) {
        Point best = smooth.get(0).point();
        // A round curve may have its peak in the queue, with a small γ. The cliff of a typical one is another valley.
        Point typical = best.with(Unknown.GAMMA, Constraints.TYPICAL_GAMMA).withTransition(best.transition());
        List<Candidate> cliffs = Arrays.stream(constraints.box.jumps())
                .mapToObj(jumps -> sharpened(best.with(Unknown.JUMPS, jumps))
                        .orBetter(sharpened(typical.with(Unknown.JUMPS, jumps))))
                .sorted(Candidate.BY_COST)
                .toList();
        List<Candidate> found = new ArrayList<>();
        if (spread.upper() > 0) {
            smooth.forEach(known -> found.add(descend(known.point())));
        }
        double reach =
                PROMISING * found.stream().mapToDouble(Candidate::cost).min().orElse(Double.POSITIVE_INFINITY);
        List<Candidate> promising = bins.size() <= FEW_BINS
                ? cliffs
                : cliffs.stream()
                        .limit(BEST_FEW)
                        .filter(cliff -> cliff.cost() <= reach)
                        .toList();
        for (Candidate start : promising) {
            Candidate cliff = acrossGaps(start);
            if (spread.lower() == 0) {
                found.add(cliff);
            }
            if (spread.upper() > 0) {
                Arrays.stream(ROUNDING_OFF)
                        .forEach(sigma -> found.add(descend(cliff.point().with(Unknown.SPREAD, sigma))));
            }
        }
        found.sort(Candidate.BY_COST);
        return found;
    }

    private Candidate descend(Point start) {
        return Descent.from(start, bins, constraints, Search.FINE);
    }

    private Candidate sharpened(Point start) {
        Point point = start;
        for (double sigma : SHARPENING) {
            point = Descent.from(point.with(Unknown.SPREAD, sigma), fine, constraints.withSpread(sigma), Search.FINE)
                    .point();
        }
        return descend(point.with(Unknown.SPREAD, 0));
    }

    /** Moves the transition from gap to gap for as long as that lowers the cost. */
    private Candidate acrossGaps(Candidate start) {
        Candidate best = start;
        Set<Integer> tried = new HashSet<>();
        for (int before = -1; tried.size() > before; ) {
            before = tried.size();
            Point centre = best.point();
            int next = Sorted.countUpTo(bins.densities, centre.transition());
            for (int bin = Math.max(0, next - NEAR_GAPS); bin <= Math.min(next + NEAR_GAPS, bins.size() - 1); bin++) {
                if (bins.densities[bin] > 0 && tried.add(bin)) {
                    double gap = bins.densities[bin] - (bin == 0 ? 0 : bins.densities[bin - 1]);
                    for (double fraction : BELOW_ROW) {
                        Candidate reached = descend(moved(centre, bins.densities[bin] - fraction * gap));
                        best = best.orBetter(reached);
                    }
                }
            }
        }
        return best;
    }

    /** Moves the transition by γ, which keeps the curve of a dense queue; or by the jam density where γ cannot. */
    private Point moved(Point point, double transition) {
        double gamma = SpreadCurve.CRITICAL_ROOM / Point.logGap(Math.log(point.maxDensity()), Math.log(transition));
        return point.with(Unknown.GAMMA, constraints.box.range(Unknown.GAMMA).clamp(gamma))
                .withTransition(transition);
    }
}
