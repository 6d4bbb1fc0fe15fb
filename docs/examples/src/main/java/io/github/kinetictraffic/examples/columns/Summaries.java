package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.io.Messages;
import io.github.kinetictraffic.examples.table.Row;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the rows that a label such as "total" or "STDDEV" marks as a summary of others. */
final class Summaries {
    private static final Pattern SUMMARY = Pattern.compile(
            "(?i)\\W*(?:grand |sub)?(?:totals?|sum|summe|gesamt|mean|average|avg|median|min|max|minimum|maximum|mittelwert|sd|st(?:d|andard)?[ ._]*(?:dev|deviation)?|variance|\\d+(?:th|%) ?(?:percentile|quantile))\\W*");

    private final int[] columns;

    /** For each column whose first rows are all summaries, the label that stands for data there; and else nothing. */
    private final String[] data;

    private final Set<String> passedOver = new LinkedHashSet<>();
    private String kept = "";

    Summaries(Layout layout, List<Integer> stations) {
        Header header = layout.header();
        columns = Stream.of(List.of(0, 1), stations, header.withRole("span", "seconds", "time"))
                .flatMap(List::stream)
                .distinct()
                .filter(column -> header.chosen().stream().noneMatch(read -> read.index() == column))
                .mapToInt(Integer::intValue)
                .toArray();
        data = Arrays.stream(columns)
                .mapToObj(column ->
                        layout.dataSample().map(row -> row.cell(column)).toList())
                .map(labels -> labels.stream().allMatch(Summaries::isLabel) && !labels.isEmpty()
                        ? labels.stream().filter(Heading::isWhole).findFirst().orElse(labels.get(0))
                        : "")
                .toArray(String[]::new);
    }

    private static boolean isLabel(String cell) {
        boolean endsInWord = !cell.isEmpty() && !Character.isDigit(cell.charAt(cell.length() - 1));
        return endsInWord && SUMMARY.matcher(cell).matches();
    }

    boolean marks(Row row) {
        for (int i = 0; i < columns.length; i++) {
            String cell = row.cell(columns[i]);
            if (!cell.equals(data[i]) && isLabel(cell)) {
                if (!data[i].isEmpty() && passedOver.size() < 8) {
                    kept = Messages.quote(data[i]);
                    passedOver.add(Messages.quote(cell));
                }
                return true;
            }
        }
        return false;
    }

    Optional<String> note() {
        return Optional.of("the file holds summaries alone, so its rows " + kept + " are read, and not "
                        + String.join(", ", passedOver))
                .filter(note -> !passedOver.isEmpty());
    }
}
