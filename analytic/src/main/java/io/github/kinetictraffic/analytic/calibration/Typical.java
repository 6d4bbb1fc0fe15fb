package io.github.kinetictraffic.analytic.calibration;

import java.util.Collections;
import java.util.List;
import java.util.Set;

/** A bound that real roads obey, for where least squares runs away. */
enum Typical {
    /** The jam density is 2^(1/γ) times that of the transition, and real roads stay within a factor of ten. */
    GAMMA(Parameter.GAMMA, 0.3, Double.POSITIVE_INFINITY),

    /** A wider spread usually mimics a free flow that slopes, and gives up the few congested rows for it. */
    SPREAD(Parameter.SPREAD, 0, 0.4);

    final Parameter parameter;
    final double lower;
    final double upper;

    Typical(Parameter parameter, double lower, double upper) {
        this.parameter = parameter;
        this.lower = lower;
        this.upper = upper;
    }

    /** Returns whether a value breaks this bound. The user's own bounds on the parameter, on γ or on ρmax come first. */
    boolean isBrokenBy(double value, Set<Parameter> given) {
        return (value < lower || value > upper)
                && Collections.disjoint(given, List.of(parameter, Parameter.GAMMA, Parameter.MAX_DENSITY));
    }
}
