package io.github.kinetictraffic.examples.columns;

import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file's text and columns.
 *
 * @param encoding for a file with no byte-order mark
 * @param sheet the name or the position of the sheet of a workbook
 * @param decimalMark a point or a comma
 * @param columns a name for every column, between commas
 * @param named the heading or the position of some quantities
 * @param station the heading or the position of the column that names stations
 * @param vehicleLengthGiven whether an occupancy can be turned into a density
 */
public record ColumnOptions(
        @Nullable Charset encoding,
        @Nullable String sheet,
        @Nullable Character decimalMark,
        @Nullable String columns,
        Map<Quantity, String> named,
        @Nullable String station,
        boolean vehicleLengthGiven) {
    /** Returns the column, counted from 0, that a name stands for if it is a position; or else −1. */
    static int position(String name) {
        return name.strip().matches("\\d{1,6}") ? Integer.parseInt(name.strip()) - 1 : -1;
    }

    boolean namesPositions() {
        return named.values().stream().anyMatch(name -> position(name) >= 0);
    }
}
