package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.io.Messages;
import io.github.kinetictraffic.examples.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The one answer to a table that cannot be settled: the cause, the columns as they were read, and the ways on. */
public final class Refusal extends IllegalArgumentException {
    public static final String CHOOSE =
            "choose two with --flow-column, --speed-column, --density-column or --occupancy-column";

    public static final String COUNT = "count the vehicles, and average their speeds, by the minute or more";

    private static final long serialVersionUID = 1;

    /** A longer table is cut to the columns with numbers or a meaning. */
    private static final int SHORT = 12;

    private static final int LONGEST = 60;

    /** The table's six columns are at least so many characters wide, and grow to fit their longest cell. */
    private static final int[] LEAST_WIDTHS = {6, 7, 8, 8, 8, 9};

    Refusal(Layout layout, String cause, String ways) {
        super(layout.table().where() + Messages.printable(cause) + "\n" + table(layout) + ways + otherSheets(layout));
    }

    /** Returns the end of a message that offers the other sheets, or nothing. */
    static String otherSheets(Layout layout) {
        List<String> others = layout.table().otherSheets();
        return others.isEmpty() ? "" : "; --sheet reads another sheet: " + Messages.some(others);
    }

    private static String table(Layout layout) {
        Header header = layout.header();
        List<Row> rows = layout.rowsBelow().toList();
        List<Integer> times = new Timing(header, rows).columns;
        List<Integer> stations = header.withRole("station");
        List<String[]> lines = new ArrayList<>();
        lines.add(new String[] {"column", "heading", "lowest", "median", "highest", "taken for"});
        for (int column = 0; column < header.headings.size() && lines.size() <= LONGEST; column++) {
            String heading = Messages.brief(header.headings.get(column).text());
            String role =
                    times.contains(column) ? "time" : stations.contains(column) ? "station" : header.labelOf(column);
            String[] line = {"" + (column + 1), heading, "", "", "", role};
            double[] numbers =
                    Row.numbers(rows, column).filter(Double::isFinite).sorted().toArray();
            for (int i = 0; i < 3 && numbers.length > 0; i++) {
                line[2 + i] = Messages.number(numbers[(numbers.length - 1) * i / 2]);
            }
            if (header.headings.size() <= SHORT || !(line[2] + role).isEmpty()) {
                lines.add(line);
            }
        }
        String format = IntStream.range(0, LEAST_WIDTHS.length)
                .map(cell ->
                        lines.stream().mapToInt(line -> line[cell].length()).reduce(LEAST_WIDTHS[cell], Math::max))
                .mapToObj(width -> "  %-" + width + "s")
                .collect(Collectors.joining());
        StringBuilder table = new StringBuilder();
        for (Object[] line : lines) {
            table.append(format.formatted(line).stripTrailing()).append('\n');
        }
        int more = header.headings.size() + 1 - lines.size();
        return table + (more > 0 ? "  and " + more + " more\n" : "");
    }
}
