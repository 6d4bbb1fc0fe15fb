package io.github.kinetictraffic.analytic.calibration;

import java.util.List;

/**
 * The outcome of the global search.
 *
 * @param best the best candidate, with its cost on the whole sample
 * @param ranking the best candidate of each T, the best first, with costs that compare with each other
 */
record Search(Candidate best, List<Candidate> ranking) {

    /** Below this σ the bins of the smooth search no longer resolve the drop, and the sharp search joins in. */
    private static final double NEARLY_SHARP = 0.04;

    static Search run(Sample sample, SearchSpace space) {
        Range spread = space.range(Parameter.SPREAD);
        if (spread.upper() == 0) {
            return of(new SharpSearch(sample, space).run());
        }
        SmoothSearch smooth = new SmoothSearch(sample, space);
        Search found = of(smooth.run()).polished(sample, space);
        if (found.best.spread() > NEARLY_SHARP) {
            return found;
        }
        List<Candidate> sharp = new SharpSearch(sample, space).run();
        double start = space.positiveSpread().clamp(NEARLY_SHARP / 4);
        List<Candidate> softened = sharp.stream()
                .map(candidate -> smooth.refine(candidate.withSpread(start)))
                .sorted(Candidate.BY_COST)
                .toList();
        found = found.orBetter(of(softened).polished(sample, space));
        return spread.lower() == 0 ? of(sharp).orBetter(found) : found;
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
        return new Search(Descent.from(best, sample, space, 1e-10), ranking);
    }

    private Search orBetter(Search other) {
        return other.best.cost() < best.cost() ? other : this;
    }
}
