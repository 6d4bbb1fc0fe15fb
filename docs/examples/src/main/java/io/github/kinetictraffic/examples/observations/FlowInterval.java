package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Column;
import io.github.kinetictraffic.examples.columns.Heading;
import io.github.kinetictraffic.examples.columns.Refusals;
import io.github.kinetictraffic.examples.columns.Unit;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Settles whether a flow column holds a rate or counts, and over what time. */
final class FlowInterval {
    /** In vehicles per hour: what five busy lanes carry, and what even one does. */
    private static final double HIGH_FLOW = 15_000;

    private static final double LOW_FLOW = 1000;

    /** So many multiples of one number in a row are no accident. */
    private static final int TELLING_ROWS = 8;

    private final Column flow;
    private final double[] values;
    private final List<String> notes;

    FlowInterval(Column flow, double[] values, List<String> notes) {
        this.flow = flow;
        this.values = values;
        this.notes = notes;
    }

    /** Returns the seconds that each value counts over, or 0 for a rate whose unit is not known. */
    double seconds(@Nullable Double given, OptionalDouble spacing, Unit speed) {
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
            notes.add("warning: " + flow.heading().layout() + " usually counts over " + plain(stated)
                    + " s, but the rows are " + plain(spacing.getAsDouble())
                    + " s apart; if they are a selection and not sums, give --interval " + plain(stated));
            return spacing.getAsDouble();
        }
        if (stated > 0) {
            return stated;
        }
        if (values.length >= TELLING_ROWS && Arrays.stream(values).allMatch(value -> value == 1)) {
            throw Refusals.oneRowPerVehicle("column " + flow.name() + " is always 1");
        }
        return spacing.isPresent() ? fromSpacing(spacing.getAsDouble()) : withoutSpacing(speed);
    }

    private double fromSpacing(double spacing) {
        if (flow.heading().tally() == Heading.Tally.CERTAIN || spacing == Unit.HOUR) {
            return spacing;
        }
        double scale = Unit.HOUR / spacing;
        double[] seen =
                Arrays.stream(values).filter(value -> value > 0).sorted().toArray();
        // A high quantile, since the highest value may be a spike.
        double peak = seen.length == 0 ? 0 : seen[seen.length * 17 / 20];
        boolean whole = Arrays.stream(seen).allMatch(value -> value == Math.rint(value));
        boolean scaledUp = scale > 1
                && Arrays.stream(seen).distinct().limit(TELLING_ROWS).count() == TELLING_ROWS
                && Arrays.stream(seen).allMatch(value -> value % scale == 0);
        boolean likely = flow.heading().tally() == Heading.Tally.LIKELY;
        String rows = "the rows are " + plain(spacing) + " s apart";
        if (!scaledUp && peak * scale <= HIGH_FLOW && (likely || (whole && peak < LOW_FLOW && scale > 1))) {
            notes.add("column " + flow.name() + " is taken for counts, since " + rows
                    + "; if it holds vehicles per hour, give --interval 3600");
            return spacing;
        }
        notes.add((scaledUp ? "" : "warning: ") + "column " + flow.name() + " is read as vehicles per hour, but " + rows
                + "; if it holds counts, give --interval " + plain(spacing));
        return Unit.HOUR;
    }

    private double withoutSpacing(Unit speed) {
        // A length on a flow, as in "volume_5m", is more likely minutes.
        if (flow.heading().tally() == Heading.Tally.CERTAIN || flow.unit().metres() > 0 || speed.seconds() == 1) {
            throw new IllegalArgumentException(
                    "column " + flow.name()
                            + " does not say over what time it counts, and no regular timestamps do; give --interval SECONDS (3600 for vehicles per hour)");
        }
        notes.add(
                "warning: column " + flow.name()
                        + " is read as a rate, such as vehicles per hour; if it holds counts, give their seconds, as in --interval 300");
        return 0;
    }

    static String plain(double seconds) {
        return BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString();
    }
}
