package io.github.kinetictraffic.examples.table;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.poi.ss.util.CellRangeAddress;

/** Gives a cell that is merged over several rows to each of them. A workbook stores it in the first alone. */
final class MergedCells {
    private final Map<Integer, List<CellRangeAddress>> byFirstRow;

    private record Begun(String text, int lastRow) {}

    private final Map<Integer, Begun> byColumn = new HashMap<>();

    MergedCells(List<CellRangeAddress> ranges) {
        byFirstRow = ranges.stream().collect(Collectors.groupingBy(CellRangeAddress::getFirstRow));
    }

    /** Fills in the cells of the next row, which is counted from 0. The rows of a header have no numbers, and stay as they are. */
    void fill(int row, List<String> cells) {
        for (CellRangeAddress range : byFirstRow.getOrDefault(row, List.of())) {
            if (range.getFirstColumn() < cells.size()) {
                byColumn.put(range.getFirstColumn(), new Begun(cells.get(range.getFirstColumn()), range.getLastRow()));
            }
        }
        byColumn.values().removeIf(begun -> begun.lastRow < row);
        if (!byColumn.isEmpty() && new Row(row, cells).hasNumber()) {
            byColumn.forEach((column, begun) -> {
                cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
                cells.set(column, begun.text);
            });
        }
    }
}
