package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Layout;
import io.github.kinetictraffic.examples.columns.ReadOptions;
import io.github.kinetictraffic.examples.columns.Readings;
import io.github.kinetictraffic.examples.columns.Refusal;
import io.github.kinetictraffic.examples.columns.Sheets;
import io.github.kinetictraffic.examples.columns.Skips;
import io.github.kinetictraffic.examples.columns.Stations;
import io.github.kinetictraffic.examples.io.InputFile;
import io.github.kinetictraffic.examples.io.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads a file, and hands out its observations: pooled, or station by station. */
public final class DetectorReader {
    /** Past one misaligned row in so many, the fault is in the layout and not in the rows. */
    private static final int MISALIGNED_SHARE = 5;

    /** A pipe is copied to the disk, so an endless one must be stopped. */
    private static final long LONGEST_PIPE = 1L << 30;

    private static final double MINUTE = 60;

    private final Layout layout;
    private final boolean pool;
    private final List<String> notes;
    private final Readings readings;
    private final Conversion conversion;
    private final Screening screening;
    private final boolean hasShortRows;
    private final Skips skipped = new Skips();

    /** The column that names the stations, if any does. */
    private final Optional<Integer> stationColumn;

    private final IntFunction<String> stationOfPlace;

    private DetectorReader(Layout layout, List<String> notes, ReadOptions options) {
        this.layout = layout;
        this.notes = notes;
        pool = options.pool();
        Conversion.check(layout, options);
        readings = new Readings(layout, options, notes);
        Stations stations = readings.stations;
        if (options.station() != null && readings.places.length == 0 && readings.skips.isEmpty()) {
            int column = stations.columns.get(0);
            throw new IllegalArgumentException("there is no station '" + options.station() + "'; column "
                    + layout.name(column) + " has "
                    + Messages.some(stations.names(column).stream().distinct().toList()));
        }
        conversion = new Conversion(readings, options, notes);
        hasShortRows = DoubleStream.of(
                        readings.longestSpan,
                        conversion.countSeconds,
                        readings.timing.spacing().commonest())
                .anyMatch(seconds -> seconds > 0 && seconds < MINUTE);
        screening = new Screening(readings, conversion);
        stationColumn = stations.telling(
                readings.kept().map(row -> readings.places[row]).toArray());
        stationOfPlace = stationColumn.isEmpty() ? place -> "" : stations.names(stationColumn.get())::get;
        keptByStation().values().forEach(screening::skipFaultsOfStation);
        readings.skips.values().forEach(skipped::addAll);
        requireEnough(readings.kept().count());
    }

    /** Reads a file, or standard input for the name -, or throws an IllegalArgumentException that says what is wrong with it. */
    public static DetectorReader read(String name, ReadOptions options) {
        // The rows of other stations count towards no limit.
        long longestPipe = options.station() == null ? LONGEST_PIPE : Long.MAX_VALUE;
        return InputFile.read(
                name,
                longestPipe,
                file -> Sheets.read(file, options, (layout, notes) -> new DetectorReader(layout, notes, options)));
    }

    private Map<String, int[]> keptByStation() {
        Map<String, IntStream.Builder> rows = new LinkedHashMap<>();
        readings.kept()
                .forEach(row -> rows.computeIfAbsent(
                                stationOfPlace.apply(readings.places[row]), first -> IntStream.builder())
                        .add(row));
        Map<String, int[]> all = new LinkedHashMap<>();
        rows.forEach((station, some) -> all.put(station, some.build().toArray()));
        return all;
    }

    private void requireEnough(long kept) {
        int misaligned = skipped.count(Skips.Reason.MISALIGNED);
        if (misaligned > 2 && (long) misaligned * MISALIGNED_SHARE > kept + skipped.total()) {
            String cause =
                    "many rows do not have the header's number of cells, as with decimal commas between commas; ";
            throw layout.refusal(cause + skipped, "mend the header or the rows, or name every column with --columns");
        }
        if (kept == 0) {
            throw layout.refusal("no usable rows" + (skipped.total() > 0 ? "; " + skipped : ""), Refusal.CHOOSE);
        }
    }

    /** Returns what the user should know of how the file was read, whichever rows are fitted. */
    public List<String> notes() {
        return notes;
    }

    /** Returns all rows together, with the file's notes. */
    public DetectorData pooled() {
        List<String> all = new ArrayList<>(notes);
        List<String> names = readings.kept()
                .mapToObj(row -> stationOfPlace.apply(readings.places[row]))
                .distinct()
                .toList();
        List<Integer> known = stationColumn.stream()
                .filter(column -> !readings.series.isLane(column))
                .toList();
        if (names.size() > 1 && !known.isEmpty()) {
            String cause = "column " + layout.name(known.get(0)) + " names " + names.size() + " stations ("
                    + Messages.some(names) + ")";
            String ways = "choose one with --station, fit them all with --each-station, or fit one curve with --pool";
            all.add(layout.doubt(pool, cause, ways) + ", which are pooled into one curve");
        } else if (readings.stations.overflows()) {
            all.add(tooManyNames() + ", so all rows are pooled");
        }
        all.addAll(readings.series.beyond(known, pool));
        return data(readings.kept().toArray(), skipped, all);
    }

    private String tooManyNames() {
        return "column " + layout.name(readings.stations.columns.get(0)) + " has too many values to name stations";
    }

    /** Returns the rows of each station, in the order of the file. A station may have none that are usable. */
    public Map<String, DetectorData> byStation() {
        if (stationColumn.isEmpty()) {
            String cause =
                    readings.stations.columns.isEmpty() ? "--each-station needs a column of stations" : tooManyNames();
            throw layout.refusal(cause, "name it with --station-column");
        }
        notes.addAll(readings.series.beyond(List.of(stationColumn.get()), pool));
        Map<String, Skips> skips = new LinkedHashMap<>();
        readings.stations.names(stationColumn.get()).forEach(name -> skips.put(name, new Skips()));
        readings.skips.forEach((place, some) -> skips.computeIfAbsent(stationOfPlace.apply(place), name -> new Skips())
                .addAll(some));
        Map<String, int[]> rows = keptByStation();
        Map<String, DetectorData> all = new LinkedHashMap<>();
        skips.forEach((station, own) -> {
            // A footer, a summary or a repeated header has a cell in that column too, but is no station.
            if (rows.containsKey(station) || own.total() - own.count(Skips.Reason.SUMMARY) > 1) {
                all.put(station, data(rows.getOrDefault(station, new int[0]), own, new ArrayList<>()));
            }
        });
        return all;
    }

    private DetectorData data(int[] rows, Skips skips, List<String> remarks) {
        if (skips.total() > 0) {
            remarks.add(skips.toString());
        }
        long partial = Arrays.stream(rows).filter(readings.partlyObserved::get).count();
        if (partial > 0) {
            remarks.add("warning: " + partial + " partly observed rows are used, since the whole ones do not suffice");
        }
        double[] densities =
                Arrays.stream(rows).mapToDouble(row -> screening.densities[row]).toArray();
        double[] speeds =
                Arrays.stream(rows).mapToDouble(row -> screening.speeds[row]).toArray();
        Plausibility checks = new Plausibility(conversion, layout, densities, speeds);
        return new DetectorData(densities, speeds, checks, skips.total(), hasShortRows, remarks);
    }
}
