package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Column;
import io.github.kinetictraffic.examples.columns.Layout;
import io.github.kinetictraffic.examples.columns.Quantity;
import io.github.kinetictraffic.examples.columns.ReadOptions;
import io.github.kinetictraffic.examples.columns.Readings;
import io.github.kinetictraffic.examples.columns.Refusal;
import io.github.kinetictraffic.examples.columns.ThirdColumn;
import io.github.kinetictraffic.examples.columns.Unit;
import io.github.kinetictraffic.examples.io.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the two columns read into density and speed, minding the units that the file states. */
final class Conversion {
    /** No road has this many vehicles per metre. */
    private static final double CROWDED_METRE = 2;

    private final List<Column> columns;
    private final List<Quantity> quantities;
    private final Layout layout;
    private final Readings readings;
    private final ReadOptions options;
    private final List<String> notes;
    private final double occupancyScale;
    private final int lanes;

    /** What the flow column is multiplied by to give the flow of {@link #units}. */
    private final double flowScale;

    /** Whether flow = density × speed as they are written. The density then has the flow's unit of time. */
    private final boolean tied;

    /** The seconds over which the file counts vehicles, or 0 if it has no counts. */
    final double countSeconds;

    final Units units;

    /** The options that would settle what was guessed. */
    final List<String> unsettled = new ArrayList<>();

    /** Settles the units, and adds each assumption to the notes. */
    Conversion(Readings readings, ReadOptions options, List<String> notes) {
        this.options = options;
        this.notes = notes;
        this.readings = readings;
        layout = readings.layout;
        columns = layout.chosen();
        quantities = columns.stream().map(Column::quantity).toList();
        Optional<ThirdColumn> third = ThirdColumn.of(layout);
        double factor = third.map(ThirdColumn::factor).orElse(0.0);
        tied = has(Quantity.DENSITY) && CrossCheck.near(factor, 1, 0.05);
        if (has(Quantity.FLOW) && !has(Quantity.OCCUPANCY) && isSwapped()) {
            String cause = "these two columns are no road's, but would be if they were swapped";
            notes.add(layout.doubt(options.names(1), cause, Refusal.CHOOSE));
        }
        noteLayout();
        lanes = Objects.requireNonNullElse(options.lanes(), 1);
        Unit written = has(Quantity.SPEED) ? column(Quantity.SPEED).unit() : Unit.UNKNOWN;
        Unit speed = has(Quantity.SPEED) && options.speedUnit() != null ? options.speedUnit() : written;
        double seconds = flowSeconds(has(Quantity.FLOW) || !tied ? null : third.orElseThrow(), speed);
        double flowTime = seconds == 0 ? 0 : seconds == 1 && options.interval() == null ? 1 : Unit.HOUR;
        flowScale = seconds == 0 ? 1 : flowTime / seconds;
        countSeconds = Objects.requireNonNullElse(options.interval(), flowScale == 1 ? 0 : seconds);

        boolean unknownDensityUnit =
                has(Quantity.DENSITY) && column(Quantity.DENSITY).heading().hasUnknownLength();
        if (unknownDensityUnit) {
            notes.add("the unit of column " + name(Quantity.DENSITY)
                    + " is not known, so its numbers are used as they are");
        }
        double densityLength = unknownDensityUnit ? 0 : densityLength(speed);
        double lengths = ratio(speed.metres(), densityLength);
        flowTime = flowTime > 0 || unknownDensityUnit ? flowTime : lengths != 1 ? Unit.HOUR : speed.seconds();
        units = new Units(
                has(Quantity.SPEED) ? speed : new Unit(densityLength, flowTime, 0),
                densityLength,
                flowTime,
                lengths * ratio(flowTime, speed.seconds()),
                options.lanes() != null || has(Quantity.OCCUPANCY));
        occupancyScale = has(Quantity.OCCUPANCY) ? occupancyScale() : 0;
        noteDoubts();
        third.filter(column -> !tied || flowScale == 1)
                .flatMap(column -> CrossCheck.warning(column, units, flowScale, options, readings))
                .ifPresent(notes::add);
    }

