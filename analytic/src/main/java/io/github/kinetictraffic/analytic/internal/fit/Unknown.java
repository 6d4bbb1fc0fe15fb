package io.github.kinetictraffic.analytic.internal.fit;

import java.util.List;
import java.util.Locale;

/** What a fit finds. The names are those of the public {@code Parameter}, which this package must not know. */
public enum Unknown {
    MAX_SPEED,
    JUMPS,
    MAX_DENSITY,
    GAMMA,
    SPREAD;

    /** Those that a descent moves, in the order of its columns. T is tried value by value. */
    static final List<Unknown> CONTINUOUS = List.of(MAX_SPEED, MAX_DENSITY, GAMMA, SPREAD);

    /** Returns the name that a saved fit and a message use. */
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
