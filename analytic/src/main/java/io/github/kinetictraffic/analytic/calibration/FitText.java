package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.core.ClosureLaw;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The stored form of a {@link Fit}. Users keep these texts, so whatever was once written must stay readable. */
final class FitText {
    private static final List<String> NUMBERS = List.of(
            "jumps",
            "max_speed",
            "max_density",
            "gamma",
            "spread",
            "critical_density",
            "capacity",
            "rmse_speed",
            "rmse_flux");
    private static final String UNDETERMINED = "undetermined";
    private static final String UNITS = "units";

    private static final String UNITS_FORM = "of the form 'speed km/h, density veh/km, flow veh/h'";

    /** The command prints this line, and {@link Fit#toText} does not. */
    private static final String POINTS = "points";

    /** A number that is not negative. A fit may hold −0.0, which is printed with its sign. */
    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?([eE][-+]?\\d+)?|-0\\.0");

    /** A fit that was built by hand may have these for its errors. */
    private static final List<String> UNKNOWN_ERRORS = List.of("NaN", "Infinity");

    /** How well the saved peak must agree with that of the saved parameters. */
    private static final double AGREEMENT = 1e-6;

    private FitText() {}

    static String of(Fit fit, String units, double flowFactor) {
        if (!units.isEmpty() && SavedUnits.stated(units).noneMatch(factor -> agree(flowFactor, factor))) {
            throw new IllegalArgumentException("the units '" + units + "' must be " + UNITS_FORM
                    + ", and go with the factor " + flowFactor + " on a flow");
        }
        ClosureLaw closure = fit.closure();
        double[] values = {
            fit.jumps(),
            fit.maxSpeed(),
            fit.maxDensity(),
            fit.gamma(),
            fit.spread(),
            closure.criticalDensity(),
            closure.capacity() * flowFactor,
            fit.rmseSpeed(),
            fit.rmseFlux() * flowFactor
        };
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < values.length; i++) {
            String value = i == 0
                    ? BigDecimal.valueOf(values[i]).stripTrailingZeros().toPlainString()
                    : Double.toString(values[i]);
            text.append(NUMBERS.get(i)).append(": ").append(value).append('\n');
        }
        List<String> open =
                new ArrayList<>(fit.undetermined().stream().map(FitText::name).toList());
        if (fit.criticalDensityUndetermined()) {
            open.add("critical_density");
        }
        if (fit.capacityUndetermined()) {
            open.add("capacity");
        }
        if (!open.isEmpty()) {
            text.append(UNDETERMINED + ": ").append(String.join(" ", open)).append('\n');
        }
        if (!units.isEmpty()) {
            text.append(UNITS + ": ").append(units).append('\n');
        }
        return text.toString();
    }

    private static String name(Parameter parameter) {
        return parameter.name().toLowerCase(Locale.ROOT);
    }

    static Fit parse(String text) {
        Map<String, String> lines = new HashMap<>();
        for (String line : text.replace("\uFEFF", "").lines().toList()) {
            String[] parts = line.split(":", 2);
            String name = parts[0].strip();
            boolean known = parts.length == 2
                    && (NUMBERS.contains(name)
                            || List.of(UNDETERMINED, UNITS, POINTS).contains(name));
            if (known && lines.put(name, parts[1].strip()) != null) {
                throw damaged("it has the line '" + name + ":' twice; keep one fit to a file");
            }
        }
        double[] saved = NUMBERS.stream()
                .mapToDouble(name -> number(name, lines.get(name)))
                .toArray();
        List<String> doubted = undetermined(lines.getOrDefault(UNDETERMINED, ""));
        Set<Parameter> open = Arrays.stream(Parameter.values())
                .filter(parameter -> doubted.contains(name(parameter)))
                .collect(Collectors.toSet());
        ClosureLaw closure = new Fit(saved[1], saved[0], saved[2], saved[3], saved[4], 0, 0, open).closure();
        if (!agree(saved[5], closure.criticalDensity())) {
            throw damaged(
                    "its critical_density is " + saved[5] + " but its parameters give " + closure.criticalDensity());
        }
        double factor = unitFactors(lines, saved[1])
                .filter(candidate -> agree(saved[6], candidate * closure.capacity()))
                .findFirst()
                .orElseThrow(() -> damaged("its capacity is " + saved[6] + " but its parameters give "
                        + closure.capacity() + ", and its units do not explain that"));
        String units = lines.getOrDefault(UNITS, "");
        return new Fit(
                factor * saved[1],
                saved[0],
                saved[2],
                saved[3],
                saved[4],
                factor * saved[7],
                saved[8],
                open,
                doubted.contains("critical_density"),
                doubted.contains("capacity"),
                factor == 1 ? units : SavedUnits.converted(units));
    }

    private static double number(String name, @Nullable String text) {
        if (text == null) {
            throw damaged("it has no line '" + name + ":'");
        }
        if (!NUMBER.matcher(text).matches() && !(name.startsWith("rmse") && UNKNOWN_ERRORS.contains(text))) {
            throw damaged("its " + name + " is '" + text.substring(0, Math.min(text.length(), 40))
                    + "' but must be a number that is not negative");
        }
        return Double.parseDouble(text);
    }

    private static List<String> undetermined(String line) {
        List<String> names = Pattern.compile("\\s+")
                .splitAsStream(line)
                .filter(name -> !name.isEmpty())
                .toList();
        if (!NUMBERS.containsAll(names)) {
            throw damaged("its line 'undetermined:' names something other than " + NUMBERS);
        }
        return names;
    }

    /** Returns what density × speed may have been multiplied by to give the saved capacity. */
    private static DoubleStream unitFactors(Map<String, String> lines, double maxSpeed) {
        String units = lines.get(UNITS);
        if (units == null) {
            return lines.containsKey(POINTS) ? SavedUnits.unstated(maxSpeed) : DoubleStream.of(1);
        }
        double[] stated = SavedUnits.stated(units).toArray();
        if (stated.length == 0) {
            throw damaged("its line 'units:' is not " + UNITS_FORM);
        }
        return Arrays.stream(stated);
    }

    private static boolean agree(double saved, double computed) {
        return Math.abs(saved - computed) <= AGREEMENT * computed;
    }

    private static IllegalArgumentException damaged(String fault) {
        return new IllegalArgumentException("the text is not a saved fit, or is damaged: " + fault);
    }
}
