package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Row;
import io.github.kinetictraffic.examples.table.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;

/** Says why a table gives no fit, and what would help. */
public final class Refusals {
    private Refusals() {}

    static void refuseVehicles(Header header) {
        List<Integer> columns = header.withRole("vehicle");
        if (!columns.isEmpty()) {
            throw oneRowPerVehicle("it has the column "
                    + Cells.quote(header.headings.get(columns.get(0)).text()));
        }
    }

    public static IllegalArgumentException oneRowPerVehicle(String sign) {
        return new IllegalArgumentException(
                "the file has one row per vehicle: " + sign
                        + "; fit needs one row per interval, so count the vehicles and average their speeds over a minute or more");
    }

    static IllegalArgumentException noLayout(Optional<Table> table, ColumnOptions options) {
        List<Row> rows = table.stream()
                .flatMap(one -> one.sample().stream())
                .filter(row -> row.width() > 0)
                .toList();
        if (rows.isEmpty()) {
            return new IllegalArgumentException("the file is empty");
        }
        String start =
                "; the file starts " + Cells.quote(String.join(",", rows.get(0).cells()));
        if (options.columns() != null) {
            return new IllegalArgumentException(
                    "no row has the " + options.columns().split(",", -1).length
                            + " cells that --columns names; name every column, with _ for one to ignore" + start);
        }
        Optional<Row> names = likeliestHeader(rows);
        if (names.isEmpty()) {
            int width = rows.stream().mapToInt(Row::width).max().orElseThrow();
            return new IllegalArgumentException((options.named().isEmpty()
                            ? ""
                            : "cannot find two columns by " + options.named().values() + ": ")
                    + "the file has no header, and " + width + (width == 1 ? " column" : " columns")
                    + "; choose two of flow, density and speed by position, as with --flow-column 1 --speed-column 2, or name all with --columns"
                    + start);
        }
        Header header = new Header(names.get().cells().subList(0, names.get().width()), options);
        refuseVehicles(header);
        return new IllegalArgumentException(missing(header, options) + "; " + header);
    }

    /** Returns the last of the rows with the most words, among those with more words than numbers. */
    private static Optional<Row> likeliestHeader(List<Row> rows) {
        ToLongFunction<Row> words =
                row -> row.cells().stream().filter(Heading::mayName).count();
        return rows.stream()
                .filter(row -> words.applyAsLong(row) > (row.hasNumber() ? row.width() / 2 : 1))
                .reduce((best, row) -> words.applyAsLong(row) > words.applyAsLong(best)
                                || (words.applyAsLong(row) == words.applyAsLong(best) && !row.hasNumber())
                        ? row
                        : best);
    }

    private static String missing(Header header, ColumnOptions options) {
        Set<Quantity> found = header.quantities();
        for (Map.Entry<Quantity, String> named : options.named().entrySet()) {
            if (!found.contains(named.getKey())) {
                return "there is no column " + Cells.quote(named.getValue()) + " for the "
                        + named.getKey().label();
            }
        }
        for (int column = 0; column < header.headings.size() && !found.contains(Quantity.SPEED); column++) {
            if (header.headings.get(column).isStatistic()) {
                return "column " + header.name(column)
                        + " holds a percentile or a limit of the speed, and a fit needs the mean; choose the mean with --speed-column";
            }
        }
        String how = " and a heading or a position";
        if (found.isEmpty()) {
            return "found no flow, no density and no speed; choose two with --flow-column, --density-column or --speed-column"
                    + how;
        }
        Column one = header.candidates(found.iterator().next()).get(0);
        String start = "found the " + one.quantity().label() + " in column " + one.name() + " but ";
        return start
                + switch (one.quantity()) {
                    case SPEED ->
                        "no flow or density; if the file has one, choose it with --flow-column or --density-column"
                                + how;
                    case FLOW ->
                        "no speed or density; if the file has one, choose it with --speed-column or --density-column"
                                + how;
                    default ->
                        "no speed or flow; if the file has one, choose it with --speed-column or --flow-column" + how;
                };
    }
}
