package io.github.kinetictraffic.examples.commands;

import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.analytic.calibration.FitReport;
import io.github.kinetictraffic.analytic.calibration.Observations;
import io.github.kinetictraffic.analytic.calibration.Parameter;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.examples.observations.DetectorData;
import io.github.kinetictraffic.examples.options.FitOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fit of one road's rows: what the fit command prints of it, and what it warns of. */
record RoadFit(
        DetectorData data,
        Observations observations,
        FitReport report,
        ClosureLaw closure,
        CapacityNotes capacityNotes,
        Optional<String> freeSpeedDoubt) {
    /** Every name that can be printed, in order. */
    static final List<String> NAMES = List.of(
            "points skipped jumps max_speed max_density gamma spread critical_density capacity rmse_speed rmse_flux undetermined units"
                    .split(" ", -1));

    private static final String UNDETERMINED = "warning: the data do not determine ";

    static RoadFit of(DetectorData data, FitOptions options) {
        try {
            Observations rows = Observations.atDensities(data.densities()).withSpeeds(data.speeds());
            FitReport report = options.calibration(data.units().fluxFactor()).report(rows);
            ClosureLaw closure = report.fit().closure();
            return new RoadFit(
                    data,
                    rows,
                    report,
                    closure,
                    new CapacityNotes(data, options, report, closure),
                    data.plausibility().doubtFreeSpeed(closure));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    Stream.concat(
                                    Stream.of(
                                            e.getMessage() + CapacityNotes.unitsOfRefusal(data, options),
                                            data.plausibility().summary()),
                                    data.notes().stream())
                            .collect(Collectors.joining("; ")),
                    e);
        }
    }

    static Map<String, String> counts(DetectorData data) {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("points", Integer.toString(data.densities().length));
        fields.put("skipped", Integer.toString(data.skipped()));
        return fields;
    }

    /** Returns the results by name, in the order in which they are printed. */
    Map<String, String> fields() {
        Fit fit = report.fit();
        Map<String, String> fields = counts(data);
        fit.toText().lines().map(line -> line.split(": ", 2)).forEach(parts -> fields.put(parts[0], parts[1]));
        fields.put("capacity", Double.toString(closure.capacity() * data.units().fluxFactor()));
        fields.put("rmse_flux", Double.toString(fit.rmseFlux() * data.units().fluxFactor()));
        if (freeSpeedDoubt.isPresent() && !fit.undetermined().contains(Parameter.MAX_SPEED)) {
            fields.merge("undetermined", "max_speed", (others, name) -> name + " " + others);
        }
        if (!report.determinesCriticalDensity()) {
            String open = report.determinesCapacity() ? "critical_density" : "critical_density capacity";
            fields.merge("undetermined", open, (others, names) -> others + " " + names);
        }
        fields.put("units", data.units().toString());
        return fields;
    }

    /** Returns what the user should know of the reading and the fit, given which options they have set. */
    List<String> notes(Predicate<String> given) {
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
                .filter(density -> density > closure.maxDensity() * (1 + 1e-6))
                .count();
        if (beyond > 0) {
            notes.add("the curve gives the speed 0 to " + rows(beyond) + " beyond max_density");
        }
        report.assumedMinGamma()
                .ifPresent(
                        gamma -> notes.add(
                                "assumed gamma >= " + gamma
                                        + ", as on a typical road, because the data leave max_density open; to override that, fix or bound --max-density or --gamma (--gamma 0.01:100 is plain least squares)"));
        report.assumedMaxSpread()
                .ifPresent(
                        spread -> notes.add(
                                "assumed spread <= " + spread
                                        + ", as on a typical road, because too few dense rows show a wider one to be more than a sloping free flow; to override that, fix or bound --spread, --max-density or --gamma (--spread 0:2 lifts it)"));
        warning(given).ifPresent(notes::add);
        report.capacityDoubt().ifPresent(doubt -> notes.add(UNDETERMINED + "critical_density or capacity: " + doubt));
        report.maxDensityDoubt()
                .ifPresent(doubt -> notes.add(UNDETERMINED + "max_density: " + doubt + "; add rows from heavy queues"
                        + orGive(given, "--max-density")));
        notes.addAll(capacityNotes.notes());
        freeSpeedDoubt.ifPresent(notes::add);
        data.plausibility()
                .doubt(
                        report.fit().undetermined().contains(Parameter.MAX_SPEED)
                                ? Double.NaN
                                : report.fit().maxSpeed(),
                        report.determinesCapacity() ? closure.capacity() : Double.NaN)
                .ifPresent(notes::add);
        return notes;
    }

    private static String orGive(Predicate<String> given, String... options) {
        List<String> left = Stream.of(options).filter(given.negate()).toList();
        return left.isEmpty() ? "" : ", or give " + String.join(" and ", left);
    }

    private static String rows(long count) {
        return count + (count == 1 ? " row" : " rows");
    }

    /**
     * Warns only of the numbers that people quote, and of those only where the report has no doubt of its own to give.
     */
    private Optional<String> warning(Predicate<String> given) {
        Set<Parameter> open = report.fit().undetermined();
        boolean jamOpen =
                open.contains(Parameter.MAX_DENSITY) && report.maxDensityDoubt().isEmpty();
        boolean bothSidesSeen =
                report.determinesCriticalDensity() || report.capacityDoubt().isPresent();
        String peak = report.determinesCapacity() ? "critical_density" : "critical_density or capacity";
        boolean assumed = report.assumedMinGamma().isPresent()
                || report.assumedMaxSpread().isPresent();
        if (open.contains(Parameter.MAX_SPEED) && bothSidesSeen) {
            return Optional.of(UNDETERMINED + "max_speed: the assumed bound moves it by over 10%");
        }
        if (open.contains(Parameter.MAX_SPEED)) {
            return Optional.of(UNDETERMINED + "max_speed, " + (jamOpen ? "max_density, " : "")
                    + peak + ": they show too little free flow"
                    + (assumed ? ", or the assumed bound moves it" : "")
                    + "; add rows from quiet hours" + orGive(given, "--max-speed"));
        }
        if (!bothSidesSeen) {
            return Optional.of(UNDETERMINED + (jamOpen ? "max_density, " : "")
                    + peak + ": they do not show the flow "
                    + (report.determinesCapacity() ? "on both sides of" : "past")
                    + " its peak; add rows from congested hours"
                    + orGive(given, "--max-density", "--gamma"));
        }
        return jamOpen && !assumed
                ? Optional.of(UNDETERMINED + "max_density; add rows from heavy queues" + orGive(given, "--max-density"))
                : Optional.empty();
    }
}
