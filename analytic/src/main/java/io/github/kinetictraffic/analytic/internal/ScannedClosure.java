package io.github.kinetictraffic.analytic.internal;

import io.github.kinetictraffic.analytic.internal.shape.Definition;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;

/**
 * A name that must stay. Java 17 compiles a method reference such as {@code table::demand} to the class that declares
 * the method, so users' class files can hold this one.
 *
 * @hidden
 */
// The linter does not know this standard tag.
@SuppressWarnings("InvalidBlockTag")
public abstract class ScannedClosure extends ShapedClosure {
    protected ScannedClosure(double maxDensity, Definition definition) {
        super(maxDensity, definition);
    }
}
