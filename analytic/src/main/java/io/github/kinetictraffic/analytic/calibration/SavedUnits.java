package io.github.kinetictraffic.analytic.calibration;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The units in which a fit may have been saved. A detector file's density and speed can refer to different lengths, and
 * its flow and speed to different times. Lengths are in metres and times in seconds, with 0 for what is not known.
 */
final class SavedUnits {
    private static final double FOOT = 0.3048;
    private static final double MILE = 1609.344;
    private static final double HOUR = 3600;
    private static final double[] LENGTHS = {1, FOOT, 100, 1000, MILE};
    private static final double[] TIMES = {1, 60, HOUR, 24 * HOUR};
    private static final Map<String, Double> NAMES =
            Map.of("m", 1.0, "ft", FOOT, "km", 1000.0, "mi", MILE, "s", 1.0, "min", 60.0, "h", HOUR);

    private static final String UNIT = "(m|ft|km|mi|s|min|h|\\d+\\.\\d+(?:E\\d+)? [ms])";
    private static final String COUNT = "(?:unknown|veh/" + UNIT + "(?:/lane)?)";
    private static final Pattern LINE =
            Pattern.compile("speed (?:unknown|" + UNIT + "/" + UNIT + "), density " + COUNT + ", flow " + COUNT);

    private SavedUnits() {}

    /**
     * Returns what density × speed may have been multiplied by, given a units line; or nothing if that is no such line.
     */
    static DoubleStream stated(String line) {
        Matcher units = LINE.matcher(line.replace("mph", "mi/h"));
        if (!units.matches()) {
            return DoubleStream.empty();
        }
        double densityLength = size(units.group(3));
        double flowTime = size(units.group(4));
        double factor = ratio(size(units.group(1)), densityLength) * ratio(flowTime, size(units.group(2)));
        // A speed whose heading had only a length, or only a time, is printed as unknown.
        return units.group(1) != null
                ? DoubleStream.of(factor)
                : DoubleStream.concat(
                        DoubleStream.concat(
                                DoubleStream.of(1), Arrays.stream(LENGTHS).map(length -> ratio(length, densityLength))),
                        Arrays.stream(TIMES).map(time -> ratio(flowTime, time)));
    }

    /**
     * Returns the same for a text that has no units line. An unusual unit of speed counts only if it makes the saved
     * free speed that of a road, from 10 to 250 km/h. Otherwise there would be so many factors that one could hide an
     * edit.
     */
    static DoubleStream unstated(double maxSpeed) {
        DoubleStream.Builder factors = DoubleStream.builder().add(1);
        for (double length : LENGTHS) {
            for (double time : TIMES) {
                double kilometresPerHour = 3.6 * maxSpeed * length / time;
                boolean usual = time == (length >= 1000 ? HOUR : 1) && length != 100;
                if (usual || (kilometresPerHour >= 10 && kilometresPerHour <= 250)) {
                    Arrays.stream(LENGTHS)
                            .forEach(density ->
                                    factors.add(length / density * HOUR / time).add(length / density / time));
                }
            }
        }
        return factors.build();
    }

    /** Returns a units line with the speed in the density's length and the flow's time, as far as those are known. */
    static String converted(String line) {
        Matcher units = LINE.matcher(line.replace("mph", "mi/h"));
        if (!units.matches() || units.group(1) == null) {
            return line;
        }
        String speed = Objects.requireNonNullElse(units.group(3), units.group(1)) + "/"
                + Objects.requireNonNullElse(units.group(4), units.group(2));
        return "speed " + speed.replace("mi/h", "mph") + line.substring(line.indexOf(','));
    }

    private static double size(@Nullable String unit) {
        if (unit == null) {
            return 0;
        }
        Double named = NAMES.get(unit);
        return named != null ? named : Double.parseDouble(unit.substring(0, unit.length() - 2));
    }

    private static double ratio(double numerator, double denominator) {
        return numerator > 0 && denominator > 0 ? numerator / denominator : 1;
    }
}