    /** Refuses before the rows are read what no row could mend. */
    static void check(Layout layout, ReadOptions options) {
        for (Column column : layout.chosen()) {
            if (column.quantity() == Quantity.OCCUPANCY && options.vehicleLength() == null) {
                String cause = "column " + column.name() + " is an occupancy, which needs the length of a vehicle";
                throw layout.refusal(cause, "give --vehicle-length METRES, or " + Refusal.CHOOSE);
            }
            boolean differs = options.speedUnit() != null && !column.unit().equals(options.speedUnit());
            if (column.quantity() == Quantity.SPEED && column.statesSpeedUnit() && differs) {
                throw new IllegalArgumentException(
                        "column " + column.name() + " states another unit than --speed-unit; leave the option out");
            }
        }
    }

    boolean has(Quantity quantity) {
        return quantities.contains(quantity);
    }

    private Column column(Quantity quantity) {
        return columns.get(quantities.indexOf(quantity));
    }

    private String name(Quantity quantity) {
        return column(quantity).name();
    }

    private double[] values(Quantity quantity) {
        return readings.values[quantities.indexOf(quantity)];
    }

    private void unused(@Nullable Object given, String option, Quantity needed) {
        if (given != null && !has(needed)) {
            notes.add(option + " is not used, since no column is read as the " + needed.label());
        }
    }

    private void noteLayout() {
        if (layout.known() != null) {
            notes.add("the file has the layout of " + layout.known());
        }
        unused(options.vehicleLength(), "--vehicle-length", Quantity.OCCUPANCY);
        unused(tied ? null : options.interval(), "--interval", Quantity.FLOW);
        unused(options.speedUnit(), "--speed-unit", Quantity.SPEED);
    }

    /** Returns the seconds over which the flow counts, or 0. A flow that is not fitted matters if the density is tied to it. */
    private double flowSeconds(@Nullable ThirdColumn unread, Unit speed) {
        if (readings.longestSpan > 0) {
            notes.add("column " + name(Quantity.FLOW)
                    + " counts over each row's own interval, and is converted to vehicles per hour");
            FlowInterval.doubtIfTooShort(layout, readings.longestSpan, readings.longestSpan, false);
            return Unit.HOUR;
        } else if (unread == null && !has(Quantity.FLOW)) {
            return 0;
        }
        Column flow = unread == null ? column(Quantity.FLOW) : unread.column();
        double[] all = readings.values[0].clone();
        Arrays.setAll(all, row -> unread == null ? all[row] : all[row] * readings.values[1][row]);
        double[] written = unread == null ? all : unread.sample();
        double densest = tied ? Arrays.stream(values(Quantity.DENSITY)).max().orElse(0) : 0;
        double[] speeds = has(Quantity.SPEED) ? values(Quantity.SPEED) : new double[0];
        FlowInterval interval =
                new FlowInterval(readings, flow, written, all, densest, FlowInterval.isFastWithQueues(speeds, speed));
        double seconds = interval.seconds(options.interval(), speed, notes);
        if (interval.guessed && unread == null) {
            unsettled.add("--interval");
        }
        if (seconds == 0 || seconds == Unit.HOUR || (seconds == 1 && options.interval() == null)) {
            return unread == null ? seconds : 0;
        }
        String density = tied
                ? ", and so is the density, which is that count over the speed"
                : has(Quantity.DENSITY) ? "; the density is not, so it must not be derived from those counts" : "";
        notes.add("column " + flow.name() + " counts over " + Messages.number(seconds)
                + " s, and is converted to vehicles per hour" + density);
        return seconds;
    }

    /** A density has the length of the speed unless it states one. It is per km beside m/s that no heading states. */
    private double densityLength(Unit speed) {
        if (has(Quantity.DENSITY)) {
            double stated = column(Quantity.DENSITY).unit().metres();
            double mean = Arrays.stream(values(Quantity.DENSITY)).average().orElse(0);
            if (stated == 0 && speed.metres() == 1 && mean > CROWDED_METRE) {
                notes.add("column " + name(Quantity.DENSITY)
                        + " is too high for vehicles per metre, and is read as vehicles per km");
                return Unit.KILOMETRE;
            }
            return stated > 0 ? stated : speed.metres();
        }
        boolean implied = speed.metres() == 1 && !column(Quantity.SPEED).statesSpeedUnit();
        return implied || (has(Quantity.OCCUPANCY) && speed.metres() == 0) ? Unit.KILOMETRE : speed.metres();
    }

