package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.analytic.internal.fit.RowOrder;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Sorted;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The range of speeds in which a given share of a road's observations falls, at each density.
 *
 * <p>The rows are cut into up to 40 bins of density. In each, two quantiles of the errors of the closure give the
 * distances to the band's edges. Straight lines join them from bin to bin, and they stay level beyond the first and the
 * last. So the band follows the scatter that the road really has, in free flow too, and any closure will do.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.calibration.*;
 * import io.github.kinetictraffic.analytic.closure.*;
 * import io.github.kinetictraffic.core.*;
 * import java.util.*;
 *
 * ClosureLaw road = DeltaClosure.of(120, SpeedJump.ofCount(2), ProbabilityLaw.forMaxDensity(150).power(1.0 / 3));
 * Random random = new Random(1);
 * double[] densities = random.doubles(50_000, 0, 80).toArray();
 * double[] speeds = Arrays.stream(densities).map(rho -> road.speed(rho) + random.nextDouble(-10, 10)).toArray();
 *
 * PredictionBand band = PredictionBand.of(road, Observations.atDensities(densities).withSpeeds(speeds), 0.9);
 * System.out.println(Math.round(band.lower(10)));   // prints 111
 * System.out.println(Math.round(band.upper(10)));   // prints 129
 * }</pre>
 */
public final class PredictionBand {
    /** Enough bins to follow the scatter from free flow through the peak into a queue. */
    private static final int MAX_BINS = 40;

    /** The least rows in a bin at any level, for its quantiles to mean something. */
    private static final int FEWEST_ROWS = 20;

    /** A bin must be large enough to leave so many rows outside the band. */
    private static final int ROWS_OUTSIDE = 6;

    private final ClosureLaw closure;
    private final double level;
    private final double[] centres;
    private final double[] below;
    private final double[] above;

    /** Takes the rows in ascending order of density. */
    private PredictionBand(ClosureLaw closure, double level, double[] densities, double[] speeds, int binRows) {
        this.closure = closure;
        this.level = level;
        double[] errors = new double[densities.length];
        double fitted = 0;
        for (int row = 0; row < errors.length; row++) {
            fitted = startsADensity(densities, row) ? curve(densities[row]) : fitted;
            errors[row] = speeds[row] - fitted;
        }
        int[] starts = binStarts(densities, binRows);
        centres = new double[starts.length - 1];
        below = new double[centres.length];
        above = new double[centres.length];
        for (int bin = 0; bin < centres.length; bin++) {
            double[] sorted = Arrays.copyOfRange(errors, starts[bin], starts[bin + 1]);
            Arrays.sort(sorted);
            centres[bin] = densities[(starts[bin] + starts[bin + 1]) >>> 1];
            below[bin] = quantile(sorted, (1 - level) / 2);
            above[bin] = quantile(sorted, (1 + level) / 2);
        }
    }

    /**
     * Creates the band.
     *
     * @param closure the curve, fitted to these observations or not
     * @param observations at least 6/(1 − level) rows, and at least 20: 60 for a 90% band. Rows of weight 0 are left
     *     out, and the others count alike.
     * @param level the share of the rows to hold, strictly between 0 and 1
     * @return the band
     */
    public static PredictionBand of(ClosureLaw closure, Observations observations, double level) {
        if (!(level > 0 && level < 1)) {
            throw Checks.refusal("level", level, "strictly between 0 and 1");
        }
        long needed = Math.max(FEWEST_ROWS, Math.round(ROWS_OUTSIDE / (1 - level)));
        double[] weights = observations.allWeights();
        int[] rows = Arrays.stream(RowOrder.of(observations.densities))
                .filter(row -> weights[row] > 0)
                .toArray();
        if (rows.length < needed) {
            throw new IllegalArgumentException("too few rows for a band: there are " + rows.length + ", and a level of "
                    + level + " needs " + needed);
        }
        double[] densities = RowOrder.select(observations.densities, rows);
        return new PredictionBand(closure, level, densities, RowOrder.select(observations.speeds, rows), (int) needed);
    }

    /**
     * Returns the first row of each bin, and last the number of rows. Half the bins follow the rows and half the
     * density, so that sparse congestion gets bins of its own. Rows of one density stay together.
     */
    private static int[] binStarts(double[] densities, int binRows) {
        int rows = densities.length;
        double top = densities[rows - binRows];
        IntStream.Builder starts = IntStream.builder().add(rows);
        int end = rows;
        double last = 2;
        for (int start = rows - 1; start >= binRows; start--) {
            double position = (double) start / rows + densities[start] / top;
            if (startsADensity(densities, start)
                    && end - start >= binRows
                    && (end == rows || last - position >= 2.0 / (MAX_BINS - 1))) {
                starts.add(start);
                end = start;
                last = position;
            }
        }
        return starts.add(0).build().sorted().toArray();
    }

    private static boolean startsADensity(double[] densities, int row) {
        return row == 0 || densities[row] > densities[row - 1];
    }

    /**
     * Of n errors, that of rank r from 1 leaves r/(n + 1) of new rows below it. This interpolates between two ranks.
     */
    private static double quantile(double[] sorted, double share) {
        double position = share * (sorted.length + 1) - 1;
        int index = (int) position;
        return sorted[index] + (position - index) * (sorted[index + 1] - sorted[index]);
    }

    private double curve(double density) {
        return closure.speed(Math.min(density, closure.maxDensity()));
    }

    /**
     * {@return the speed at the band's lower edge, not negative}
     *
     * @param density ρ, not negative; like an observation, it may exceed ρ<sub>max</sub>
     */
    public double lower(double density) {
        return edge(below, density);
    }

    /**
     * {@return the speed at the band's upper edge}
     *
     * @param density as for {@link #lower}
     */
    public double upper(double density) {
        return edge(above, density);
    }

    private double edge(double[] offsets, double density) {
        int next = Sorted.countBelow(centres, Checks.nonNegative("density", density));
        double offset = offsets[Math.min(next, centres.length - 1)];
        if (next > 0 && next < centres.length) {
            offset += (offsets[next - 1] - offset) * (centres[next] - density) / (centres[next] - centres[next - 1]);
        }
        return Math.max(0, curve(density) + offset);
    }

    @Override
    public String toString() {
        return "band of level " + level + " in " + centres.length + " bins around " + closure;
    }
}
