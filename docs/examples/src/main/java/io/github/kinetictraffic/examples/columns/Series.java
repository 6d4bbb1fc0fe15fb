package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where a time repeats, the file holds several series. This finds the columns that tell them apart, whatever their headings:
 * those whose values each turn up at most of the times.
 */
public final class Series {
    /** The rows of some of the times are kept, chosen by their hash, up to so many cells. */
    private static final int MAX_CELLS = 200_000;

    private static final int FEWEST_TIMES = 3;

    /** A change of the clocks repeats fewer than one row in so many. */
    private static final int RARE = 10;

    /** A column that tells series apart: its quoted heading, its position from 1, and its different cells. */
    public record Split(String heading, int position, List<String> names) {}

    private final Header header;
    private final List<Integer> timeColumns;
    private final List<Row> rows = new ArrayList<>();
    private int cells;
    private int mask;

    Series(Header header, List<Integer> times, List<Integer> stations) {
        this.header = header;
        timeColumns = times.stream().filter(time -> !stations.contains(time)).toList();
    }

    void add(Row row) {
        if (!timeColumns.isEmpty() && isSampled(row)) {
            rows.add(row);
            cells += row.cells().size();
            while (cells > MAX_CELLS && mask != -1) {
                mask = 2 * mask + 1;
                rows.removeIf(kept -> !isSampled(kept));
                cells = rows.stream().mapToInt(kept -> kept.cells().size()).sum();
            }
        }
    }

    private boolean isSampled(Row row) {
        long hash = 1;
        for (int column : timeColumns) {
            hash = (hash + row.cell(column).hashCode()) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return cells <= 2 * MAX_CELLS && ((int) hash & mask) == 0;
    }

    /** Returns the columns that tell apart the rows of one time, beyond some that are known to. */
    public List<Split> beyond(List<Integer> known) {
        List<Integer> key = new ArrayList<>(known);
        key.addAll(timeColumns);
        List<Split> found = new ArrayList<>();
        while (true) {
            List<List<Row>> repeats = rows.stream()
                    .collect(Collectors.groupingBy(
                            row -> key.stream().map(row::cell).toList(), LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .filter(same -> same.size() > 1)
                    .toList();
            if (repeats.size() < FEWEST_TIMES
                    || RARE * repeats.stream().mapToInt(List::size).sum() < rows.size()) {
                return found;
            }
            int best = -1;
            long most = repeats.size() * 6L / 5;
            for (int column = 0; column < header.headings.size(); column++) {
                long pairs = pairs(repeats, column);
                if (pairs > most && isName(repeats, column, pairs)) {
                    best = column;
                    most = pairs;
                }
            }
            if (best < 0) {
                return found;
            }
            key.add(best);
            found.add(new Split(header.name(best), best + 1, names(rows.stream(), best)));
        }
    }

    /** Counts the different pairs of a time and a column's cell. */
    private static long pairs(List<List<Row>> repeats, int column) {
        return repeats.stream()
                .mapToLong(same -> names(same.stream(), column).size())
                .sum();
    }

    /** A measurement differs within a time too, but it takes new values all the time. */
    private boolean isName(List<List<Row>> repeats, int column, long pairs) {
        int values = names(repeats.stream().flatMap(List::stream), column).size();
        long times = repeats.stream()
                .map(same -> timeColumns.stream().map(same.get(0)::cell).toList())
                .distinct()
                .count();
        return header.headings.get(column).quantity() == null
                && header.chosen().stream().noneMatch(read -> read.index() == column)
                && times >= FEWEST_TIMES
                && 2 * pairs >= times * values;
    }

    private static List<String> names(Stream<Row> some, int column) {
        return some.map(row -> Cells.trim(row.cell(column))).distinct().toList();
    }
}
