package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Numeral;
import io.github.kinetictraffic.examples.table.Row;
import io.github.kinetictraffic.examples.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a file is laid out.
 *
 * @param table its rows
 * @param header the names of its columns
 * @param lastHeaderLine the last line that starts a row which is no data
 */
record Layout(Table table, Header header, long lastHeaderLine) {
    private static final int HEADER_ROWS = 200;

    /** Returns the layout of the first sheet that has data. */
    static Layout detect(Iterator<List<Table>> sheets, ColumnOptions options) {
        List<Table> likeliest = new ArrayList<>();
        Optional<Layout> withoutData = Optional.empty();
        while (sheets.hasNext()) {
            List<Table> readings = sheets.next();
            Table plainest = Collections.max(readings, Comparator.comparingLong(Layout::digitsInCells));
            Optional<Layout> best = best(readings, plainest, options);
            if (best.isPresent() && best.get().usableRows() > 0) {
                return best.get().checked();
            }
            withoutData = withoutData.or(() -> best);
            likeliest.add(plainest);
        }
        return withoutData
                .orElseThrow(() -> Refusals.noLayout(
                        likeliest.stream().max(Comparator.comparingLong(Layout::digitsInCells)), options))
                .checked();
    }

    /** Measures how well a reading cuts out numbers, whatever the headings say. */
    private static long digitsInCells(Table table) {
        return table.sample().stream()
                .filter(row -> row.cells().stream()
                                .filter(cell -> Numeral.of(cell).isNumber())
                                .count()
                        > 1)
                .flatMap(row -> row.cells().stream())
                .filter(cell -> Numeral.of(cell).isNumber())
                .mapToLong(cell -> Cells.trim(cell).length())
                .sum();
    }

    /** Tries every reading and every possible header, and keeps what makes sense of the most rows. */
    private static Optional<Layout> best(List<Table> readings, Table plainest, ColumnOptions options) {
        Layout best = null;
        long bestScore = -1;
        for (Table table : readings) {
            for (Layout layout :
                    options.columns() == null ? guesses(table, options) : named(table, options.columns(), options)) {
                long score = layout.usableRows();
                // A header that suits no row counts only if it is cut as the numbers are.
                boolean credible = score > 0 || table.equals(plainest) || digitsInCells(plainest) == 0;
                // A title may name the quantities too; the true header is the last before the data.
                if (credible
                        && (score > bestScore || (score == bestScore && best != null && best.table.equals(table)))) {
                    best = layout;
                    bestScore = score;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private Layout checked() {
        if (!header.chosen().get(0).quantity().equals(Quantity.DENSITY)) {
            Refusals.refuseVehicles(header);
        }
        header.requireUnambiguous();
        return this;
    }

    private static List<Layout> guesses(Table table, ColumnOptions options) {
        List<Layout> layouts = new ArrayList<>();
        List<Row> rows = table.sample();
        for (int i = 0; i < Math.min(rows.size(), HEADER_ROWS); i++) {
            Row row = rows.get(i);
            Row next = i + 1 < rows.size() ? rows.get(i + 1) : new Row(row.line(), List.of());
            if (mayBeHeader(row, next, options)) {
                Header header = new Header(HeaderRows.withLegend(row, rows.subList(0, i)), options);
                if (header.isUsable()) {
                    Layout layout = new Layout(table, header, row.line());
                    for (int below = i + 1; below < Math.min(rows.size(), i + 4); below++) {
                        layout = layout.withRowBelow(rows.get(below), options);
                        if (rows.get(below).hasNumber()) {
                            break;
                        }
                    }
                    layouts.add(layout);
                }
            }
        }
        return layouts.stream().anyMatch(layout -> layout.usableRows() > 0)
                ? layouts
                : Stream.concat(headless(table, options), layouts.stream()).toList();
    }

    /** Positions suit any row, so with them a header must also have no numbers, or words where the next row has numbers. */
    private static boolean mayBeHeader(Row row, Row next, ColumnOptions options) {
        int[] names = IntStream.range(0, row.width())
                .filter(column -> Heading.mayName(row.cell(column)))
                .toArray();
        return names.length >= 2
                && (!options.namesPositions()
                        || !row.hasNumber()
                        || Arrays.stream(names)
                                .anyMatch(column -> !row.cell(column).matches(".*\\d.*")
                                        && next.cell(column).matches("[-\\d:/.,T ]+")));
    }

    private Layout withRowBelow(Row below, ColumnOptions options) {
        return HeaderRows.withRowBelow(header, below)
                .map(cells -> new Header(cells, options))
                .filter(Header::isUsable)
                .map(joined -> new Layout(table, joined, below.line()))
                .orElse(this);
    }

    /** Starts at the first row of numbers, with the headings of a known layout or with none. */
    private static Stream<Layout> headless(Table table, ColumnOptions options) {
        List<Row> data = table.sample().stream()
                .filter(row -> row.width() > 1 && row.hasNumber())
                .toList();
        if (data.isEmpty()) {
            return Stream.empty();
        }
        // Between commas the widest row sets the width, and between spaces the usual one.
        int[] widths =
                data.stream().mapToInt(row -> row.cells().size()).sorted().toArray();
        int width = widths[table.marksEmptyCells() ? widths.length - 1 : widths.length / 2];
        List<String> cells =
                new ArrayList<>(KnownHeadings.headerOf(data.get(0).cells()).orElse(List.of()));
        cells.addAll(Collections.nCopies(Math.max(0, width - cells.size()), ""));
        Header header = new Header(cells, options);
        return header.isUsable()
                ? Stream.of(new Layout(table, header, data.get(0).line() - 1))
                : Stream.empty();
    }

    private static List<Layout> named(Table table, String names, ColumnOptions options) {
        Header header = new Header(List.of(names.split(",", -1)), options);
        if (!header.isUsable()) {
            throw new IllegalArgumentException(
                    "--columns is " + Cells.quote(names) + " but must name two of flow, density, speed and occupancy");
        }
        // What comes before the first number is a title, or a header that the user overrules.
        return table.sample().stream()
                .filter(row -> row.hasNumber()
                        && row.width() <= header.headings.size()
                        && row.cells().size() >= header.headings.size())
                .limit(1)
                .map(row -> new Layout(table, header, row.line() - 1))
                .toList();
    }

    /** Returns whether a row's cells line up with the header's. */
    boolean linesUp(Row row) {
        int columns = header.headings.size();
        return table.marksEmptyCells()
                ? row.cells().size() <= columns || row.width() <= columns
                : row.width() == columns;
    }

    /** Returns the first rows that have both numbers. */
    Stream<Row> dataSample() {
        List<Column> chosen = header.chosen();
        return table.sample().stream()
                .filter(row -> row.line() > lastHeaderLine && linesUp(row))
                .filter(row ->
                        chosen.stream().allMatch(column -> column.numeral(row).isNumber()));
    }

    private long usableRows() {
        return dataSample().count();
    }
}
