package io.github.kinetictraffic.examples.columns;

import java.util.Locale;

/** What a column measures. */
public enum Quantity {
    FLOW,
    DENSITY,
    SPEED,
    OCCUPANCY;

    boolean hasWord(String token) {
        return KnownHeadings.isWord(label(), token.replaceAll("ies$", "y").replaceAll("(?<=...[^s])s$", ""));
    }

    /** A share of anything is no flow, density or speed. */
    boolean suits(Unit unit) {
        return this == OCCUPANCY || unit.share() == 0;
    }

    boolean hasName(String token) {
        return hasWord(token) || KnownHeadings.isWord(label() + " symbol", token);
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
