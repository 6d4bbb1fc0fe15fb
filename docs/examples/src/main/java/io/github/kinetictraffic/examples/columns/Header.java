package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.io.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
    private final ReadOptions options;

    Header(List<String> cells, ReadOptions options) {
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
                IntPredicate measures = index -> headings.get(index).quantity() == quantity && !taken.contains(index);
                int best = where(measures).stream()
                        .map(index -> headings.get(index).rank())
                        .reduce(Integer.MAX_VALUE, Math::min);
                put(quantity, where(measures.and(index -> headings.get(index).rank() == best)));
            }
        }
    }

    private List<Integer> where(IntPredicate wanted) {
        return IntStream.range(0, headings.size()).filter(wanted).boxed().toList();
    }

    /** Returns the columns with a heading, or else the one at that position. */
    private List<Integer> called(String name) {
        List<Integer> exact = where(index -> headings.get(index).text().equalsIgnoreCase(name.strip()));
        // XML gives a value the name of its element in front, which the user need not repeat.
        boolean xml = headings.stream().anyMatch(heading -> heading.text().startsWith("<root "));
        IntPredicate prefixed = index -> xml && headings.get(index).text().endsWith("_" + name);
        List<Integer> headed =
                exact.isEmpty() ? where(prefixed.or(at -> headings.get(at).isCalled(name))) : exact;
        return headed.isEmpty() ? where(index -> index == ReadOptions.position(name)) : headed;
    }

    /** Returns the columns that the user's name for the stations could mean, or nothing. */
    List<Integer> namedStation() {
        return options.stationColumn() == null ? List.of() : called(options.stationColumn());
    }

    /** Returns what a column is taken to measure, or nothing. */
    String labelOf(int index) {
        Stream<Column> all = columns.values().stream().flatMap(List::stream);
        return all.filter(column -> column.index() == index)
                .map(column -> column.quantity().label())
                .findFirst()
                .orElse("");
    }

    /** Returns whether neither its heading nor the user gives a column a quantity. */
    boolean isUnknown(int column) {
        return headings.get(column).quantity() == null && labelOf(column).isEmpty();
    }

    String name(int column) {
        return headings.get(column).name(column);
    }

    Unit unit(int column) {
        return headings.get(column).unit();
    }

    private void put(Quantity quantity, List<Integer> indices) {
        for (int index : indices) {
            columns.computeIfAbsent(quantity, none -> new ArrayList<>())
                    .add(new Column(index, quantity, headings.get(index)));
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

    /** Returns the likeliest column for a role, or −1. */
    int firstWithRole(String role) {
        return withRole(role).stream().findFirst().orElse(-1);
    }

    Set<Quantity> quantities() {
        return columns.keySet();
    }

    /** Returns whether it has a pair to fit, and every column that the user named. */
    boolean isUsable() {
        return pair().isPresent() && quantities().containsAll(options.named().keySet());
    }

    private Optional<List<Quantity>> pair() {
        boolean occupancyWanted = options.named().containsKey(Quantity.OCCUPANCY)
                || (options.vehicleLength() != null && !hasClearFlowAndSpeed());
        return PAIRS.stream()
                .filter(quantities()::containsAll)
                .max(Comparator.comparing(pair -> occupancyWanted && pair.contains(Quantity.OCCUPANCY)));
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

    /** Returns why the two columns to read are not settled, or nothing. */
    String fault() {
        if (!isUsable()) {
            return (headings.stream().allMatch(cell -> cell.text().isEmpty()) ? "there is no header: " : "")
                    + missing();
        }
        for (Quantity quantity : pair().orElseThrow()) {
            List<String> rivals =
                    candidates(quantity).stream().map(Column::name).toList();
            if (rivals.size() > 1) {
                return "columns " + rivals.get(0) + " and " + rivals.get(1) + " could both be the " + quantity.label();
            }
        }
        return chosen().get(0).index() == chosen().get(1).index() ? "one column is named for two quantities" : "";
    }

    private String missing() {
        for (Map.Entry<Quantity, String> named : options.named().entrySet()) {
            if (!columns.containsKey(named.getKey())) {
                return "there is no column " + Messages.quote(named.getValue()) + " for the "
                        + named.getKey().label();
            }
        }
        List<Integer> statistics = where(index -> headings.get(index).isStatistic());
        if (!statistics.isEmpty() && !columns.containsKey(Quantity.SPEED)) {
            return "column " + name(statistics.get(0))
                    + " holds a percentile, an extreme or a limit of the speed, and a fit needs the mean";
        }
        return switch (quantities().stream().findFirst().map(Quantity::label).orElse("")) {
            case "flow" -> "found a flow, but no speed, density or occupancy";
            case "speed" -> "found a speed, but no flow, density or occupancy";
            case "density" -> "found a density, but no speed or flow";
            case "occupancy" -> "found an occupancy, but no speed or flow";
            default -> "found no flow, no density and no speed";
        };
    }

    /** Returns whether it gives another meaning or unit to a column that is being read. */
    boolean contradicts(List<Column> read) {
        return isUsable() && read.stream().anyMatch(this::contradicts);
    }

    private boolean contradicts(Column column) {
        if (column.index() >= headings.size() || headings.get(column.index()).quantity() == null) {
            return false;
        }
        List<Unit> units = List.of(unit(column.index()), column.unit());
        return candidates(column.quantity()).stream().noneMatch(same -> same.index() == column.index())
                || !(units.contains(Unit.UNKNOWN) || units.get(0).equals(units.get(1)));
    }
}
