package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.StationColumns;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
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
        long rows = IntStream.range(0, readings.size()).filter(readings::isKept).count();
        IntToLongFunction variety =
                at -> used.stream().mapToObj(columns.names(at)::get).distinct().count();
        // A column that never repeats a value numbers the rows. Among a few rows, only a bare "id" is taken to.
        boolean telling = rows >= (columns.mayNumberRows() ? 2 : 8);
        int chosen = IntStream.range(
                        0, columns.overflows() ? 0 : columns.headings().size())
                .filter(at -> !telling || variety.applyAsLong(at) < rows)
                .reduce((first, next) -> variety.applyAsLong(first) > 1 || variety.applyAsLong(next) < 2 ? first : next)
                .orElse(-1);
        heading = chosen < 0 ? Optional.empty() : Optional.of(columns.headings().get(chosen));
        column = chosen < 0 ? List.of() : List.of(columns.columns().get(chosen));
        Map<String, Integer> numbers = new LinkedHashMap<>();
        stationOfPlace = (chosen < 0 ? List.of("") : columns.names(chosen))
                .stream()
                        .mapToInt(name -> numbers.computeIfAbsent(name, added -> numbers.size()))
                        .toArray();
        names = List.copyOf(numbers.keySet());
    }

    int of(int place) {
        return column.isEmpty() ? 0 : stationOfPlace[place];
    }
}
