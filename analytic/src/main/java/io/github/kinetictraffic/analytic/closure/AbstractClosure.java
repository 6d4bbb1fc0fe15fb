package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.ScannedClosure;
import io.github.kinetictraffic.core.ClosureLaw;

/** The common type of this package's closures. It adds no method to {@link ClosureLaw}, which is the type to declare. */
// Public because the compiler infers it for a list or a choice of two closures, and must then be able to name it.
// The subclasses hide their hooks from the Javadoc by @hidden, which Error Prone wrongly takes for invalid on a method.
public abstract sealed class AbstractClosure extends ScannedClosure implements ClosureLaw
        permits DeltaClosure, GridClosure, SpreadClosure, TabulatedClosure, WaveLimitedClosure {
    AbstractClosure(double maxDensity) {
        super(maxDensity);
    }
}
