package io.github.kinetictraffic.examples.table;

import io.github.kinetictraffic.examples.io.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook, with its cells as the text that they stand for. */
final class Workbook implements Table {
    /** What a number format holds that is not about the kind of number: literal text, padding, colours and currencies. */
    private static final Pattern DECORATION = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|General");

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern DATE = Pattern.compile("[ymdhs]", Pattern.CASE_INSENSITIVE);

    private final Sheet sheet;
    private final List<Sheet> all;
    private final Map<String, String> plainFormats = new HashMap<>();
    private final List<Row> sample = new ArrayList<>();

    private Workbook(Sheet sheet, List<Sheet> all) {
        this.sheet = sheet;
        this.all = all;
        for (Iterator<Row> rows = rows(); sample.size() < SAMPLE_ROWS && rows.hasNext(); ) {
            sample.add(rows.next());
        }
    }

    /** Returns the chosen sheet, or else all with the hidden ones last. The workbook is held in memory, so it needs no closing. */
    static Iterator<List<Table>> sheets(InputStream in, @Nullable String chosen) throws IOException {
        byte[] bytes = in.readNBytes(WorkbookLimits.MAX_PACKED + 1);
        List<Sheet> sheets = guarded(() -> {
            WorkbookLimits.Checked book = WorkbookLimits.check(bytes);
            return new ReadableWorkbook(book.content(), new ReadingOptions(book.hasFormats(), true))
                    .getSheets()
                    .toList();
        });
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        List<Sheet> wanted = new ArrayList<>(sheets);
        if (chosen != null) {
            boolean named = names.stream().anyMatch(chosen::equalsIgnoreCase);
            wanted.removeIf(sheet -> !chosen.equalsIgnoreCase(named ? sheet.getName() : "" + (sheet.getIndex() + 1)));
            if (wanted.isEmpty()) {
                throw new IllegalArgumentException(
                        "there is no sheet " + Messages.quote(chosen) + ", only " + Messages.some(names));
            }
        }
        wanted.sort(Comparator.comparing(sheet -> sheet.getVisibility() != SheetVisibility.VISIBLE));
        return wanted.stream()
                .map(sheet -> List.<Table>of(new Workbook(sheet, wanted)))
                .iterator();
    }

    /** The reader reports damage by exceptions of many kinds. */
    private static <T> T guarded(Callable<T> reading) {
        try {
            return reading.call();
        } catch (Exception e) {
            if (e.getClass() == IllegalArgumentException.class) {
                throw (IllegalArgumentException) e;
            }
            throw new IllegalArgumentException(
                    "the workbook is damaged (" + e.getMessage() + "); save it again, or as CSV", e);
        }
    }

    @Override
    public List<Row> sample() {
        return sample;
    }

    @Override
    public Iterator<Row> rows() {
        var rows = guarded(() -> sheet.openStream().iterator());
        return new Iterator<>() {
            private long line;

            @Override
            public boolean hasNext() {
                return guarded(rows::hasNext);
            }

            @Override
            public Row next() {
                var row = rows.next();
                line = Math.max(line + 1, row.getRowNum());
                List<String> cells =
                        guarded(() -> row.stream().map(Workbook.this::text).toList());
                return new Row(line, cells, row.isHidden());
            }
        };
    }

    private String text(@Nullable Cell cell) {
        if (cell == null || cell.getValue() == null) {
            return cell != null && cell.getFormula() != null ? Cells.UNSAVED : "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            Matcher escapes = ESCAPE.matcher(cell.getValue().toString());
            return escapes.replaceAll(code -> "\\" + (char) Integer.parseInt(code.group(1), 16));
        }
        String format = plainFormats.computeIfAbsent(
                Objects.requireNonNullElse(cell.getDataFormatString(), ""),
                code -> DECORATION.matcher(code).replaceAll(""));
        if (DATE.matcher(format).find() && Math.abs(number.doubleValue()) < 3e6) {
            // Only the time of day and the order of the days matter, so either epoch will do.
            return LocalDate.of(1899, 12, 30)
                    .atStartOfDay()
                    .plusSeconds(Math.round(number.doubleValue() * 86_400))
                    .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
        }
        boolean percent = format.contains("%");
        String digits = (percent ? number.scaleByPowerOfTen(2) : number).toString();
        // A fourth decimal keeps 1.234 from looking like thousands.
        return digits + (Numeral.of(digits).doubtful() ? "0" : "") + (percent ? "%" : "");
    }

    @Override
    public String where() {
        return "in the sheet " + Messages.quote(sheet.getName()) + ", ";
    }

    @Override
    public List<String> otherSheets() {
        return all.stream()
                .filter(other -> !other.equals(sheet))
                .map(Sheet::getName)
                .toList();
    }
}
