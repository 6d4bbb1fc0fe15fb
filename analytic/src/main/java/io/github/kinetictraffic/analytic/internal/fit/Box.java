package io.github.kinetictraffic.analytic.internal.fit;

import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Sorted;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The range in which each parameter is searched: the user's where given, and else one relative to the rows. */
public final class Box {

    /** The jam density is 2^(1/γ) times that of the transition, and real roads stay within a factor of ten. */
    public static final double LEAST_USUAL_GAMMA = 0.3;

    /** The widest σ of real roads. A wider one usually mimics a free flow that slopes. */
    public static final double WIDEST_USUAL_SPREAD = 0.4;

    /** Below this a spread is searched as a cliff, with σ = 0, unless the user's range leaves only such values. */
    static final double LEAST_SPREAD = 1e-3;

    /** A lower bound on Vmax, as a fraction of the highest speed. It only keeps Vmax positive. */
    private static final double LEAST_SPEED = 1e-6;

    private final Rows rows;

    /** In the units of the data. */
    private final Map<Unknown, Range> ranges = new EnumMap<>(Unknown.class);

    Box(Map<Unknown, Range> given, Rows rows) {
        this.rows = rows;
        // The Javadoc of Parameter states these ranges.
        ranges.put(Unknown.JUMPS, new Range(1, SpeedTable.USUAL_JUMPS));
        ranges.put(Unknown.SPREAD, new Range(0, SpreadCurve.MAX_SPREAD));
        ranges.putAll(given);
        close(Unknown.MAX_SPEED, LEAST_SPEED * rows.topSpeed, 100 * rows.topSpeed);
        close(Unknown.MAX_DENSITY, rows.topDensity / 1000, 1000 * rows.topDensity);
        close(Unknown.GAMMA, SpreadCurve.MIN_GAMMA, SpreadCurve.MAX_GAMMA);
    }

    /** Replaces the open ends of a range, 0 and infinity, by defaults. */
    private void close(Unknown unknown, double lower, double upper) {
        Range open = ranges.getOrDefault(unknown, new Range(0, Double.POSITIVE_INFINITY));
        double high = open.upper() == Double.POSITIVE_INFINITY ? Math.max(upper, 10 * open.lower()) : open.upper();
        ranges.put(unknown, new Range(open.lower() == 0 ? Math.min(lower, high / 10) : open.lower(), high));
    }

    /** Returns this box with another range for γ or σ. */
    Box with(Unknown unknown, Range range) {
        Map<Unknown, Range> changed = new EnumMap<>(ranges);
        changed.put(unknown, range);
        return new Box(changed, rows);
    }

    /** Refuses rows that have too few different densities for the free parameters. */
    void requireEnough(Bins distinct) {
        int needed = Math.max(2, freeCount());
        if (distinct.size() < needed) {
            throw Checks.refusal("the number of different densities", distinct.size(), "at least " + needed);
        }
        double largest = range(Unknown.MAX_DENSITY).upper();
        if (Sorted.countUpTo(distinct.densities, largest) < needed) {
            throw Checks.refusal(
                    "the largest allowed maxDensity",
                    inDataUnits(Unknown.MAX_DENSITY).upper(),
                    "above at least " + needed + " of the observed densities, which reach " + rows.topDensity);
        }
    }

    private Range inDataUnits(Unknown unknown) {
        return Objects.requireNonNull(ranges.get(unknown));
    }

    private double unit(Unknown unknown) {
        return unknown == Unknown.MAX_SPEED ? rows.topSpeed : unknown == Unknown.MAX_DENSITY ? rows.topDensity : 1;
    }

    Range range(Unknown unknown) {
        return inDataUnits(unknown).in(unit(unknown));
    }

    boolean isFree(Unknown unknown) {
        return !inDataUnits(unknown).isFixed();
    }

    /** Returns the number of continuous parameters that are not fixed. */
    int freeCount() {
        return (int) Unknown.CONTINUOUS.stream().filter(this::isFree).count();
    }

    double[] jumps() {
        Range jumps = range(Unknown.JUMPS);
        return jumps.isFixed()
                ? new double[] {jumps.lower()}
                : IntStream.rangeClosed((int) Math.ceil(jumps.lower()), (int) jumps.upper())
                        .asDoubleStream()
                        .toArray();
    }

    /** Returns the positive values of σ to search. Where σ is fixed at 0, that is the one from which the cliff is sought. */
    Range positiveSpread() {
        Range spread = range(Unknown.SPREAD);
        double upper = spread.upper() == 0 ? LEAST_SPREAD : spread.upper();
        return new Range(Math.max(spread.lower(), Math.min(LEAST_SPREAD, upper)), upper);
    }

    Point clamp(Point point) {
        return Point.of(unknown -> range(unknown).clamp(point.get(unknown)));
    }

    /** Returns a point in the units of the data. Clamping gives a fixed value back exactly. */
    Point toDataUnits(Point point) {
        return Point.of(unknown -> inDataUnits(unknown).clamp(unit(unknown) * point.get(unknown)));
    }
}
