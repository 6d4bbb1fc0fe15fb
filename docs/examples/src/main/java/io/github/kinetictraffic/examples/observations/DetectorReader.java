package io.github.kinetictraffic.examples.observations;

import de.siegmar.fastcsv.reader.CsvParseException;
import io.github.kinetictraffic.examples.columns.Column;
import io.github.kinetictraffic.examples.columns.Header;
import io.github.kinetictraffic.examples.columns.Heading;
import io.github.kinetictraffic.examples.columns.Layout;
import io.github.kinetictraffic.examples.columns.NumberColumn;
import io.github.kinetictraffic.examples.columns.Quantity;
import io.github.kinetictraffic.examples.table.Decoding;
import io.github.kinetictraffic.examples.table.Numeral;
import io.github.kinetictraffic.examples.table.Row;
import io.github.kinetictraffic.examples.table.TextLimits;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a file in one pass: finds its layout from the first lines, then keeps the usable rows. */
public final class DetectorReader {

    private static final int SAMPLE_CHARACTERS = 3 * TextLimits.MAX_LINE_LENGTH;

    /** Past one misaligned row in so many, the fault is in the layout and not in the rows. */
    private static final int MISALIGNED_SHARE = 5;

    private static final double LARGEST_VALUE = 1e30;
    private static final Pattern SUMMARY =
            Pattern.compile("(?i) *(?:grand |sub)?(?:totals?|sum|summe|gesamt|mean|average|avg|median|min|max)\\W*");

    private final ReadOptions options;
    private final Layout layout;
    private final List<Column> chosen;
    private final List<NumberColumn> numbers;
    private final List<String> notes = new ArrayList<>();
    private final Conversion conversion;
    private final Skips skips = new Skips();
    private final IntStream.Builder lines = IntStream.builder();
    private boolean percentSigns;
    private boolean anyData;
    private boolean summariesAreData;
    private int blankRows;
    private long firstBlank;

    private DetectorReader(Layout layout, ReadOptions options) {
        this.options = options;
        this.layout = layout;
        chosen = layout.header().chosen();
        numbers = chosen.stream().map(column -> new NumberColumn(column.name())).toList();
        conversion = new Conversion(chosen, options, notes);
    }

