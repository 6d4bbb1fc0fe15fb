package io.github.kinetictraffic.examples.table;

import java.util.Iterator;
import java.util.List;

/** One way to read a file, or a sheet of it, as rows. Reading may throw an UncheckedIOException. */
public interface Table {
    int SAMPLE_ROWS = 300;

    /** Returns the first rows. */
    List<Row> sample();

    /** Returns all rows, from the first. Only one table of a file may be asked, and only once. */
    Iterator<Row> rows();

    /** Returns whether an empty cell leaves a trace. Between spaces it does not, and shifts the cells after it. */
    default boolean marksEmptyCells() {
        return true;
    }

    default boolean isCommaSeparated() {
        return false;
    }

    /** Returns how a message about a sheet begins, or nothing. */
    default String where() {
        return "";
    }

    /** Returns the names of the sheets that the user could choose instead. */
    default List<String> otherSheets() {
        return List.of();
    }
}
