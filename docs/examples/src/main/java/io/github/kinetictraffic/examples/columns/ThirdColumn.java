package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * An unread column that holds the third of flow, density and speed, up to a factor.
 *
 * @param column the column, with the quantity that it holds
 * @param factor its usual ratio to the product or the quotient of the two that are read, as they are written
 * @param sample its numbers in the first rows
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or printed.
public record ThirdColumn(Column column, double factor, double[] sample) {
    /** The ratio must vary this many times less than the quantity, or any steady column would do. */
    private static final double STEADIER = 5;

    private static final int FEWEST_ROWS = 5;

    /** Looks in the first rows: at a column with the right heading, or else at any without a known one. */
    public static Optional<ThirdColumn> of(Layout layout) {
        Header header = layout.header();
        List<Column> read = header.chosen();
        Set<Quantity> left = EnumSet.of(Quantity.FLOW, Quantity.DENSITY, Quantity.SPEED);
        read.forEach(column -> left.remove(column.quantity()));
        if (left.size() > 1) {
            return Optional.empty();
        }
        Quantity third = left.iterator().next();
        List<Row> rows = layout.dataSample().toList();
        ToDoubleFunction<Row> derived =
                row -> read.get(0).value(row) * Math.pow(read.get(1).value(row), third == Quantity.FLOW ? 1 : -1);
        double range = range(sorted(rows, derived));
        List<Column> candidates =
                new ArrayList<>(header.candidates(third).stream().limit(1).toList());
        for (int index = 0; index < header.headings.size(); index++) {
            if (header.isUnknown(index)) {
                candidates.add(new Column(index, third, header.headings.get(index)));
            }
        }
        for (Column column : candidates) {
            double[] ratios = sorted(rows, row -> column.value(row) / derived.applyAsDouble(row));
            boolean steady = ratios.length >= FEWEST_ROWS && STEADIER * range(ratios) < range;
            // Where the speed hardly varies, a lane's flow follows the density too, but the flow more closely.
            for (Column one : read) {
                steady = steady && scatter(ratios) < scatter(sorted(rows, row -> column.value(row) / one.value(row)));
            }
            if (column.heading().quantity() != null ? ratios.length > 0 : steady) {
                double[] sample = Row.numbers(rows, column.index()).toArray();
                return Optional.of(new ThirdColumn(column, ratios[ratios.length / 2], sample));
            }
        }
        return Optional.empty();
    }

    private static double[] sorted(List<Row> rows, ToDoubleFunction<Row> value) {
        return rows.stream()
                .mapToDouble(value)
                .filter(found -> found > 0 && Double.isFinite(found))
                .sorted()
                .toArray();
    }

    /** Returns the logarithm of the factor that the middle four fifths of some values span. */
    private static double range(double[] sorted) {
        int tenth = sorted.length / 10;
        return sorted.length == 0 ? 0 : Math.log(sorted[sorted.length - 1 - tenth] / sorted[tenth]);
    }

    /** Returns how far all the values lie from their median, as a sum of logarithms. */
    private static double scatter(double[] sorted) {
        return Arrays.stream(sorted)
                .map(value -> Math.abs(Math.log(value / sorted[sorted.length / 2])))
                .sum();
    }
}
