package io.github.kinetictraffic.examples.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The cells of one record, the line that it starts on, counted from 1, and whether a workbook hides it. */
public record Row(long line, List<String> cells, boolean hidden) {
    public Row(long line, List<String> cells) {
        this(line, cells, false);
    }

    /** Returns the number of cells, less the empty ones that spreadsheets leave at the end. */
    public int width() {
        int width = cells.size();
        while (width > 0 && Cells.trim(cells.get(width - 1)).isEmpty()) {
            width--;
        }
        return width;
    }

    /** Returns a cell, which is empty past the row's end, and for the column −1 that stands for none. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public List<String> cells(List<Integer> columns) {
        String[] some = new String[columns.size()];
        Arrays.setAll(some, i -> Cells.trim(cell(columns.get(i))));
        return Arrays.asList(some);
    }

    /** Returns the number in a cell, with any percent sign left out; or NaN. */
    public double number(int column) {
        return Numeral.of(cell(column).replace("%", "")).value();
    }

    public static DoubleStream numbers(List<Row> rows, int column) {
        return rows.stream().mapToDouble(row -> row.number(column));
    }

    public Stream<String> numerals() {
        return cells.stream().filter(cell -> Numeral.of(cell).isNumber());
    }

    public boolean hasNumber() {
        return numerals().findAny().isPresent();
    }
}
