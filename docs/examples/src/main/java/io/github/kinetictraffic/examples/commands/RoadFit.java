package io.github.kinetictraffic.examples.commands;

import io.github.kinetictraffic.analytic.calibration.FitReport;
import io.github.kinetictraffic.analytic.calibration.Observations;
import io.github.kinetictraffic.analytic.calibration.Parameter;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.examples.io.Messages;
import io.github.kinetictraffic.examples.observations.DetectorData;
import io.github.kinetictraffic.examples.options.FitOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fit of one road's rows: what the fit command prints of it, and what it warns of. */
record RoadFit(
        DetectorData data,
        Observations observations,
        FitOptions options,
        FitReport report,
        ClosureLaw closure,
        Optional<String> doubt) {
    /** Every name that can be printed, in order. */
    static final List<String> NAMES = List.of(
            "points skipped jumps max_speed max_density gamma spread critical_density capacity rmse_speed rmse_flux undetermined units"
                    .split(" ", -1));

    /** The parameters that the end of a doubt advises to give. */
    private static final Pattern ADVISED = Pattern.compile("(?<=or give | and )(max_speed|max_density|gamma)\\b");

    static RoadFit of(DetectorData data, FitOptions options) {
        try {
            Observations rows = Observations.atDensities(data.densities()).withSpeeds(data.speeds());
            FitReport report = options.calibration(data.units().fluxFactor()).report(rows);
            ClosureLaw closure = report.fit().closure();
            Optional<String> doubt = data.plausibility()
                    .doubt(
                            report.fit().undetermined().contains(Parameter.MAX_SPEED)
                                    ? Double.NaN
                                    : report.fit().maxSpeed(),
                            report.determinesCapacity() ? closure.capacity() : Double.NaN);
            return new RoadFit(data, rows, options, report, closure, doubt);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    Stream.concat(
                                    Stream.of(
                                            e.getMessage() + unitsOfRefusal(data, options),
                                            data.plausibility().summary()),
                                    data.notes().stream())
                            .collect(Collectors.joining("; ")),
                    e);
        }
    }

    /** Returns the end of a refusal, whose capacities are the library's and so may be in another unit than the user's. */
    private static String unitsOfRefusal(DetectorData data, FitOptions options) {
        double factor = data.units().fluxFactor();
        return options.holdsCapacity() && factor != 1
                ? "; a capacity in this message is density times speed, so multiply it by " + factor + " for --capacity"
                : "";
    }

    static Map<String, String> counts(DetectorData data) {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("points", Integer.toString(data.densities().length));
        fields.put("skipped", Integer.toString(data.skipped()));
        return fields;
    }

    /** Returns the results by name, in the order in which they are printed. */
    Map<String, String> fields() {
        Map<String, String> fields = counts(data);
        report.fit()
                .toText(data.units().toString(), data.units().fluxFactor())
                .lines()
                .map(line -> line.split(": ", 2))
                .forEach(parts -> fields.put(parts[0], parts[1]));
        return fields;
    }

    /** Returns what the user should know of the reading and the fit. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(List.of(data.plausibility().summary()));
        notes.addAll(data.notes());
        List<Integer> strays = report.strayRows();
        if (!strays.isEmpty()) {
            notes.add("warning: the fit sets aside " + rows(strays.size())
                    + " far off the curve of the others (first at density "
                    + (float) data.densities()[strays.get(0)] + " and speed " + (float) data.speeds()[strays.get(0)]
                    + "); rmse_speed and rmse_flux count every row");
        }
        long beyond = Arrays.stream(data.densities())
                .filter(density -> density > report.fit().maxDensity() * (1 + 1e-6))
                .count();
        if (beyond > 0) {
            notes.add("the curve gives the speed 0 to " + rows(beyond) + " beyond max_density");
        }
        notes.addAll(report.rules());
        report.doubts()
                .forEach(doubt -> notes.add("warning: "
                        + ADVISED.matcher(doubt)
                                .replaceAll(name -> "--" + name.group().replace('_', '-'))));
        options.percentile().ifPresent(percentile -> notes.addAll(onPercentile(percentile)));
        report.shareAboveCapacity()
                .ifPresent(
                        share -> notes.add(
                                Math.round(100 * share)
                                        + "% of the rows carry more than the capacity of these options, so a solver would make queues that the road does not have"));
        doubt.ifPresent(notes::add);
        return notes;
    }

    private List<String> onPercentile(String percentile) {
        String flow = Messages.number(closure.capacity() * data.units().fluxFactor())
                + data.units().flowName().map(name -> " " + name).orElse("");
        List<String> notes = new ArrayList<>(
                List.of("the capacity is held at " + flow + ", which " + percentile + " of the rows do not exceed"));
        if (data.hasShortRows()) {
            notes.add("warning: the rows cover under a minute, so a percentile of their flows measures noise;"
                    + " add them up by the minute or more, or give --capacity a flow");
        } else if (!report.determinesCriticalDensity()) {
            notes.add("warning: the rows do not show the road at its peak, so it may carry more than any"
                    + " percentile of their flows; if you know its capacity, give that to --capacity");
        }
        return notes;
    }

    private static String rows(long count) {
        return count + (count == 1 ? " row" : " rows");
    }
}
