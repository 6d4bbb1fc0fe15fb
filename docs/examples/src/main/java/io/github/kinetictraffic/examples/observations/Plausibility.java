package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Quantity;
import java.util.List;
import java.util.Optional;

/**
 * The last guard: whether a fit in known units can be a road.
 *
 * @param units the units of the fit
 * @param read the quantities that it was made from
 */
public record Plausibility(Units units, List<Quantity> read) {
    private static final double SLOWEST = 15;
    private static final double FASTEST = 180;
    private static final double LEAST_CAPACITY = 600;
    /** No lane carries more vehicles per hour. */
    public static final double LANE_CAPACITY = 3200;

    private static final double ROAD_CAPACITY = 20_000;

    /** Takes NaN for what the data do not determine. */
    Optional<String> doubt(double freeSpeed, double capacity) {
        double speed = units.kilometresPerHour(freeSpeed);
        double flow = units.vehiclesPerHour(capacity);
        if (speed < SLOWEST || speed > FASTEST) {
            return warning("free speed of " + Math.round(speed) + " km/h", speedCause(speed > FASTEST));
        }
        if (flow < LEAST_CAPACITY || flow > (units.perLane() ? LANE_CAPACITY : ROAD_CAPACITY)) {
            return warning(
                    "capacity of " + Math.round(flow) + " veh/h" + (units.perLane() ? " per lane" : ""),
                    flowCause(flow < LEAST_CAPACITY));
        }
        return Optional.empty();
    }

    private static Optional<String> warning(String result, String cause) {
        return Optional.of("warning: a " + result + " cannot be a road's; most likely " + cause);
    }

    private String speedCause(boolean high) {
        if (read.contains(Quantity.SPEED)) {
            return "the speed is in another unit than its heading or --speed-unit says";
        }
        return high
                ? "the flow is a total over several lanes (give --lanes), or --interval is too short"
                : "the flow holds counts (give --interval), or --lanes or --vehicle-length is wrong";
    }

    private String flowCause(boolean low) {
        if (!read.contains(Quantity.FLOW)) {
            return read.contains(Quantity.OCCUPANCY)
                    ? "--vehicle-length or --speed-unit is wrong, or a fraction was taken for a percentage"
                    : "the density and the speed use different lengths (state both units in the headings, or give --speed-unit), or --lanes is wrong";
        }
        return low
                ? "the flow holds counts over a shorter time (give --interval), or --lanes is too high"
                : "the flow is a rate already (give --interval 3600), or a total over more lanes (give --lanes)";
    }
}