    /** Reads a stream to its end, or throws an IllegalArgumentException that says what is wrong with it. */
    public static DetectorData read(InputStream in, ReadOptions options) throws IOException {

        BufferedReader text = new BufferedReader(new TextLimits(Decoding.open(in, options.encoding())));
        DetectorReader reader = new DetectorReader(Layout.detect(sample(text), options.columns()), options);
        long line = 0;
        try {
            for (Iterator<Row> rows = reader.layout.dialect().rows(text); rows.hasNext(); ) {
                Row row = rows.next();
                line = row.line();
                reader.accept(row);
            }
        } catch (CsvParseException e) {
            throw e.getCause() instanceof IllegalArgumentException limit
                    ? limit
                    : new IllegalArgumentException("a quote after line " + line + " is never closed", e);
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
        return reader.finish();
    }

    private static String sample(BufferedReader text) throws IOException {
        text.mark(SAMPLE_CHARACTERS + 1);
        CharBuffer start = CharBuffer.allocate(SAMPLE_CHARACTERS);
        int count;
        do {
            count = text.read(start);
        } while (count > 0);
        text.reset();
        return start.flip().toString();
    }

    private void accept(Row row) {
        if (layout.dialect().hasSwallowedRows(row)) {
            throw new IllegalArgumentException(
                    "a quote on line " + row.line() + " is not closed on that line, and hides the rows after it");
        }
        if (row.line() <= layout.lastHeaderLine()) {
            refuseOtherHeader(row, options.columns().columns() != null, "--columns");
        } else if (row.width() == 0) {
            // Blank lines count as skipped rows only once something follows them.
            firstBlank = blankRows++ == 0 ? row.line() : firstBlank;
        } else {
            skips.add(Skips.Reason.EMPTY, firstBlank, blankRows);
            blankRows = 0;
            Skips.Reason reason = layout.linesUp(row) ? store(row) : Skips.Reason.MISALIGNED;
            if (reason != null) {
                skips.add(reason, row.line(), 1);
            }
        }
    }

    private Skips.@Nullable Reason store(Row row) {
        Numeral first = chosen.get(0).numeral(row);
        Numeral second = chosen.get(1).numeral(row);
        if (!first.isNumber() || !second.isNumber()) {
            refuseOtherHeader(row, !first.isNumber() && !second.isNumber(), "the header");
            return Skips.Reason.MISSING;
        }
        // A label such as "total" marks a summary, unless the rows have had it from the start.
        if (!summariesAreData && SUMMARY.matcher(row.cell(0)).matches()) {
            if (anyData) {
                return Skips.Reason.SUMMARY;
            }
            summariesAreData = true;
        }
        anyData = true;
        if (first.value() < 0 || second.value() < 0) {
            return Skips.Reason.NEGATIVE;
        }
        for (int i = 0; i < 2; i++) {
            String cell = row.cell(chosen.get(i).index());
            numbers.get(i).add(i == 0 ? first : second, cell, row.line());
            percentSigns |= cell.indexOf('%') >= 0;
        }
        lines.add((int) row.line());
        return null;
    }

    /** Joined files may repeat their header, but not with the columns in another order. */
    private void refuseOtherHeader(Row row, boolean suspect, String authority) {
        if (suspect
                && Heading.mayName(row.cell(chosen.get(0).index()))
                && new Header(row.cells(), options.columns()).contradicts(chosen)) {
            throw new IllegalArgumentException(
                    "line " + row.line() + " names the columns in another order than " + authority + " does");
        }
    }

    private DetectorData finish() {
        double[][] values = new double[2][];
        for (int i = 0; i < 2; i++) {
            values[i] = numbers.get(i).resolve(numbers.get(1 - i), layout.dialect(), options.decimalMark());
            if (chosen.get(i).quantity() == Quantity.OCCUPANCY) {
                conversion.settleOccupancy(values[i], percentSigns);
            }
        }
        int[] lineOf = lines.build().toArray();
        double[] densities = new double[lineOf.length];
        double[] speeds = new double[lineOf.length];
        int kept = 0;
        for (int row = 0; row < lineOf.length; row++) {
            double first = values[0][row];
            double second = values[1][row];
            ToDoubleFunction<Quantity> read =
                    quantity -> quantity == chosen.get(0).quantity() ? first : second;
            densities[kept] = conversion.density(read);
            speeds[kept] = conversion.speed(read);
            double larger = Math.max(densities[kept], speeds[kept]);
            if (options.missing().contains(first) || options.missing().contains(second)) {
                skips.add(Skips.Reason.MISSING, lineOf[row], 1);
            } else if (larger > 0 && larger < LARGEST_VALUE) {
                kept++;
            } else {
                skips.add(Skips.Reason.IMPOSSIBLE, lineOf[row], 1);
            }
        }
        requireEnough(kept);
        if (skips.total() > 0) {
            notes.add(skips.toString());
        }
        return new DetectorData(
                Arrays.copyOf(densities, kept),
                Arrays.copyOf(speeds, kept),
                conversion.fluxFactor,
                skips.total(),
                notes);
    }

    private void requireEnough(int kept) {
        int misaligned = skips.count(Skips.Reason.MISALIGNED);
        if (misaligned > 2 && misaligned * MISALIGNED_SHARE > kept + skips.total()) {
            throw new IllegalArgumentException("many rows do not have the header's "
                    + layout.header().headings.size()
                    + " cells, as happens with decimal commas in a comma-separated file; " + skips);
        }
        if (kept == 0) {
            throw new IllegalArgumentException("no usable rows in columns "
                    + chosen.get(0).name() + " and " + chosen.get(1).name() + (skips.total() > 0 ? "; " + skips : ""));
        }
    }
}
