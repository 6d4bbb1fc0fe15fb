package io.github.kinetictraffic.analytic.calibration;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.DoubleStream;

/**
 * The outcome of the global search.
 *
 * @param best the best candidate, with its cost on the whole sample
 * @param ranking the best candidate of each T, the best first, with costs that compare with each other
 */
record Search(Candidate best, List<Candidate> ranking) {

    /** Below this σ the bins of the smooth search no longer resolve the drop, and the sharp search joins in. */
    private static final double NEARLY_SHARP = 0.04;

    /** So many points within one σ on each side of the transition tell a rounded corner from a cliff. */
    private static final int RESOLVING_POINTS = 4;

    static Search run(Sample sample, SearchSpace space) {
        Range spread = space.range(Parameter.SPREAD);
        if (spread.upper() == 0) {
            return of(new SharpSearch(sample, space).run());
        }
        SmoothSearch smooth = new SmoothSearch(sample, space);
        Search found = of(smooth.run()).polished(sample, space);
        if (found.best.spread() > NEARLY_SHARP && resolvesSpread(sample, found.best)) {
            return found;
        }
        if (spread.lower() > 0 && SharpSearch.hasOneValley(sample, space)) {
            // The sharp search would only offer starts, and in the valley that was just searched.
            return found;
        }
        List<Candidate> sharp = new SharpSearch(sample, space).run();
        double start = space.positiveSpread().clamp(NEARLY_SHARP / 4);
        List<Candidate> softened = sharp.stream()
                .map(candidate -> smooth.refine(candidate.with(candidate.jumps(), start)))
                .sorted(Candidate.BY_COST)
                .toList();
        found = found.orBetter(of(softened).polished(sample, space));
        if (sample.size() <= SharpSearch.BINS) {
            found = found.restarted(sample, space);
        }
        // A spread must earn its place: on exact data a small one can tie with none.
        boolean none = spread.lower() == 0 && sharp.get(0).cost() <= found.best.cost() + sample.noiseFloor();
        return none ? of(sharp) : found;
    }

    /**
     * Returns whether points lie close on both sides of the transition. Between sparse ones a spread can mimic a cliff.
     */
    static boolean resolvesSpread(Sample sample, Candidate fit) {
        double gap = fit.logMaxDensity() - fit.logTransition();
        int below = sample.countUpTo(fit.logMaxDensity() - gap * Math.exp(fit.spread()));
        int at = sample.countUpTo(fit.logTransition());
        int above = sample.countUpTo(fit.logMaxDensity() - gap * Math.exp(-fit.spread()));
        return Math.min(at - below, above - at) >= RESOLVING_POINTS;
    }

    /** Returns the candidates of other T that cost less than a margin more than the best. */
    List<Candidate> rivals(double margin) {
        return ranking.stream()
                .skip(1)
                .filter(rival -> rival.cost() < ranking.get(0).cost() + margin)
                .toList();
    }

    private static Search of(List<Candidate> ranking) {
        return new Search(ranking.get(0), ranking);
    }

    private Search polished(Sample sample, SearchSpace space) {
        return new Search(Descent.from(best, sample, space, Descent.FINAL), ranking);
    }

    /** Descends again at the T nearby, from a smaller and a larger σ. Few points leave many shallow minima. */
    private Search restarted(Sample sample, SearchSpace space) {
        return of(ranking.stream()
                .map(known -> Math.abs(known.jumps() - best.jumps()) > 1
                        ? known
                        : DoubleStream.of(0.1, 0.7, 1.4)
                                .mapToObj(factor -> best.with(
                                        known.jumps(), space.positiveSpread().clamp(factor * best.spread())))
                                .map(start -> Descent.from(start, sample, space, Descent.FINAL))
                                .reduce(
                                        known.jumps() == best.jumps() ? best : known,
                                        BinaryOperator.minBy(Candidate.BY_COST)))
                .sorted(Candidate.BY_COST)
                .toList());
    }

    private Search orBetter(Search other) {
        return other.best.cost() < best.cost() ? other : this;
    }
}
