package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Column;
import io.github.kinetictraffic.examples.columns.ColumnReader;
import io.github.kinetictraffic.examples.columns.Heading;
import io.github.kinetictraffic.examples.columns.Refusal;
import io.github.kinetictraffic.examples.columns.Unit;
import io.github.kinetictraffic.examples.io.Messages;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.util.KthSelector;
import org.jspecify.annotations.Nullable;

/** Settles whether a flow column holds a rate or counts, and over what time. */
final class FlowInterval {
    /** In vehicles per hour: what five busy lanes carry, and what even one does. */
    private static final double HIGH_FLOW = 15_000;

    private static final double LOW_FLOW = 1000;

    /** What a side street carries. */
    private static final double STREET_FLOW = 300;

    /** So many multiples of one number in a row are no accident. */
    private static final int TELLING_ROWS = 8;

    /** In vehicles per km: a queue on one lane, and a jam on seven. */
    private static final double QUEUE = 60;

    private static final double JAM = 1000;

    /** In seconds. A shorter count holds single vehicles, and no state of traffic. */
    private static final double SHORTEST = 10;

    private static final String IF_RATE = "; if it holds vehicles per hour, give --interval 3600";

    private final ColumnReader file;
    private final Column flow;
    private final List<String> notes;

    /** The values above 0, as they are written. */
    private final double[] seen;

    /** A high quantile, since the highest value may be a spike. */
    private final double peak;

    /** The highest density if that has the flow's unit of time, and so would be converted with it; or else 0. */
    private final double densest;

    /** Takes a flow column, fitted or not, with some of its values as they are written, and the flows of all the rows. */
    FlowInterval(ColumnReader file, Column flow, double[] written, double[] all, double densest, List<String> notes) {
        this.file = file;
        this.flow = flow;
        this.densest = densest;
        this.notes = notes;
        seen = Arrays.stream(written).filter(value -> value > 0).toArray();
        double[] flows = Arrays.stream(all).filter(value -> value > 0).toArray();
        peak = flows.length == 0 ? 0 : new KthSelector().select(flows, null, flows.length * 17 / 20);
    }

    static void warnIfTooShort(double seconds, List<String> notes) {
        if (seconds < SHORTEST) {
            notes.add("warning: a row counts vehicles over " + Messages.number(seconds)
                    + " s, which is too short to show a state of traffic; " + Refusal.COUNT);
        }
    }

    /** Returns the seconds that each value counts over, or 0 for a rate whose unit is not known. */
    double seconds(@Nullable Double given, Unit speed) {
        ColumnReader.Spacing times = file.spacing();
        double seconds = decide(given, speed, times);
        double unit = seconds > 0 ? seconds : Unit.HOUR;
        double covered = Math.min(unit, times.regular().orElse(unit));
        // A rate stands for a count too, if it gives a whole number of vehicles in each row.
        if (Arrays.stream(seen).allMatch(value -> Math.abs(Math.IEEEremainder(value * covered / unit, 1)) < 0.01)) {
            warnIfTooShort(covered, notes);
        }
        return seconds;
    }

    private double decide(@Nullable Double given, Unit speed, ColumnReader.Spacing times) {
        OptionalDouble spacing = times.regular();
        double stated = flow.unit().seconds();
        boolean isCount = flow.heading().tally() == Heading.Tally.CERTAIN;
        if (given != null) {
            if (stated > 0 && given != stated && flow.heading().layout() == null) {
                throw new IllegalArgumentException(
                        "--interval is " + given + " but column " + flow.name() + " says " + stated + " seconds");
            }
            return given;
        }
        if (stated > 0 && isCount && flow.heading().layout() != null && spacing.orElse(stated) != stated) {
            notes.add("warning: " + flow.heading().layout() + " usually counts over " + Messages.number(stated)
                    + " s, but the rows are " + Messages.number(spacing.getAsDouble())
                    + " s apart; if they are a selection and not sums, give --interval " + Messages.number(stated));
            return spacing.getAsDouble();
        }
        // A density that is fitted is doubted only where the flow beside it looks like counts.
        boolean countLike = isWhole() && (peak < LOW_FLOW || spacing.isPresent());
        boolean trusted = !file.chosen().contains(flow) && !isCount && !countLike;
        if (stated > 0 || seen.length == 0 || trusted) {
            return stated;
        }
        if (seen.length >= TELLING_ROWS && Arrays.stream(seen).allMatch(value -> value == 1)) {
            throw file.refusal("the file has one row per vehicle: " + flow.name() + " is always 1", Refusal.COUNT);
        }
        return spacing.isPresent() ? fromSpacing(spacing.getAsDouble()) : withoutSpacing(times.commonest(), speed);
    }

    private double fromSpacing(double spacing) {
        double scale = Unit.HOUR / spacing;
        boolean scaledUp = scale > 1
                && Arrays.stream(seen).distinct().limit(TELLING_ROWS).count() == TELLING_ROWS
                && Arrays.stream(seen).allMatch(value -> value % scale == 0);
        if (flow.heading().tally() == Heading.Tally.CERTAIN || scale == 1) {
            if (scaledUp || (scale > 1 && !couldCount(spacing))) {
                String sign = scaledUp ? "all multiples of " + Messages.number(scale) : "too high for that";
                notes.add(
                        "warning: column " + flow.name() + " is called a count, but its values are " + sign + IF_RATE);
            }
            return spacing;
        }
        boolean likely = flow.heading().tally() == Heading.Tally.LIKELY;
        String rows = "the rows are " + Messages.number(spacing) + " s apart";
        boolean small = isWhole() && peak < LOW_FLOW && scale > 1;
        if (!scaledUp && couldCount(spacing) && densest < QUEUE && (likely || small)) {
            notes.add((peak >= STREET_FLOW ? "warning: " : "") + "column " + flow.name()
                    + " is taken for counts, since " + rows + IF_RATE);
            return spacing;
        }
        noteRate("vehicles per hour, but " + rows, spacing, !scaledUp, "--interval " + Messages.number(spacing));
        return Unit.HOUR;
    }

    private boolean isWhole() {
        return Arrays.stream(seen).allMatch(value -> value == Math.rint(value));
    }

    /** Returns whether a road could carry these values as counts over a time. */
    private boolean couldCount(double seconds) {
        return peak * Unit.HOUR / seconds <= HIGH_FLOW && densest * Unit.HOUR / seconds <= JAM;
    }

    private double withoutSpacing(double step, Unit speed) {
        // A length on a flow, as in "volume_5m", is more likely minutes.
        if (flow.heading().tally() == Heading.Tally.CERTAIN || flow.unit().metres() > 0 || speed.seconds() == 1) {
            throw file.refusal(
                    "column " + flow.name() + " does not say over what time it counts, and no regular timestamps do",
                    "give --interval SECONDS (3600 for vehicles per hour), or " + Refusal.CHOOSE);
        }
        noteRate("a rate, such as vehicles per hour", step, true, "their seconds with --interval");
        return 0;
    }

    private void noteRate(String reading, double seconds, boolean guessed, String option) {
        notes.add((guessed && couldCount(seconds) ? "warning: " : "") + "column " + flow.name() + " is read as "
                + reading
                + (couldCount(seconds) ? "; if it holds counts, give " + option : "; it is too high for counts"));
    }
}
