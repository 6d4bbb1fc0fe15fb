package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Column;
import io.github.kinetictraffic.examples.columns.Heading;
import io.github.kinetictraffic.examples.columns.Refusals;
import io.github.kinetictraffic.examples.columns.Spacing;
import io.github.kinetictraffic.examples.columns.Unit;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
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

    /** The values above 0, in ascending order. */
    private final double[] seen;

    /** A high quantile, since the highest value may be a spike. */
    private final double peak;

    FlowInterval(Column flow, double[] values, List<String> notes) {
        this.flow = flow;
        this.values = values;
        this.notes = notes;
        seen = Arrays.stream(values).filter(value -> value > 0).sorted().toArray();
        peak = seen.length == 0 ? 0 : seen[seen.length * 17 / 20];
    }

    /** Returns the seconds that each value counts over, or 0 for a rate whose unit is not known. */
    double seconds(@Nullable Double given, Spacing times, Unit speed) {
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
        String rows = "the rows are " + plain(spacing) + " s apart";
        if (!scaledUp && couldCount(spacing) && (likely || (whole && peak < LOW_FLOW && scale > 1))) {
            notes.add("column " + flow.name() + " is taken for counts, since " + rows
                    + "; if it holds vehicles per hour, give --interval 3600");
            return spacing;
        }
        notes.add(
                couldCount(spacing)
                        ? (scaledUp ? "" : "warning: ") + "column " + flow.name()
                                + " is read as vehicles per hour, but " + rows
                                + "; if it holds counts, give --interval " + plain(spacing)
                        : "column " + flow.name() + " is read as vehicles per hour; " + rows
                                + ", and it is too high for counts");
        return Unit.HOUR;
    }

    /** Returns whether a road could carry these values as counts over a time. No other interval is ever advised. */
    private boolean couldCount(double seconds) {
        return peak * Unit.HOUR / seconds <= HIGH_FLOW;
    }

    private double withoutSpacing(OptionalDouble commonest, Unit speed) {
        // A length on a flow, as in "volume_5m", is more likely minutes.
        if (flow.heading().tally() == Heading.Tally.CERTAIN || flow.unit().metres() > 0 || speed.seconds() == 1) {
            throw new IllegalArgumentException(
                    "column " + flow.name()
                            + " does not say over what time it counts, and no regular timestamps do; give --interval SECONDS (3600 for vehicles per hour)");
        }
        String rate = "column " + flow.name() + " is read as a rate, such as vehicles per hour";
        OptionalDouble possible = (commonest.isPresent() ? commonest.stream() : DoubleStream.of(300, 900))
                .filter(this::couldCount)
                .findFirst();
        notes.add(
                possible.isPresent()
                        ? "warning: " + rate + "; if it holds counts, give their seconds, as in --interval "
                                + plain(possible.getAsDouble())
                        : rate + "; it is too high for counts");
        return 0;
    }

    static String plain(double seconds) {
        return BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString();
    }
}
