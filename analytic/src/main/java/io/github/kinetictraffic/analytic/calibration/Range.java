package io.github.kinetictraffic.analytic.calibration;

/** A closed interval, which is a single point for a fixed parameter. */
record Range(double lower, double upper) {

    boolean isFixed() {
        return lower == upper;
    }

    double clamp(double value) {
        return Math.max(lower, Math.min(value, upper));
    }

    /** Returns the point at a fraction of the way through. */
    double at(double fraction) {
        return clamp(lower + fraction * (upper - lower));
    }

    /** Returns the logarithms of this range, measured in a unit. */
    Range logIn(double unit) {
        return new Range(Math.log(lower / unit), Math.log(upper / unit));
    }

    @Override
    public String toString() {
        return isFixed() ? Double.toString(lower) : "[" + lower + ", " + upper + "]";
    }
}
