package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Limits;
import io.github.kinetictraffic.examples.table.Numeral;
import io.github.kinetictraffic.examples.table.Row;
import io.github.kinetictraffic.examples.table.Table;
import io.github.kinetictraffic.examples.table.Tables;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Walks through the rows under a file's header, and gathers the two chosen columns of those that it is told to keep. */
public final class ColumnReader {
    private static final Pattern SPAN = Pattern.compile(" *(\\d+(?:\\.\\d+)?) ?- ?(\\d+(?:\\.\\d+)?) *");
    private static final Pattern YES = Pattern.compile("(?i)1|1\\.0|true|t|yes|y");

    private final ColumnOptions options;
    private final Layout layout;
    private final List<Column> chosen;
    private final List<NumberColumn> numbers;
    private final StationColumns stations;
    private final Timing timing;
    private final Iterator<Row> rows;
    private final Series series;
    private final Summaries summaries;
    private final int observedColumn;
    private final int imputedColumn;
    private final int spanColumn;
    private final Numeral[] numerals = new Numeral[2];
    private final List<String> notes = new ArrayList<>();
    private Row row = new Row(0, List.of());
    private long hidden;
    private long taken;

    private ColumnReader(Layout layout, ColumnOptions options) {
        this.options = options;
        this.layout = layout;
        Header header = layout.header();
        chosen = header.chosen();
        numbers = chosen.stream().map(column -> new NumberColumn(column.name())).toList();
        stations = new StationColumns(header);
        timing = new Timing(header, layout.dataSample().toList());
        series = new Series(layout, timing, stations.columns());
        summaries = new Summaries(layout, stations.columns());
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
        Iterator<List<Table>> sheets = Tables.open(in, options.encoding(), options.sheet());
        ColumnReader file = new ColumnReader(Layout.detect(sheets, options), options);
        if (!file.layout.table().otherSheets().isEmpty()) {
            String others = Refusal.otherReadings(file.layout);
            String more = "warning: this is the first of several sheets with data";
            file.notes.add((hasMoreData(sheets, options) ? more : "no other sheet shows data") + others);
        }
        return file;
    }

    private static boolean hasMoreData(Iterator<List<Table>> sheets, ColumnOptions options) {
        try {
            return sheets.hasNext()
                    && (Layout.of(sheets.next(), options).usableRows() > 0 || hasMoreData(sheets, options));
        } catch (IllegalArgumentException unreadable) {
            return true;
        }
    }

    public String where() {
        return layout.table().where();
    }

    public Refusal refusal(String cause, String ways) {
        return new Refusal(layout, cause, ways);
    }

    public List<Column> chosen() {
        return chosen;
    }

    public StationColumns stations() {
        return stations;
    }

    public Optional<ThirdColumn> third() {
        return ThirdColumn.of(layout);
    }

    /** Returns what to say of the series that are pooled, beyond the stations of some columns. */
    public List<String> pooledSeries(List<Integer> known) {
        return series.beyond(known);
    }

    /** Returns what the user should know of the rows that were kept. Call it once, at the end. */
    public List<String> notes() {
        summaries.note().ifPresent(notes::add);
        if (hidden > 0) {
            notes.add("warning: hidden or filtered rows are read like the others, " + hidden
                    + " of them; to leave them out, copy the visible rows to a new workbook");
        }
        return notes;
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

    /** Counts the row towards the limit on lines. Those of other stations need not be. */
    public void take() {
        Limits.checkLines(++taken);
    }

    public long line() {
        return row.line();
    }

    public boolean isBlank() {
        return !numerals[0].isNumber() && row.width() == 0 && !lacksSavedValue();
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
        return summaries.marks(row);
    }

    public boolean lacksSavedValue() {
        return chosen.stream().anyMatch(column -> row.cell(column.index()).equals(Cells.UNSAVED));
    }

    public boolean isImputed() {
        return row.number(observedColumn) == 0
                || YES.matcher(Cells.trim(row.cell(imputedColumn))).matches();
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
        return layout.dataSample()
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
            numbers.get(i).add(numerals[i], row.cell(chosen.get(i).index()), row.line());
        }
        hidden += row.hidden() ? 1 : 0;
        series.add(row);
    }

    /** Returns the kept numbers of the first or the second chosen column. Call it once for each, at the end. */
    public double[] values(int column) {
        boolean commas = layout.table().isCommaSeparated();
        return numbers.get(column).resolve(numbers.get(1 - column), commas, options.decimalMark());
    }

    public boolean hasPercentSigns() {
        return numbers.stream().anyMatch(NumberColumn::hasPercentSigns);
    }

    /** The seconds between a station's rows: the step that most others are multiples of, and the commonest or 900. */
    public record Spacing(OptionalDouble regular, double commonest) {}

    public Spacing spacing() {
        return timing.spacing();
    }
}
