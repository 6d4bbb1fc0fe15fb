package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds how far apart in time the rows of one station are. It needs no date format, only the times of each day. */
public final class Timing {
    private static final int ROWS = 100_000;
    private static final int MIDNIGHT_ROWS = 100;
    private static final int LONGEST_CELL = 60;
    private static final Pattern CLOCK =
            Pattern.compile("(?<![\\d:+])(\\d\\d?):(\\d\\d)(?::(\\d\\d))?(?:[.,]\\d+)?(?: *([AaPp])\\.?[Mm])?");
    private static final Pattern DATE =
            Pattern.compile("\\d{1,4}[-/. ]+(?:\\d\\d?|\\p{L}{3,9})[-/. ]+\\d{1,4}|\\p{L}{3,9} \\d\\d?,? \\d{4}");

    /** A time in a form that is not read, such as 0815_0830 or 08h15. Its repeats still count. */
    private static final Pattern STAMP = Pattern.compile("^(?:\\d{4,}[-_T]|\\d\\d?h)\\d\\d\\w*$");

    /** A heading that may name a time: one with a word for it in some language, or an empty one. */
    private static final Pattern NAMES_TIME =
            Pattern.compile("(?i)time|zeit|tijd|temp[so]|tiempo|czas|clock|step|tick|frame|^$");

    private static final double[] USUAL = {10, 15, 20, 30, 60, 120, 180, 300, 360, 600, 900, 1200, 1800, 3600};
    private static final double DAY = 86_400;
    private static final double JITTER = 0.04;

    /** A number this large in a column of times counts seconds since 1970, or milliseconds. */
    private static final double EPOCH = 5e8;

    private final int clockColumn;
    final int dateColumn;
    private final int numberColumn;
    private final double secondsPerNumber;

    /** The columns that together say when a row was measured, or none if they do not tell the time of day. */
    final List<Integer> columns;

    private record Moment(int station, String day, double seconds) {}

    private final List<Moment> moments = new ArrayList<>();

    Timing(Header header, List<Row> sample) {
        clockColumn = mostVaried(sample, CLOCK);
        dateColumn = mostVaried(sample, DATE);
        List<Integer> clocks = new ArrayList<>(header.withRole("seconds", "time", "span", "clock"));
        List<Integer> numbers = new ArrayList<>(header.withRole("seconds", "time"));
        if (clockColumn >= 0) {
            clocks.add(clockColumn);
        } else if (clocks.isEmpty()) {
            evenlyRising(header, sample).ifPresent(clocks::add);
            // A clock under an unknown heading is too weak a sign to turn a rate into counts.
            if (header.candidates(Quantity.FLOW).stream()
                    .anyMatch(flow -> flow.heading().tally() != Heading.Tally.OPEN)) {
                numbers.addAll(clocks);
            }
        }
        if (clocks.isEmpty()) {
            clocks.add(mostVaried(sample, STAMP));
        }
        numberColumn = numbers.isEmpty() ? -1 : numbers.get(0);
        Unit stated = numberColumn < 0 ? Unit.UNKNOWN : header.unit(numberColumn);
        secondsPerNumber = header.withRole("seconds").isEmpty() ? stated.seconds() : 1;
        columns = Stream.of(clocks, header.withRole("calendar"), List.of(dateColumn))
                .flatMap(List::stream)
                .filter(column -> column >= 0 && !clocks.contains(-1))
                .distinct()
                .toList();
    }

