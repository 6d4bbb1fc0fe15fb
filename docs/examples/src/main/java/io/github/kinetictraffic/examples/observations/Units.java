package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Unit;
import java.util.Map;
import java.util.Optional;

/**
 * The units of a file's observations. Lengths are in metres and times in seconds, with 0 for what is not known.
 *
 * @param speed the unit of speed
 * @param densityLength the length that a density refers to
 * @param flowTime the time that a flow refers to
 * @param fluxFactor what density × speed is multiplied by to give a flow: 1, unless the file mixes units
 * @param perLane whether densities and flows are known to be those of one lane
 */
public record Units(Unit speed, double densityLength, double flowTime, double fluxFactor, boolean perLane) {
    private static final Map<Double, String> LENGTHS =
            Map.of(Unit.KILOMETRE, "km", Unit.MILE, "mi", 1.0, "m", Unit.FOOT, "ft");
    private static final Map<Double, String> TIMES = Map.of(Unit.HOUR, "h", 60.0, "min", 1.0, "s");

    public Optional<String> speedName() {
        String name = length(speed.metres()) + "/" + time(speed.seconds());
        return speed.isSpeed() ? Optional.of(name.replace("mi/h", "mph")) : Optional.empty();
    }

    public Optional<String> densityName() {
        return densityLength > 0 ? Optional.of(vehiclesPer(length(densityLength))) : Optional.empty();
    }

    public Optional<String> flowName() {
        return flowTime > 0 ? Optional.of(vehiclesPer(time(flowTime))) : Optional.empty();
    }

    private String vehiclesPer(String unit) {
        return "veh/" + unit + (perLane ? "/lane" : "");
    }

    private static String length(double metres) {
        return LENGTHS.getOrDefault(metres, metres + " m");
    }

    private static String time(double seconds) {
        return TIMES.getOrDefault(seconds, seconds + " s");
    }

    /** Returns a speed in km/h, or NaN. */
    double kilometresPerHour(double value) {
        return speed.isSpeed() ? 3.6 * value * speed.metres() / speed.seconds() : Double.NaN;
    }

    /** Returns density × speed in vehicles per hour, or NaN. */
    double vehiclesPerHour(double product) {
        return flowTime > 0 ? product * fluxFactor * Unit.HOUR / flowTime : Double.NaN;
    }

    @Override
    public String toString() {
        return "speed " + speedName().orElse("unknown") + ", density "
                + densityName().orElse("unknown") + ", flow " + flowName().orElse("unknown");
    }
}
