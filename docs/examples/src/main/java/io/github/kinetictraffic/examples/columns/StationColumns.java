package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The columns that name stations or detectors. Each different set of their cells is a place, numbered from 0. */
public final class StationColumns {
    private static final int MAX_PLACES = 200_000;
    private static final int MAX_CHARACTERS = 1 << 24;

    private final List<Integer> columns;
    private final boolean mayNumberRows;

    /** Where --station looks. In a known layout an "id" names a part of the station, such as a lane of an edge. */
    private final List<Integer> searched = new ArrayList<>();

    private final List<String> headings;
    private final Map<List<String>, Integer> places = new LinkedHashMap<>();
    private long characters;

    StationColumns(Header header) {
        List<Integer> given = header.namedStation();
        List<Integer> named = given.isEmpty() ? header.withRole("station") : given;
        // A bare "id" may be the number of the row, so it is the last resort.
        mayNumberRows = named.isEmpty();
        columns = mayNumberRows ? header.withRole("id").stream().limit(1).toList() : named;
        searched.addAll(columns);
        if (given.isEmpty() && header.chosen().get(0).heading().layout() != null) {
            searched.addAll(header.withRole("id"));
        }
        headings = columns.stream().map(header::name).toList();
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

    public List<Integer> columns() {
        return columns;
    }

    /** Returns whether the only column is a bare "id". */
    public boolean mayNumberRows() {
        return mayNumberRows;
    }

    /** Returns whether there are too many places to tell apart. */
    public boolean overflows() {
        return places.size() >= MAX_PLACES || characters > MAX_CHARACTERS;
    }

    /** Returns the quoted headings, the likeliest to name a station first. */
    public List<String> headings() {
        return headings;
    }

    /** Returns each place's cell under one of the headings. */
    public List<String> names(int heading) {
        return places.keySet().stream().map(place -> place.get(heading)).toList();
    }
}
