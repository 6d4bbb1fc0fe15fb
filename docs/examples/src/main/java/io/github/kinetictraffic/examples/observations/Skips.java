package io.github.kinetictraffic.examples.observations;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The count of skipped rows, by reason. */
final class Skips {

    enum Reason {
        EMPTY("empty"),
        MISSING("with a missing or non-numeric value"),
        UNSAVED("with a formula that has no saved value, which a spreadsheet program adds when it saves the workbook"),
        NEGATIVE("with a negative value"),
        SUMMARY("with a total, an average or another summary"),
        IMPUTED("imputed and not observed"),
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

    void addAll(Skips other) {
        other.firstLines.forEach((reason, line) -> add(reason, line, other.count(reason)));
    }

    int count(Reason reason) {
        return counts.getOrDefault(reason, 0);
    }

    int total() {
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
