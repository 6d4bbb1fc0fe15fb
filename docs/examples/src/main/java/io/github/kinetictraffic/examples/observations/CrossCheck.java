package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Column;
import io.github.kinetictraffic.examples.columns.ColumnReader;
import io.github.kinetictraffic.examples.columns.Quantity;
import io.github.kinetictraffic.examples.columns.ThirdColumn;
import io.github.kinetictraffic.examples.columns.Unit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks the units and the interval against a third column, which two columns alone cannot do. */
final class CrossCheck {
    /** Measured values stay within this factor of those that the other two give. */
    private static final double MISMATCH = 1.4;

    private static final double MILES = Unit.MILE / Unit.KILOMETRE;

    private CrossCheck() {}

    /**
     * Returns a warning if the column disagrees.
     *
     * @param flowScale what the flow column that is read was multiplied by
     */
    static Optional<String> warning(
            ColumnReader file, ThirdColumn third, Units units, double flowScale, @Nullable Double interval) {
        Column column = third.column();
        Unit unit = column.unit();
        // The column's value over that which the fit takes, as far as its unit is known.
        double ratio = third.factor() * units.fluxFactor() / flowScale;
        String cause = "the columns differ in units or lanes";
        switch (column.quantity()) {
            case FLOW -> {
                double seconds = interval != null ? interval : unit.seconds();
                ratio = third.factor()
                        / units.fluxFactor()
                        * Conversion.ratio(
                                units.flowTime() > 0 ? units.flowTime() : interval != null ? Unit.HOUR : 0, seconds);
                // A smaller flow may be a count, or one lane's.
                if (ratio <= MISMATCH && !near(1 / ratio, MILES, 0.05)) {
                    return Optional.empty();
                }
            }
            case SPEED -> {
                ratio *= Conversion.ratio(unit.metres(), units.speed().metres())
                        * Conversion.ratio(units.speed().seconds(), unit.seconds());
                double off = Math.max(ratio, 1 / ratio);
                if (off <= MISMATCH
                        || (!(unit.isSpeed() && units.speed().isSpeed())
                                && (near(off, MILES, 0.05) || near(off, 3.6, 0.05)))) {
                    return Optional.empty();
                }
            }
            default -> {
                // An occupancy is in proportion to the density too, so only the exact factor of an interval tells.
                double whole = Math.rint(ratio);
                if (whole < 4 || Unit.HOUR % whole != 0 || !near(ratio, whole, 0.005) || flowScale != 1) {
                    return Optional.empty();
                }
                return Optional.of("warning: column " + column.name() + " is " + (int) whole
                        + " times flow over speed; if it is the density, the flow holds counts, so give --interval "
                        + FlowInterval.plain(Unit.HOUR / whole));
            }
        }
        boolean fromCounts = near(third.factor(), 1, 0.05) && (flowScale != 1 || interval != null);
        List<Column> pair = column.quantity() == Quantity.FLOW
                ? List.of(column, file.chosen().get(1))
                : List.of(file.chosen().get(0), column);
        return Optional.of(String.format(
                Locale.ROOT,
                "warning: column %s is about %.2f times %s, so %s; fit the flow and the speed with %s %s",
                column.name(),
                ratio,
                column.quantity() == Quantity.FLOW ? "density times speed" : "flow over density",
                fromCounts
                        ? "the density was derived from counts, and is too low"
                        : cause + " (--speed-unit states one)",
                file.option(pair.get(0)),
                file.option(pair.get(1))));
    }

    private static boolean near(double value, double target, double tolerance) {
        return Math.abs(value / target - 1) < tolerance;
    }
}
