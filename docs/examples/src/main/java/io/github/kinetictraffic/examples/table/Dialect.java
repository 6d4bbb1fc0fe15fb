package io.github.kinetictraffic.examples.table;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.BufferedReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The ways to cut a line into cells, in the order in which they win a tie. */
enum Dialect {
    COMMA(","),
    SEMICOLON(";"),
    TAB("\t"),
    BAR("|"),

    /** Two spaces or more, so that a cell may hold single ones. */
    WIDE_GAPS(""),

    /** Any space. */
    GAPS(""),

    /** Any space but that between a date and its time. */
    GAPS_AND_STAMPS("");

    /** Words that are never a heading of their own. */
    private static final Set<String> QUALIFIERS =
            Set.of("avg", "average", "mean", "total", "traffic", "observed", "measured");

    private static final Pattern WIDE = Pattern.compile("\\s{2,}|\\t");
    private static final Pattern WORD =
            Pattern.compile("\"[^\"]*\"|[^\\s(\\[]+(?:\\s*[(\\[][^)\\]]{0,60}[)\\]])?|[(\\[][^)\\]]{0,60}[)\\]]|\\S+");
    private static final Pattern TIME = Pattern.compile("\\d\\d?:\\d\\d.*|[AP]M");

    private final String separator;

    Dialect(String separator) {
        this.separator = separator;
    }

    /** Returns whether an empty cell leaves a trace. Between spaces it does not, and shifts the cells after it. */
    boolean marksEmptyCells() {
        return !separator.isEmpty();
    }

    /** Returns whether a quoted cell looks like other cells, swallowed by a ditto mark or a quote left open. */
    boolean hasStrayQuote(Row row) {
        for (String cell : row.cells()) {
            if (cell.equals(separator) && marksEmptyCells()) {
                return true;
            } else if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
                long numbers = cell.lines()
                        .flatMap(Pattern.compile(Pattern.quote(separator))::splitAsStream)
                        .filter(part -> Numeral.of(part).isNumber())
                        .count();
                boolean leads =
                        cell.startsWith(separator) || cell.stripLeading().startsWith(separator);
                if (leads || (numbers > 1 && cell.contains(separator))) {
                    return true;
                }
            }
        }
        return false;
    }

    Stream<Row> rows(Reader text) {
        if (marksEmptyCells()) {
            return CsvReader.builder()
                    .fieldSeparator(separator)
                    .skipEmptyLines(false)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .allowExtraCharsAfterClosingQuote(true)
                    .maxBufferSize(4 * Limits.MAX_LINE_LENGTH)
                    .build(CsvRecordHandler.of(cells -> cells.maxFields(4 * Limits.MAX_LINE_LENGTH)), text)
                    .stream()
                    .map(record -> new Row(record.getStartingLineNumber(), record.getFields()));
        }
        AtomicInteger lines = new AtomicInteger();
        return new BufferedReader(text).lines().map(line -> new Row(lines.incrementAndGet(), split(line)));
    }

    private List<String> split(String line) {
        String text = line.strip();
        // Plotting programs write the header as a comment.
        boolean comment = text.startsWith("#") && !text.matches("#\\s*[-+.\\d].*");
        text = comment ? text.substring(1).strip() : text;
        if (this == WIDE_GAPS) {
            return List.of(WIDE.split(text));
        }
        List<String> cells = new ArrayList<>();
        for (Matcher word = WORD.matcher(text); word.find(); ) {
            int last = cells.size() - 1;
            if (last >= 0 && belongTogether(cells.get(last), word.group())) {
                cells.set(last, cells.get(last) + " " + word.group());
            } else {
                cells.add(word.group());
            }
        }
        return cells;
    }

    private boolean belongTogether(String previous, String word) {
        return QUALIFIERS.contains(previous.toLowerCase(Locale.ROOT))
                || (this == GAPS_AND_STAMPS
                        && TIME.matcher(word).matches()
                        && !Numeral.of(previous).isNumber());
    }
}
