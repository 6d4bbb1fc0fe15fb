package io.github.kinetictraffic.examples.columns;

import static java.util.stream.Collectors.groupingBy;

import io.github.kinetictraffic.examples.io.Messages;
import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds out whether a file holds several series, and which columns tell them apart, whatever their headings. It does where a
 * time repeats. Without times, it may where a column of names repeats its values.
 */
final class Series {
    /** The rows of some of the times are kept, chosen by their hash, up to so many cells. */
    private static final int MAX_CELLS = 200_000;

    private static final int FEWEST_TIMES = 3;

    /** A change of the clocks repeats fewer than one row in so many. */
    private static final int RARE = 10;

    private static final long SCRAMBLE = 0x9E3779B97F4A7C15L; // 2^64 over the golden ratio
    private static final Pattern ID = Pattern.compile("(?i:(?<![a-z])id(?![a-z]))|[a-z]I[dD]");

    private final Layout layout;
    private final Header header;
    private final int dateColumn;
    private final List<Integer> timeColumns;
    private final List<Row> rows = new ArrayList<>();

    private int cells;
    private int mask;

    Series(Layout layout, Timing timing, List<Integer> stations) {
        this.layout = layout;
        header = layout.header();
        dateColumn = timing.dateColumn;
        timeColumns = new ArrayList<>(timing.columns);
        timeColumns.removeAll(stations);
    }

    void add(Row row) {
        if (isSampled(row)) {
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
        long hash = timeColumns.isEmpty() ? (row.line() * SCRAMBLE) >>> 32 : 1;
        for (int column : timeColumns) {
            hash = (hash + row.cell(column).hashCode()) * SCRAMBLE;
            hash ^= hash >>> 29;
        }
        return cells <= 2 * MAX_CELLS && ((int) hash & mask) == 0;
    }

    /** Returns a message for each column that tells the rows of one time apart, beyond some that are known to. */
    List<String> beyond(List<Integer> known) {
        List<Integer> key = new ArrayList<>(known);
        key.addAll(timeColumns);
        List<String> found = new ArrayList<>();
        while (true) {
            Map<List<String>, List<Row>> byKey = rows.stream().collect(groupingBy(row -> row.cells(key)));
            List<List<Row>> repeats =
                    byKey.values().stream().filter(same -> same.size() > 1).toList();
            int repeated = repeats.stream().mapToInt(List::size).sum();
            if (repeated < 2 * FEWEST_TIMES || RARE * repeated < rows.size()) {
                return found;
            }
            long times = repeats.stream()
                    .map(same -> same.get(0).cells(timeColumns))
                    .distinct()
                    .count();
            int best = -1;
            long most = repeats.size() * 6L / 5;
            for (int column = 0; column < header.headings.size(); column++) {
                long pairs = 0; // of a time and a cell of this column
                for (List<Row> same : repeats) {
                    pairs += names(same.stream(), column).size();
                }
                if (pairs > most && isName(repeats, times, column, pairs)) {
                    best = column;
                    most = pairs;
                }
            }
            if (best < 0) {
                String pooled = ", so several series are pooled into one curve; if they differ, split the file";
                // One time on every row is rather that of the export.
                if (times > 1) {
                    found.add("warning: times repeat in column " + header.name(timeColumns.get(0)) + pooled);
                }
                return found;
            }
            key.add(best);
            List<String> names = names(rows.stream(), best);
            found.add("warning: " + (timeColumns.isEmpty() ? "names repeat" : "each time has several rows")
                    + ", and column " + header.name(best) + " tells " + names.size() + " series apart ("
                    + Messages.some(names) + "), which are pooled into one curve; if they are lanes, the result is per"
                    + " lane; --station-column " + (best + 1) + " makes them stations");
        }
    }

    /** A measurement differs within a time too, but it takes new values all the time. */
    private boolean isName(List<List<Row>> repeats, long times, int column, long pairs) {
        int values = names(repeats.stream().flatMap(List::stream), column).size();
        return header.isUnknown(column) && (times >= FEWEST_TIMES ? 2 * pairs >= times * values : repeatsNames(column));
    }

    /** With too few times to tell by, a name is a word, or a number under a heading with "id", that repeats. */
    private boolean repeatsNames(int column) {
        List<Row> sample = layout.dataSample().toList();
        boolean words = column != dateColumn && Row.numbers(sample, column).allMatch(Double::isNaN);
        return (words || ID.matcher(header.name(column)).find())
                && 2 * names(sample.stream(), column).size() <= sample.size()
                && !header.withRole("calendar", "observed", "imputed").contains(column);
    }

    private static List<String> names(Stream<Row> some, int column) {
        return some.map(row -> Cells.trim(row.cell(column))).distinct().toList();
    }
}
