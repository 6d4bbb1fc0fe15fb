package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import io.github.kinetictraffic.core.internal.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The search at σ = 0. The speed drops off a cliff at the transition, so the objective has a local minimum between any
 * two data points, and descent cannot cross them. This scans the transition over the data, then zooms in.
 */
final class SharpSearch {

    /** The bins of the scan, each about 2% of the range of densities at most. */
    static final int BINS = 96;

    /** Binning can misorder close minima, so the search zooms in on so many valleys, and polishes so many T. */
    private static final int BEST_FEW = 3;

    /** The steps across a window of transitions. Each zoom keeps four of them. */
    private static final int ZOOM_STEPS = 16;

    /** Up to so many points, a search along γ on all of them is quick, and one point on the cliff still matters. */
    private static final int SMALL = 4096;

    // Tolerances on ln γ and on the log of the transition: to rank valleys, to zoom, to start a descent, and to end.
    private static final double RANKING = 1e-2;
    private static final double ZOOMING = 1e-4;
    private static final double STARTING = 1e-6;
    private static final double FINEST = 1e-9;

    private final Sample sample;
    private final SearchSpace space;
    private final int[] binStarts;
    private final Sample coarse;

    SharpSearch(Sample sample, SearchSpace space) {
        this.sample = sample;
        this.space = space;
        binStarts = sample.binStarts(0, sample.size(), BINS).toArray();
        coarse = sample.merged(binStarts);
    }

    /**
     * Returns whether the cost has a single valley, apart from its small steps at each row. That is so with a held
     * capacity and many rows: the cliff then lies at the capacity over Vmax, and the rows of free flow settle Vmax.
     */
    static boolean hasOneValley(Sample sample, SearchSpace space) {
        return space.capacity.isPresent() && sample.size() > BINS;
    }

    /** Returns the best candidate of each T, the best first, with their costs on the whole sample. */
    List<Candidate> run() {
        List<Candidate> found = new ArrayList<>();
        for (double jumps : space.jumps()) {
            found.add(best(SpreadCurve.quick(jumps, 0)));
        }
        found.sort(Candidate.BY_COST);
        int polished = sample.size() <= BINS ? found.size() : Math.min(BEST_FEW, found.size());
        for (int i = 0; i < polished; i++) {
            Candidate reached = polished(found.get(i));
            found.set(i, sample.size() <= BINS ? belowNearRows(reached) : reached);
        }
        found.sort(Candidate.BY_COST);
        return found;
    }

    /** Descent can stall where the transition meets a point, so a small sample also gets a search along that edge. */
    private Candidate polished(Candidate start) {
        Candidate reached = Descent.from(start, sample, space, Descent.FINAL);
        if (sample.size() > SMALL) {
            return reached;
        }
        Candidate along =
                new Profile(sample, SpreadCurve.quick(start.jumps(), 0), space).at(reached.logTransition(), FINEST);
        return along.cost() < reached.cost() ? Descent.from(along, sample, space, Descent.FINAL) : reached;
    }

    /**
     * With the transition just below a row, that row sits on the cliff, and the valley of the cost is as narrow as
     * their gap. Among few rows that can be the minimum, so this descends from ever smaller gaps to the rows around the
     * transition.
     */
    private Candidate belowNearRows(Candidate known) {
        Profile profile = new Profile(sample, SpreadCurve.quick(known.jumps(), 0), space);
        int next = sample.countUpTo(known.logTransition());
        return IntStream.of(next - 1, next, next + 1)
                .filter(row -> row >= 0 && row < sample.size() && sample.densities[row] > 0)
                .boxed()
                .flatMap(row -> Stream.of(0.5, 0.1, 0.02, 0.003)
                        .map(gap -> space.logTransition().clamp(sample.logDensities[row] - gap)))
                .map(logTransition -> Descent.from(profile.at(logTransition, STARTING), sample, space, Descent.FINAL))
                .reduce(known, BinaryOperator.minBy(Candidate.BY_COST));
    }

    private Candidate best(SpreadCurve curve) {
        double[] grid = TransitionGrid.over(coarse, space);
        Profile profile = new Profile(coarse, curve, space);
        double[] costs =
                Arrays.stream(grid).map(at -> profile.at(at, RANKING).cost()).toArray();
        int last = grid.length - 1;
        Profile whole = new Profile(sample, curve, space);
        return IntStream.rangeClosed(0, last)
                .filter(i -> costs[i] <= costs[Math.max(i - 1, 0)] && costs[i] <= costs[Math.min(i + 1, last)])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> costs[i]))
                .limit(hasOneValley(sample, space) ? 1 : BEST_FEW)
                .map(i -> zoom(curve, new Range(grid[Math.max(i - 2, 0)], grid[Math.min(i + 2, last)])))
                .map(found -> whole.withBestSpeed(found.logMaxDensity(), found.logGamma()))
                .min(Candidate.BY_COST)
                .orElseThrow();
    }

    /** Narrows a window of transitions until it holds hardly any data, on bins that are fine in and just above it. */
    private Candidate zoom(SpreadCurve curve, Range start) {
        Range window = start;
        int[] starts = binStarts;
        while (true) {
            double width = window.upper() - window.lower();
            int from = sample.countUpTo(window.lower());
            int to = Math.min(sample.size(), sample.countUpTo(window.upper() + width) + 1);
            starts = IntStream.concat(Arrays.stream(starts), sample.binStarts(from, to, 3 * ZOOM_STEPS))
                    .sorted()
                    .distinct()
                    .toArray();
            Profile profile = new Profile(sample.merged(starts), curve, space);
            Range scanned = window;
            double tolerance = Rounding.between(width / 100, FINEST, ZOOMING);
            Candidate best = IntStream.rangeClosed(0, ZOOM_STEPS)
                    .mapToObj(step -> profile.at(scanned.at((double) step / ZOOM_STEPS), tolerance))
                    .min(Candidate.BY_COST)
                    .orElseThrow();
            // A point just past the transition sits on the cliff, where descent is no help.
            boolean clear = sample.countUpTo(window.upper()) == from;
            if (width < FINEST || (clear && width < RANKING)) {
                return best;
            }
            double reach = 2 * width / ZOOM_STEPS;
            window = new Range(window.clamp(best.logTransition() - reach), window.clamp(best.logTransition() + reach));
        }
    }
}
