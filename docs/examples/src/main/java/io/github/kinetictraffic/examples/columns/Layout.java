package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.io.Messages;
import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Row;
import io.github.kinetictraffic.examples.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a file is laid out.
 *
 * @param table its rows
 * @param header the names of its columns
 * @param lastHeaderLine the last line that starts a row which is no data
 */
public record Layout(Table table, Header header, long lastHeaderLine) {
    private static final int HEADER_ROWS = 200;

    /** Returns the layout of the first sheet that has data, or else refuses the sheet that comes nearest. */
    static Layout detect(Iterator<List<Table>> sheets, ReadOptions options) {
        List<Layout> failed = new ArrayList<>();
        while (sheets.hasNext()) {
            Layout layout = of(sheets.next(), options);
            if (layout.usableRows() > 0) {
                return layout.checked(options);
            }
            failed.add(layout);
        }
        failed.removeIf(layout -> layout.table.sample().stream().allMatch(row -> row.width() == 0));
        if (failed.isEmpty()) {
            String what = options.sheet() == null ? "the file" : "the sheet " + Messages.quote(options.sheet());
            throw new IllegalArgumentException(what + " is empty");
        }
        ToLongFunction<Layout> promise = layout -> layout.header.quantities().size();
        Comparator<Layout> nearest = Comparator.comparingLong(promise).thenComparing(one -> digitsInCells(one.table));
        return Collections.max(failed, nearest).checked(options);
    }

    /** Returns the best layout of one sheet. */
    static Layout of(List<Table> ways, ReadOptions options) {
        // The first wins a tie, so start with the ways that give the header as many cells as the rows have.
        List<Table> readings = ways.stream()
                .sorted(Comparator.comparingLong(table -> -evenRows(table).count()))
                .toList();
        Table plainest = Collections.max(readings, Comparator.comparingLong(Layout::digitsInCells));
        return best(readings, plainest, options).orElseGet(() -> wordiest(plainest, options));
    }

    /** For a table that gives no fit, the header is the last row with the most words. */
    private static Layout wordiest(Table plainest, ReadOptions options) {
        Row names = null;
        long most = digitsInCells(plainest) > 0 ? 2 : 1;
        for (Row row : options.columns() == null ? plainest.sample() : List.<Row>of()) {
            long words = row.cells().stream().filter(Heading::mayName).count();
            if (row.hasNumber() ? words > Math.max(most, row.width() / 2) : words >= most) {
                names = row;
                most = words;
            }
        }
        return names == null
                ? headless(plainest, options)
                : new Layout(plainest, new Header(names.cells().subList(0, names.width()), options), names.line());
    }

    /** Returns the rows that are cut into as many cells as the next one, and into more than one. */
    private static Stream<Row> evenRows(Table table) {
        List<Row> rows = table.sample().stream().filter(row -> row.width() > 1).toList();
        return IntStream.range(0, rows.size())
                .filter(i -> i + 1 == rows.size()
                        || rows.get(i).cells().size() == rows.get(i + 1).cells().size())
                .mapToObj(rows::get);
    }

    /** Measures how well a reading cuts out numbers, whatever the headings say. */
    private static long digitsInCells(Table table) {
        return evenRows(table)
                .filter(row -> row.numerals().count() > 1)
                .flatMap(Row::numerals)
                .mapToLong(cell -> Cells.trim(cell).length())
                .sum();
    }

