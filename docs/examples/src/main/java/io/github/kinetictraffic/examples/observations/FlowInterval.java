package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Column;
import io.github.kinetictraffic.examples.columns.Heading;
import io.github.kinetictraffic.examples.columns.Layout;
import io.github.kinetictraffic.examples.columns.Readings;
import io.github.kinetictraffic.examples.columns.Refusal;
import io.github.kinetictraffic.examples.columns.Timing;
import io.github.kinetictraffic.examples.columns.Unit;
import io.github.kinetictraffic.examples.io.Messages;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.util.KthSelector;
import org.jspecify.annotations.Nullable;

/** Settles whether a flow column holds a rate or counts, and over what time. It stops where both would be a road. */
final class FlowInterval {
    /** In vehicles per hour: what five busy lanes carry, and what even one does. */
    private static final double HIGH_FLOW = 15_000;

    private static final double LOW_FLOW = 1000;

    /** What a side street carries. */
    private static final double STREET_FLOW = 300;

    /** What one lane of a fast road carries before queues form on it, and the least free speed of such a road in km/h. */
    private static final double FAST_ROAD_FLOW = 1500;

    private static final double FAST = 80;

    /** The quantiles that stand for the lowest and the highest values. The rows beyond them, half an hour a day, may be faults. */
    private static final double LOWEST = 0.02;

    static final double HIGHEST = 0.98;

    /** The quantile of the flows that stands for the busy hours, and that of the speeds which stands for the free speed. */
    private static final double BUSY = 0.85;

    private static final double FREE = 0.9;

    /** So many multiples of one number in a row are no accident. */
    private static final int TELLING_ROWS = 8;

    /** In vehicles per km: a queue on one lane, and a jam on seven. */
    private static final double QUEUE = 60;

    private static final double JAM = 1000;

    /** In seconds. A shorter count holds single vehicles, and no state of traffic. */
    private static final double SHORTEST = 10;

    private final Layout layout;
    private final Timing.Spacing times;
    private final Column flow;

    /** The values above 0, as they are written. */
    private final double[] seen;

    /** A high quantile, since the highest value may be a spike. */
    private final double peak;

    /** Whether a road with the file's speeds could have these values as its hourly flows. */
    private final boolean couldBeHourly;

    /** The highest density if that has the flow's unit of time, and so would be converted with it; or else 0. */
    private final double densest;

    /** Whether {@link #seconds} went by the size of the numbers, for want of a statement. */
    boolean guessed;

    /** Takes a flow column, fitted or not, with some of its values as they are written, and the flows of all the rows. */
    FlowInterval(
            Readings readings, Column flow, double[] written, double[] all, double densest, boolean isFastWithQueues) {
        layout = readings.layout;
        times = readings.timing.spacing();
        this.flow = flow;
        this.densest = densest;
        seen = Arrays.stream(written).filter(value -> value > 0).toArray();
        peak = quantile(all, BUSY);
        couldBeHourly = isFastWithQueues ? quantile(all, HIGHEST) >= FAST_ROAD_FLOW : peak >= STREET_FLOW;
    }

    /** A queue has under half the free speed. A speed with no unit counts as km/h, in which a road is slowest. */
    static boolean isFastWithQueues(double[] speeds, Unit unit) {
        double free = quantile(speeds, FREE);
        return free * Conversion.ratio(3.6 * unit.metres(), unit.seconds()) >= FAST
                && 2 * quantile(speeds, LOWEST) < free;
    }

    /** Returns a quantile of the values above 0, or 0 if there are none. */
    static double quantile(double[] values, double share) {
        double[] above = Arrays.stream(values).filter(value -> value > 0).toArray();
        return above.length == 0 ? 0 : new KthSelector().select(above, null, (int) (share * above.length));
    }

    /** Refuses counts over too short a time, unless the user has given the interval, and then returns a warning. */
    static Optional<String> doubtIfTooShort(Layout layout, double seconds, double interval, boolean given) {
        String cause = "a row counts over " + Messages.number(seconds) + " s, too short to show a state of traffic";
        String ways = Refusal.COUNT + ", or fit them as they are with --interval " + Messages.number(interval);
        return seconds < SHORTEST ? Optional.of(layout.doubt(given, cause, ways)) : Optional.empty();
    }

    /** Returns the seconds that each value counts over, or 0 for a rate whose unit is not known. */
    double seconds(@Nullable Double given, Unit speed, List<String> notes) {
        double seconds = decide(given, speed, notes);
        double unit = seconds > 0 ? seconds : Unit.HOUR;
        double covered = Math.min(unit, times.regular().orElse(unit));
        // A rate stands for a count too, if it gives a whole number of vehicles in each row.
        if (areMultiplesOf(unit / covered)) {
            doubtIfTooShort(layout, covered, unit, given != null).ifPresent(notes::add);
        }
        return seconds;
    }

