package io.github.kinetictraffic.analytic.internal.road;

import io.github.kinetictraffic.core.EquilibriumSolver;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.time.NotConvergedException;
import java.util.Arrays;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Samples a model's equilibria, more closely where their flux bends, until straight lines between them will do.
 *
 * <p>A gap between two samples is split until its line nearly continues the lines on both its sides. A test at one point
 * inside the gap would not do: that point can lie on the line by chance, between a peak and a cliff.
 */
public final class EquilibriumSamples {

    /** The densities start out cut into so many even gaps, with one sample in each. */
    private static final int FIRST_GAPS = 32;

    /** A gap is split at this irrational fraction, since transitions lie on round densities, and solvers fail there. */
    private static final double NEAR_MIDDLE = Math.sqrt(0.24);

    /** How far the lines may be from the true flux, as a fraction of the capacity. */
    private static final double PROMISED_ERROR = 1e-3;

    /**
     * How far a neighbouring line, drawn on across a gap, may miss the gap's other end. A single corner or step in the gap
     * is no further from the line than that. The other half of the promise is for two of them that partly cancel.
     */
    private static final double MISS = PROMISED_ERROR / 2;

    /**
     * A gap narrower than this fraction of ρmax holds a cliff, and is left as it is. Narrower gaps would follow the cliff
     * better, but iterative solvers are slow there, or fail.
     */
    private static final double CLIFF = 2e-4;

    /**
     * A very small or large γ squeezes the diagram against one end of the densities. So within this fraction of ρmax from
     * an end, the width of a cliff shrinks with the distance from that end.
     */
    private static final double NEAR_END = 0.1;

    /** No gap narrower than this fraction of ρmax is split, so that a step at an end does not use up the samples. */
    private static final double NARROWEST = 1e-9;

    /** Failures that span more than this fraction of ρmax are not those of a transition. */
    private static final double WIDEST_HOLE = 0.01;

    /** Each failure costs a solver's whole work limit. So many leave room for several transitions, with a few each. */
    private static final int MOST_FAILURES = 20;

    /** This bounds the time spent on a solver's noise. A diagram with many cliffs takes about half as many samples. */
    private static final int MOST_SAMPLES = 800;

    /** Where a model has no equilibrium at ρmax, as when its rate is infinite, its jam is tried this fraction below. */
    private static final double[] BELOW_JAM = {0, 1e-9, 1e-5};

    // The error in the mean speed, as a fraction of Vmax, of SteadyStateSolver by default and at its loosest.
    private static final double USUAL_ERROR = 1e-9;
    private static final double LARGEST_ERROR = 1e-3;

    private final KineticModel model;
    private final EquilibriumSolver solver;
    private final double maxDensity;
    private final double maxSpeed;

    /** By density. It is NaN where the solver failed. */
    private final NavigableMap<Double, Double> fluxes = new TreeMap<>();

    private double capacity;
    private int failures;
    private @Nullable RuntimeException lastFailure;

    private EquilibriumSamples(KineticModel model, EquilibriumSolver solver) {
        this.model = model;
        this.solver = solver;
        maxDensity = model.maxDensity();
        maxSpeed = model.grid().maxSpeed();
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
        double speed = flux / maxDensity / maxSpeed;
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
        for (double[] more = splits(); more.length > 0; more = splits()) {
            Arrays.stream(more).forEach(this::sample);
        }
    }

    /** Returns a density within each gap that needs another sample. */
    private double[] splits() {
        double[] densities = toArray(fluxes.keySet());
        double[] values = toArray(fluxes.values());
        int gaps = densities.length - 1;
        double[] slopes = new double[gaps];
        Arrays.setAll(slopes, gap -> (values[gap + 1] - values[gap]) / (densities[gap + 1] - densities[gap]));
        DoubleStream.Builder splits = DoubleStream.builder();
        for (int gap = 0; gap < gaps; gap++) {
            double width = densities[gap + 1] - densities[gap];
            // The first gap has no line before it, so the steepest that a flux can start with stands in.
            double before = gap == 0 ? maxSpeed : slopes[gap - 1];
            double after = slopes[Math.min(gap + 1, gaps - 1)];
            double miss = width * Math.max(Math.abs(slopes[gap] - before), Math.abs(slopes[gap] - after));
            // Beside a failure the miss is NaN, so the samples close in on it.
            if (!(miss <= MISS * capacity) && width > narrowest(densities[gap], values[gap], values[gap + 1])) {
                splits.add(densities[gap] + NEAR_MIDDLE * width);
            }
        }
        return splits.build().toArray();
    }

    /** Returns the width under which a gap is not split, given the density at its start and the fluxes at its ends. */
    private double narrowest(double from, double leftFlux, double rightFlux) {
        if (Double.isNaN(leftFlux) && Double.isNaN(rightFlux)) {
            return WIDEST_HOLE * maxDensity;
        }
        double cliff = CLIFF * Math.min(maxDensity, Math.min(from, maxDensity - from) / NEAR_END);
        // The capacity may lie at the edge of a cliff, and the flux rises to it by at most Vmax times the gap.
        double hidesNoPeak = ((1 + MISS) * capacity - leftFlux) / maxSpeed;
        return Math.max(NARROWEST * maxDensity, hidesNoPeak < cliff ? hidesNoPeak : cliff);
    }

    private static double[] toArray(Collection<Double> numbers) {
        return numbers.stream().mapToDouble(number -> number).toArray();
    }

    private void sample(double density) {
        if (fluxes.size() > MOST_SAMPLES) {
            throw new IllegalArgumentException("the flux is too ragged for " + MOST_SAMPLES
                    + " equilibria to follow, as at the density " + density + "; give the solver a tighter tolerance");
        }
        double flux = solve(density);
        fluxes.put(density, flux);
        capacity = flux > capacity ? flux : capacity;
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
        return new Polyline(toArray(solved.keySet()), toArray(solved.values()));
    }

    private IllegalArgumentException refusal(String cause) {
        return new IllegalArgumentException(
                cause + (lastFailure == null ? "" : ": " + lastFailure.getMessage()), lastFailure);
    }
}
