package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.KthSelector;

/**
 * Checks of a finished fit against the rows themselves. Standard errors assume that the curve has the road's shape,
 * and that rows lie where they matter. These checks do not. Their thresholds are those that pass the tests on made-up
 * roads in {@code SecondOpinionTest}, and still pass a small, clean file.
 */
final class SecondOpinion {
    /** A row is near the peak within this fraction of the critical density. */
    private static final double NEAR = 0.1;

    /**
     * A row is also near where the curve has this fraction of its capacity. Either way, it must carry this fraction
     * itself. With 0.9, a clean file that has one row every 10 veh/km would be flagged.
     */
    private static final double NEARLY_FULL = 0.88;

    /**
     * But no row is near that is further from the critical density than this factor. Across a wider gap, noise can make a
     * low, flat curve the best fit, which is nearly full at both edges.
     */
    private static final double FURTHEST = 2;

    /** Flows are averaged over so many rows of like density, or over the square root of their number if that is less. */
    private static final int NEIGHBOURS = 30;

    /** Such a mean must stay under this multiple of the capacity. On eighteen real stations it is at most 1.09. */
    private static final double FAR_MORE = 1.2;

    /** With fewer rows past the peak than this, a gap between them and the peak may be chance. */
    private static final int QUEUE_ROWS = 30;

    /**
     * This share of the rows past the peak must lie in the first half of the way to their median. On seventeen real
     * stations that do show their capacity, it is 0.14 to 0.40.
     */
    private static final double LEAST_SHARE_ON_THE_WAY = 0.1;

    /** At real stations, up to this share of rows above the capacity makes under a minute of false queue on a day. */
    private static final double HARMLESS_SHARE = 0.1;

    /** A flow this fraction above the capacity is on the curve, to the five digits that the search gives. */
    private static final double ON_THE_CURVE = 1e-5;

    /** The jam density is checked by a line through the congested rows above this fraction of the top density. */
    private static final double DENSE = 0.6;

    /** One or two rows may be chance. So that line needs three, and the top density is the third-highest. */
    private static final int FEWEST_ROWS = 3;

    /** The line must reach zero flow within this fraction of the fitted jam density. */
    private static final double AGREEMENT = 0.15;

    private final Dataset data;
    private final ClosureLaw closure;
    private final double[] curve;

    /** Takes the fitted closure, and its speed at each of the dataset's different densities. */
    SecondOpinion(Dataset data, ClosureLaw closure, double[] curve) {
        this.data = data;
        this.closure = closure;
        this.curve = curve;
    }

    /** Returns what the rows lack for the capacity and what to do about it, or nothing if they bear it out. */
    Optional<String> onCapacity() {
        Optional<String> gap = gapAtThePeak();
        String addRows = "add rows from the hours in which queues form and clear";
        return queueApart()
                .map(apart -> gap.map(text -> text + ", and ").orElse("") + apart
                        + "; the likely cause is a bottleneck downstream, and the fitted capacity is then probably"
                        + " too low; fit a station at or just past the bottleneck"
                        + (gap.isPresent() ? ", or if there is none, " + addRows : ""))
                .or(() -> gap.or(this::flowFarAbove).map(text -> text + "; " + addRows));
    }

    /**
     * A station upstream of a bottleneck sees two clouds, free flow and queue. The few rows between them average the
     * two, over an interval in which a queue came or went, and the fit takes them for the peak.
     */
    private Optional<String> queueApart() {
        double critical = closure.criticalDensity();
        double[] past = data.weightedRows()
                .mapToDouble(row -> data.rows.densities[row])
                .filter(density -> density > critical)
                .toArray();
        if (past.length < QUEUE_ROWS) {
            return Optional.empty();
        }
        double halfway = (critical + new KthSelector().select(past, null, past.length / 2)) / 2;
        long onTheWay =
                Arrays.stream(past).filter(density -> density <= halfway).count();
        return onTheWay >= LEAST_SHARE_ON_THE_WAY * past.length
                ? Optional.empty()
                : Optional.of("the queue lies apart from free flow, with only " + onTheWay + " of its " + past.length
                        + " rows between the densities " + rounded(critical) + " and " + rounded(halfway));
    }

