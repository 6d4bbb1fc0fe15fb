package io.github.kinetictraffic.examples.commands;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.github.kinetictraffic.examples.io.Messages;
import io.github.kinetictraffic.examples.io.Subcommand;
import io.github.kinetictraffic.examples.observations.DetectorData;
import io.github.kinetictraffic.examples.observations.DetectorReader;
import io.github.kinetictraffic.examples.options.FitOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Fits each station of a file on all cores, and prints one row of CSV for each. */
final class StationFits {
    /** A spreadsheet would run a cell that starts so as a formula. */
    private static final Pattern FORMULA = Pattern.compile(" *[-=+@]");

    /** A spreadsheet may split at semicolons too, so a cell with one gets quotes. */
    private static final QuoteStrategy SEMICOLONS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return value.contains(";");
        }
    };

    private final FitOptions options;
    private final Subcommand command;
    private final int count;
    private int done;
    private int failed;

    private StationFits(FitOptions options, Subcommand command, int count) {
        this.options = options;
        this.command = command;
        this.count = count;
    }

    static void print(DetectorReader file, FitOptions options, Subcommand command) {
        List<Map.Entry<String, DetectorData>> stations =
                List.copyOf(file.byStation().entrySet());
        file.notes().forEach(command::note);
        StationFits fits = new StationFits(options, command, stations.size());
        List<List<String>> rows = stations.parallelStream()
                .map(station -> fits.row(Messages.printable(station.getKey()), station.getValue()))
                .toList();
        Subcommand.require(fits.failed < fits.count, "no station could be fitted");
        CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(SEMICOLONS)
                .bufferSize(0)
                .build(command.out());
        csv.writeRecord(
                Stream.concat(Stream.of("station"), RoadFit.NAMES.stream()).toList());
        rows.forEach(csv::writeRecord);
    }

    /** A station that cannot be fitted keeps its row, with the counts alone. */
    private List<String> row(String station, DetectorData data) {
        Map<String, String> fields;
        try {
            RoadFit road = RoadFit.of(data, options);
            fields = road.fields();
            report(station, true, road.notes());
        } catch (RuntimeException e) {
            fields = RoadFit.counts(data);
            report(station, false, List.of("warning: not fitted: " + e.getMessage()));
        }
        List<String> row = new ArrayList<>(List.of(FORMULA.matcher(station).lookingAt() ? "'" + station : station));
        for (String name : RoadFit.NAMES) {
            row.add(fields.getOrDefault(name, ""));
        }
        return row;
    }

    private synchronized void report(String station, boolean fitted, List<String> notes) {
        failed += fitted ? 0 : 1;
        command.note("[" + ++done + "/" + count + "] station " + station);
        notes.forEach(note -> command.note("  " + note));
    }
}
