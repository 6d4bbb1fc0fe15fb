package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Cells;
import io.github.kinetictraffic.examples.table.Limits;
import io.github.kinetictraffic.examples.table.Numeral;
import io.github.kinetictraffic.examples.table.Row;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The rows of a table that have two numbers, as written, and the count of the others at each place. */
public final class Readings {
    private static final Pattern SPAN = Pattern.compile(" *(\\d+(?:\\.\\d+)?) ?- ?(\\d+(?:\\.\\d+)?) *");

    /** The multiplier of the 64-bit FNV hash. */
    private static final long FNV_PRIME = 0x100000001B3L;

    public final Layout layout;
    public final Stations stations;
    public final Timing timing;
    public final Series series;

    /** The two columns, with 0 in the rows that are skipped. */
    public final double[][] values;

    public final int[] places;
    public final BitSet partlyObserved = new BitSet();
    public final Map<Integer, Skips> skips = new HashMap<>();
    public final boolean hasPercentSigns;

    /** The longest interval, if the counts were turned into vehicles per hour by each row's own; or else 0. */
    public final double longestSpan;

    private final ReadOptions options;
    private final List<Column> chosen;
    private final Summaries summaries;
    private final Quality quality;
    private final int[] lines;
    private final BitSet skipped = new BitSet();

    /** Reads a table to its end, and adds what the user should know of its rows to the notes. */
    public Readings(Layout layout, ReadOptions options, List<String> notes) {
        this.layout = layout;
        this.options = options;
        chosen = layout.chosen();
        stations = new Stations(layout);
        if (options.station() != null && stations.columns.isEmpty()) {
            throw layout.refusal("--station needs a column of stations", "name it with --station-column");
        }
        timing = new Timing(layout.header(), layout.dataSample().toList());
        series = new Series(layout, timing, stations.columns);
        summaries = new Summaries(layout, stations.columns);
        quality = new Quality(layout);
        Gathered rows = gather();
        lines = rows.lines.build().toArray();
        places = rows.places.build().toArray();
        boolean commas = layout.table().isCommaSeparated();
        values = new double[][] {
            rows.first.resolve(rows.second, commas, options.decimalMark()),
            rows.second.resolve(rows.first, commas, options.decimalMark())
        };
        hasPercentSigns = rows.first.hasPercentSigns() || rows.second.hasPercentSigns();
        List<Double> missing = options.missing();
        skip(
                kept().filter(row -> missing.contains(values[0][row]) || missing.contains(values[1][row]))
                        .toArray(),
                Skips.Reason.MISSING);
        skipDoubles(rows.hashes.build().toArray());
        double[] seconds = rows.spans.build().toArray();
        longestSpan = Arrays.stream(seconds).filter(span -> span > 0).max().orElse(0);
        for (int row = 0; row < seconds.length; row++) {
            values[0][row] *= Unit.HOUR / seconds[row];
        }
        summaries.note().ifPresent(notes::add);
        if (rows.hidden > 0) {
            notes.add("warning: hidden or filtered rows are read like the others, " + rows.hidden
                    + " of them; to leave them out, copy the visible rows to a new workbook");
        }
    }

    private Gathered gather() {
        Gathered gathered = new Gathered();
        long taken = 0;
        int blanks = 0;
        for (Iterator<Row> rows = layout.table().rows(); rows.hasNext(); ) {
            Row row = rows.next();
            Numeral first = chosen.get(0).numeral(row);
            Numeral second = chosen.get(1).numeral(row);
            boolean isHeader = row.line() <= layout.lastHeaderLine();
            if (isHeader ? options.columns() != null : !first.isNumber() && !second.isNumber() && row.width() > 0) {
                layout.refuseOtherHeader(row, options, isHeader ? "--columns" : "the header");
            }
            if (isHeader) {
                continue;
            } else if (row.width() == 0 && !lacksSavedValue(row)) {
                Limits.checkLines(++taken);
                blanks++;
                continue;
            }
            int place = stations.placeOf(row);
            if (options.station() == null || stations.names(row, options.station())) {
                Limits.checkLines(++taken);
                // Blank lines count as skipped rows only once something follows them.
                if (blanks > 0) {
                    skips(place).add(Skips.Reason.EMPTY, row.line() - blanks, blanks);
                }
                timing.add(row, place);
                Skips.Reason fault = fault(row, Math.min(first.value(), second.value()));
                if (fault != null) {
                    skips(place).add(fault, row.line(), 1);
                } else {
                    gathered.add(row, first, second, place);
                }
            }
            blanks = 0;
        }
        return gathered;
    }

