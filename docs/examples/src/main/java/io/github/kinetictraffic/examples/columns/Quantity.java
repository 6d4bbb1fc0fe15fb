package io.github.kinetictraffic.examples.columns;

import java.util.Locale;

/** What a column measures. */
public enum Quantity {
    FLOW,
    DENSITY,
    SPEED,
    OCCUPANCY;

    boolean hasWord(String token) {
        return KnownHeadings.isWord(label(), token);
    }

    boolean hasName(String token) {
        return hasWord(token) || KnownHeadings.isWord(label() + " symbol", token);
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
