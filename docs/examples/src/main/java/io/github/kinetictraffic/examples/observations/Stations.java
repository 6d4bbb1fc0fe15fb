package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.StationColumns;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The station of each place in a file, by the first column that tells places apart. */
final class Stations {
    /** The quoted heading of that column, or nothing if the file names no stations. */
    final Optional<String> heading;

    /** The number of that column, or nothing. */
    final List<Integer> column;

    /** The different names, in the order of the file. */
    final List<String> names;

    private final int[] stationOfPlace;

    Stations(StationColumns columns, Readings readings) {
        BitSet used = new BitSet();
        IntStream.range(0, readings.size()).filter(readings::isKept).forEach(row -> used.set(readings.place(row)));
        // An "id" with a new value in every row numbers the rows.
        boolean numbersRows = columns.overflows()
                || (columns.mayNumberRows()
                        && used.cardinality() > 1
                        && used.cardinality()
                                == IntStream.range(0, readings.size())
                                        .filter(readings::isKept)
                                        .count());
        if (columns.headings().isEmpty() || numbersRows) {
            heading = Optional.empty();
            column = List.of();
            names = List.of("");
            stationOfPlace = new int[0];
            return;
        }
        int chosen = IntStream.range(0, columns.headings().size())
                .filter(candidate -> used.stream()
                                .mapToObj(columns.names(candidate)::get)
                                .distinct()
                                .count()
                        > 1)
                .findFirst()
                .orElse(0);
        heading = Optional.of(columns.headings().get(chosen));
        column = List.of(columns.columns().get(chosen));
        Map<String, Integer> numbers = new LinkedHashMap<>();
        stationOfPlace = columns.names(chosen).stream()
                .mapToInt(name -> numbers.computeIfAbsent(name, added -> numbers.size()))
                .toArray();
        names = List.copyOf(numbers.keySet());
    }

    int of(int place) {
        return stationOfPlace.length == 0 ? 0 : stationOfPlace[place];
    }
}
