package io.github.kinetictraffic.analytic.internal.fit;

import io.github.kinetictraffic.analytic.internal.spread.HighestPeak;

/** By how much a curve breaks a rule, which is negative if it has room to spare, and the derivatives of that by the logarithms of the parameters. */
record Miss(double value, double byMaxSpeed, double byMaxDensity, double byGamma, double bySpread) {

    /** Returns by how much the flux at a peak exceeds a flow. */
    static Miss of(Point point, HighestPeak peak, double flow) {
        double excess = peak.logFlux() + Math.log(point.maxSpeed() * point.maxDensity() / flow);
        return new Miss(excess, 1, peak.byLogMaxDensity(), peak.byLogGamma(), peak.byLogSpread());
    }

    Miss plus(double margin) {
        return new Miss(value + margin, byMaxSpeed, byMaxDensity, byGamma, bySpread);
    }

    Miss minus(Miss other) {
        return new Miss(
                value - other.value,
                byMaxSpeed - other.byMaxSpeed,
                byMaxDensity - other.byMaxDensity,
                byGamma - other.byGamma,
                bySpread - other.bySpread);
    }

    Miss times(double factor) {
        return new Miss(
                factor * value, factor * byMaxSpeed, factor * byMaxDensity, factor * byGamma, factor * bySpread);
    }

    /** Returns the derivatives in the order of a descent's columns, and last the value. */
    double[] asRow() {
        return new double[] {byMaxSpeed, byMaxDensity, byGamma, bySpread, value};
    }
}
