package io.github.kinetictraffic.examples.table;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;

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

    /** Returns the name of the sheet, if the file has several. */
    default Optional<String> sheet() {
        return Optional.empty();
    }
}
