package io.github.kinetictraffic.examples.commands;

import io.github.kinetictraffic.analytic.calibration.FitReport;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.examples.io.Messages;
import io.github.kinetictraffic.examples.observations.DetectorData;
import io.github.kinetictraffic.examples.options.FitOptions;
import java.util.ArrayList;
import java.util.List;

/** What the fit command says of a capacity that is held, or that should be. */
record CapacityNotes(DetectorData data, FitOptions options, FitReport report, ClosureLaw closure) {

    /** A held fit has a spread of 0.01 or more. One below this lies on that bound, to rounding. */
    private static final double AT_LEAST_SPREAD = 0.010001;

    /** Returns the end of a refusal, whose capacities are the library's and so may be in another unit than the user's. */
    static String unitsOfRefusal(DetectorData data, FitOptions options) {
        double factor = data.units().fluxFactor();
        return options.holdsCapacity() && factor != 1
                ? "; a capacity in this message is density times speed, so multiply it by " + factor + " for --capacity"
                : "";
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        options.percentile().ifPresent(percentile -> {
            String flow = Messages.number(closure.capacity() * data.units().fluxFactor())
                    + data.units().flowName().map(name -> " " + name).orElse("");
            notes.add("the capacity is held at " + flow + ", which " + percentile + " of the rows do not exceed");
            if (data.hasShortRows()) {
                notes.add("warning: the rows cover under a minute, so a percentile of their flows measures noise;"
                        + " add them up by the minute or more, or give --capacity a flow");
            } else if (!report.determinesCriticalDensity()) {
                notes.add("warning: the rows do not show the road at its peak, so it may carry more than any"
                        + " percentile of their flows; if you know its capacity, give that to --capacity");
            }
        });
        if (options.holdsCapacity()
                && !options.restrictsSpread()
                && report.fit().spread() < AT_LEAST_SPREAD) {
            notes.add("assumed spread >= 0.01, because a solver cannot run a sharper peak; its backward waves reach "
                    + Messages.number(closure.maxBackwardWaveSpeed())
                    + data.units().speedName().map(name -> " " + name).orElse("")
                    + ", so for a longer time step give a wider --spread, such as 0.05:0.4 (--spread 0:2 lifts it)");
        }
        report.shareAboveCapacity()
                .ifPresent(share -> notes.add("warning: " + Math.round(100 * share)
                        + "% of the rows carry more than the capacity, so a solver would make queues that the road does"
                        + " not have; " + advice()));
        return notes;
    }

    private String advice() {
        if (options.holdsCapacity()) {
            return "give a higher --capacity";
        }
        boolean percentileSuits = !data.hasShortRows() && report.determinesCriticalDensity();
        return "hold the capacity with --capacity FLOW"
                + (percentileSuits ? ", or if the station fills up on most days, with --capacity 98%" : "");
    }
}
