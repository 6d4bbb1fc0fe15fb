package io.github.kinetictraffic.examples.columns;

import static java.util.stream.Collectors.groupingBy;

import io.github.kinetictraffic.examples.io.Messages;
import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Row;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds out whether a file holds several series, and which columns tell them apart, whatever their headings. It does where a
 * time repeats. Without times, it may where a column of names repeats its values.
 */
public final class Series {
    /** The rows of some of the times are kept, chosen by their hash, up to so many cells. */
    private static final int MAX_CELLS = 200_000;

    private static final int FEWEST_TIMES = 3;

    /** A change of the clocks repeats fewer than one row in so many. */
    private static final int RARE = 10;

    private static final long SCRAMBLE = 0x9E3779B97F4A7C15L; // 2^64 over the golden ratio
    private static final Pattern ID = Pattern.compile("(?i:(?<![a-z])id(?![a-z]))|[a-z]I[dD]");

    /** A total is the sum of its lanes to within this fraction, which allows for rounding. */
    private static final double SUM_TO = 0.02;

    private static final String POOL = ", or fit one curve to them all with --pool";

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

    /** Returns whether a column's heading calls it the lane. Beside SUMO's edge, a bare "id" is the lane's. */
    public boolean isLane(int column) {
        boolean ofAnEdge = layout.known() != null && !header.withRole("station").isEmpty();
        return header.withRole("lane").contains(column)
                || (ofAnEdge && header.withRole("id").contains(column));
    }

    /** Refuses the series that some known columns do not tell apart, unless they are lanes or may be pooled. Returns what to say of those. */
    public List<String> beyond(List<Integer> known, boolean pool) {
        Set<List<String>> met = new HashSet<>();
        rows.removeIf(row -> !met.add(row.cells()) && !timeColumns.isEmpty());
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
                // One time on every row is rather that of the export.
                if (times > 1) {
                    String cause = "times repeat in column " + header.name(timeColumns.get(0))
                            + ", so there are several series, which no column tells apart";
                    found.add(layout.doubt(pool || 2 * repeated <= rows.size(), cause, "split the file" + POOL));
                }
                return found;
            }
            key.add(best);
            found.add(judge(best, repeats, pool));
        }
    }

    /** Judges a column that tells apart the rows in each of some groups. */
    private String judge(int column, List<List<Row>> repeats, boolean pool) {
        List<String> names = names(rows.stream(), column);
        String cause = (timeColumns.isEmpty() ? "names repeat" : "each time has several rows") + ", and column "
                + header.name(column) + " tells " + names.size() + " series apart (" + Messages.some(names) + ")";
        if (isLane(column)
                && areLaneNames(names)
                && 2 * repeats.stream().filter(this::hasTotal).count() <= repeats.size()) {
            return cause + "; these lanes are pooled, so the result is per lane";
        }
        cause += isLane(column) ? ", which are not just numbered lanes" : "";
        // Without times, a column of words may as well give the weather.
        boolean weak = timeColumns.isEmpty() && !namesPlaces(column);
        String ways = "choose one with --station-column " + (column + 1) + " and --station";
        return layout.doubt(pool || weak, cause, ways + POOL) + "; they are pooled, unless you " + ways;
    }

    /** Lanes differ only in a number at the end, or are called left and right or the like. */
    private static boolean areLaneNames(List<String> names) {
        Set<String> stems = names.stream()
                .map(name -> name.replaceAll("\\d+$", "").toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        return stems.size() == 1 || stems.stream().allMatch(stem -> KnownHeadings.isWord("lane name", stem));
    }

    /** Returns whether one of three or more rows has the flow or the density of all the others together. */
    private boolean hasTotal(List<Row> lanes) {
        DoubleSummaryStatistics values =
                lanes.stream().mapToDouble(header.chosen().get(0)::value).summaryStatistics();
        return lanes.size() > 2 && Math.abs(values.getSum() / values.getMax() - 2) < SUM_TO;
    }

    private boolean namesPlaces(int column) {
        return ID.matcher(header.name(column)).find()
                || header.withRole("station", "direction", "lane").contains(column);
    }

    /** A measurement differs within a time too, but it takes new values all the time. */
    private boolean isName(List<List<Row>> repeats, long times, int column, long pairs) {
        int values = names(repeats.stream().flatMap(List::stream), column).size();
        return header.isUnknown(column) && (times >= FEWEST_TIMES ? 2 * pairs >= times * values : repeatsNames(column));
    }

    /** With too few times to tell by, a name is a word, or a number under the heading of a place, that repeats. */
    private boolean repeatsNames(int column) {
        List<Row> sample = layout.dataSample().toList();
        boolean words = column != dateColumn && Row.numbers(sample, column).allMatch(Double::isNaN);
        // In a snapshot, each station has just one row.
        boolean snapshot = !timeColumns.isEmpty() && header.withRole("station").contains(column);
        return (words || namesPlaces(column))
                && (snapshot || 2 * names(sample.stream(), column).size() <= sample.size())
                && !header.withRole("calendar", "observed", "imputed", "faulty samples")
                        .contains(column);
    }

    private static List<String> names(Stream<Row> some, int column) {
        return some.map(row -> Cells.trim(row.cell(column))).distinct().toList();
    }
}
