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

    private final ColumnReader file;
    private final Column flow;
    private final double[] values;
    private final List<String> notes;

    /** The values above 0, in ascending order. */
    private final double[] seen;

    /** A high quantile, since the highest value may be a spike. */
    private final double peak;

    FlowInterval(ColumnReader file, double[] values, List<String> notes) {
        this.file = file;
        flow = file.chosen().get(0);
        this.values = values;
        this.notes = notes;
        seen = Arrays.stream(values).filter(value -> value > 0).sorted().toArray();
        peak = seen.length == 0 ? 0 : seen[seen.length * 17 / 20];
    }

    /** Returns the seconds that each value counts over, or 0 for a rate whose unit is not known. */
    double seconds(@Nullable Double given, Unit speed) {
        ColumnReader.Spacing times = file.spacing();
        OptionalDouble spacing = times.regular();
        double stated = flow.unit().seconds();
        boolean usualOnly = flow.heading().layout() != null && flow.heading().tally() == Heading.Tally.CERTAIN;
        if (given != null) {
            if (stated > 0 && given != stated && flow.heading().layout() == null) {
                throw new IllegalArgumentException(
                        "--interval is " + given + " but column " + flow.name() + " says " + stated + " seconds");
            }
            return given;
        }
        if (stated > 0 && usualOnly && spacing.orElse(stated) != stated) {
            notes.add("warning: " + flow.heading().layout() + " usually counts over " + Messages.number(stated)
                    + " s, but the rows are " + Messages.number(spacing.getAsDouble())
                    + " s apart; if they are a selection and not sums, give --interval " + Messages.number(stated));
            return spacing.getAsDouble();
        }
        if (stated > 0 || values.length == 0) {
            return stated;
        }
        if (values.length >= TELLING_ROWS && Arrays.stream(values).allMatch(value -> value == 1)) {
            throw file.refusal("the file has one row per vehicle: " + flow.name() + " is always 1", Refusal.COUNT);
        }
        return spacing.isPresent() ? fromSpacing(spacing.getAsDouble()) : withoutSpacing(times.commonest(), speed);
    }

    private double fromSpacing(double spacing) {
        if (flow.heading().tally() == Heading.Tally.CERTAIN || spacing == Unit.HOUR) {
            return spacing;
        }
        double scale = Unit.HOUR / spacing;
        boolean whole = Arrays.stream(seen).allMatch(value -> value == Math.rint(value));
        boolean scaledUp = scale > 1
                && Arrays.stream(seen).distinct().limit(TELLING_ROWS).count() == TELLING_ROWS
                && Arrays.stream(seen).allMatch(value -> value % scale == 0);
        boolean likely = flow.heading().tally() == Heading.Tally.LIKELY;
        String rows = "the rows are " + Messages.number(spacing) + " s apart";
        if (!scaledUp && couldCount(spacing) && (likely || (whole && peak < LOW_FLOW && scale > 1))) {
            notes.add((peak >= STREET_FLOW ? "warning: " : "") + "column " + flow.name()
                    + " is taken for counts, since " + rows + "; if it holds vehicles per hour, give --interval 3600");
            return spacing;
        }
        noteRate("vehicles per hour, but " + rows, spacing, !scaledUp, "--interval " + Messages.number(spacing));
        return Unit.HOUR;
    }

    /** Returns whether a road could carry these values as counts over a time. */
    private boolean couldCount(double seconds) {
        return peak * Unit.HOUR / seconds <= HIGH_FLOW;
    }

    private double withoutSpacing(OptionalDouble commonest, Unit speed) {
        // A length on a flow, as in "volume_5m", is more likely minutes.
        if (flow.heading().tally() == Heading.Tally.CERTAIN || flow.unit().metres() > 0 || speed.seconds() == 1) {
            throw file.refusal(
                    "column " + flow.name() + " does not say over what time it counts, and no regular timestamps do",
                    "give --interval SECONDS (3600 for vehicles per hour), or " + Refusal.CHOOSE);
        }
        double step = commonest.orElse(Unit.HOUR / 4);
        noteRate("a rate, such as vehicles per hour", step, true, "their seconds with --interval");
        return 0;
    }

    private void noteRate(String reading, double seconds, boolean guessed, String option) {
        notes.add((guessed && couldCount(seconds) ? "warning: " : "") + "column " + flow.name() + " is read as "
                + reading
                + (couldCount(seconds) ? "; if it holds counts, give " + option : "; it is too high for counts"));
    }
}
