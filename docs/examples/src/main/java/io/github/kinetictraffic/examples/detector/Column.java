package io.github.kinetictraffic.examples.detector;

/** A column to read: its place, counted from 0, what it measures, and its heading. */
record Column(int index, Quantity quantity, Heading heading) {

    String name() {
        return Cells.quote(heading.text());
    }

    Unit unit() {
        return heading.unit();
    }

    /** Returns this column's number in a row. An occupancy may carry a percent sign. */
    Numeral numeral(Row row) {
        String cell = row.cell(index);
        return Numeral.of(quantity == Quantity.OCCUPANCY ? cell.replace("%", "") : cell);
    }
}