    /**
     * Returns a column that rises in even steps, perhaps repeating each. A setting that a simulation sweeps rises like
     * that too, so the column's heading or its numbers must also suggest a time. Among several such columns, one with a
     * unit of time is the best choice, and a row number the worst.
     */
    private static Optional<Integer> evenlyRising(Header header, List<Row> sample) {
        List<Integer> others = header.withRole("station", "calendar");
        Map<Integer, Long> doubts = new TreeMap<>();
        for (int column = 0; column < header.headings.size(); column++) {
            double[] values = Row.numbers(sample, column).toArray();
            double[] steps = IntStream.range(1, values.length)
                    .mapToDouble(i -> values[i] - values[i - 1])
                    .filter(step -> step != 0)
                    .sorted()
                    .toArray();
            double usual = steps.length < 4 ? 0 : steps[steps.length / 2];
            long uneven = Arrays.stream(steps)
                    .filter(step -> !(Math.abs(step / usual - 1) <= JITTER))
                    .count();
            boolean free = header.labelOf(column).isEmpty() && !others.contains(column);
            boolean mayBeTime = header.unit(column).seconds() > 0
                    || NAMES_TIME.matcher(header.headings.get(column).text()).find()
                    || Arrays.stream(values).anyMatch(value -> value > EPOCH);
            if (free && mayBeTime && usual > 0 && 5 * uneven <= steps.length) {
                boolean rowNumber = usual == 1 && uneven == 0 && steps.length == values.length - 1;
                doubts.put(column, header.unit(column).seconds() > 0 ? -1 : rowNumber ? values.length : uneven);
            }
        }
        return doubts.entrySet().stream().min(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }

    /** Returns the column in which a pattern takes the most values, or −1. */
    private static int mostVaried(List<Row> sample, Pattern pattern) {
        ToLongFunction<Integer> variety = column -> sample.stream()
                .map(row -> find(pattern, row, column))
                .filter(text -> !text.isEmpty())
                .distinct()
                .count();
        // A spreadsheet writes midnight without its clock, so the first row may have none.
        return sample.stream()
                .limit(MIDNIGHT_ROWS)
                .flatMap(row -> IntStream.range(0, row.width())
                        .filter(column -> !find(pattern, row, column).isEmpty())
                        .boxed())
                .distinct()
                .max(Comparator.comparingLong(variety))
                .orElse(-1);
    }

    private static String find(Pattern pattern, Row row, int column) {
        Matcher match = pattern.matcher(row.cell(column).length() > LONGEST_CELL ? "" : row.cell(column));
        return match.find() ? match.group() : "";
    }

    void add(Row row, int station) {
        if (moments.size() < ROWS) {
            moments.add(new Moment(station, find(DATE, row, dateColumn), seconds(row)));
        }
    }

    private double seconds(Row row) {
        Matcher clock = CLOCK.matcher(find(CLOCK, row, clockColumn));
        if (clock.matches()) {
            int hour = Integer.parseInt(clock.group(1));
            if (clock.group(4) != null) {
                hour = hour % 12 + (clock.group(4).equalsIgnoreCase("p") ? 12 : 0);
            }
            int second = clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3));
            return 3600 * hour + 60 * Integer.parseInt(clock.group(2)) + second;
        }
        double number = row.number(numberColumn);
        if (secondsPerNumber > 0) {
            return number * secondsPerNumber;
        }
        // Spreadsheets count days since 1900, with the time as a fraction.
        boolean days = number > 30_000 && number < 60_000 && number != Math.rint(number);
        double epoch = number > 1000 * EPOCH ? number / 1000 : number > EPOCH ? number : Double.NaN;
        return days ? Math.rint(number * DAY) : epoch;
    }

    /** The seconds between a station's rows: the step that most others are multiples of, and the commonest or 900. */
    public record Spacing(OptionalDouble regular, double commonest) {}

    public Spacing spacing() {
        boolean stations = !Stations.numbersRows(
                moments.stream().map(Moment::station).distinct().count(), moments.size());
        Map<Double, Long> steps = moments.stream()
                .filter(moment -> !Double.isNaN(moment.seconds))
                .collect(Collectors.groupingBy(moment -> (stations ? moment.station : 0) + " " + moment.day))
                .values()
                .stream()
                .map(day -> day.stream()
                        .mapToDouble(Moment::seconds)
                        .sorted()
                        .distinct()
                        .toArray())
                .flatMap(day -> IntStream.range(1, day.length).mapToObj(i -> rounded(day[i] - day[i - 1])))
                .collect(Collectors.groupingBy(step -> step, TreeMap::new, Collectors.counting()));
        long total = steps.values().stream().mapToLong(Long::longValue).sum();
        OptionalDouble regular = steps.entrySet().stream()
                .filter(step -> total >= 3 && step.getValue() * 5 >= total)
                .mapToDouble(Map.Entry::getKey)
                .limit(1)
                .filter(spacing -> spacing < DAY / 2 && 5 * multiples(steps, spacing) >= 4 * total)
                .findFirst();
        var commonest = steps.keySet().stream().max(Comparator.comparing(steps::get));
        return new Spacing(regular, commonest.orElse(Unit.HOUR / 4));
    }

    private static double rounded(double step) {
        return Arrays.stream(USUAL)
                .filter(usual -> Math.abs(step / usual - 1) <= JITTER)
                .findFirst()
                .orElse(step);
    }

    private static long multiples(Map<Double, Long> steps, double spacing) {
        return steps.entrySet().stream()
                .filter(step -> Math.abs(Math.IEEEremainder(step.getKey(), spacing))
                        <= JITTER * Math.min(spacing, step.getKey()))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }
}
