package io.github.kinetictraffic.examples.columns;

import io.github.kinetictraffic.examples.table.Numeral;
import io.github.kinetictraffic.examples.table.Row;

/** A column to read: its place, counted from 0, what it measures, and its heading. */
public record Column(int index, Quantity quantity, Heading heading) {

    public String name() {
        return heading.name(index);
    }

    public Unit unit() {
        return heading.unit();
    }

    public boolean isCount() {
        return quantity == Quantity.FLOW && heading.tally() == Heading.Tally.CERTAIN;
    }

    public boolean statesSpeedUnit() {
        return unit().isSpeed() && heading.layout() == null;
    }

    /** Returns this column's number in a row. An occupancy may carry a percent sign. */
    Numeral numeral(Row row) {
        String cell = row.cell(index);
        return Numeral.of(quantity == Quantity.OCCUPANCY ? cell.replace("%", "") : cell);
    }

    double value(Row row) {
        return numeral(row).value();
    }
}
