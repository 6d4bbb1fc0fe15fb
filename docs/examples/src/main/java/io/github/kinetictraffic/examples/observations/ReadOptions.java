package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.ColumnOptions;
import io.github.kinetictraffic.examples.columns.Unit;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file.
 *
 * @param columns where its numbers are
 * @param interval the seconds over which the flow counts
 * @param vehicleLength in metres, with the detector
 * @param speedUnit for a speed that states none
 * @param lanes the number of lanes that the flows and densities are summed over
 * @param station the only station or detector to read
 * @param missing numbers that stand for no data
 */
public record ReadOptions(
        ColumnOptions columns,
        @Nullable Double interval,
        @Nullable Double vehicleLength,
        @Nullable Unit speedUnit,
        @Nullable Integer lanes,
        @Nullable String station,
        List<Double> missing) {
    public static final ReadOptions DEFAULTS = new ReadOptions(
            new ColumnOptions(null, null, null, null, Map.of(), null, false), null, null, null, null, null, List.of());
}