    private double decide(@Nullable Double given, Unit speed, List<String> notes) {
        OptionalDouble spacing = times.regular();
        double stated = flow.unit().seconds();
        boolean isCount = flow.isCount();
        if (given != null) {
            if (stated > 0 && given != stated && flow.heading().layout() == null) {
                throw new IllegalArgumentException(
                        "--interval is " + given + " but column " + flow.name() + " says " + stated + " seconds");
            }
            return given;
        }
        if (stated > 0 && isCount && flow.heading().layout() != null && spacing.orElse(stated) != stated) {
            throw layout.refusal(
                    flow.heading().layout() + " usually counts over " + Messages.number(stated)
                            + " s, but the rows are " + Messages.number(spacing.getAsDouble()) + " s apart",
                    "give --interval " + Messages.number(stated)
                            + " if they are a selection, or else the seconds that they count over");
        }
        // A density that is fitted is doubted only where the flow beside it looks like counts.
        boolean countLike = areMultiplesOf(1) && (peak < LOW_FLOW || spacing.isPresent());
        boolean trusted = !layout.chosen().contains(flow) && !isCount && !countLike;
        if (stated > 0 || seen.length == 0 || trusted) {
            return stated;
        }
        if (seen.length >= TELLING_ROWS && Arrays.stream(seen).allMatch(value -> value == 1)) {
            throw layout.refusal("the file has one row per vehicle: " + flow.name() + " is always 1", Refusal.COUNT);
        }
        // A length on a flow, as in "volume_5m", is more likely minutes.
        if (spacing.isEmpty() && (isCount || flow.unit().metres() > 0 || speed.seconds() == 1)) {
            throw layout.refusal(
                    "column " + flow.name() + " does not say over what time it counts, and no regular timestamps do",
                    "give --interval SECONDS (3600 for vehicles per hour), or " + Refusal.CHOOSE);
        }
        double step = spacing.orElse(times.commonest());
        if (isCount && step < Unit.HOUR && (areScaledUp(step) || !couldCount(step))) {
            String sign =
                    areScaledUp(step) ? "all multiples of " + Messages.number(Unit.HOUR / step) : "too high for that";
            throw either("is called a count, but its values are " + sign);
        }
        guessed = !isCount && spacing.orElse(0) != Unit.HOUR;
        return guessed ? guess(step, notes) : step;
    }

    /** A "volume" is usually a count and a "flow" a rate. Either is taken so only if the numbers agree. */
    private double guess(double step, List<String> notes) {
        OptionalDouble spacing = times.regular();
        boolean volume = flow.heading().tally() == Heading.Tally.LIKELY;
        boolean mayCount = couldCount(step) && !areScaledUp(step) && densest < QUEUE;
        boolean lowFlow = areMultiplesOf(1) && step < Unit.HOUR && (peak < LOW_FLOW || !couldBeHourly);
        String rows = "the rows are " + Messages.number(step) + " s apart";
        if (mayCount && (volume || lowFlow)) {
            if (spacing.isEmpty() || (volume ? couldBeHourly : peak >= STREET_FLOW)) {
                throw either("could hold counts or vehicles per hour");
            }
            notes.add("column " + flow.name() + " is taken for counts, since " + rows);
            return step;
        }
        notes.add("column " + flow.name() + " is read as "
                + (spacing.isPresent() ? "vehicles per hour, though " + rows : "a rate, such as vehicles per hour")
                + (couldCount(step)
                        ? "; if it holds counts, give their seconds with --interval"
                        : "; it is too high for counts"));
        return spacing.isPresent() ? Unit.HOUR : 0;
    }

    private Refusal either(String doubt) {
        String seconds =
                times.regular().isPresent() ? Messages.number(times.regular().getAsDouble()) : "SECONDS";
        return layout.refusal(
                "column " + flow.name() + " " + doubt,
                "give --interval " + seconds + " for counts, or --interval 3600 for vehicles per hour");
    }

    private boolean areMultiplesOf(double unit) {
        return Arrays.stream(seen).allMatch(value -> Math.abs(Math.IEEEremainder(value / unit, 1)) < 0.01);
    }

    /** Returns whether the values are counts over a time that have been turned into vehicles per hour. */
    private boolean areScaledUp(double seconds) {
        return seconds < Unit.HOUR
                && Arrays.stream(seen).distinct().limit(TELLING_ROWS).count() == TELLING_ROWS
                && Arrays.stream(seen).allMatch(value -> value % (Unit.HOUR / seconds) == 0);
    }

    /** Returns whether a road could carry these values as counts over a time. */
    private boolean couldCount(double seconds) {
        return peak * Unit.HOUR / seconds <= HIGH_FLOW && densest * Unit.HOUR / seconds <= JAM;
    }
}
