package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Row;
import java.util.regex.Pattern;

/** What a file says of how much of each row's interval was measured. */
final class Quality {
    private static final Pattern YES = Pattern.compile("(?i)1|1\\.0|true|t|yes|y");

    /** WebTRIS counts the valid records of one minute in a quarter of an hour. */
    private static final double MINUTES = 15;

    private final int imputedColumn;
    private final int observedColumn;

    /** Madrid writes E or S here if some samples of the interval were poor or wrong, and else N. */
    private final int errorColumn;

    /** What the observed column says of a whole row. */
    private final double whole;

    Quality(Layout layout) {
        Header header = layout.header();
        String known = layout.known();
        boolean minutes = "WebTRIS".equals(known);
        imputedColumn = header.firstWithRole("imputed");
        observedColumn = header.firstWithRole(minutes ? "valid minutes" : "observed");
        errorColumn = "Madrid".equals(known) ? header.firstWithRole("faulty samples") : -1;
        boolean fractions = layout.dataSample().noneMatch(row -> row.number(observedColumn) > 1)
                && layout.dataSample().anyMatch(row -> row.number(observedColumn) > 0);
        whole = minutes ? MINUTES : fractions ? 1 : 100;
    }

    boolean isImputed(Row row) {
        return row.number(observedColumn) == 0
                || YES.matcher(Cells.trim(row.cell(imputedColumn))).matches();
    }

    boolean isPartlyObserved(Row row) {
        String error = Cells.trim(row.cell(errorColumn));
        return row.number(observedColumn) < whole || error.equals("E") || error.equals("S");
    }
}
