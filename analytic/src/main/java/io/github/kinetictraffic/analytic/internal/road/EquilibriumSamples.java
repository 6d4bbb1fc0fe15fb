package io.github.kinetictraffic.analytic.internal.road;

import io.github.kinetictraffic.core.EquilibriumSolver;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.time.NotConvergedException;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Samples a model's equilibria, more closely where their flux bends, until straight lines between them will do. */
public final class EquilibriumSamples {

    /** The densities start out cut into so many even gaps, with one sample in each. */
    private static final int FIRST_GAPS = 32;

    /** A gap is split at this irrational fraction, since transitions lie on round densities, and solvers fail there. */
    private static final double NEAR_MIDDLE = Math.sqrt(0.24);

    /** How far the lines may be from the true flux, as a fraction of the capacity. */
    private static final double PROMISED_ERROR = 1e-3;

    /**
     * How far a line may be off near its middle, where it is tested. In trials, the many small corners of χ's flux made
     * the error elsewhere on a line up to six times as large.
     */
    private static final double CHORD_ERROR = PROMISED_ERROR / 8;

    /** Halving a gap quarters its error. One that falls by more than this may be an S-bend, which crosses its chord. */
    private static final double CREDIBLE_GAIN = 8;

    /** A gap narrower than this fraction of ρmax holds a cliff, and is left as it is. */
    private static final double CLIFF = 2e-4;

    /** Failures that span more than this fraction of ρmax are not those of a transition. */
    private static final double WIDEST_HOLE = 0.01;

    /** In trials, a transition made only a few samples fail. */
    private static final int MOST_FAILURES = 20;

    /** In trials, a whole diagram took up to 350. */
    private static final int MOST_SAMPLES = 800;

    /** Where a model has no equilibrium at ρmax, as when its rate is infinite, its jam is tried this fraction below. */
    private static final double[] BELOW_JAM = {0, 1e-9, 1e-5};

    // The error in the mean speed, as a fraction of Vmax, of SteadyStateSolver by default and at its loosest.
    private static final double USUAL_ERROR = 1e-9;
    private static final double LARGEST_ERROR = 1e-3;

    private final KineticModel model;
    private final EquilibriumSolver solver;
    private final double maxDensity;

    /** By density. It is NaN where the solver failed. */
    private final NavigableMap<Double, Double> fluxes = new TreeMap<>();

    private double capacity;
    private int failures;
    private @Nullable RuntimeException lastFailure;

    private EquilibriumSamples(KineticModel model, EquilibriumSolver solver) {
        this.model = model;
        this.solver = solver;
        maxDensity = model.maxDensity();
    }

    /** Returns the lines through the equilibria of a model. */
    public static Polyline join(KineticModel model, EquilibriumSolver solver) {
        EquilibriumSamples samples = new EquilibriumSamples(model, solver);
        samples.checkJam();
        samples.sampleAll();
        return samples.withoutFailures();
    }

    private void checkJam() {
        double flux = Double.NaN;
        for (int i = 0; i < BELOW_JAM.length && Double.isNaN(flux); i++) {
            flux = solve(maxDensity * (1 - BELOW_JAM[i]));
        }
        if (Double.isNaN(flux)) {
            throw refusal("the solver failed at the jam density");
        }
        // A slow jam is a loose solver's error, unless the rules let a standing vehicle pull away from another.
        double speed = flux / maxDensity / model.grid().maxSpeed();
        if (speed > LARGEST_ERROR
                || (speed > USUAL_ERROR && model.tensor(maxDensity).probability(0, 0, 0) < 1 - USUAL_ERROR)) {
            throw new IllegalArgumentException(
                    "the model's jam flows, with a flux of " + (float) flux + " at the density " + maxDensity
                            + ", but a closure needs a jam that stands still; let no vehicle speed up there");
        }
    }

    private void sampleAll() {
        fluxes.put(0.0, 0.0);
        fluxes.put(maxDensity, 0.0);
        for (int gap = 0; gap < FIRST_GAPS; gap++) {
            sample(maxDensity * (gap + NEAR_MIDDLE) / FIRST_GAPS);
        }
        Double[] first = fluxes.keySet().toArray(Double[]::new);
        for (int end = 1; end < first.length; end++) {
            refine(first[end - 1], first[end], 0);
        }
    }

    /** Splits a gap for as long as that is needed, given the error of the gap that it is a half of. */
    private void refine(double from, double to, double errorBefore) {
        double left = fluxes.getOrDefault(from, Double.NaN);
        double right = fluxes.getOrDefault(to, Double.NaN);
        double narrowest = maxDensity * (Double.isNaN(left) && Double.isNaN(right) ? WIDEST_HOLE : CLIFF);
        if (left == capacity && capacity > 0) {
            // The capacity may lie at the edge of this cliff, and the flux rises to it by at most Vmax times the gap.
            narrowest = Math.min(
                    narrowest, PROMISED_ERROR / 2 * capacity / model.grid().maxSpeed());
        }
        if (to - from < narrowest) {
            return;
        }
        double middle = from + NEAR_MIDDLE * (to - from);
        double error = Math.abs(sample(middle) - (left + NEAR_MIDDLE * (right - left)));
        // Beside a failure the error is NaN, so the samples close in on it.
        if (!(Math.max(error, errorBefore / CREDIBLE_GAIN) <= CHORD_ERROR * capacity)) {
            double knownError = Double.isNaN(error) ? 0 : error;
            refine(from, middle, knownError);
            refine(middle, to, knownError);
        }
    }

    private double sample(double density) {
        if (fluxes.size() > MOST_SAMPLES) {
            throw new IllegalArgumentException("the flux is too ragged for " + MOST_SAMPLES
                    + " equilibria to follow, as at the density " + density + "; give the solver a tighter tolerance");
        }
        double flux = solve(density);
        fluxes.put(density, flux);
        capacity = flux > capacity ? flux : capacity;
        return flux;
    }

    /** Returns the flux at grid points, or NaN if the solver fails. */
    private double solve(double density) {
        try {
            return solver.solve(model, density).fluxAtGridPoints();
        } catch (NotConvergedException | IllegalArgumentException e) {
            lastFailure = e;
            if (++failures > MOST_FAILURES) {
                throw refusal("the solver failed at " + failures + " densities");
            }
            return Double.NaN;
        }
    }

    private Polyline withoutFailures() {
        NavigableMap<Double, Double> solved = new TreeMap<>(fluxes);
        solved.values().removeIf(flux -> flux.isNaN());
        fluxes.forEach((density, flux) -> {
            double from = solved.floorKey(density);
            double to = solved.ceilingKey(density);
            if (to - from > WIDEST_HOLE * maxDensity) {
                throw refusal("the solver failed at the densities from " + (float) from + " to " + (float) to);
            }
        });
        return new Polyline(
                solved.keySet().stream().mapToDouble(density -> density).toArray(),
                solved.values().stream().mapToDouble(flux -> flux).toArray());
    }

    private IllegalArgumentException refusal(String cause) {
        return new IllegalArgumentException(
                cause + (lastFailure == null ? "" : ": " + lastFailure.getMessage()), lastFailure);
    }
}
