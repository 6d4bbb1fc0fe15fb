package io.github.kinetictraffic.examples.columns;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A row taken as the names of the columns, and the choice of the two to read. */
public final class Header {

    /** The pairs that give a fit, the best first. */
    private static final List<List<Quantity>> PAIRS = List.of(
            List.of(Quantity.DENSITY, Quantity.SPEED),
            List.of(Quantity.FLOW, Quantity.SPEED),
            List.of(Quantity.FLOW, Quantity.DENSITY),
            List.of(Quantity.OCCUPANCY, Quantity.SPEED),
            List.of(Quantity.FLOW, Quantity.OCCUPANCY));

    public final List<Heading> headings;
    private final Map<Quantity, List<Column>> columns = new EnumMap<>(Quantity.class);
    private final ColumnOptions options;

    public Header(List<String> cells, ColumnOptions options) {
        this.options = options;
        headings = cells.stream().map(Heading::of).toList();
        Map<Quantity, String> named = options.named();
        for (Quantity quantity : Quantity.values()) {
            String name = named.get(quantity);
            // Two named columns are all that is needed, and are then the ones meant.
            List<Column> found = IntStream.range(0, headings.size())
                    .mapToObj(index -> new Column(index, quantity, headings.get(index)))
                    .filter(column -> name != null
                            ? column.heading().isCalled(name)
                            : named.size() < 2
                                    && column.heading().quantity() == quantity
                                    && named.values().stream().noneMatch(column.heading()::isCalled))
                    .toList();
            List<Column> spelledOut = found.stream()
                    .filter(column -> column.heading().spelledOut())
                    .toList();
            if (!found.isEmpty()) {
                columns.put(quantity, spelledOut.isEmpty() ? found : spelledOut);
            }
        }
    }

    /** Returns whether it has a pair to fit, and every column that the user named. */
    boolean isUsable() {
        return pair().isPresent()
                && columns.keySet().containsAll(options.named().keySet());
    }

    private Optional<List<Quantity>> pair() {
        List<List<Quantity>> present =
                PAIRS.stream().filter(columns.keySet()::containsAll).toList();
        boolean occupancyWanted =
                options.vehicleLengthGiven() || options.named().containsKey(Quantity.OCCUPANCY);
        return present.stream()
                .filter(pair -> occupancyWanted && pair.contains(Quantity.OCCUPANCY))
                .findFirst()
                .or(() -> present.stream().findFirst());
    }

    /** Returns the two columns to read, taking the first where several have one meaning. */
    public List<Column> chosen() {
        return pair().orElseThrow().stream()
                .map(quantity -> candidates(quantity).get(0))
                .toList();
    }

    private List<Column> candidates(Quantity quantity) {
        return columns.getOrDefault(quantity, List.of());
    }

    void requireUnambiguous() {
        for (Column column : chosen()) {
            List<Column> rivals = candidates(column.quantity());
            String label = column.quantity().label();
            if (rivals.size() > 1) {
                throw new IllegalArgumentException("columns " + rivals.get(0).name() + " and "
                        + rivals.get(1).name() + " could both be the " + label + "; choose one with --" + label
                        + "-column, or name all the columns with --columns");
            }
        }
        if (chosen().get(0).index() == chosen().get(1).index()) {
            throw new IllegalArgumentException("column " + chosen().get(0).name() + " is named for two quantities");
        }
    }

    /** Returns whether it gives another meaning to a column that is being read. */
    public boolean contradicts(List<Column> read) {
        return isUsable()
                && read.stream()
                        .anyMatch(column -> column.index() < headings.size()
                                && headings.get(column.index()).quantity() != null
                                && candidates(column.quantity()).stream()
                                        .noneMatch(same -> same.index() == column.index()));
    }
}
