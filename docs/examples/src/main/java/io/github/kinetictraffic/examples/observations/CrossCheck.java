package io.github.kinetictraffic.examples.observations;

import io.github.kinetictraffic.examples.columns.Column;
import io.github.kinetictraffic.examples.columns.Quantity;
import io.github.kinetictraffic.examples.columns.ReadOptions;
import io.github.kinetictraffic.examples.columns.Readings;
import io.github.kinetictraffic.examples.columns.Refusal;
import io.github.kinetictraffic.examples.columns.ThirdColumn;
import io.github.kinetictraffic.examples.columns.Unit;
import io.github.kinetictraffic.examples.io.Messages;
import java.util.Optional;

/** Checks the units and the interval against a third column, which two columns alone cannot do. */
final class CrossCheck {
    /** Measured values stay within this factor of those that the other two give. */
    private static final double MISMATCH = 1.4;

    private static final double MILES = Unit.MILE / Unit.KILOMETRE;

    private CrossCheck() {}

    /** Refuses or warns of a column that disagrees, given what the flow that is read was multiplied by. */
    static Optional<String> warning(
            ThirdColumn third, Units units, double flowScale, ReadOptions options, Readings readings) {
        Double interval = options.interval();
        Column column = third.column();
        Unit unit = column.unit();
        // The column's value over that which the fit takes, as far as its unit is known.
        double ratio = third.factor() * units.fluxFactor() / flowScale;
        switch (column.quantity()) {
            case FLOW -> {
                double seconds = interval != null ? interval : unit.seconds();
                double time = units.flowTime() > 0 ? units.flowTime() : interval != null ? Unit.HOUR : 0;
                ratio = third.factor() / units.fluxFactor() * Conversion.ratio(time, seconds);
                // A smaller flow may be a count, or one lane's.
                if (ratio <= MISMATCH && !near(1 / ratio, MILES, 0.05)) {
                    return Optional.empty();
                }
            }
            case SPEED -> {
                ratio *= Conversion.ratio(unit.metres(), units.speed().metres())
                        * Conversion.ratio(units.speed().seconds(), unit.seconds());
                double off = Math.max(ratio, 1 / ratio);
                boolean stated = unit.isSpeed() && units.speed().isSpeed();
                if (off <= MISMATCH || (!stated && (near(off, MILES, 0.05) || near(off, 3.6, 0.05)))) {
                    return Optional.empty();
                }
            }
            default -> {
                // An occupancy is in proportion to the density too, so only the exact factor of an interval tells.
                double whole = Math.rint(ratio);
                boolean isInterval = whole >= 4 && Unit.HOUR % whole == 0 && near(ratio, whole, 0.005);
                boolean open = flowScale == 1 && interval == null;
                if (!open
                        || !isInterval
                        || readings.timing.spacing().regular().orElse(Unit.HOUR / whole) != Unit.HOUR / whole) {
                    return Optional.empty();
                }
                String ways = "if it is the density, the flow holds counts, so give --interval "
                        + Messages.number(Unit.HOUR / whole) + "; else give --interval 3600";
                throw readings.layout.refusal(
                        "column " + column.name() + " is " + (int) whole + " times flow over speed", ways);
            }
        }
        String cause =
                "column " + column.name() + " is about " + Messages.number(Math.rint(100 * ratio) / 100) + " times "
                        + (column.quantity() == Quantity.FLOW ? "density times speed" : "flow over density")
                        + ", so the columns differ in units or lanes";
        // Under an unknown heading it may be something else, such as the distance travelled.
        boolean settled = options.names(2) || column.heading().quantity() == null;
        return Optional.of(readings.layout.doubt(
                settled, cause, "state the speed's unit with --speed-unit, or " + Refusal.CHOOSE));
    }

    static boolean near(double value, double target, double tolerance) {
        return Math.abs(value / target - 1) < tolerance;
    }
}
