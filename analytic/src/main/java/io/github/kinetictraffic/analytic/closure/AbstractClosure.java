package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * What this package's closures share: they find the peaks, valleys and steepest slope of their flux on first need. It
 * adds no method to {@link ClosureLaw}, which is the type to declare.
 */
// Public because the compiler infers it for a list or a choice of two closures, and must then be able to name it.
public abstract sealed class AbstractClosure implements ClosureLaw
        permits DeltaClosure, GridClosure, SpreadClosure, TabulatedClosure, WaveLimitedClosure {

    private final double maxDensity;

    // Two threads may both compute it; they get equal, immutable results.
    private volatile @Nullable FluxShape shape;

    AbstractClosure(double maxDensity) {
        this.maxDensity = maxDensity;
    }

    /** Returns the densities just after which the slope may jump, in ascending order. */
    abstract double[] kinks();

    /** Returns densities that trace a smooth feature which an even mesh might step over. */
    double[] landmarks() {
        return new double[0];
    }

    FluxShape findShape() {
        WaveScan scan = WaveScan.of(this);
        return new FluxShape(this, scan.turningPoints(), Math.max(scan.fastestForward(), scan.fastestBackward()));
    }

    private FluxShape shape() {
        FluxShape known = shape;
        if (known == null) {
            known = findShape();
            shape = known;
        }
        return known;
    }

    final double checked(double density) {
        return Checks.density(density, maxDensity);
    }

    @Override
    public double maxDensity() {
        return maxDensity;
    }

    @Override
    public double maxWaveSpeed() {
        return shape().maxWaveSpeed();
    }

    @Override
    public double criticalDensity() {
        return shape().criticalDensity();
    }

    @Override
    public double godunovFlux(double upstream, double downstream) {
        double left = checked(upstream);
        double right = checked(downstream);
        double leftFlux = flux(left);
        if (left == right) {
            return leftFlux;
        }
        return left < right
                ? shape().lowest(left, right, Math.min(leftFlux, flux(right)))
                : shape().highest(right, left, Math.max(leftFlux, flux(right)));
    }
}
