package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.ColumnOptions;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the user says of a file. The interval is in seconds, and the vehicle length in metres. */
public record ReadOptions(
        @Nullable Charset encoding,
        ColumnOptions columns,
        @Nullable Character decimalMark,
        @Nullable Double interval,
        @Nullable Double vehicleLength,
        List<Double> missing) {
    public static final ReadOptions DEFAULTS =
            new ReadOptions(null, new ColumnOptions(null, Map.of(), false), null, null, null, List.of());
}
