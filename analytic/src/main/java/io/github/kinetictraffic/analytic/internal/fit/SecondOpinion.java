package io.github.kinetictraffic.analytic.internal.fit;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Checks of an estimate against the rows themselves. Standard errors assume that the curve has the road's shape,
 * and that rows lie where it matters. These checks do not. Their thresholds are those that pass the tests on made-up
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

    /**
     * The mean flow of rows of like density must stay under this multiple of the capacity, where the curve carries the busy
     * flow. At real stations it is then under 1.03. A larger multiple would pass more peaks that the curve has rounded off.
     */
    private static final double MORE = 1.07;

    /** The same for any other curve, which runs between the fast and the queued rows. At real stations that is up to 1.09. */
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

    /** A number this fraction beyond one of the curve's is on the curve, to the digits that the search gives. */
    private static final double ON_THE_CURVE = 1e-5;

    /** The jam density is checked by a line through the congested rows above this fraction of the top density. */
    private static final double DENSE = 0.6;

    /** The line must reach zero flow within this fraction of the fitted jam density. */
    private static final double AGREEMENT = 0.15;

    /** A speed is far off another if they differ by this factor. The free flow of real roads slopes by less. */
    private static final double FAR_OFF = 1.15;

    private final Estimate estimate;
    private final Rows rows;
    private final double critical;

    /** The first row beyond the peak. */
    private final int firstPast;

    SecondOpinion(Estimate estimate) {
        this.estimate = estimate;
        rows = estimate.rows;
        critical = estimate.criticalDensity;
        firstPast = rows.countUpTo(critical);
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
        int past = rows.size() - firstPast;
        if (past < QUEUE_ROWS) {
            return Optional.empty();
        }
        double halfway = (critical + rows.densities[firstPast + past / 2]) / 2;
        int onTheWay = rows.countUpTo(halfway) - firstPast;
        return onTheWay >= LEAST_SHARE_ON_THE_WAY * past
                ? Optional.empty()
                : Optional.of("the queue lies apart from free flow, with only " + onTheWay + " of its " + past
                        + " rows between the densities " + inWords(critical) + " and " + inWords(halfway));
    }

    private Optional<String> gapAtThePeak() {
        double nearlyFull = NEARLY_FULL * estimate.capacity;
        int[] candidates = IntStream.range(rows.countUpTo(critical / FURTHEST), rows.countUpTo(critical * FURTHEST))
                .filter(row ->
                        Math.abs(rows.densities[row] - critical) <= NEAR * critical || fittedFlow(row) >= nearlyFull)
                .toArray();
        // A peak that rows reach has not risen above them, even if the queue behind it carries much less.
        boolean reached = areSeveral(Arrays.stream(candidates).filter(row -> rows.flows[row] >= estimate.capacity));
        IntPredicate counts = row -> reached || carriesThePeak(row, nearlyFull);
        // Rounding must not decide on which side a row at the peak itself lies.
        boolean below = Arrays.stream(candidates)
                .anyMatch(counts.and(row -> rows.densities[row] <= critical * (1 + ON_THE_CURVE)));
        boolean above = Arrays.stream(candidates)
                .anyMatch(counts.and(row -> rows.densities[row] >= critical * (1 - ON_THE_CURVE)));
        return below && above
                ? Optional.empty()
                : Optional.of("no row lies " + (below ? "just past" : above ? "just before" : "near")
                        + " the fitted peak, at density " + inWords(critical) + ", with nearly its flow");
    }

    private static boolean areSeveral(IntStream some) {
        return some.limit(Precision.FEWEST_ROWS).count() == Precision.FEWEST_ROWS;
    }

    /**
     * With few rows in a queue, the curve can rise far above all rows to follow a sloping free flow. So a row near the
     * peak must have its flow too. Beside a cliff the curve itself is lower, and the row need only come near the curve.
     */
    private boolean carriesThePeak(int row, double nearlyFull) {
        double fitted = fittedFlow(row);
        return rows.flows[row] >= (fitted < nearlyFull ? NEARLY_FULL * fitted : nearlyFull);
    }

    /** Returns the curve's flow at a row's density. */
    private double fittedFlow(int row) {
        return rows.densities[row] * estimate.speeds[row];
    }

    /**
     * The fitted peak is not the road's if the rows at some other density carry far more. Rows of equal density are in
     * the order of their speeds, so a range never starts among them.
     */
    private Optional<String> flowFarAbove() {
        int neighbours = (int) Math.sqrt(rows.size());
        double highest = 0;
        double sum = 0;
        for (int from = 0, to = 0; from + neighbours <= rows.size(); sum -= rows.flows[from++]) {
            while (to < rows.size() && (to < from + neighbours || rows.densities[to] == rows.densities[to - 1])) {
                sum += rows.flows[to++];
            }
            if (from == 0 || rows.densities[from] > rows.densities[from - 1]) {
                highest = Math.max(highest, sum / (to - from));
            }
        }
        double ratio = highest / estimate.capacity;
        return ratio < (estimate.constraints.carriesBusyFlow() ? MORE : FAR_MORE)
                ? Optional.empty()
                : Optional.of("the rows of one range of densities carry " + Math.round(100 * (ratio - 1))
                        + "% more than the fitted peak");
    }

    double sharePastThePeak() {
        return 1 - (double) firstPast / rows.size();
    }

    /** Returns the share of the rows that carry more than the capacity, if it is enough to make false queues. */
    OptionalDouble shareAboveCapacity() {
        double limit = estimate.capacity * (1 + ON_THE_CURVE);
        double share = Rows.sum(0, rows.size(), row -> rows.flows[row] > limit ? 1 : 0) / rows.size();
        return share > HARMLESS_SHARE ? OptionalDouble.of(share) : OptionalDouble.empty();
    }

    /** Returns whether traffic that is denser than the fitted jam still moves. */
    boolean flowsBeyondJam() {
        int first = rows.countUpTo(estimate.point.maxDensity() * (1 + ON_THE_CURVE));
        return areSeveral(IntStream.range(first, rows.size()).filter(row -> rows.speeds[row] > 0));
    }

    /** Returns what the rows lack for the jam density, unless a straight line through the densest flows agrees with it. */
    Optional<String> onMaxDensity() {
        double top = rows.densities[Math.max(0, rows.size() - Precision.FEWEST_ROWS)];
        // A lone row far beyond the others would decide the line by itself.
        int[] dense = IntStream.range(Math.max(firstPast, rows.countUpTo(DENSE * top)), rows.size())
                .filter(row -> !rows.standsApart(row))
                .toArray();
        if (dense.length < Precision.FEWEST_ROWS) {
            return Optional.of("fewer than " + Precision.FEWEST_ROWS + " rows lie in a dense queue");
        }
        double meanDensity = mean(dense, row -> rows.densities[row]);
        double meanFlow = mean(dense, row -> rows.flows[row]);
        double slope = mean(dense, row -> (rows.densities[row] - meanDensity) * (rows.flows[row] - meanFlow))
                / mean(dense, row -> Math.pow(rows.densities[row] - meanDensity, 2));
        if (!(slope < 0)) {
            return Optional.of("the flow of the densest rows does not fall towards a jam");
        }
        double zero = meanDensity - meanFlow / slope;
        return Math.abs(zero / estimate.point.maxDensity() - 1) <= AGREEMENT
                ? Optional.empty()
                : Optional.of("no rows bear out the fitted " + inWords(estimate.point.maxDensity())
                        + ", since a straight line through the densest ones reaches zero flow at " + inWords(zero));
    }

    private double mean(int[] some, IntToDoubleFunction quantity) {
        return Rows.sum(0, some.length, i -> rows.weights[some[i]] * quantity.applyAsDouble(some[i]))
                / Rows.sum(0, some.length, i -> rows.weights[some[i]]);
    }

    /** Returns what speaks against the free speed, if the light rows or most vehicles before the peak are far off it. */
    Optional<String> onMaxSpeed() {
        double all = 0;
        double faster = 0;
        double slower = 0;
        for (int row = 0; row < firstPast; row++) {
            all += rows.flows[row];
            faster += rows.speeds[row] > FAR_OFF * estimate.speeds[row] ? rows.flows[row] : 0;
            slower += FAR_OFF * rows.speeds[row] < estimate.speeds[row] ? rows.flows[row] : 0;
        }
        if (Math.max(faster, slower) > all / 2) {
            return Optional.of(
                    "most vehicles in free flow are far " + (faster > slower ? "faster" : "slower")
                            + " than the curve, so do not trust the fit; some detectors give false speeds to intervals with few vehicles");
        }
        double light = estimate.constraints.traffic.lightSpeed;
        return light > FAR_OFF * estimate.point.maxSpeed() && estimate.constraints.leavesFreeSpeedToLightRows()
                ? Optional.of("the fastest rows of like density run at " + rounded(light * rows.topSpeed)
                        + ", and the curve cannot follow their slope")
                : Optional.empty();
    }

    private String inWords(double density) {
        return rounded(density * rows.topDensity);
    }

    private static String rounded(double number) {
        return String.format(Locale.ROOT, "%.4g", number);
    }
}
