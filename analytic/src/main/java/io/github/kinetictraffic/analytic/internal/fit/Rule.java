package io.github.kinetictraffic.analytic.internal.fit;

/** A demand on the curve besides a small error. Where several firm ones cannot all be met, the later one gives way. */
public enum Rule {
    HELD_CAPACITY(true, "held the capacity"),
    SLOW_WAVES(true, "rounded the peak, so that no wave runs backward faster than the free speed"),
    PEAK_AMONG_ROWS(true, "moved the peak to a density that the rows reach"),
    CARRIES_FREE_FLOW(
            true, "raised the curve to carry the busiest flows that the road carried freely, at about their speed"),
    PEAK_WITHIN_FLOWS(true, "lowered the peak to the highest flows of the road, since no rows bear out a higher one"),
    LIGHT_SPEED(false, "kept the free speed near that of the lightest rows"),
    TYPICAL_JAM(false, "assumed a jam density near that of a typical road, since the rows say little of it"),
    // These two narrow the box, so no point misses them.
    LEAST_GAMMA(
            true,
            "assumed gamma >= " + Box.LEAST_USUAL_GAMMA
                    + ", as on real roads, since the rows leave the jam density open"),
    WIDEST_SPREAD(
            true,
            "assumed spread <= " + Box.WIDEST_USUAL_SPREAD
                    + ", as on real roads, since too few dense rows show a wider one to be more than a sloping free flow");

    /**
     * A firm rule is met whatever it costs. Any other multiplies the squared error by 1 + miss², so it decides only what
     * the rows leave open, and exact rows overrule it.
     */
    final boolean isFirm;

    private final String sentence;

    Rule(boolean isFirm, String sentence) {
        this.isFirm = isFirm;
        this.sentence = sentence;
    }

    /** Returns what the rule did to a fit, in a line for the user. */
    public String sentence() {
        return sentence;
    }
}
