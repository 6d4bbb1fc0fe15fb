package io.github.kinetictraffic.examples.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/** Lines of text, cut into cells in one dialect. */
record TextTable(Dialect dialect, Reader text, List<Row> sample) implements Table {
    private TextTable(Dialect dialect, Reader text, String start) {
        this(dialect, text, new ArrayList<>());
        dialect.rows(new TextLimits(new StringReader(start))).limit(SAMPLE_ROWS).forEach(sample::add);
        if (sample.size() > 2 && hasRowNames(start.lines().limit(3).allMatch(line -> line.startsWith("\"")))) {
            List<String> header = new ArrayList<>(sample.get(0).cells());
            header.add(0, "");
            sample.set(0, new Row(1, header));
        }
    }

    /** R names each row, and gives the header no cell for it. Without its quotes, only the names 1, 2, 3 tell that from a fault. */
    private boolean hasRowNames(boolean quoted) {
        Row header = sample.get(0);
        List<Row> rows = sample.subList(1, Math.min(sample.size(), 20));
        boolean numbered = rows.stream()
                .allMatch(row -> row.cell(0).equals("" + (row.line() - 1))
                        && (marksEmptyCells()
                                || row.cells().stream().allMatch(cell -> cell.matches("[-+.\\deE]+|NA"))));
        int cells = header.cells().size() + 1;
        return rows.stream().allMatch(row -> row.cells().size() == cells && row.width() > header.width())
                && rows.stream().map(row -> row.cell(0)).distinct().count() == rows.size()
                && (quoted
                        || (numbered && !isCommaSeparated() && !header.cell(0).matches("(?i)id|nr?|no|index|row")));
    }

    /** Hands a reader the text in every dialect. */
    static <T> T read(Reader text, String start, Function<List<Table>, T> reader) {
        try {
            return reader.apply(Arrays.stream(Dialect.values())
                    .<Table>map(dialect -> new TextTable(dialect, text, start))
                    .toList());
        } catch (CsvParseException e) {
            throw e.getCause() instanceof IllegalArgumentException limit
                    ? limit
                    : new IllegalArgumentException("a quote is never closed (" + e.getMessage() + ")", e);
        }
    }

    @Override
    public Iterator<Row> rows() {
        return dialect.rows(new TextLimits(text)).map(this::checked).iterator();
    }

    private Row checked(Row row) {
        if (dialect.hasStrayQuote(row)) {
            throw new IllegalArgumentException("a quote on line " + row.line() + " is not closed in its cell,"
                    + " and hides the cells after it; if it is a ditto mark, write out what it stands for");
        }
        return row;
    }

    @Override
    public boolean marksEmptyCells() {
        return dialect.marksEmptyCells();
    }

    @Override
    public boolean isCommaSeparated() {
        return dialect == Dialect.COMMA;
    }
}
