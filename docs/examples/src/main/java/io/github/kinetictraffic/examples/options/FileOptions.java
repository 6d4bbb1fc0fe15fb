package io.github.kinetictraffic.examples.options;

import io.github.kinetictraffic.examples.columns.Quantity;
import io.github.kinetictraffic.examples.columns.ReadOptions;
import io.github.kinetictraffic.examples.columns.Unit;
import io.github.kinetictraffic.examples.io.Subcommand;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a file, where it does not say so itself. */
public final class FileOptions {

    enum Decimal {
        POINT,
        COMMA
    }

    @Option(
            names = "--columns",
            paramLabel = "NAMES",
            description =
                    "Name every column of a file with no header, as in flow,density,speed. Use _ for one to ignore.")
    @Nullable
    String columns;

    @Option(
            names = "--flow-column",
            paramLabel = "NAME",
            description = "The heading of the flow or count, or its position from 1.")
    @Nullable
    String flowColumn;

    @Option(
            names = "--density-column",
            paramLabel = "NAME",
            description = "The heading of the density, or its position from 1.")
    @Nullable
    String densityColumn;

    @Option(
            names = "--speed-column",
            paramLabel = "NAME",
            description = "The heading of the speed, or its position from 1.")
    @Nullable
    String speedColumn;

    @Option(
            names = "--occupancy-column",
            paramLabel = "NAME",
            description = "The heading of the occupancy, or its position from 1.")
    @Nullable
    String occupancyColumn;

    @Option(
            names = "--station-column",
            paramLabel = "NAME",
            description = "The heading of the column that names stations or lanes, or its position from 1.")
    @Nullable
    String stationColumn;

    @Option(
            names = "--interval",
            paramLabel = "SECONDS",
            description = "The flow column counts vehicles over this time.")
    @Nullable
    Double interval;

    @Option(
            names = "--vehicle-length",
            paramLabel = "METRES",
            description = "The length of a vehicle plus the detector, to turn occupancy into density.")
    @Nullable
    Double vehicleLength;

    @Option(names = "--speed-unit", paramLabel = "km/h|mph|m/s", description = "The unit of a speed that states none.")
    @Nullable
    String speedUnit;

    @Option(
            names = "--lanes",
            paramLabel = "n",
            description = "The flows and densities are totals over n lanes; results are per lane.")
    @Nullable
    Integer lanes;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet of a workbook, or its position from 1. Default: the first with data.")
    @Nullable
    String sheet;

    @Option(names = "--station", paramLabel = "ID", description = "Fit this station or detector alone.")
    @Nullable
    public String station;

    @Option(names = "--pool", description = "Fit one curve to several stations or directions.")
    boolean pool;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, if the numbers leave it open.")
    @Nullable
    Decimal decimal;

    @Option(
            names = "--missing",
            paramLabel = "VALUE",
            description = "A positive number that stands for no data, such as 9999. May be repeated.")
    List<Double> missing = new ArrayList<>();

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding, such as windows-1251. Default: detected.")
    @Nullable
    Charset encoding;

    public ReadOptions toRead() {
        checkPositive("--interval", interval);
        checkPositive("--vehicle-length", vehicleLength);
        if (columns != null && !named().isEmpty()) {
            throw new IllegalArgumentException(
                    "--columns names every column already; leave out the --...-column options");
        }
        if (lanes != null) {
            Subcommand.requireCount("--lanes", lanes, 1, 100);
        }
        Unit unit = speedUnit == null ? null : Unit.of(speedUnit);
        Subcommand.require(
                unit == null || unit.isSpeed(), "--speed-unit is '" + speedUnit + "' but must be km/h, mph or m/s");
        return new ReadOptions(
                encoding,
                sheet,
                decimalMark(),
                columns,
                named(),
                stationColumn,
                station,
                pool,
                interval,
                vehicleLength,
                unit,
                lanes,
                missing);
    }

    private static void checkPositive(String option, @Nullable Double value) {
        if (value != null && !(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(option + " is " + value + " but must be positive");
        }
    }

    /** Returns the headings that the user named. */
    Map<Quantity, String> named() {
        Map<Quantity, String> named = new EnumMap<>(Quantity.class);
        for (Quantity quantity : Quantity.values()) {
            String name = switch (quantity) {
                case FLOW -> flowColumn;
                case DENSITY -> densityColumn;
                case SPEED -> speedColumn;
                case OCCUPANCY -> occupancyColumn;
            };
            if (name != null) {
                named.put(quantity, name);
            }
        }
        return named;
    }

    @Nullable
    Character decimalMark() {
        return decimal == null ? null : decimal == Decimal.POINT ? Character.valueOf('.') : Character.valueOf(',');
    }
}
