package io.github.kinetictraffic.examples.table;

import java.util.List;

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

    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    public boolean hasNumber() {
        return cells.stream().anyMatch(cell -> Numeral.of(cell).isNumber());
    }
}
