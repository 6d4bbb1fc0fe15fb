package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** The columns that name stations or detectors. Each different set of their cells is a place, numbered from 0. */
public final class Stations {
    private static final int MAX_PLACES = 200_000;
    private static final int MAX_CHARACTERS = 1 << 24;

    /** Fewer rows than this may well each be of another station. */
    private static final int FEW_ROWS = 8;

    /** The likeliest to name a station comes first. */
    public final List<Integer> columns;

    /** Whether the only column is a bare "id". */
    private final boolean mayNumberRows;

    /** Where --station looks. In a known layout an "id" names a part of the station, such as a lane of an edge. */
    private final List<Integer> searched = new ArrayList<>();

    private final Map<List<String>, Integer> places = new LinkedHashMap<>();
    private long characters;

    Stations(Layout layout) {
        Header header = layout.header();
        List<Integer> given = header.namedStation();
        List<Integer> named = given.isEmpty() ? header.withRole("station") : given;
        // A bare "id" may be the number of the row, so it is the last resort.
        mayNumberRows = named.isEmpty();
        columns = mayNumberRows ? header.withRole("id").stream().limit(1).toList() : named;
        searched.addAll(columns);
        if (given.isEmpty() && layout.known() != null) {
            searched.addAll(header.withRole("id"));
        }
    }

    /** Names number the rows if nine rows in ten have a new one. The others may have been written twice. */
    static boolean numbersRows(long names, int rows) {
        return 10 * names >= 9L * rows;
    }

    /** Returns the place of a row. Past the limit on their number, new places all count as the first. */
    int placeOf(Row row) {
        List<String> names = row.cells(columns);
        if (!overflows() && places.putIfAbsent(names, places.size()) == null) {
            characters += names.stream().mapToInt(String::length).sum();
        }
        return places.getOrDefault(names, 0);
    }

    boolean names(Row row, String station) {
        return row.cells(searched).contains(Cells.trim(station));
    }

    /** Returns whether there are too many places to tell apart. */
    public boolean overflows() {
        return places.size() >= MAX_PLACES || characters > MAX_CHARACTERS;
    }

    /** Returns each place's cell in one of the columns. */
    public List<String> names(int column) {
        return places.keySet().stream()
                .map(place -> place.get(columns.indexOf(column)))
                .toList();
    }

    /** Returns the first column that tells the stations of some rows apart, given their places. One that numbers the rows does not. */
    public Optional<Integer> telling(int[] rows) {
        int[] used = IntStream.of(rows).distinct().toArray();
        IntToLongFunction variety = column ->
                IntStream.of(used).mapToObj(names(column)::get).distinct().count();
        // Among a few rows, only a bare "id" is taken to number them.
        boolean few = rows.length < (mayNumberRows ? 2 : FEW_ROWS);
        List<Integer> naming = columns.stream()
                .filter(column -> !overflows() && (few || !numbersRows(variety.applyAsLong(column), rows.length)))
                .toList();
        // Where all the rows are of one station, the first column names it.
        return naming.stream()
                .filter(column -> variety.applyAsLong(column) > 1)
                .findFirst()
                .or(() -> naming.stream().findFirst());
    }
}
