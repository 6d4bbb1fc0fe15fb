package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.StationColumns;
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
        int[] places = readings.kept().map(row -> readings.places[row]).toArray();
        int[] used = IntStream.of(places).distinct().toArray();
        IntToLongFunction variety = at ->
                IntStream.of(used).mapToObj(columns.names(at)::get).distinct().count();
        // A column that never repeats a value numbers the rows. Among a few rows, only a bare "id" is taken to.
        boolean telling = places.length >= (columns.mayNumberRows() ? 2 : 8);
        int count = columns.overflows() ? 0 : columns.headings().size();
        int chosen = IntStream.range(0, count)
                .filter(at -> !telling || variety.applyAsLong(at) < places.length)
                .reduce((first, next) -> variety.applyAsLong(first) > 1 || variety.applyAsLong(next) < 2 ? first : next)
                .orElse(-1);
        heading = Optional.of(chosen).filter(at -> at >= 0).map(columns.headings()::get);
        column = chosen < 0 ? List.of() : List.of(columns.columns().get(chosen));
        Map<String, Integer> numbers = new LinkedHashMap<>();
        List<String> ofPlaces = chosen < 0 ? List.of("") : columns.names(chosen);
        ofPlaces.forEach(name -> numbers.putIfAbsent(name, numbers.size()));
        stationOfPlace = ofPlaces.stream().mapToInt(numbers::get).toArray();
        names = List.copyOf(numbers.keySet());
    }

    int of(int place) {
        return column.isEmpty() ? 0 : stationOfPlace[place];
    }
}
