package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the library's closures share: a {@link Shape}, found on first need, and all that follows from it.
 *
 * <p>The tags that hide it and its methods keep its name out of the Javadoc, and out of the search there.
 *
 * @hidden
 */
// The linter does not know this standard tag.
@SuppressWarnings("InvalidBlockTag")
public abstract class ShapedClosure implements ClosureLaw {
    private final double maxDensity;
    final Definition definition;

    /**
     * Two threads may both compute it, and get equal results. All its fields are final, so it needs no volatile, which
     * would keep a user's loop from holding them in registers.
     */
    private @Nullable Shape shape;

    protected ShapedClosure(double maxDensity, Definition definition) {
        this.maxDensity = maxDensity;
        this.definition = definition;
    }

    final Shape shape() {
        Shape known = shape;
        if (known == null) {
            known = new Shape(this, definition.outlineOf(this), !definition.isQuick());
            shape = known;
        }
        return known;
    }

    final Outline outline() {
        return definition.isQuick() ? definition.outlineOf(this) : Objects.requireNonNull(shape().outline);
    }

    /** @hidden */
    @Override
    public double maxDensity() {
        return maxDensity;
    }

    /** @hidden */
    @Override
    public double maxWaveSpeed() {
        return shape().maxWaveSpeed;
    }

    /** @hidden */
    @Override
    public double criticalDensity() {
        return shape().criticalDensity;
    }

    /** @hidden */
    @Override
    public double capacity() {
        return shape().capacity;
    }

    /** @hidden */
    @Override
    public double godunovFlux(double upstream, double downstream) {
        return shape().godunov(upstream, downstream, flux(upstream), flux(downstream));
    }

    /** @hidden */
    @Override
    public double demand(double density) {
        Shape known = shape();
        return density > known.criticalDensity && density <= maxDensity
                ? known.capacity
                : known.demand(density, flux(density));
    }

    /** @hidden */
    @Override
    public double supply(double density) {
        Shape known = shape();
        return density < known.criticalDensity && density >= 0 ? known.capacity : known.supply(density, flux(density));
    }

    /** @hidden */
    @Override
    public void flux(double[] densities, double[] fluxes) {
        if (Blocks.isShort(densities)) {
            ClosureLaw.super.flux(densities, fluxes);
        } else {
            Checks.length("fluxes", fluxes, densities.length);
            Blocks.values(this, densities, fluxes, 0);
        }
    }

    /** @hidden */
    @Override
    public void demand(double[] densities, double[] demands) {
        if (Blocks.isShort(densities)) {
            ClosureLaw.super.demand(densities, demands);
        } else {
            Checks.length("demands", demands, densities.length);
            Blocks.values(this, densities, demands, 1);
        }
    }

    /** @hidden */
    @Override
    public void supply(double[] densities, double[] supplies) {
        if (Blocks.isShort(densities)) {
            ClosureLaw.super.supply(densities, supplies);
        } else {
            Checks.length("supplies", supplies, densities.length);
            Blocks.values(this, densities, supplies, -1);
        }
    }

    /** @hidden */
    @Override
    public void godunovFlux(double[] upstream, double[] downstream, double[] fluxes) {
        if (Blocks.isShort(upstream)) {
            ClosureLaw.super.godunovFlux(upstream, downstream, fluxes);
        } else {
            Checks.length("downstream", downstream, upstream.length);
            Checks.length("fluxes", fluxes, upstream.length);
            Blocks.pairs(this, upstream, downstream, fluxes);
        }
    }

    /** @hidden */
    @Override
    public void edgeFluxes(double[] densities, double[] fluxes) {
        Checks.edges(densities, fluxes);
        if (!Blocks.isShort(densities)) {
            Blocks.edges(this, densities, fluxes);
            return;
        }
        Shape known = shape();
        double left = flux(densities[0]);
        for (int i = 0; i < fluxes.length; i++) {
            double right = flux(densities[i + 1]);
            fluxes[i] = known.godunov(densities[i], densities[i + 1], left, right);
            left = right;
        }
    }

    /** @hidden */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ShapedClosure closure && definition.equals(closure.definition);
    }

    /** @hidden */
    @Override
    public int hashCode() {
        return definition.hashCode();
    }

    /** @hidden */
    @Override
    public String toString() {
        return definition.toString();
    }
}
