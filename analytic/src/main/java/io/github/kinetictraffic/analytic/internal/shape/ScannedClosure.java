package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * What the library's closures share. Given the kinks of a flux, it finds the peaks, the valleys and the steepest slope
 * on first need, and from them Godunov's flux, the demand and the supply.
 */
public abstract class ScannedClosure implements ClosureLaw {
    private final double maxDensity;

    // Two threads may both compute these; they get equal, immutable results.
    private volatile @Nullable WaveScan scan;
    /** All its fields are final, so it needs no volatile, which would keep a user's loop from holding them in registers. */
    private @Nullable FluxShape shape;

    protected ScannedClosure(double maxDensity) {
        this.maxDensity = maxDensity;
    }

    /** Returns the densities just after which the slope may jump, in ascending order. */
    protected abstract double[] kinks();

    /** Returns densities that trace a smooth feature which an even mesh might step over. */
    protected double[] landmarks() {
        return new double[0];
    }

    /** Returns densities between which the flux is monotone. */
    protected double[] breaks() {
        return scan().breaks();
    }

    protected double findMaxWaveSpeed() {
        return Math.max(scan().fastestForward(), scan().fastestBackward());
    }

    /** Computes the fluxes of the first so many densities, exactly as {@link #flux(double)} does. The third array is scratch. */
    protected void fill(double[] densities, double[] fluxes, double[] spare, int count) {
        for (int i = 0; i < count; i++) {
            fluxes[i] = flux(densities[i]);
        }
    }

    protected final double checked(double density) {
        return Checks.density(density, maxDensity);
    }

    final WaveScan scan() {
        WaveScan known = scan;
        if (known == null) {
            known = new WaveScan(this, kinks(), landmarks());
            scan = known;
        }
        return known;
    }

    private FluxShape shape() {
        FluxShape known = shape;
        if (known == null) {
            known = new FluxShape(this, breaks(), findMaxWaveSpeed());
            shape = known;
        }
        return known;
    }

    @Override
    public double maxDensity() {
        return maxDensity;
    }

    @Override
    public double maxWaveSpeed() {
        return shape().maxWaveSpeed;
    }

    @Override
    public double criticalDensity() {
        return shape().criticalDensity;
    }

    @Override
    public double capacity() {
        return shape().capacity;
    }

    @Override
    public double godunovFlux(double upstream, double downstream) {
        return shape().godunov(upstream, downstream, flux(upstream), flux(downstream));
    }

    @Override
    public double demand(double density) {
        return shape().demand(density, flux(density));
    }

    @Override
    public double supply(double density) {
        return shape().supply(density, flux(density));
    }

    @Override
    public void demand(double[] densities, double[] demands) {
        Checks.length("demands", demands, densities.length);
        Blocks.oneSided(this, shape(), densities, demands, true);
    }

    @Override
    public void supply(double[] densities, double[] supplies) {
        Checks.length("supplies", supplies, densities.length);
        Blocks.oneSided(this, shape(), densities, supplies, false);
    }

    @Override
    public void godunovFlux(double[] upstream, double[] downstream, double[] fluxes) {
        Checks.length("downstream", downstream, upstream.length);
        Checks.length("fluxes", fluxes, upstream.length);
        Blocks.pairs(this, shape(), upstream, downstream, fluxes);
    }

    @Override
    public void edgeFluxes(double[] densities, double[] fluxes) {
        Checks.edges(densities, fluxes);
        Blocks.edges(this, shape(), densities, fluxes);
    }
}
