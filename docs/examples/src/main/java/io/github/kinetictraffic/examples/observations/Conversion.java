package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Column;
import io.github.kinetictraffic.examples.columns.Quantity;
import io.github.kinetictraffic.examples.columns.Unit;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Turns the two columns read into density and speed, minding the units that the file states. */
final class Conversion {

    private final Map<Quantity, Column> columns = new EnumMap<>(Quantity.class);
    private final List<String> notes;
    private final double vehicleLength;
    private final double densityLength;
    private double flowScale = 1;
    private double occupancyScale = 1;

    /** Flow = density × speed × this. */
    final double fluxFactor;

    /** Checks that the units can be settled, and adds each assumption to the notes. */
    Conversion(List<Column> chosen, ReadOptions options, List<String> notes) {
        this.notes = notes;
        chosen.forEach(column -> columns.put(column.quantity(), column));
        Column occupancy = columns.get(Quantity.OCCUPANCY);
        if (occupancy != null && options.vehicleLength() == null) {
            throw new IllegalArgumentException("column " + occupancy.name()
                    + " is an occupancy, which needs --vehicle-length METRES to become a density");
        }
        if (occupancy == null && options.vehicleLength() != null) {
            notes.add("--vehicle-length is not used: there is no occupancy column");
        }
        vehicleLength = options.vehicleLength() == null ? 0 : options.vehicleLength();
        Unit speed = unit(Quantity.SPEED);
        densityLength = occupancy != null
                ? (speed.metres() > 0 ? speed.metres() : Unit.KILOMETRE)
                : unit(Quantity.DENSITY).metres();
        double lengths = ratio(speed.metres(), densityLength);
        double flowTime = flowTime(options, speed);
        fluxFactor = lengths * ratio(flowTime == 0 && lengths != 1 ? Unit.HOUR : flowTime, speed.seconds());
        if (fluxFactor != 1) {
            notes.add("the file mixes units: capacity and rmse_flux are density times speed times " + fluxFactor
                    + ", in vehicles per " + (flowTime == 1 ? "second" : "hour"));
        }
    }

    private Unit unit(Quantity quantity) {
        Column column = columns.get(quantity);
        return column == null ? Unit.UNKNOWN : column.unit();
    }

    /** A unit that is not stated is taken to agree with the other. */
    private static double ratio(double numerator, double denominator) {
        return numerator > 0 && denominator > 0 ? numerator / denominator : 1;
    }

    /** Returns the seconds that the flow refers to once scaled, or 0 if that is unknown. */
    private double flowTime(ReadOptions options, Unit speed) {
        Column flow = columns.get(Quantity.FLOW);
        if (flow == null) {
            if (options.interval() != null) {
                notes.add("--interval is not used: the fit does not read a flow column");
            }
            return 0;
        }
        double stated = flow.unit().seconds();
        if (options.interval() != null && stated > 0 && options.interval() != stated) {
            throw new IllegalArgumentException("--interval is " + options.interval() + " but column " + flow.name()
                    + " says " + stated + " seconds");
        }
        double seconds = options.interval() != null ? options.interval() : stated;
        if (seconds == 0) {
            // A length on a flow, as in "volume_5m", is more likely minutes.
            if (flow.heading().count() || flow.unit().metres() > 0 || speed.seconds() == 1) {
                throw new IllegalArgumentException(
                        "column " + flow.name()
                                + " does not say over what time it counts; give --interval SECONDS (3600 for vehicles per hour)");
            }
            notes.add("column " + flow.name()
                    + " is read as a rate, such as vehicles per hour; if it holds counts, give --interval");
            return 0;
        }
        if (seconds == 1 && options.interval() == null) {
            return 1;
        }
        flowScale = Unit.HOUR / seconds;
        if (flowScale != 1) {
            notes.add(
                    "column " + flow.name() + " counts over " + seconds + " s, and is converted to vehicles per hour");
        }
        return Unit.HOUR;
    }

    /** Decides between percent and fraction: one value in a hundred above 1 is more than stray sentinels. */
    void settleOccupancy(double[] values, boolean percentSigns) {
        boolean percent = percentSigns
                || unit(Quantity.OCCUPANCY).percent()
                || Arrays.stream(values)
                                .filter(value -> value > 1 && value <= 100)
                                .count()
                        > values.length / 100;
        occupancyScale = percent ? 0.01 : 1;
        notes.add("occupancy is read as a " + (percent ? "percentage" : "fraction") + ", and gives vehicles per "
                + densityLength + " m");
    }

    /** Returns one row's density, given how to read its quantities. It is not finite if the row has none. */
    double density(ToDoubleFunction<Quantity> row) {
        if (columns.containsKey(Quantity.OCCUPANCY)) {
            double share = occupancyScale * row.applyAsDouble(Quantity.OCCUPANCY);
            return share <= 1 ? share * densityLength / vehicleLength : Double.NaN;
        }
        return columns.containsKey(Quantity.DENSITY) ? row.applyAsDouble(Quantity.DENSITY) : flux(row) / speed(row);
    }

    /** Returns one row's speed, likewise. */
    double speed(ToDoubleFunction<Quantity> row) {
        return columns.containsKey(Quantity.SPEED) ? row.applyAsDouble(Quantity.SPEED) : flux(row) / density(row);
    }

    private double flux(ToDoubleFunction<Quantity> row) {
        return row.applyAsDouble(Quantity.FLOW) * flowScale / fluxFactor;
    }
}