    /** A unit that is not stated is taken to agree with the other. */
    static double ratio(double numerator, double denominator) {
        return numerator > 0 && denominator > 0 ? numerator / denominator : 1;
    }

    /** Decides between percent and fraction: one value in a hundred above 1 is more than stray sentinels. */
    private double occupancyScale() {
        double[] shares = values(Quantity.OCCUPANCY);
        long above = Arrays.stream(shares).filter(x -> x > 1 && x <= 100).count();
        boolean marked =
                readings.hasPercentSigns || column(Quantity.OCCUPANCY).unit().share() == 0.01;
        boolean percent = marked || above > shares.length / 100;
        notes.add("occupancy is read as a " + (percent ? "percentage" : "fraction")
                + ", and gives the density of one lane");
        return percent ? 0.01 : 1;
    }

    private void noteDoubts() {
        if (units.fluxFactor() != 1) {
            notes.add("the file mixes units: capacity and rmse_flux are density times speed times " + units.fluxFactor()
                    + ", in " + units.flowName().orElse(""));
        }
        if (has(Quantity.SPEED) && !units.speed().isSpeed()) {
            String cause = "column " + name(Quantity.SPEED) + " states no unit";
            // A flow that is density times speed shows that the two agree.
            if (units.densityLength() > 0 && !tied) {
                throw layout.refusal(
                        cause + ", and the density depends on a length", "give --speed-unit km/h, mph or m/s");
            } else if (has(Quantity.FLOW)) {
                unsettled.add("--speed-unit");
            }
            if (units.flowTime() > 0) {
                notes.add(cause + ", and is taken to agree with the other; --speed-unit states one");
            }
        }
        if (has(Quantity.FLOW) && has(Quantity.OCCUPANCY) && options.lanes() == null) {
            unsettled.add("--lanes");
            String cause = "an occupancy is that of one lane, but column " + name(Quantity.FLOW) + " may be a total";
            String ways = "give the number of lanes with --lanes";
            notes.add(layout.doubt(!column(Quantity.FLOW).heading().isTotal(), cause, ways)
                    + "; it is read as one lane's, unless you " + ways);
        }
    }

    /** Returns whether most rows, as they are written, are a road's in km/h or mph only the other way round. */
    private boolean isSwapped() {
        double[] flows = values(Quantity.FLOW);
        double[] others = values(has(Quantity.SPEED) ? Quantity.SPEED : Quantity.DENSITY);
        IntPredicate swapped = row -> others[row] > Plausibility.FASTEST && flows[row] < Plausibility.FASTEST;
        return IntStream.range(0, flows.length).filter(swapped).count() > flows.length / 2;
    }

    /** Returns one row's density. It is not finite if the row has none. */
    double density(int row) {
        if (has(Quantity.OCCUPANCY)) {
            double share = occupancyScale * values(Quantity.OCCUPANCY)[row];
            double length = Objects.requireNonNull(options.vehicleLength());
            return share <= 1 ? share * units.densityLength() / length : Double.NaN;
        }
        double scale = tied && flowScale != 1 ? flowScale / units.fluxFactor() : 1;
        return has(Quantity.DENSITY) ? values(Quantity.DENSITY)[row] * scale / lanes : flux(row) / speed(row);
    }

    /** Returns one row's speed, likewise. */
    double speed(int row) {
        return has(Quantity.SPEED) ? values(Quantity.SPEED)[row] : flux(row) / density(row);
    }

    private double flux(int row) {
        return values(Quantity.FLOW)[row] * flowScale / units.fluxFactor() / lanes;
    }

    /** Returns what one more vehicle in a count adds to density × speed, or 0 if the file has no counts. */
    double oneVehicle() {
        return flowScale == 1 ? 0 : flowScale / units.fluxFactor() / lanes;
    }
}
