package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Dialect;
import io.github.kinetictraffic.examples.table.Row;
import java.io.BufferedReader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How a file is laid out.
 *
 * @param dialect how its lines are cut into cells
 * @param header the names of its columns
 * @param lastHeaderLine the last line that starts a row which is no data
 */
public record Layout(Dialect dialect, Header header, long lastHeaderLine) {

    private static final int SAMPLE_ROWS = 300;
    private static final int HEADER_ROWS = 200;

    /** Tries every dialect and every possible header, and keeps what makes sense of the most rows. */
    public static Layout detect(String sample, ColumnOptions options) {
        if (sample.chars().filter(c -> c == 0).count() > sample.length() / 4) {
            throw new IllegalArgumentException("the file is not text; save it as CSV, or give its --encoding");
        }
        Layout best = null;
        long bestScore = -1;
        for (Dialect dialect : Dialect.values()) {
            List<Row> rows = firstRows(dialect, sample);
            for (Layout layout : options.columns() == null
                    ? headed(dialect, rows, options)
                    : headless(dialect, rows, options.columns(), options)) {
                long score = layout.usableRows(rows);
                // A title may name the quantities too; the true header is the last before the data.
                if (score > bestScore || (score == bestScore && best != null && best.dialect == dialect)) {
                    best = layout;
                    bestScore = score;
                }
            }
        }
        if (best == null) {
            throw new IllegalArgumentException(whyNot(sample, options));
        }
        best.header.requireUnambiguous();
        return best;
    }

    private static List<Row> firstRows(Dialect dialect, String sample) {
        List<Row> rows = new ArrayList<>();
        Iterator<Row> all = dialect.rows(new BufferedReader(new StringReader(sample)));
        while (rows.size() < SAMPLE_ROWS && all.hasNext()) {
            rows.add(all.next());
        }
        return rows;
    }

    private static List<Layout> headed(Dialect dialect, List<Row> rows, ColumnOptions options) {
        List<Layout> layouts = new ArrayList<>();
        for (int i = 0; i < Math.min(rows.size(), HEADER_ROWS); i++) {
            Row row = rows.get(i);
            if (row.cells().stream().filter(Heading::mayName).count() < 2) {
                continue;
            }
            Header header = new Header(row.cells().subList(0, row.width()), options);
            if (header.isUsable()) {
                Layout plain = new Layout(dialect, header, row.line());
                layouts.add(i + 1 < rows.size() ? plain.withUnits(rows.get(i + 1), options) : plain);
            }
        }
        return layouts;
    }

    /** Takes a row under the header as its units, if that is what it holds. */
    private Layout withUnits(Row next, ColumnOptions options) {
        boolean units = !next.hasNumber()
                && header.chosen().stream()
                        .map(column -> Heading.of(next.cell(column.index())))
                        .anyMatch(
                                cell -> cell.quantity() == null && !cell.unit().equals(Unit.UNKNOWN));
        if (!units) {
            return this;
        }
        List<String> cells = IntStream.range(0, header.headings.size())
                .mapToObj(column -> header.headings.get(column).text() + " (" + Cells.trim(next.cell(column)) + ")")
                .toList();
        Header joined = new Header(cells, options);
        return joined.isUsable() ? new Layout(dialect, joined, next.line()) : this;
    }

    private static List<Layout> headless(Dialect dialect, List<Row> rows, String names, ColumnOptions options) {
        Header header = new Header(List.of(names.split(",", -1)), options);
        if (!header.isUsable()) {
            throw new IllegalArgumentException(
                    "--columns is " + Cells.quote(names) + " but must name two of flow, density, speed and occupancy");
        }
        // What comes before the first number is a title, or a header that the user overrules.
        return rows.stream()
                .filter(row -> row.hasNumber()
                        && row.width() <= header.headings.size()
                        && row.cells().size() >= header.headings.size())
                .limit(1)
                .map(row -> new Layout(dialect, header, row.line() - 1))
                .toList();
    }

    /** Returns whether a row's cells line up with the header's. */
    public boolean linesUp(Row row) {
        int columns = header.headings.size();
        return dialect.marksEmptyCells() ? row.width() <= columns : row.width() == columns;
    }

    private long usableRows(List<Row> rows) {
        List<Column> chosen = header.chosen();
        return rows.stream()
                .filter(row -> row.line() > lastHeaderLine && linesUp(row))
                .filter(row ->
                        chosen.stream().allMatch(column -> column.numeral(row).isNumber()))
                .count();
    }

    private static String whyNot(String sample, ColumnOptions options) {
        if (sample.isBlank()) {
            return "the file is empty";
        }

        String start = "; the file starts "
                + Cells.quote(sample.strip().lines().findFirst().orElseThrow());
        if (options.columns() != null) {
            return "no row has the " + options.columns().split(",", -1).length
                    + " cells that --columns names; name every column, with _ for one to ignore" + start;
        }
        if (!options.named().isEmpty()) {
            return "no header has two quantities and the column "
                    + options.named().values().stream().map(Cells::quote).collect(Collectors.joining(" and ")) + start;
        }
        return "no header names two of flow, density and speed; name them with --columns if there is no header, or else with --speed-column and the like"
                + start;
    }
}
