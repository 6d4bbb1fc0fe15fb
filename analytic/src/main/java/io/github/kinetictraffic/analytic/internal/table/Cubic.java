package io.github.kinetictraffic.analytic.internal.table;

import static io.github.kinetictraffic.core.internal.Rounding.between;

/**
 * A monotone cubic between two densities: {@code first + t·(c1 + t·(c2 + t·c3))}, for t from 0 to 1. Hipparchus'
 * interpolators are not used, since they estimate slopes from the values and can overshoot. Here the slopes are known.
 *
 * @param first the flux at the density {@code from}
 * @param last the flux at the density {@code to}
 */
record Cubic(double from, double to, double first, double last, double c1, double c2, double c3) {

    /** Hermite's cubic, with each end slope held between 0 and 3 times the secant (Fritsch and Carlson's bound). */
    static Cubic through(double from, double to, double first, double last, double firstSlope, double lastSlope) {
        double rise = last - first;
        double start = between(firstSlope * (to - from), 0, 3 * rise);
        double end = between(lastSlope * (to - from), 0, 3 * rise);
        return new Cubic(from, to, first, last, start, 3 * rise - 2 * start - end, start + end - 2 * rise);
    }

    /** A straight line that has the given slope as far as the two values allow. */
    static Cubic line(double from, double to, double first, double last, double slope) {
        return new Cubic(from, to, first, last, between(slope * (to - from), 0, last - first), 0, 0);
    }

    /** The straight line between two points. */
    static Cubic chord(double from, double to, double first, double last) {
        return new Cubic(from, to, first, last, last - first, 0, 0);
    }

    /** Returns the four coefficients of the same curve in (ρ − origin)/unit. */
    double[] around(double origin, double unit) {
        double t = (origin - from) / width();
        double ratio = unit / width();
        return new double[] {
            value(origin), slopeAt(t) * unit, (c2 + 3 * t * c3) * ratio * ratio, c3 * ratio * ratio * ratio
        };
    }

    double width() {
        return to - from;
    }

    double value(double density) {
        double t = (density - from) / width();
        // Rounding alone could otherwise pass the end value, which may be 0 or the capacity.
        return density == to ? last : between(first + t * (c1 + t * (c2 + t * c3)), first, last);
    }

    double slope(double density) {
        return slopeAt((density - from) / width());
    }

    private double slopeAt(double t) {
        return (c1 + t * (2 * c2 + t * 3 * c3)) / width();
    }

    /** Returns the density inside the piece at which the slope turns, or else one of its ends. */
    double vertex() {
        return Math.min(to, from + width() * vertexAt());
    }

    private double vertexAt() {
        return c3 == 0 ? 0 : between(-c2 / (3 * c3), 0, 1);
    }

    double steepest() {
        return Math.max(Math.abs(slopeAt(vertexAt())), Math.max(Math.abs(slopeAt(0)), Math.abs(slopeAt(1))));
    }

    double leastSlope() {
        return Math.min(slopeAt(vertexAt()), Math.min(slopeAt(0), slopeAt(1)));
    }
}
