package io.github.kinetictraffic.examples.columns;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The count of skipped rows, by reason. */
public final class Skips {

    public enum Reason {
        EMPTY("empty"),
        MISSING("with a missing or non-numeric value"),
        UNSAVED("with a formula that has no saved value, which a spreadsheet program adds when it saves the workbook"),
        NEGATIVE("with a negative value"),
        SUMMARY("with a total, an average or another summary"),
        IMPUTED("imputed and not observed"),
        PARTLY_OBSERVED("only partly observed"),
        DOUBLE("written twice, time and all"),
        FROZEN("with one reading over and over, from a frozen detector"),
        SENTINEL("with a speed that is a code for no data, or impossible"),
        SPIKE("with an impossible spike of flow"),
        FALSE_STOP("with no flow, at a density at which other rows move"),
        MISALIGNED("with the wrong number of cells"),
        IMPOSSIBLE("with no vehicles, or values that give no density and speed");

        private final String description;

        Reason(String description) {
            this.description = description;
        }
    }

    private final Map<Reason, Integer> counts = new EnumMap<>(Reason.class);
    private final Map<Reason, Long> firstLines = new EnumMap<>(Reason.class);

    void add(Reason reason, long line, int rows) {
        counts.merge(reason, rows, Integer::sum);
        firstLines.merge(reason, line, Math::min);
    }

    public void addAll(Skips other) {
        other.firstLines.forEach((reason, line) -> add(reason, line, other.count(reason)));
    }

    public int count(Reason reason) {
        return counts.getOrDefault(reason, 0);
    }

    public int total() {
        return counts.values().stream().mapToInt(Integer::intValue).sum();
    }

    @Override
    public String toString() {
        return counts.keySet().stream()
                .map(reason ->
                        count(reason) + " " + reason.description + " (first on line " + firstLines.get(reason) + ")")
                .collect(Collectors.joining(", ", "skipped " + total() + (total() == 1 ? " row: " : " rows: "), ""));
    }
}
