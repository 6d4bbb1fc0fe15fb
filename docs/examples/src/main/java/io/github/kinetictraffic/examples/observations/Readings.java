package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Column;
import io.github.kinetictraffic.examples.columns.ColumnReader;
import io.github.kinetictraffic.examples.columns.Heading;
import io.github.kinetictraffic.examples.columns.Quantity;
import io.github.kinetictraffic.examples.columns.Unit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a file that have two numbers, as written, and the count of the others at each place. */
final class Readings {
    /** The two columns, with 0 in the rows that are skipped. */
    final double[][] values;

    private final int[] lines;
    final int[] places;
    private final BitSet skipped = new BitSet();
    final Map<Integer, Skips> skips = new HashMap<>();

    /** The longest interval, if the counts were turned into vehicles per hour by each row's own; or else 0. */
    final double longestSpan;

    /** Reads a file to its end. */
    Readings(ColumnReader file, ReadOptions options) {
        Column first = file.chosen().get(0);
        boolean counts = first.quantity() == Quantity.FLOW && first.heading().tally() == Heading.Tally.CERTAIN;
        boolean bySpans = counts && first.unit().seconds() == 0 && options.interval() == null && file.hasSpans();
        IntStream.Builder keptLines = IntStream.builder();
        IntStream.Builder keptPlaces = IntStream.builder();
        DoubleStream.Builder spans = DoubleStream.builder();
        int blanks = 0;
        while (file.next()) {
            if (file.isBlank()) {
                file.take();
                blanks++;
                continue;
            }
            int place = file.place();
            if (options.station() == null || file.isAt(options.station())) {
                file.take();
                // Blank lines count as skipped rows only once something follows them.
                if (blanks > 0) {
                    skips(place).add(Skips.Reason.EMPTY, file.line() - blanks, blanks);
                }
                file.noteTime(place);
                Skips.Reason fault = fault(file);
                if (fault != null) {
                    skips(place).add(fault, file.line(), 1);
                } else {
                    file.keep();
                    keptLines.add((int) file.line());
                    keptPlaces.add(place);
                    if (bySpans) {
                        spans.add(file.span());
                    }
                }
            }
            blanks = 0;
        }
        lines = keptLines.build().toArray();
        places = keptPlaces.build().toArray();
        values = new double[][] {file.values(0), file.values(1)};
        List<Double> missing = options.missing();
        for (int row = 0; row < lines.length && !missing.isEmpty(); row++) {
            if (missing.contains(values[0][row]) || missing.contains(values[1][row])) {
                skip(row, Skips.Reason.MISSING);
            }
        }
        double[] seconds = spans.build().toArray();
        longestSpan = Arrays.stream(seconds).filter(span -> span > 0).max().orElse(0);
        for (int row = 0; row < seconds.length; row++) {
            values[0][row] *= Unit.HOUR / seconds[row];
        }
    }

    private static Skips.@Nullable Reason fault(ColumnReader file) {
        if (!file.linesUp()) {
            return Skips.Reason.MISALIGNED;
        }
        if (Double.isNaN(file.least())) {
            return file.lacksSavedValue() ? Skips.Reason.UNSAVED : Skips.Reason.MISSING;
        }
        if (file.isSummary()) {
            return Skips.Reason.SUMMARY;
        }
        return file.least() < 0 ? Skips.Reason.NEGATIVE : file.isImputed() ? Skips.Reason.IMPUTED : null;
    }

    int size() {
        return lines.length;
    }

    private Skips skips(int place) {
        return skips.computeIfAbsent(place, first -> new Skips());
    }

    void skip(int row, Skips.Reason reason) {
        skips(places[row]).add(reason, lines[row], 1);
        skipped.set(row);
        values[0][row] = 0;
        values[1][row] = 0;
    }

    IntStream kept() {
        return IntStream.range(0, size()).filter(this::isKept);
    }

    boolean isKept(int row) {
        return !skipped.get(row);
    }
}
