package io.github.kinetictraffic.analytic.internal.fit;

import io.github.kinetictraffic.analytic.internal.spread.SpeedCurve;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the best curve of each T. All descend on a few bins first, and those that come close to the best go on to finer
 * ones. Where the rows are few or nearly exact, or the corner is nearly a cliff, a last stage takes each of them, and the exact curve.
 */
final class Search {

    // Each stage has the bins, the tolerance and the stiffness that it needs to hand the right valley to the next.
    private static final int COARSE_BINS = 40;
    private static final Descent.Care COARSE = new Descent.Care(false, 1e-3, 1);
    private static final int FINE_BINS = 160;
    static final Descent.Care FINE = new Descent.Care(false, 1e-9, 100);
    private static final Descent.Care EXACT = new Descent.Care(true, 1e-10, 100);

    /** Rows that scatter by less than this fraction of the top speed would show the error of the bins. Real ones never do. */
    private static final double SMOOTH = 0.02;

    /** A stage can misjudge a candidate's mean squared error by this fraction of the best one's. */
    private static final double CLOSE = 0.02;

    /** On exact rows it can misjudge it by this, the square of the error of the bins. */
    private static final double BINNING = 1e-5;

    /** The verdict needs the rivals within four variances, and a stage may misjudge those by as much again. */
    private static final double RIVAL_VARIANCES = 8;

    /** The σ of a typical road, from which the descents start. */
    private static final double START_SPREAD = 0.12;

    /** The scan for a start tries the transition at every so many bins, with each of these γ. */
    private static final int SCAN_STEP = 3;

    private static final double[] SCAN_GAMMAS = {Constraints.TYPICAL_GAMMA, 1};

    private record Shape(double gamma, double spread) {}

    /** Further starts, each for a valley of its own: a sharp peak, a level queue, and a round hump. */
    private static final List<Shape> OTHER_SHAPES =
            List.of(new Shape(0.4, 0.03), new Shape(0.15, 0.1), new Shape(1, 0.6));

    /** Below this σ the cost has a valley between any two rows at the corner. */
    private static final double NEARLY_SHARP = 0.04;

    final Bins distinct;
    final Bins fine;
    private final Bins coarse;
    final double effectiveRows;

    Search(Rows rows) {
        distinct = Bins.of(rows);
        fine = distinct.merged(FINE_BINS);
        coarse = fine.merged(COARSE_BINS);
        effectiveRows = rows.effectiveSize();
    }

    /** Returns the best candidate of each T, the best first. One that dropped out on the way has an infinite cost. */
    List<Candidate> run(Constraints constraints) {
        // The rule on waves keeps the corner round, and the cost then has one valley. Without that rule, the search
        // needs more starts, and must look for a cliff.
        boolean manyValleys = !constraints.has(Rule.SLOW_WAVES);
        Point start = start(constraints);
        List<Candidate> found = sweep(start, constraints);
        if (manyValleys || fine == distinct) {
            for (Shape shape : OTHER_SHAPES) {
                Point other = start.with(Unknown.GAMMA, shape.gamma).with(Unknown.SPREAD, shape.spread);
                found.addAll(sweep(other.withTransition(start.transition()), constraints));
            }
        }
        found = refined(bestOfEachT(found), fine, constraints, FINE);
        if (manyValleys && constraints.box.range(Unknown.SPREAD).lower() < NEARLY_SHARP) {
            found = new CliffSearch(distinct, fine, constraints).improve(found);
        }
        Candidate best = found.get(0);
        boolean nearlyACliff = manyValleys && best.point().spread() < NEARLY_SHARP;
        boolean exact = nearlyACliff || fine == distinct || best.cost() < SMOOTH * SMOOTH * distinct.weight;
        return bestOfEachT(exact ? refined(found, distinct, constraints, EXACT) : found);
    }

    /** Descends at each T in turn, from the result of the T before. */
    private List<Candidate> sweep(Point first, Constraints constraints) {
        List<Candidate> found = new ArrayList<>();
        Point start = first;
        for (double jumps : constraints.box.jumps()) {
            Candidate reached = Descent.from(start.with(Unknown.JUMPS, jumps), coarse, constraints, COARSE);
            found.add(reached);
            // One jump has no cliff, and so quite another curve than any other T.
            start = jumps > 1 ? reached.point() : start;
        }
        return found;
    }

    /** Ranks them. A spread must earn its place, since on exact rows a small one can tie with none. */
    private List<Candidate> bestOfEachT(List<Candidate> candidates) {
        Set<Double> seen = new HashSet<>();
        return candidates.stream()
                .sorted(Comparator.comparingDouble(
                        one -> one.cost() + Math.signum(one.point().spread()) * Bins.ROUNDING * distinct.weight))
                .filter(candidate -> seen.add(candidate.point().jumps()))
                .toList();
    }

    /** Returns the best of some typical shapes, with their transitions all across the rows. */
    private Point start(Constraints constraints) {
        Box box = constraints.box;
        Point typical = box.clamp(new Point(constraints.traffic.lightSpeed, 2, 1, 1, 0))
                .with(Unknown.SPREAD, box.positiveSpread().clamp(START_SPREAD));
        SpeedCurve curve = SpeedTable.of(typical.jumps()).curve(typical.spread());
        double[] slopes = new double[2];
        List<Candidate> starts = new ArrayList<>();
        for (double gamma : SCAN_GAMMAS) {
            for (int bin = coarse.size() - 1; bin >= 0; bin -= coarse.size() > COARSE_BINS / 2 ? SCAN_STEP : 1) {
                Point shaped = typical.with(
                                Unknown.GAMMA, box.range(Unknown.GAMMA).clamp(gamma))
                        .withTransition(coarse.densities[bin]);
                // With the jam below most rows the cost is level, and a descent would find no way down.
                double jam = box.range(Unknown.MAX_DENSITY).clamp(Math.max(shaped.maxDensity(), 1));
                double logJam = Math.log(jam);
                double cost = coarse.costOfBestMultiple(at ->
                        curve.speedAndSlopes(shaped.gamma() * Point.logGap(logJam, coarse.logDensities[at]), slopes));
                starts.add(new Candidate(shaped.with(Unknown.MAX_DENSITY, jam), cost));
            }
        }
        return Collections.min(starts, Candidate.BY_COST).point();
    }

    private List<Candidate> refined(List<Candidate> ranking, Bins bins, Constraints constraints, Descent.Care care) {
        double reach = ranking.get(0).cost() * (1 + CLOSE + RIVAL_VARIANCES / effectiveRows) + BINNING * bins.weight;
        return ranking.stream()
                .map(known -> known.cost() <= reach
                        ? Descent.from(known.point(), bins, constraints, care)
                        : new Candidate(known.point(), Double.POSITIVE_INFINITY))
                .sorted(Candidate.BY_COST)
                .toList();
    }
}
