package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.io.Messages;
import io.github.kinetictraffic.examples.table.Numeral;
import io.github.kinetictraffic.examples.table.Row;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The numbers of one column. Whether 1.680 is over a thousand is settled at the end, from the rest of the file. */
final class NumberColumn {

    private static final String MARKS = ".,";

    private final Column column;
    private final DoubleStream.Builder values = DoubleStream.builder();
    private int size;

    // By mark: the first cell that proves it decimal, the first in doubt, and all the rows in doubt.
    private final @Nullable String[] proof = new String[2];
    private final @Nullable String[] doubt = new String[2];
    private final BitSet[] doubtful = {new BitSet(), new BitSet()};
    private boolean anyWhole;

    // The first cell with a percent sign, the first other that is not 0, and the largest of those others.
    private @Nullable String signed;
    private @Nullable String bare;
    private double largestBare;

    NumberColumn(Column column) {
        this.column = column;
    }

    void add(Numeral numeral, Row row) {
        String cell = row.cell(column.index());
        int mark = MARKS.indexOf(numeral.mark());
        if (mark >= 0) {
            @Nullable String[] examples = numeral.doubtful() ? doubt : proof;
            examples[mark] = examples[mark] != null ? examples[mark] : Messages.quote(cell) + " on line " + row.line();
            doubtful[mark].set(size, numeral.doubtful());
        }
        if (cell.indexOf('%') >= 0) {
            signed = signed != null ? signed : Messages.quote(cell) + " on line " + row.line();
        } else if (numeral.value() > largestBare) {
            bare = bare != null ? bare : Messages.quote(cell) + " on line " + row.line();
            largestBare = numeral.value();
        }
        anyWhole |= mark < 0 && numeral.value() > 0;
        values.add(numeral.value());
        size++;
    }

    /** Returns the values, given the other column read, the separator, and the decimal mark if the user named it. */
    double[] resolve(NumberColumn other, boolean commaSeparated, @Nullable Character given) {
        if (signed != null && bare != null && largestBare <= 1) {
            throw new IllegalArgumentException("column " + column.name() + " mixes percentages, as " + signed
                    + ", with what look like fractions, as " + bare + "; give all its cells one format");
        }
        int decimal = given != null ? MARKS.indexOf(given) : decimalMark(other, commaSeparated);
        int grouping = 1 - decimal;
        if (proof[grouping] != null) {
            String against = proof[decimal] != null ? "but " + proof[decimal] + " has the other" : "against --decimal";
            throw new IllegalArgumentException("column " + column.name() + " mixes decimal marks: " + proof[grouping]
                    + " has a decimal " + (grouping == 0 ? "point, " : "comma, ") + against);
        }
        double[] resolved = values.build().toArray();
        doubtful[grouping].stream().forEach(row -> resolved[row] = Math.rint(1000 * resolved[row]));
        return resolved;
    }

    boolean hasPercentSigns() {
        return signed != null;
    }

    private int provenMark() {
        return proof[0] != null ? 0 : proof[1] != null ? 1 : -1;
    }

    private int decimalMark(NumberColumn other, boolean commaSeparated) {
        int proven = provenMark() >= 0 ? provenMark() : other.provenMark();
        if (proven >= 0 || (doubt[0] == null && doubt[1] == null)) {
            return Math.max(0, proven);
        }
        // Three decimals in every row are a format. Three in some rows only could well be thousands.
        if (doubt[1] == null && (commaSeparated || !anyWhole)) {
            return 0;
        }
        if (doubt[0] == null && !commaSeparated && !anyWhole) {
            return 1;
        }
        throw new IllegalArgumentException(
                "in column " + column.name() + ", " + (doubt[1] != null ? doubt[1] : doubt[0])
                        + " could have decimals or thousands; give --decimal point or --decimal comma");
    }
}
