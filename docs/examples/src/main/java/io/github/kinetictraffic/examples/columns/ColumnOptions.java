package io.github.kinetictraffic.examples.columns;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of the columns.
 *
 * @param columns a name for every column, between commas
 * @param named the heading of some quantities
 * @param vehicleLengthGiven whether an occupancy can be turned into a density
 */
public record ColumnOptions(@Nullable String columns, Map<Quantity, String> named, boolean vehicleLengthGiven) {}
