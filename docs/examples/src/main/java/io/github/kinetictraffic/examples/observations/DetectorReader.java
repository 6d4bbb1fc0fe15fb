package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.ColumnReader;
import io.github.kinetictraffic.examples.columns.Refusal;
import io.github.kinetictraffic.examples.io.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads a file in one pass, and hands out its observations: pooled, or station by station. */
public final class DetectorReader {
    /** Past one misaligned row in so many, the fault is in the layout and not in the rows. */
    private static final int MISALIGNED_SHARE = 5;

    private static final double MINUTE = 60;

    private final ColumnReader file;
    private final ReadOptions options;
    private final List<String> notes = new ArrayList<>();
    private final Readings readings;
    private final Conversion conversion;
    private final Screening screening;
    private final Stations stations;
    private final List<int[]> rowsOfStation;
    private final boolean hasShortRows;
    private final Skips skipped = new Skips();

    private DetectorReader(ColumnReader file, ReadOptions options) {
        this.file = file;
        this.options = options;
        Conversion.check(file, options);
        if (options.station() != null) {
            requireStationColumn("--station");
        }
        readings = new Readings(file, options);
        notes.addAll(file.notes());
        if (options.station() != null && readings.size() == 0 && readings.skips.isEmpty()) {
            throw new IllegalArgumentException("there is no station '" + options.station() + "'; column "
                    + file.stations().headings().get(0) + " has "
                    + Messages.some(file.stations().names(0).stream().distinct().toList()));
        }
        conversion = new Conversion(file, readings, options, notes);
        hasShortRows = DoubleStream.of(
                        readings.longestSpan,
                        conversion.countSeconds,
                        file.spacing().commonest())
                .anyMatch(seconds -> seconds > 0 && seconds < MINUTE);
        screening = new Screening(readings, conversion);
        stations = new Stations(file.stations(), readings);
        List<IntStream.Builder> rows =
                stations.names.stream().map(name -> IntStream.builder()).toList();
        readings.kept()
                .forEach(row -> rows.get(stations.of(readings.places[row])).add(row));
        rowsOfStation = rows.stream().map(builder -> builder.build().toArray()).toList();
        rowsOfStation.forEach(screening::skipSpikes);
        rowsOfStation.forEach(screening::skipFalseStops);
        readings.skips.values().forEach(skipped::addAll);
        requireEnough(readings.kept().count());
        notes.addAll(file.pooledSeries(stations.column));
    }

    /** Reads a stream to its end, or throws an IllegalArgumentException that says what is wrong with it. */
    public static DetectorReader read(InputStream in, ReadOptions options) throws IOException {
        String where = "";
        try {
            ColumnReader file = ColumnReader.open(in, options.columns());
            where = file.where();
            return new DetectorReader(file, options);
        } catch (IllegalArgumentException e) {
            throw e instanceof Refusal || where.isEmpty() ? e : new IllegalArgumentException(where + e.getMessage(), e);
        } catch (UncheckedIOException e) {
            throw new IOException(Objects.requireNonNull(e.getCause()).getMessage(), e);
        }
    }

    private void requireStationColumn(String option) {
        if (file.stations().headings().isEmpty()) {
            throw file.refusal(option + " needs a column of stations", "name it with --station-column");
        }
    }

    private void requireEnough(long kept) {
        int misaligned = skipped.count(Skips.Reason.MISALIGNED);
        if (misaligned > 2 && (long) misaligned * MISALIGNED_SHARE > kept + skipped.total()) {
            String cause =
                    "many rows do not have the header's number of cells, as with decimal commas between commas; ";
            throw file.refusal(cause + skipped, "mend the header or the rows, or name every column with --columns");
        }
        if (kept == 0) {
            throw file.refusal("no usable rows" + (skipped.total() > 0 ? "; " + skipped : ""), Refusal.CHOOSE);
        }
    }

    /** Returns what the user should know of how the file was read, whichever rows are fitted. */
    public List<String> notes() {
        return notes;
    }

    /** Returns all rows together, with the file's notes. */
    public DetectorData pooled() {
        List<String> all = new ArrayList<>(notes);
        List<String> pooled = IntStream.range(0, stations.names.size())
                .filter(station -> rowsOfStation.get(station).length > 0)
                .mapToObj(stations.names::get)
                .toList();
        if (pooled.size() > 1) {
            all.add("warning: column " + stations.heading.orElseThrow() + " names " + pooled.size() + " stations ("
                    + Messages.some(pooled) + "), which are pooled into one curve"
                    + (options.station() == null ? "; choose one with --station, or all with --each-station" : ""));
        } else if (file.stations().overflows()) {
            all.add("column " + file.stations().headings().get(0)
                    + " has too many values to name stations, so all rows are pooled");
        }
        return data(readings.kept().toArray(), skipped, all);
    }

    /** Returns the rows of each station, in the order of the file. A station may have none that are usable. */
    public Map<String, DetectorData> byStation() {
        requireStationColumn("--each-station");
        if (stations.heading.isEmpty()) {
            throw new IllegalArgumentException(
                    "column " + file.stations().headings().get(0) + " has too many different values to name stations");
        }
        List<Skips> skips = stations.names.stream().map(name -> new Skips()).toList();
        readings.skips.forEach((place, some) -> skips.get(stations.of(place)).addAll(some));
        Map<String, DetectorData> all = new LinkedHashMap<>();
        for (int station = 0; station < skips.size(); station++) {
            IntStream ofStation = Arrays.stream(rowsOfStation.get(station));
            int[] rows = ofStation.filter(readings::isKept).toArray();
            // A footer, a summary or a repeated header has a cell in that column too, but is no station.
            Skips own = skips.get(station);
            if (rows.length > 0 || own.total() - own.count(Skips.Reason.SUMMARY) > 1) {
                all.put(stations.names.get(station), data(rows, own, new ArrayList<>()));
            }
        }
        return all;
    }

    private DetectorData data(int[] rows, Skips skips, List<String> remarks) {
        if (skips.total() > 0) {
            remarks.add(skips.toString());
        }
        double[] densities =
                Arrays.stream(rows).mapToDouble(row -> screening.densities[row]).toArray();
        double[] speeds =
                Arrays.stream(rows).mapToDouble(row -> screening.speeds[row]).toArray();
        Plausibility checks = new Plausibility(conversion.units, file, densities, speeds);
        return new DetectorData(densities, speeds, checks, skips.total(), hasShortRows, remarks);
    }
}
