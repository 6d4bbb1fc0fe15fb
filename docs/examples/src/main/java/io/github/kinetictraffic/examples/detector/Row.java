package io.github.kinetictraffic.examples.detector;

import java.util.List;

/** The cells of one record, and the line that it starts on, counted from 1. */
record Row(long line, List<String> cells) {

    /** Returns the number of cells, less the empty ones that spreadsheets leave at the end. */
    int width() {
        int width = cells.size();
        while (width > 0 && Cells.trim(cells.get(width - 1)).isEmpty()) {
            width--;
        }
        return width;
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    boolean hasNumber() {
        return cells.stream().anyMatch(cell -> Numeral.of(cell).isNumber());
    }
}
