package io.github.kinetictraffic.examples.table;

import com.github.pjfanning.xlsx.StreamingReader;
import io.github.kinetictraffic.examples.io.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.lang3.stream.Streams;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.Sheet;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook, with its cells as the text that they stand for. */
final class Workbook implements Table {
    /** What a number format holds that is not about the kind of number: literal text and padding. */
    private static final Pattern DECORATION = Pattern.compile("\"[^\"]*\"|[\\\\_*].");

    private final Sheet sheet;
    private final List<Sheet> all;
    private final List<Row> sample;

    private Workbook(Sheet sheet, List<Sheet> all, boolean mergesCells) {
        this.sheet = sheet;
        this.all = all;
        if (mergesCells) {
            // A sheet lists its merged cells after its last row, so it must be read through once.
            sheet.forEach(row -> {});
        }
        sample = stream().limit(SAMPLE_ROWS).toList();
    }

    /** Hands a reader the chosen sheet, or else all with the hidden ones last. */
    static <T> T read(Path file, @Nullable String chosen, Function<Iterator<List<Table>>, T> reader) {
        // The library's own limits would refuse a sheet that merely packs well, or a workbook of many sheets.
        ZipSecureFile.setMinInflateRatio(0);
        ZipSecureFile.setMaxFileCount(Integer.MAX_VALUE);
        try {
            boolean mergesCells = WorkbookLimits.check(file);
            // Given the file and not a stream, the library would open it for writing.
            try (InputStream in = Files.newInputStream(file);
                    var book = StreamingReader.builder().rowCacheSize(1).open(in)) {
                List<Sheet> sheets = wanted(book, chosen);
                return reader.apply(sheets.stream()
                        .map(sheet -> List.<Table>of(new Workbook(sheet, sheets, mergesCells)))
                        .iterator());
            }
        } catch (IOException | XMLStreamException | RuntimeException e) {
            // The library reports damage by exceptions of many kinds. Our own refusals pass.
            throw e instanceof IllegalArgumentException refusal && !(e instanceof NumberFormatException)
                    ? refusal
                    : new IllegalArgumentException(
                            "the workbook is damaged (" + e.getMessage() + "); save it again, or as CSV", e);
        }
    }

    private static List<Sheet> wanted(org.apache.poi.ss.usermodel.Workbook book, @Nullable String chosen) {
        List<Sheet> wanted = new ArrayList<>();
        book.forEach(wanted::add);
        List<String> names = wanted.stream().map(Sheet::getSheetName).toList();
        if (chosen != null) {
            boolean named = names.stream().anyMatch(chosen::equalsIgnoreCase);
            wanted.removeIf(sheet ->
                    !chosen.equalsIgnoreCase(named ? sheet.getSheetName() : "" + (book.getSheetIndex(sheet) + 1)));
            if (wanted.isEmpty()) {
                throw new IllegalArgumentException(
                        "there is no sheet " + Messages.quote(chosen) + ", only " + Messages.some(names));
            }
        }
        wanted.sort(Comparator.comparing(sheet ->
                book.isSheetHidden(book.getSheetIndex(sheet)) || book.isSheetVeryHidden(book.getSheetIndex(sheet))));
        return wanted;
    }

    @Override
    public List<Row> sample() {
        return sample;
    }

    @Override
    public Iterator<Row> rows() {
        return stream().iterator();
    }

    private Stream<Row> stream() {
        MergedCells merged = new MergedCells(sheet.getMergedRegions());
        return Streams.of(sheet.iterator()).map(row -> {
            List<String> cells = new ArrayList<>(Collections.nCopies(Math.max(0, row.getLastCellNum()), ""));
            row.forEach(cell -> cells.set(cell.getColumnIndex(), text(cell)));
            merged.fill(row.getRowNum(), cells);
            return new Row(row.getRowNum() + 1L, cells, row.getZeroHeight());
        });
    }

    private static String text(Cell cell) {
        try {
            boolean formula = cell.getCellType() == CellType.FORMULA;
            CellType type = formula ? cell.getCachedFormulaResultType() : cell.getCellType();
            String shown = cell.getStringCellValue();
            if (shown.length() > Limits.MAX_LINE_LENGTH) {
                throw Limits.tooLong("a cell of the workbook");
            }
            return switch (type) {
                case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
                // Only the slower rich text decodes an escape, such as _x000D_ for a line break.
                case STRING ->
                    shown.contains("_x") ? cell.getRichStringCellValue().getString() : shown;
                case ERROR -> shown;
                default -> !shown.isEmpty() ? number(cell, shown) : formula ? Cells.UNSAVED : "";
            };
        } catch (NumberFormatException noNumber) {
            return "";
        }
    }

    private static String number(Cell cell, String shown) {
        if (DateUtil.isCellDateFormatted(cell)) {
            // A time is often stored just under its whole second.
            return DateUtil.getLocalDateTime(cell.getNumericCellValue(), false, true)
                    .toString();
        }
        boolean percent = shown.contains("%")
                && DECORATION
                        .matcher(cell.getCellStyle().getDataFormatString())
                        .replaceAll("")
                        .contains("%");
        BigDecimal number = BigDecimal.valueOf(cell.getNumericCellValue()).stripTrailingZeros();
        String digits = (percent ? number.scaleByPowerOfTen(2) : number).toPlainString();
        // A fourth decimal keeps 1.234 from looking like thousands.
        return digits + (Numeral.of(digits).doubtful() ? "0" : "") + (percent ? "%" : "");
    }

    @Override
    public String where() {
        return "in the sheet " + Messages.quote(sheet.getSheetName()) + ", ";
    }

    @Override
    public List<String> otherSheets() {
        return all.stream()
                .filter(other -> !other.equals(sheet))
                .map(Sheet::getSheetName)
                .toList();
    }
}
