package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Numeral;
import io.github.kinetictraffic.examples.table.Row;
import io.github.kinetictraffic.examples.table.Tables;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Walks through the rows under a file's header, and gathers the two chosen columns of those that it is told to keep. */
public final class ColumnReader {
    private static final Pattern SUMMARY = Pattern.compile(
            "(?i)\\W*(?:grand |sub)?(?:totals?|sum|summe|gesamt|mean|average|avg|median|min|max|minimum|maximum|mittelwert|sd|st(?:d|andard)?[ ._]*(?:dev|deviation)?|variance|\\d+(?:th|%) ?(?:percentile|quantile))\\W*");
    private static final Pattern SPAN = Pattern.compile(" *(\\d+(?:\\.\\d+)?) ?- ?(\\d+(?:\\.\\d+)?) *");
    private static final Pattern YES = Pattern.compile("(?i)1|1\\.0|true|t|yes|y");

    private final ColumnOptions options;
    private final Layout layout;
    private final List<Column> chosen;
    private final List<NumberColumn> numbers;
    private final StationColumns stations;
    private final Timing timing;
    private final Iterator<Row> rows;
    private final int[] labelColumns;
    private final int observedColumn;
    private final int imputedColumn;
    private final int spanColumn;
    private final Numeral[] numerals = new Numeral[2];
    private Row row = new Row(0, List.of());
    private boolean percentSigns;

    private ColumnReader(Layout layout, ColumnOptions options) {
        this.options = options;
        this.layout = layout;
        Header header = layout.header();
        chosen = header.chosen();
        numbers = chosen.stream().map(column -> new NumberColumn(column.name())).toList();
        stations = new StationColumns(header);
        timing = new Timing(layout);
        // A label such as "total" marks a summary, unless the rows have had it from the start.
        labelColumns = Stream.of(List.of(0, 1), stations.columns(), header.withRole("span", "seconds", "time"))
                .flatMap(List::stream)
                .distinct()
                .filter(column -> chosen.stream().noneMatch(read -> read.index() == column))
                .filter(column -> !layout.dataSample().allMatch(first -> isSummary(first.cell(column))))
                .mapToInt(Integer::intValue)
                .toArray();
        observedColumn = first(header, "observed");
        imputedColumn = first(header, "imputed");
        spanColumn = first(header, "span");
        rows = layout.table().rows();
    }

    private static int first(Header header, String role) {
        return header.withRole(role).stream().findFirst().orElse(-1);
    }

    /** Finds the columns, or throws an IllegalArgumentException that says what is wrong with the file. */
    public static ColumnReader open(InputStream in, ColumnOptions options) throws IOException {
        return new ColumnReader(Layout.detect(Tables.open(in, options.encoding()), options), options);
    }

    public List<Column> chosen() {
        return chosen;
    }

    public StationColumns stations() {
        return stations;
    }

    /** Returns the quoted name of the sheet, if the file has several. */
    public Optional<String> sheet() {
        return layout.table().sheet().map(Cells::quote);
    }

    public int width() {
        return layout.header().headings.size();
    }

    /** Lists the headings, for a message. */
    public String headings() {
        return layout.header().toString();
    }

    /** Returns the option that chooses a column. */
    public String option(Column column) {
        return layout.header().option(column);
    }

    /** Returns a flow column that stands unread beside the density and the speed. */
    public Optional<Column> spareFlow() {
        return layout.header().candidates(Quantity.FLOW).stream()
                .filter(flow -> chosen.get(0).quantity() == Quantity.DENSITY)
                .findFirst();
    }

    /** Returns the median of a column over the product of the chosen two, in the first rows. */
    public OptionalDouble ratioToProduct(Column column) {
        double[] ratios = layout.dataSample()
                .mapToDouble(first -> column.numeral(first).value()
                        / chosen.get(0).numeral(first).value()
                        / chosen.get(1).numeral(first).value())
                .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
                .sorted()
                .toArray();
        return ratios.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(ratios[ratios.length / 2]);
    }

    /** Moves to the next row, and returns whether there is one. */
    public boolean next() {
        while (rows.hasNext()) {
            row = rows.next();
            if (row.line() > layout.lastHeaderLine()) {
                numerals[0] = chosen.get(0).numeral(row);
                numerals[1] = chosen.get(1).numeral(row);
                refuseOtherHeader(!numerals[0].isNumber() && !numerals[1].isNumber(), "the header");
                return true;
            }
            refuseOtherHeader(options.columns() != null, "--columns");
        }
        return false;
    }

    /** Joined files may repeat their header, but not with the columns in another order. */
    private void refuseOtherHeader(boolean suspect, String authority) {
        if (suspect
                && chosen.stream()
                        .anyMatch(column -> Heading.mayName(row.cell(column.index()))
                                && Heading.of(row.cell(column.index())).quantity() != null)
                && new Header(row.cells(), options).contradicts(chosen)) {
            throw new IllegalArgumentException("line " + row.line() + " names the columns in another order than "
                    + authority + " does, or with other units");
        }
    }

    public long line() {
        return row.line();
    }

    public boolean isBlank() {
        return !numerals[0].isNumber() && row.width() == 0;
    }

    public boolean linesUp() {
        return layout.linesUp(row);
    }

    /** Returns the lower of the two numbers, or NaN if one is missing. */
    public double least() {
        return Math.min(numerals[0].value(), numerals[1].value());
    }

    /** Returns whether the row has a label such as "total" or "STDDEV". */
    public boolean isSummary() {
        for (int column : labelColumns) {
            if (isSummary(row.cell(column))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isSummary(String cell) {
        return !cell.isEmpty()
                && !Character.isDigit(cell.charAt(cell.length() - 1))
                && SUMMARY.matcher(cell).matches();
    }

    public boolean isImputed() {
        return (observedColumn >= 0
                        && Numeral.of(row.cell(observedColumn).replace("%", "")).value() == 0)
                || (imputedColumn >= 0
                        && YES.matcher(Cells.trim(row.cell(imputedColumn))).matches());
    }

    /** Returns the row's place among the {@link #stations}. */
    public int place() {
        return stations.placeOf(row);
    }

    public boolean isAt(String station) {
        return stations.names(row, station);
    }

    /** Returns whether rows say what time they cover, as in 300-600. */
    public boolean hasSpans() {
        return spanColumn >= 0
                && layout.dataSample()
                        .anyMatch(first -> SPAN.matcher(first.cell(spanColumn)).matches());
    }

    /** Returns the seconds that the row covers, or NaN. */
    public double span() {
        Matcher span = SPAN.matcher(row.cell(spanColumn));
        return span.matches() ? Double.parseDouble(span.group(2)) - Double.parseDouble(span.group(1)) : Double.NaN;
    }

    /** Counts the row's time towards the {@link #spacing}. */
    public void noteTime(int place) {
        timing.add(row, place);
    }

    /** Adds the row's two numbers to the {@link #values}. */
    public void keep() {
        for (int i = 0; i < 2; i++) {
            String cell = row.cell(chosen.get(i).index());
            numbers.get(i).add(numerals[i], cell, row.line());
            percentSigns |= cell.indexOf('%') >= 0;
        }
    }

    /** Returns the kept numbers of the first or the second chosen column. Call it once for each, at the end. */
    public double[] values(int column) {
        return numbers.get(column)
                .resolve(numbers.get(1 - column), layout.table().isCommaSeparated(), options.decimalMark());
    }

    public boolean hasPercentSigns() {
        return percentSigns;
    }

    /** Returns the seconds between the rows of a station, if they are regular. Call it once, at the end. */
    public OptionalDouble spacing() {
        return timing.spacing();
    }
}
