package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.ScannedClosure;
import io.github.kinetictraffic.analytic.internal.shape.Definition;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;

/** The common type of this package's closures. It adds no method to {@link ClosureLaw}, which is the type to declare. */
// Public because the compiler infers it for a list or a choice of two closures, and must then be able to name it.
public abstract sealed class AbstractClosure extends ScannedClosure implements ClosureLaw
        permits DeltaClosure, GridClosure, SpreadClosure, TabulatedClosure, WaveLimitedClosure {
    AbstractClosure(double maxDensity, Definition definition) {
        super(maxDensity, definition);
    }

    final double checked(double density) {
        return Checks.closureDensity(density, maxDensity());
    }
}
