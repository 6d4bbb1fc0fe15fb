package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Cells;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A row taken as the names of the columns, and the choice of the two to read. */
final class Header {
    /** The pairs that give a fit, the best first. */
    private static final List<List<Quantity>> PAIRS = List.of(
            List.of(Quantity.DENSITY, Quantity.SPEED),
            List.of(Quantity.FLOW, Quantity.SPEED),
            List.of(Quantity.FLOW, Quantity.DENSITY),
            List.of(Quantity.OCCUPANCY, Quantity.SPEED),
            List.of(Quantity.FLOW, Quantity.OCCUPANCY));

    final List<Heading> headings;
    private final Map<Quantity, List<Column>> columns = new EnumMap<>(Quantity.class);
    private final ColumnOptions options;

    Header(List<String> cells, ColumnOptions options) {
        this.options = options;
        List<Heading> plain = cells.stream().map(Heading::of).toList();
        headings = KnownHeadings.LAYOUTS.stream()
                .filter(known -> known.fits(plain))
                .findFirst()
                .map(known -> plain.stream().map(heading -> heading.in(known)).toList())
                .orElse(plain);
        Set<Integer> taken = new HashSet<>();
        options.named().forEach((quantity, name) -> {
            List<Integer> called = called(name);
            taken.addAll(called);
            put(quantity, called);
        });
        // Two named columns are all that is needed, and are then the ones meant.
        for (Quantity quantity : Quantity.values()) {
            if (options.named().size() < 2 && !options.named().containsKey(quantity)) {
                List<Integer> found =
                        where(index -> headings.get(index).quantity() == quantity && !taken.contains(index));
                int best = found.stream()
                        .mapToInt(index -> headings.get(index).rank())
                        .min()
                        .orElse(0);
                put(
                        quantity,
                        found.stream()
                                .filter(index -> headings.get(index).rank() == best)
                                .toList());
            }
        }
    }

    private List<Integer> where(IntPredicate wanted) {
        return IntStream.range(0, headings.size()).filter(wanted).boxed().toList();
    }

    /** Returns the columns with a heading, or else the one at that position. */
    private List<Integer> called(String name) {
        List<Integer> exact = where(index -> headings.get(index).text().equalsIgnoreCase(name.strip()));
        List<Integer> headed =
                exact.isEmpty() ? where(index -> headings.get(index).isCalled(name)) : exact;
        return headed.isEmpty() ? where(index -> index == ColumnOptions.position(name)) : headed;
    }

    /** Returns the column of the stations that the user named, or nothing. */
    List<Integer> namedStation() {
        String name = options.station();
        List<Integer> found = name == null ? List.of() : called(name);
        if (name != null && found.size() != 1) {
            throw new IllegalArgumentException(
                    "--station-column " + Cells.quote(name) + " names " + found.size() + " columns; " + this);
        }
        return found;
    }

    String name(int column) {
        return headings.get(column).name(column);
    }

    private void put(Quantity quantity, List<Integer> indices) {
        if (!indices.isEmpty()) {
            columns.put(
                    quantity,
                    indices.stream()
                            .map(index -> new Column(index, quantity, headings.get(index)))
                            .toList());
        }
    }

    /** Returns the columns that have one of some roles of {@link KnownHeadings}, the likeliest first. */
    List<Integer> withRole(String... roles) {
        return KnownHeadings.ROLES.stream()
                .filter(rule -> Arrays.asList(roles).contains(rule.meaning()))
                .flatMap(rule -> where(index -> headings.get(index).matches(rule.heading())).stream())
                .distinct()
                .toList();
    }

    Set<Quantity> quantities() {
        return columns.keySet();
    }

    /** Returns whether it has a pair to fit, and every column that the user named. */
    boolean isUsable() {
        return pair().isPresent() && quantities().containsAll(options.named().keySet());
    }

    private Optional<List<Quantity>> pair() {
        List<List<Quantity>> present =
                PAIRS.stream().filter(quantities()::containsAll).toList();
        boolean occupancyWanted = options.named().containsKey(Quantity.OCCUPANCY)
                || (options.vehicleLengthGiven() && !hasClearFlowAndSpeed());
        return present.stream()
                .filter(pair -> occupancyWanted && pair.contains(Quantity.OCCUPANCY))
                .findFirst()
                .or(() -> present.stream().findFirst());
    }

    /** A flow of known meaning and a measured speed need no guess at the length of a vehicle. */
    private boolean hasClearFlowAndSpeed() {
        return columns.containsKey(Quantity.SPEED)
                && candidates(Quantity.FLOW).stream()
                        .anyMatch(flow ->
                                flow.unit().seconds() > 0 || flow.heading().layout() != null);
    }

    /** Returns the two columns to read, taking the first where several have one meaning. */
    List<Column> chosen() {
        return pair().orElseThrow().stream()
                .map(quantity -> candidates(quantity).get(0))
                .toList();
    }

    List<Column> candidates(Quantity quantity) {
        return columns.getOrDefault(quantity, List.of());
    }

    void requireUnambiguous() {
        List<Column> chosen = chosen();
        for (Column column : chosen) {
            List<Column> rivals = candidates(column.quantity());
            if (rivals.size() > 1) {
                throw new IllegalArgumentException("columns " + rivals.get(0).name() + " and "
                        + rivals.get(1).name() + " could both be the "
                        + column.quantity().label() + "; choose, as with " + option(chosen.get(0)) + " "
                        + option(chosen.get(1)) + "; " + this);
            }
        }
        if (chosen.get(0).index() == chosen.get(1).index()) {
            throw new IllegalArgumentException("column " + chosen.get(0).name() + " is named for two quantities");
        }
    }

    /** Returns the option that chooses a column: by its position, unless that number is a heading. */
    String option(Column column) {
        String position = Integer.toString(column.index() + 1);
        return "--" + column.quantity().label() + "-column "
                + (called(position).equals(List.of(column.index()))
                        ? position
                        : "'" + column.heading().text() + "'");
    }

    /** Returns whether it gives another meaning or unit to a column that is being read. */
    boolean contradicts(List<Column> read) {
        return isUsable() && read.stream().anyMatch(this::contradicts);
    }

    private boolean contradicts(Column column) {
        if (column.index() >= headings.size() || headings.get(column.index()).quantity() == null) {
            return false;
        }
        Unit unit = headings.get(column.index()).unit();
        return candidates(column.quantity()).stream().noneMatch(same -> same.index() == column.index())
                || !(unit.equals(column.unit())
                        || unit.equals(Unit.UNKNOWN)
                        || column.unit().equals(Unit.UNKNOWN));
    }

    @Override
    public String toString() {
        int shown = Math.min(headings.size(), 40);
        return IntStream.range(0, shown)
                .mapToObj(index ->
                        (index + 1) + " " + Cells.quote(headings.get(index).text()))
                .collect(Collectors.joining(", ", "the headings are ", shown < headings.size() ? ", ..." : ""));
    }
}
