package io.github.kinetictraffic.examples.columns;

import java.util.OptionalDouble;

/**
 * The seconds between the rows of a station.
 *
 * @param regular the shortest common step, if most others are its multiples, as gaps are
 * @param commonest the most common step, however irregular they are
 */
public record Spacing(OptionalDouble regular, OptionalDouble commonest) {}