    /** Tries every reading and every possible header, and keeps what makes sense of the most rows. */
    private static Optional<Layout> best(List<Table> readings, Table plainest, ReadOptions options) {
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

    private Layout checked(ReadOptions options) {
        List<Integer> vehicles = header.withRole("vehicle");
        boolean noRows = table.sample().stream().noneMatch(row -> row.line() > lastHeaderLine && row.width() > 0);
        int widest = table.sample().stream()
                .filter(Row::hasNumber)
                .mapToInt(Row::width)
                .max()
                .orElse(0);
        boolean seenWhole = table.sample().size() < Table.SAMPLE_ROWS;
        if (noRows && seenWhole && !header.quantities().isEmpty()) {
            throw new IllegalArgumentException(table.where() + "there is a header, but no rows of data under it");
        } else if (!vehicles.isEmpty()
                && !(header.isUsable() && header.quantities().contains(Quantity.DENSITY))) {
            throw refusal("the file has one row per vehicle: it has " + header.name(vehicles.get(0)), Refusal.COUNT);
        } else if (options.columns() != null && !header.isUsable()) {
            throw refusal("no row has the cells that --columns names", "name every column, with _ to ignore one");
        } else if (!header.fault().isEmpty()
                && rowsBelow().noneMatch(Row::hasNumber)
                && widest > header.headings.size()) {
            String cause = "the header has " + header.headings.size() + " cells, but the rows under it have " + widest;
            throw refusal(cause, "mend the header, or name every column with --columns");
        } else if (!header.fault().isEmpty()) {
            throw refusal(header.fault(), Refusal.CHOOSE);
        } else if (options.stationColumn() != null && header.namedStation().size() != 1) {
            String cause = "--station-column names " + header.namedStation().size() + " columns";
            throw refusal(cause, "name one by its heading or its position");
        }
        return this;
    }

    private static List<Layout> guesses(Table table, ReadOptions options) {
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
        if (layouts.stream().noneMatch(layout -> layout.usableRows() > 0)) {
            layouts.add(0, headless(table, options));
            layouts.removeIf(layout -> !layout.header.isUsable());
        }
        return layouts;
    }

    /** Positions suit any row, so with them a header must also have no numbers, or words where the next row has numbers. */
    private static boolean mayBeHeader(Row row, Row next, ReadOptions options) {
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

    private Layout withRowBelow(Row below, ReadOptions options) {
        return HeaderRows.withRowBelow(header, below)
                .map(cells -> new Header(cells, options))
                .filter(Header::isUsable)
                .map(joined -> new Layout(table, joined, below.line()))
                .orElse(this);
    }

    /** Starts at the first row of numbers, with the headings of a known layout or with none. */
    private static Layout headless(Table table, ReadOptions options) {
        List<Row> data = table.sample().stream()
                .filter(row -> row.width() > 1 && row.hasNumber())
                .toList();
        if (data.isEmpty()) {
            return new Layout(table, new Header(List.of(""), options), 0);
        }
        // Between commas the widest row sets the width, and between spaces the usual one.
        int[] widths =
                data.stream().mapToInt(row -> row.cells().size()).sorted().toArray();
        int width = widths[table.marksEmptyCells() ? widths.length - 1 : widths.length / 2];
        List<String> cells =
                new ArrayList<>(KnownHeadings.headerOf(data.get(0).cells()).orElse(List.of()));
        cells.addAll(Collections.nCopies(Math.max(0, width - cells.size()), ""));
        return new Layout(table, new Header(cells, options), data.get(0).line() - 1);
    }

    private static List<Layout> named(Table table, String names, ReadOptions options) {
        Header header = new Header(List.of(names.split(",", -1)), options);
        if (!header.isUsable()) {
            throw new IllegalArgumentException("--columns is " + Messages.quote(names)
                    + " but must name two of flow, density, speed and occupancy");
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

    /** Joined files may repeat their header, but not with the columns in another order. */
    void refuseOtherHeader(Row row, ReadOptions options, String authority) {
        boolean namesOne = chosen().stream()
                .map(column -> row.cell(column.index()))
                .anyMatch(cell -> Heading.mayName(cell) && Heading.of(cell).quantity() != null);
        if (namesOne && new Header(row.cells(), options).contradicts(chosen())) {
            throw new IllegalArgumentException("line " + row.line() + " names the columns in another order than "
                    + authority + " does, or with other units");
        }
    }

    public List<Column> chosen() {
        return header.chosen();
    }

    public String name(int column) {
        return header.name(column);
    }

    /** Returns the known layout that gave a chosen column its meaning, if any did. */
    public @Nullable String known() {
        return chosen().stream()
                .map(column -> column.heading().layout())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    public String where() {
        return table.where();
    }

    public Refusal refusal(String cause, String ways) {
        return new Refusal(this, cause, ways);
    }

    /** Refuses a doubtful reading, or returns a warning if the user has settled it. */
    public String doubt(boolean settled, String cause, String ways) {
        if (!settled) {
            throw refusal(cause, ways);
        }
        return "warning: " + cause;
    }

    /** Returns whether a row's cells line up with the header's. */
    boolean linesUp(Row row) {
        int columns = header.headings.size();
        return table.marksEmptyCells()
                ? row.cells().size() <= columns || row.width() <= columns
                : row.width() == columns;
    }

    Stream<Row> rowsBelow() {
        return table.sample().stream().filter(row -> row.line() > lastHeaderLine && linesUp(row));
    }

    /** Returns the first rows that have both numbers. */
    Stream<Row> dataSample() {
        List<Column> chosen = header.chosen();
        return rowsBelow().filter(row -> chosen.stream().noneMatch(column -> Double.isNaN(column.value(row))));
    }

    long usableRows() {
        return header.isUsable() ? dataSample().count() : 0;
    }
}
