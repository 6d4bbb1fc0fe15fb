package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Table;
import io.github.kinetictraffic.examples.table.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;

/** Finds the sheet of a file that has data. A text file is one sheet. */
public final class Sheets {
    private Sheets() {}

    /** Hands a reader the layout of the table, with what the user should know of that choice. */
    public static <T> T read(Path file, ReadOptions options, BiFunction<Layout, List<String>, T> reader)
            throws IOException {
        return Tables.read(file, options.encoding(), options.sheet(), sheets -> {
            Layout layout = Layout.detect(sheets, options);
            List<String> notes = new ArrayList<>();
            if (!layout.table().otherSheets().isEmpty()) {
                String more = "warning: this is the first of several sheets with data";
                notes.add((hasMoreData(sheets, options) ? more : "no other sheet shows data")
                        + Refusal.otherSheets(layout));
            }
            try {
                return reader.apply(layout, notes);
            } catch (IllegalArgumentException e) {
                throw e instanceof Refusal ? e : new IllegalArgumentException(layout.where() + e.getMessage(), e);
            }
        });
    }

    private static boolean hasMoreData(Iterator<List<Table>> sheets, ReadOptions options) {
        try {
            return sheets.hasNext()
                    && (Layout.of(sheets.next(), options).usableRows() > 0 || hasMoreData(sheets, options));
        } catch (IllegalArgumentException unreadable) {
            return true;
        }
    }
}
