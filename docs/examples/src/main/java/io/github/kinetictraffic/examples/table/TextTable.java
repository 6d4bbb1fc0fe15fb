package io.github.kinetictraffic.examples.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** Lines of text, cut into cells in one dialect. */
record TextTable(Dialect dialect, Reader text, boolean isEncodingGuessed, List<Row> sample) implements Table {
    private TextTable(Dialect dialect, Reader text, boolean isEncodingGuessed, String start) {
        this(dialect, text, isEncodingGuessed, new ArrayList<>());
        Iterator<Row> rows = dialect.rows(new TextLimits(new StringReader(start)));
        while (sample.size() < SAMPLE_ROWS && hasNext(rows, 0)) {
            sample.add(rows.next());
        }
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

    static List<Table> readings(Reader text, String start, boolean isEncodingGuessed) {
        return Arrays.stream(Dialect.values())
                .<Table>map(dialect -> new TextTable(dialect, text, isEncodingGuessed, start))
                .toList();
    }

    private static boolean hasNext(Iterator<Row> rows, long lastLine) {
        try {
            return rows.hasNext();
        } catch (CsvParseException e) {
            throw e.getCause() instanceof IllegalArgumentException limit
                    ? limit
                    : new IllegalArgumentException("a quote after line " + lastLine + " is never closed", e);
        }
    }

    @Override
    public Iterator<Row> rows() {
        Iterator<Row> rows = dialect.rows(new TextLimits(text));
        return new Iterator<>() {
            private long line;

            @Override
            public boolean hasNext() {
                return TextTable.hasNext(rows, line);
            }

            @Override
            public Row next() {
                Row row = rows.next();
                line = row.line();
                if (dialect.hasStrayQuote(row)) {
                    throw new IllegalArgumentException("a quote on line " + line + " is not closed in its cell,"
                            + " and hides the cells after it; if it is a ditto mark, write out what it stands for");
                }
                return row;
            }
        };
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
