package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Completes a header from the lines around it. What they add to a heading goes in brackets after it. */
final class HeaderRows {
    private static final Pattern LEGEND = Pattern.compile("[*#\\s]*([^:]+):.*(\\[[^]]+])\\s*");

    private HeaderRows() {}

    /** Returns a row's headings, with the units from lines above it of the form "HEADING: ... [unit]". */
    static List<String> withLegend(Row row, List<Row> above) {
        Map<String, String> units = new HashMap<>();
        for (Row line : above) {
            String text = String.join(" ", line.cells());
            Matcher legend = LEGEND.matcher(text.length() < 500 ? text : "");
            if (legend.matches()) {
                units.put(legend.group(1).strip(), " " + legend.group(2));
            }
        }
        return row.cells().subList(0, row.width()).stream()
                .map(cell -> cell + units.getOrDefault(Cells.trim(cell), ""))
                .toList();
    }

    /** Returns the headings with the row under them, if that holds their units, or the parts of a merged heading. */
    static Optional<List<String>> withRowBelow(Header header, Row next) {
        int width = Math.max(header.headings.size(), next.width());
        List<String> above = IntStream.range(0, width)
                .mapToObj(column -> over(header, next, column, -1)
                        .or(() -> over(header, next, column, 1))
                        .orElse(""))
                .toList();
        boolean words = !next.hasNumber();
        Predicate<String> naming = words ? Heading::mayName : Heading::isWhole;
        boolean belongs = header.chosen().stream().map(Column::index).anyMatch(column -> {
            Heading cell = Heading.of(next.cell(column));
            int[] parts = IntStream.range(0, width)
                    .filter(part -> above.get(part).equals(above.get(column)))
                    .toArray();
            // Lanes may be numbered, but then a word among them shows that the row is no data.
            return (words && cell.quantity() == null && !cell.unit().equals(Unit.UNKNOWN))
                    || (parts.length > 1
                            && Arrays.stream(parts).mapToObj(next::cell).anyMatch(naming));
        });
        List<String> joined = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            String part = Cells.trim(next.cell(column));
            joined.add(above.get(column) + (part.isEmpty() ? "" : " (" + part + ")"));
        }
        return belongs ? Optional.of(joined) : Optional.empty();
    }

    /** Returns a column's heading, or else the nearest on one side, as far as the row below is unbroken. */
    private static Optional<String> over(Header header, Row below, int column, int side) {
        IntPredicate filled = at -> at >= 0 && !Cells.trim(below.cell(at)).isEmpty();
        return IntStream.iterate(
                        column, at -> at == column || (filled.test(at) && filled.test(column)), at -> at + side)
                .filter(at -> at < header.headings.size())
                .mapToObj(at -> header.headings.get(at).text())
                .filter(text -> !text.isEmpty())
                .findFirst();
    }
}
