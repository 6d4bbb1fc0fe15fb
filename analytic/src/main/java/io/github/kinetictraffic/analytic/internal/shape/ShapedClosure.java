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
     * Found on first need. Two threads may both compute it, and get equal results. Its fields are final, so this one
     * need not be volatile, which would slow a user's loop down.
     */
    private @Nullable Shape shape;

    protected ShapedClosure(double maxDensity, Definition definition) {
        this.maxDensity = maxDensity;
        this.definition = definition;
    }

    final Shape shape() {
        Shape known = shape;
        if (known == null) {
            Outline outline = definition.outlineOf(this);
            known = new Shape(outline, Blocks.fluxes(this, outline.knots()), !definition.recomputesOutline());
            shape = known;
        }
        return known;
    }

    /**
     * Returns what the closure is made of.
     *
     * @hidden
     */
    public final Definition definition() {
        return definition;
    }

    /**
     * Returns the densities of the peaks and the valleys, in ascending order. The first and the last are peaks.
     *
     * @hidden
     */
    public final double[] turns() {
        return shape().turnDensities().clone();
    }

    /**
     * Returns the densities between which the flux and its slope only rise or only fall.
     *
     * @hidden
     */
    public final Outline outline() {
        return definition.recomputesOutline()
                ? definition.outlineOf(this)
                : Objects.requireNonNull(shape().details.outline());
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
    public double maxBackwardWaveSpeed() {
        return shape().maxBackwardWaveSpeed;
    }

    /** @hidden */
    @Override
    public double stableTimeStep(double cellLength) {
        return Checks.stableTimeStep(cellLength, maxWaveSpeed(), definition.freeSpeed(this));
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
        return shape().godunov(inRange(upstream), inRange(downstream), flux(upstream), flux(downstream));
    }

    /**
     * Returns the closure that computes a solver's steps in place of this one, and agrees with it to 1e-8 of the capacity.
     * That is this closure itself, unless it has a far quicker twin.
     *
     * @hidden
     */
    public ShapedClosure quick() {
        return definition.quick(this);
    }

    /**
     * Returns a density in [0, ρmax], or refuses it.
     *
     * @hidden
     */
    protected final double checked(double density) {
        return Checks.closureDensity(density, maxDensity);
    }

    /** A flux that clamps takes even an infinite density, which the arithmetic of a shape would turn into NaN. */
    private double inRange(double density) {
        return Checks.nearestInRange(density, maxDensity);
    }

    /** @hidden */
    @Override
    public double demand(double density) {
        Shape known = shape();
        return density > known.criticalDensity && density <= maxDensity
                ? known.capacity
                : known.demand(inRange(density), flux(density));
    }

    /** @hidden */
    @Override
    public double supply(double density) {
        Shape known = shape();
        return density < known.criticalDensity && density >= 0
                ? known.capacity
                : known.supply(inRange(density), flux(density));
    }

    /** @hidden */
    @Override
    public void flux(double[] densities, double[] fluxes) {
        Checks.length("fluxes", fluxes, densities.length);
        Blocks.values(this, Blocks.Quantity.FLUX, densities, fluxes);
    }

    /** @hidden */
    @Override
    public void demand(double[] densities, double[] demands) {
        Checks.length("demands", demands, densities.length);
        Blocks.values(this, Blocks.Quantity.DEMAND, densities, demands);
    }

    /** @hidden */
    @Override
    public void supply(double[] densities, double[] supplies) {
        Checks.length("supplies", supplies, densities.length);
        Blocks.values(this, Blocks.Quantity.SUPPLY, densities, supplies);
    }

    /** @hidden */
    @Override
    public void godunovFlux(double[] upstream, double[] downstream, double[] fluxes) {
        if (Blocks.isShort(upstream) || !definition.followsFlux()) {
            ClosureLaw.super.godunovFlux(upstream, downstream, fluxes);
        } else {
            Checks.length("downstream", downstream, upstream.length);
            Checks.length("fluxes", fluxes, upstream.length);
            Blocks.pairs(this, upstream, downstream, fluxes);
        }
    }

    /** @hidden */
    @Override
    // The twin is told from this closure by identity, since equal closures are slow to compare.
    @SuppressWarnings("ReferenceEquality")
    public void edgeFluxes(double[] densities, double[] fluxes) {
        Checks.edges(densities, fluxes);
        ShapedClosure quick = quick();
        if (quick != this) {
            quick.edgeFluxes(densities, fluxes);
        } else if (!definition.followsFlux()) {
            ClosureLaw.super.edgeFluxes(densities, fluxes);
        } else if (Blocks.isShort(densities)) {
            shortEdgeFluxes(densities, fluxes);
        } else {
            Blocks.edges(this, densities, fluxes);
        }
    }

    private void shortEdgeFluxes(double[] densities, double[] fluxes) {
        Shape known = shape();
        double left = flux(densities[0]);
        for (int i = 0; i < fluxes.length; i++) {
            double right = flux(densities[i + 1]);
            double passing = known.godunov(densities[i], densities[i + 1], left, right);
            // Only an infinite density gives NaN. Testing for that costs less than putting every density into range.
            fluxes[i] = Double.isNaN(passing) ? godunovFlux(densities[i], densities[i + 1]) : passing;
            left = right;
        }
    }

    /** @hidden */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ShapedClosure closure && definition.identity().equals(closure.definition.identity());
    }

    /** @hidden */
    @Override
    public int hashCode() {
        return definition.identity().hashCode();
    }

    /** @hidden */
    @Override
    public String toString() {
        return definition.toString();
    }
}
