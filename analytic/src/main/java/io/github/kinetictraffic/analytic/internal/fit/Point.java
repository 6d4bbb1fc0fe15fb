package io.github.kinetictraffic.analytic.internal.fit;

import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import java.util.function.ToDoubleFunction;

/** The parameters of one curve. */
public record Point(double maxSpeed, double jumps, double maxDensity, double gamma, double spread) {

    static Point of(ToDoubleFunction<Unknown> values) {
        return new Point(
                values.applyAsDouble(Unknown.MAX_SPEED),
                values.applyAsDouble(Unknown.JUMPS),
                values.applyAsDouble(Unknown.MAX_DENSITY),
                values.applyAsDouble(Unknown.GAMMA),
                values.applyAsDouble(Unknown.SPREAD));
    }

    double get(Unknown unknown) {
        return switch (unknown) {
            case MAX_SPEED -> maxSpeed;
            case JUMPS -> jumps;
            case MAX_DENSITY -> maxDensity;
            case GAMMA -> gamma;
            case SPREAD -> spread;
        };
    }

    Point with(Unknown changed, double value) {
        return of(unknown -> unknown == changed ? value : get(unknown));
    }

    /** Returns the density at which drivers have a given room. */
    double densityAt(double room) {
        return maxDensity * Math.exp(-room / gamma);
    }

    /** Returns the room at a density. */
    double roomAt(double density) {
        return gamma * logGap(Math.log(maxDensity), Math.log(density));
    }

    /** Returns ln(ρmax/ρ), kept just above rounding, so that a row at ρmax has a slope, and one beyond it the speed 0. */
    static double logGap(double logMaxDensity, double logDensity) {
        return Math.max(logMaxDensity - logDensity, 1e-14);
    }

    /** Returns the density at which P = ½. */
    double transition() {
        return densityAt(SpreadCurve.CRITICAL_ROOM);
    }

    /** Returns this point with the jam density that puts the transition at a density. */
    Point withTransition(double density) {
        return with(Unknown.MAX_DENSITY, density * Math.exp(SpreadCurve.CRITICAL_ROOM / gamma));
    }
}
