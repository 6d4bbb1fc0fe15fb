package io.github.kinetictraffic.analytic.internal.fit;

/** A closed interval, which is a single point for a fixed parameter. */
public record Range(double lower, double upper) {

    boolean isFixed() {
        return lower == upper;
    }

    double clamp(double value) {
        return Math.max(lower, Math.min(value, upper));
    }

    /** Returns this range, measured in a unit. */
    Range in(double unit) {
        return new Range(lower / unit, upper / unit);
    }

    @Override
    public String toString() {
        return isFixed() ? Double.toString(lower) : "[" + lower + ", " + upper + "]";
    }
}
