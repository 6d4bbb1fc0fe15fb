package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The search at σ &gt; 0: a scan for starting points on a few bins, then descents on more and more of them. */
final class SmoothSearch {

    /** A narrow and a wide σ, between which those of real roads lie. */
    private static final double[] START_SPREADS = {0.08, 0.4};

    // The three stages. Each has the bins, and the tolerance, that it needs to hand the right valley to the next.
    private static final int SCAN_POINTS = 8;
    private static final double SCAN_TOLERANCE = 0.2;
    private static final int COARSE_BINS = 48;
    private static final double COARSE_TOLERANCE = 1e-4;
    private static final int FINE_BINS = 768;
    private static final double FINE_TOLERANCE = 1e-7;

    /** No descent starts at a free speed under this fraction of the top speed, even if the lightest rows stand still. */
    private static final double SLOWEST_START = 0.25;

    private final SearchSpace space;
    /** Where descents start. They are free to bring ρmax down among the data. */
    private final SearchSpace starts;

    private final Sample coarse;
    private final Sample fine;
    private final double[] grid;
    private final double lightSpeed;

    SmoothSearch(Sample sample, SearchSpace space) {
        this.space = space;
        starts = space.withJamAboveData();
        coarse = sample.binned(COARSE_BINS);
        fine = sample.binned(FINE_BINS);
        Sample scanned = sample.binned(SCAN_POINTS);
        grid = TransitionGrid.over(scanned, starts);
        lightSpeed = Math.max(scanned.speeds[0], SLOWEST_START);
    }

    /** Returns the best candidate of each T, the best first, with their costs on the fine bins. */
    List<Candidate> run() {
        return Arrays.stream(space.jumps())
                .mapToObj(this::coarseBest)
                .map(this::refine)
                .sorted(Candidate.BY_COST)
                .toList();
    }

    /** Descends on the fine bins. */
    Candidate refine(Candidate start) {
        return Descent.from(start, fine, space, FINE_TOLERANCE);
    }

    private Candidate coarseBest(double jumps) {
        return (space.capacity.isPresent() ? HeldStarts.of(jumps, lightSpeed, coarse, space) : scannedStarts(jumps))
                .map(start -> Descent.from(start, coarse, space, COARSE_TOLERANCE))
                .min(Candidate.BY_COST)
                .orElseThrow();
    }

    private Stream<Candidate> scannedStarts(double jumps) {
        return DoubleStream.of(START_SPREADS)
                .map(space.positiveSpread()::clamp)
                .distinct()
                .mapToObj(spread -> new Profile(coarse, SpreadCurve.quick(jumps, spread), starts))
                .map(this::start);
    }

    private Candidate start(Profile profile) {
        return Arrays.stream(grid)
                .mapToObj(logTransition -> profile.at(logTransition, SCAN_TOLERANCE))
                .min(Candidate.BY_COST)
                .orElseThrow();
    }
}