    private Skips.@Nullable Reason fault(Row row, double least) {
        if (!layout.linesUp(row)) {
            return Skips.Reason.MISALIGNED;
        } else if (Double.isNaN(least)) {
            return lacksSavedValue(row) ? Skips.Reason.UNSAVED : Skips.Reason.MISSING;
        } else if (summaries.marks(row)) {
            return Skips.Reason.SUMMARY;
        }
        return least < 0 ? Skips.Reason.NEGATIVE : quality.isImputed(row) ? Skips.Reason.IMPUTED : null;
    }

    private boolean lacksSavedValue(Row row) {
        return chosen.stream().anyMatch(column -> row.cell(column.index()).equals(Cells.UNSAVED));
    }

    /** What is kept of the usable rows while the table is read. */
    private final class Gathered {
        final NumberColumn first = new NumberColumn(chosen.get(0));
        final NumberColumn second = new NumberColumn(chosen.get(1));
        final IntStream.Builder lines = IntStream.builder();
        final IntStream.Builder places = IntStream.builder();
        final DoubleStream.Builder spans = DoubleStream.builder();
        final LongStream.Builder hashes = LongStream.builder();
        int size;
        int hidden;

        /** Without times, two rows may well be alike. */
        final boolean hasTimes = layout.dataSample()
                        .map(row -> row.cells(timing.columns))
                        .collect(Collectors.toSet())
                        .size()
                > 1;

        /** Rows may say what time their counts cover, as in 300-600. */
        final int spanColumn = layout.header().firstWithRole("span");

        final boolean bySpans = options.interval() == null
                && chosen.get(0).isCount()
                && chosen.get(0).unit().seconds() == 0
                && layout.dataSample().anyMatch(row -> span(row) > 0);

        void add(Row row, Numeral one, Numeral other, int place) {
            first.add(one, row);
            second.add(other, row);
            lines.add((int) row.line());
            places.add(place);
            series.add(row);
            partlyObserved.set(size++, quality.isPartlyObserved(row));
            hidden += row.hidden() ? 1 : 0;
            if (hasTimes) {
                LongStream characters = String.join("\n", row.cells()).chars().asLongStream();
                hashes.add(characters.reduce(1, (hash, next) -> (hash ^ next) * FNV_PRIME));
            }
            if (bySpans) {
                spans.add(span(row));
            }
        }

        double span(Row row) {
            Matcher span = SPAN.matcher(row.cell(spanColumn));
            return span.matches() ? Double.parseDouble(span.group(2)) - Double.parseDouble(span.group(1)) : Double.NaN;
        }
    }

    /** Keeps the first of the rows that have one hash. Sorting finds them in far less memory than a set would. */
    private void skipDoubles(long[] hashes) {
        long[] sorted = Arrays.stream(hashes).sorted().toArray();
        BitSet met = new BitSet();
        for (int row = 0; row < hashes.length; row++) {
            int rank = Arrays.binarySearch(sorted, hashes[row]);
            if (met.get(rank) && isKept(row)) {
                skip(new int[] {row}, Skips.Reason.DOUBLE);
            }
            met.set(rank);
        }
    }

    private Skips skips(int place) {
        return skips.computeIfAbsent(place, first -> new Skips());
    }

    public void skip(int[] rows, Skips.Reason reason) {
        for (int row : rows) {
            skips(places[row]).add(reason, lines[row], 1);
            skipped.set(row);
            values[0][row] = 0;
            values[1][row] = 0;
        }
    }

    public IntStream kept() {
        return IntStream.range(0, places.length).filter(this::isKept);
    }

    public boolean isKept(int row) {
        return !skipped.get(row);
    }
}