    private Optional<String> gapAtThePeak() {
        double critical = closure.criticalDensity();
        double nearlyFull = NEARLY_FULL * closure.capacity();
        double[] densities = data.rows.densities;
        int[] candidates = data.weightedRows()
                .filter(row -> Math.abs(densities[row] - critical) <= NEAR * critical || fittedFlow(row) >= nearlyFull)
                .filter(row -> densities[row] > critical / FURTHEST && densities[row] < critical * FURTHEST)
                .toArray();
        // A peak that rows reach has not risen above them, even if the queue behind it carries much less.
        boolean reached = Arrays.stream(candidates)
                        .filter(row -> data.flow(row) >= closure.capacity())
                        .count()
                >= FEWEST_ROWS;
        double[] near = Arrays.stream(candidates)
                .filter(row -> reached || carriesThePeak(row, nearlyFull))
                .mapToDouble(row -> densities[row])
                .toArray();
        boolean below = Arrays.stream(near).anyMatch(density -> density <= critical);
        boolean above = Arrays.stream(near).anyMatch(density -> density >= critical);
        return below && above
                ? Optional.empty()
                : Optional.of("no row lies " + (below ? "just past" : above ? "just before" : "near")
                        + " the fitted peak, at density " + rounded(critical) + ", with nearly its flow");
    }

    /**
     * With few rows in a queue, the curve can rise far above all rows to follow a sloping free flow. So a row near the
     * peak must have its flow too. Beside a cliff the curve itself is lower, and the row need only come near the curve.
     */
    private boolean carriesThePeak(int row, double nearlyFull) {
        double fitted = fittedFlow(row);
        return data.flow(row) >= (fitted < nearlyFull ? NEARLY_FULL * fitted : nearlyFull);
    }

    /** Returns the curve's flow at a row's density. */
    private double fittedFlow(int row) {
        return data.rows.densities[row] * data.speedOf(row, curve);
    }

    /** The fitted peak is not the road's if the rows at some other density carry far more. */
    private Optional<String> flowFarAbove() {
        double[] flows = data.flowsByDensity();
        int neighbours = Math.min(NEIGHBOURS, (int) Math.sqrt(flows.length));
        double sum = 0;
        double highest = 0;
        for (int i = 0; i < flows.length; i++) {
            sum += flows[i] - (i < neighbours ? 0 : flows[i - neighbours]);
            highest = Math.max(highest, sum);
        }
        double ratio = highest / neighbours / closure.capacity();
        return ratio < FAR_MORE
                ? Optional.empty()
                : Optional.of("the rows of one range of densities carry " + Math.round(100 * (ratio - 1))
                        + "% more than the fitted peak");
    }

    /** Returns the share of the rows that carry more than the capacity, if it is enough to make false queues. */
    OptionalDouble shareAboveCapacity() {
        double limit = closure.capacity() * (1 + ON_THE_CURVE);
        double share = data.weightedRows().filter(row -> data.flow(row) > limit).count() / (double) data.weightedRows;
        return share > HARMLESS_SHARE ? OptionalDouble.of(share) : OptionalDouble.empty();
    }

    /**
     * Returns what the rows lack for the jam density, unless a straight line through the densest flows agrees with it.
     */
    Optional<String> onMaxDensity() {
        double[] densities = data.rows.densities;
        double[] counted =
                data.weightedRows().mapToDouble(row -> densities[row]).toArray();
        double top = new KthSelector().select(counted, null, Math.max(0, counted.length - FEWEST_ROWS));
        double from = Math.max(closure.criticalDensity(), DENSE * top);
        // A lone row far beyond the others would decide the line by itself.
        int[] dense = data.weightedRows()
                .filter(row -> densities[row] > from && !data.standsApart(row))
                .toArray();
        if (dense.length < FEWEST_ROWS) {
            return Optional.of("fewer than " + FEWEST_ROWS + " rows lie in a dense queue");
        }
        // Least squares of flow against density, in the sample's units so that no square overflows.
        IntToDoubleFunction density = row -> densities[row] / data.topDensity;
        IntToDoubleFunction flow = row -> density.applyAsDouble(row) * (data.rows.speeds[row] / data.topSpeed);
        double meanDensity = data.mean(dense, density);
        double meanFlow = data.mean(dense, flow);
        double slope = data.mean(
                        dense, row -> (density.applyAsDouble(row) - meanDensity) * (flow.applyAsDouble(row) - meanFlow))
                / data.mean(dense, row -> Math.pow(density.applyAsDouble(row) - meanDensity, 2));
        if (!(slope < 0)) {
            return Optional.of("the flow of the densest rows does not fall towards a jam");
        }
        double zero = data.topDensity * (meanDensity - meanFlow / slope);
        return Math.abs(zero / closure.maxDensity() - 1) <= AGREEMENT
                ? Optional.empty()
                : Optional.of("no rows bear out the fitted " + rounded(closure.maxDensity())
                        + ", since a straight line through the densest ones reaches zero flow at " + rounded(zero));
    }

    private static String rounded(double density) {
        return String.format(Locale.ROOT, "%.4g", density);
    }
}
