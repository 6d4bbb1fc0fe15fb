package io.github.kinetictraffic.analytic.internal.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides what an estimate leaves undetermined, and why. It changes no number. */
public final class Verdict {

    /** With more than this share of the rows past it, a peak that none lies near is in a gap between free flow and queues. */
    private static final double FEW_PAST_THE_PEAK = 0.05;

    final Estimate estimate;
    final Precision precision;
    private final SecondOpinion opinion;
    private final Constraints constraints;
    private final Set<Unknown> open;
    private final boolean showsFreeFlow;
    private final boolean showsPeak;
    private final boolean saysLittleOfJam;
    private final Optional<String> capacityDoubt;
    private final Optional<String> maxDensityDoubt;
    private final Optional<String> maxSpeedDoubt;

    Verdict(Estimate estimate) {
        this(estimate, Optional.empty());
    }

    private Verdict(Estimate estimate, Optional<String> doubtBefore) {
        this.estimate = estimate;
        constraints = estimate.constraints;
        precision = new Precision(estimate);
        opinion = new SecondOpinion(estimate);
        Box box = constraints.box;
        open = precision.open();
        if (opinion.flowsBeyondJam()) {
            open.add(Unknown.MAX_DENSITY);
        }
        if (constraints.has(Rule.LEAST_GAMMA)) {
            open.addAll(Set.of(Unknown.MAX_DENSITY, Unknown.GAMMA));
        }
        if (constraints.has(Rule.WIDEST_SPREAD)) {
            open.addAll(Set.of(Unknown.MAX_DENSITY, Unknown.SPREAD));
        }
        open.removeIf(unknown -> !box.isFree(unknown));
        showsFreeFlow = !open.contains(Unknown.MAX_SPEED);
        saysLittleOfJam = open.contains(Unknown.MAX_DENSITY);

        // Together, γ and ρmax place the peak. A user who gives both needs no rows there, if nothing else is open.
        boolean peakGiven = open.isEmpty() && !box.isFree(Unknown.GAMMA) && !box.isFree(Unknown.MAX_DENSITY);
        boolean bothSidesSeen = precision.showsCongestion() && showsFreeFlow;
        capacityDoubt = doubtBefore.or(() -> bothSidesSeen && !peakGiven ? opinion.onCapacity() : Optional.empty());
        showsPeak = peakGiven || (bothSidesSeen && capacityDoubt.isEmpty() && !constraints.has(Rule.PEAK_WITHIN_FLOWS));
        if (capacityDoubt.isPresent() || constraints.has(Rule.PEAK_WITHIN_FLOWS)) {
            Stream.of(Unknown.GAMMA, Unknown.SPREAD).filter(box::isFree).forEach(open::add);
        }
        maxDensityDoubt =
                box.isFree(Unknown.MAX_DENSITY) && !saysLittleOfJam ? opinion.onMaxDensity() : Optional.empty();
        maxDensityDoubt.ifPresent(doubt -> open.add(Unknown.MAX_DENSITY));
        maxSpeedDoubt = box.isFree(Unknown.MAX_SPEED) ? opinion.onMaxSpeed() : Optional.empty();
        maxSpeedDoubt.ifPresent(doubt -> open.add(Unknown.MAX_SPEED));
    }

    /** Searches the same rows under other constraints. A peak that a rule has lowered stays in doubt, for the same reason. */
    Verdict again(Constraints other) {
        return new Verdict(
                Estimate.of(estimate.rows, estimate.search, other),
                capacityDoubt.filter(doubt -> other.has(Rule.PEAK_WITHIN_FLOWS)));
    }

    /** Returns the parameters that the user left free, and that the rows do not pin down. */
    public Set<Unknown> undetermined() {
        return Collections.unmodifiableSet(open);
    }

    public boolean determinesCriticalDensity() {
        return showsPeak;
    }

    public boolean determinesCapacity() {
        return showsPeak || constraints.has(Rule.HELD_CAPACITY);
    }

    /** Returns whether least squares itself leaves the jam density open, before any check on the rows. */
    boolean saysLittleOfJam() {
        return saysLittleOfJam;
    }

    /** Returns whether the curve puts a peak that no rows bear out beyond nearly all of them. */
    boolean peaksBeyondTheRows() {
        return !showsPeak && opinion.sharePastThePeak() <= FEW_PAST_THE_PEAK;
    }

    /** Returns what rows of both free flow and queues lack for the capacity, unless it is held. */
    public Optional<String> capacityDoubt() {
        return capacityDoubt.filter(doubt -> !determinesCapacity());
    }

    /** Returns what the rows lack for a jam density that least squares pins down. */
    public Optional<String> maxDensityDoubt() {
        return maxDensityDoubt;
    }

    /** A curve that carries the busy flow makes no false queue, however many single rows lie above it. */
    public OptionalDouble shareAboveCapacity() {
        return constraints.carriesBusyFlow() ? OptionalDouble.empty() : opinion.shareAboveCapacity();
    }

    /**
     * Returns the rules that shaped the curve. A curve that runs through every row has the road's flows, free speed and jam
     * anyway, so the rules that ask for those are then left out.
     */
    public List<Rule> rules() {
        return constraints.pressingOn(estimate.point).stream()
                .filter(rule -> !precision.isExact() || (rule.isFirm && rule != Rule.CARRIES_FREE_FLOW))
                .filter(rule -> rule != Rule.TYPICAL_JAM || (saysLittleOfJam && !constraints.has(Rule.LEAST_GAMMA)))
                .toList();
    }

    /** Returns a line for each doubt of the numbers that people quote: what is open, why, and what helps. */
    public List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        String peak = determinesCapacity() ? "critical_density" : "critical_density or capacity";
        String jam = saysLittleOfJam ? "max_density, " : "";
        if (!showsFreeFlow) {
            doubts.add("max_speed, " + jam + peak + ": they show too little free flow; add rows from quiet hours"
                    + orGive(Unknown.MAX_SPEED));
        } else if (!showsPeak && capacityDoubt().isEmpty()) {
            doubts.add(
                    jam + peak + ": they do not show the flow on both sides of its peak; add rows from congested hours"
                            + orGive(Unknown.MAX_DENSITY, Unknown.GAMMA));
        } else if (saysLittleOfJam && !constraints.has(Rule.LEAST_GAMMA) && !constraints.has(Rule.WIDEST_SPREAD)) {
            doubts.add("max_density; add rows from heavy queues" + orGive(Unknown.MAX_DENSITY));
        }
        capacityDoubt().ifPresent(doubt -> doubts.add(peak + ": " + doubt));
        maxDensityDoubt.ifPresent(doubt ->
                doubts.add("max_density: " + doubt + "; add rows from heavy queues" + orGive(Unknown.MAX_DENSITY)));
        maxSpeedDoubt.ifPresent(doubt -> doubts.add("max_speed: " + doubt));
        return doubts.stream()
                .map(doubt -> "the data do not determine " + doubt)
                .toList();
    }

    /** Advises only what the user has not fixed or bounded yet. */
    private String orGive(Unknown... unknowns) {
        String names = Stream.of(unknowns)
                .filter(unknown -> !constraints.request.restricts(unknown))
                .map(Unknown::label)
                .collect(Collectors.joining(" and "));
        return names.isEmpty() ? "" : ", or give " + names;
    }
}
