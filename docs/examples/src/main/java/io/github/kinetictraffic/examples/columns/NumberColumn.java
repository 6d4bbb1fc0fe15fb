package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Dialect;
import io.github.kinetictraffic.examples.table.Numeral;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The numbers of one column. Whether 1.680 is over a thousand is settled at the end, from the rest of the file. */
public final class NumberColumn {

    private static final String MARKS = ".,";

    private final String name;
    private double[] values = new double[1024];
    private int size;

    // By mark: the first cell that proves it decimal, the first in doubt, and all the rows in doubt.
    private final @Nullable String[] proof = new String[2];
    private final @Nullable String[] doubt = new String[2];
    private final BitSet[] doubtful = {new BitSet(), new BitSet()};
    private boolean anyWhole;

    public NumberColumn(String name) {
        this.name = name;
    }

    public void add(Numeral numeral, String cell, long line) {
        int mark = MARKS.indexOf(numeral.mark());
        if (mark >= 0) {
            @Nullable String[] examples = numeral.doubtful() ? doubt : proof;
            if (examples[mark] == null) {
                examples[mark] = Cells.quote(cell) + " on line " + line;
            }
            doubtful[mark].set(size, numeral.doubtful());
        }
        anyWhole |= mark < 0 && numeral.value() > 0;
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / 2);
        }
        values[size++] = numeral.value();
    }

    /** Returns the values, given the other column read, the separator, and the decimal mark if the user named it. */
    public double[] resolve(NumberColumn other, Dialect dialect, @Nullable Character given) {
        int decimal = given != null ? MARKS.indexOf(given) : decimalMark(other, dialect);
        int grouping = 1 - decimal;
        if (proof[grouping] != null) {
            String against = proof[decimal] != null ? "but " + proof[decimal] + " has the other" : "against --decimal";
            throw new IllegalArgumentException("column " + name + " mixes decimal marks: " + proof[grouping]
                    + " has a decimal " + (grouping == 0 ? "point, " : "comma, ") + against);
        }
        double[] resolved = Arrays.copyOf(values, size);
        doubtful[grouping].stream().forEach(row -> resolved[row] = Math.rint(1000 * resolved[row]));
        return resolved;
    }

    private int provenMark() {
        return proof[0] != null ? 0 : proof[1] != null ? 1 : -1;
    }

    private int decimalMark(NumberColumn other, Dialect dialect) {
        if (provenMark() >= 0) {
            return provenMark();
        }
        if (other.provenMark() >= 0 || (doubt[0] == null && doubt[1] == null)) {
            return Math.max(0, other.provenMark());
        }
        // Three decimals in every row are a format. Three in some rows only could well be thousands.
        if (doubt[1] == null && (dialect == Dialect.COMMA || !anyWhole)) {
            return 0;
        }
        if (doubt[0] == null && dialect != Dialect.COMMA && !anyWhole) {
            return 1;
        }
        throw new IllegalArgumentException("in column " + name + ", " + (doubt[1] != null ? doubt[1] : doubt[0])
                + " could have decimals or thousands; give --decimal point or --decimal comma");
    }
}
