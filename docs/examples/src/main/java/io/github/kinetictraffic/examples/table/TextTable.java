package io.github.kinetictraffic.examples.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** Lines of text, cut into cells in one dialect. */
final class TextTable implements Table {
    private final Dialect dialect;
    private final Reader text;
    private final List<Row> sample = new ArrayList<>();

    private TextTable(Dialect dialect, Reader text, String start) {
        this.dialect = dialect;
        this.text = text;
        Iterator<Row> rows = dialect.rows(new TextLimits(new StringReader(start)));
        while (sample.size() < SAMPLE_ROWS && hasNext(rows, 0)) {
            sample.add(rows.next());
        }
    }

    static List<Table> readings(Reader text, String start) {
        return Arrays.stream(Dialect.values())
                .<Table>map(dialect -> new TextTable(dialect, text, start))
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
    public List<Row> sample() {
        return sample;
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
                    throw new IllegalArgumentException(
                            "a quote on line " + line
                                    + " is not closed in its cell, and hides the cells after it; if it is a ditto mark, write out what it stands for");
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
