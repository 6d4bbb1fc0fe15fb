package io.github.kinetictraffic.examples.columns;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file.
 *
 * @param encoding that of its text
 * @param sheet the name or the position of the sheet of a workbook
 * @param decimalMark a point or a comma
 * @param columns a name for every column, between commas
 * @param named the heading or the position of some quantities
 * @param stationColumn the heading or the position of the column that names stations
 * @param station the only station or detector to read
 * @param pool whether several stations or directions may go into one curve
 * @param interval the seconds over which the flow counts
 * @param vehicleLength in metres, with the detector
 * @param speedUnit for a speed that states none
 * @param lanes the number of lanes that the flows and densities are summed over
 * @param missing numbers that stand for no data
 */
public record ReadOptions(
        @Nullable Charset encoding,
        @Nullable String sheet,
        @Nullable Character decimalMark,
        @Nullable String columns,
        Map<Quantity, String> named,
        @Nullable String stationColumn,
        @Nullable String station,
        boolean pool,
        @Nullable Double interval,
        @Nullable Double vehicleLength,
        @Nullable Unit speedUnit,
        @Nullable Integer lanes,
        List<Double> missing) {
    /** Returns the column, counted from 0, that a name stands for if it is a position; or else −1. */
    static int position(String name) {
        return name.strip().matches("\\d{1,6}") ? Integer.parseInt(name.strip()) - 1 : -1;
    }

    /** Returns whether the user has said what so many of the columns are. */
    public boolean names(int count) {
        return columns != null || named.size() >= count;
    }

    boolean namesPositions() {
        return named.values().stream().anyMatch(name -> position(name) >= 0);
    }
}
