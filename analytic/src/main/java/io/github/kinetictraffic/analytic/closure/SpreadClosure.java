package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.network.Link;
import io.github.kinetictraffic.analytic.internal.network.LinkFamily;
import io.github.kinetictraffic.analytic.internal.shape.Definition;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.Scan;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;
import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import io.github.kinetictraffic.analytic.internal.spread.SpreadRule;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.internal.Checks;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The δ closure averaged over varying conditions: smooth, with a bounded wave speed, and close to real data. This is the library's extension of the paper.
 *
 * <p>Weather, light and the mix of drivers differ from one observation to the next, so let the exponent of the power
 * law vary. With z standard normal,
 *
 * <p class="formula">u(ρ) = E[ u<sub>δ</sub>(ρ; γ·e<sup>σz</sup>) ]
 *
 * <p>It keeps u(0) = V<sub>max</sub> and u(ρ<sub>max</sub>) = 0, and σ = 0 is the δ closure itself.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.closure.*;
 * import io.github.kinetictraffic.core.*;
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(1).power(0.37);
 * SpreadClosure closure = SpreadClosure.of(DeltaClosure.of(1, SpeedJump.ofCount(2), law), 0.21);
 * System.out.println(closure.speed(0.2));                   // prints 0.69281008113...
 * System.out.println(closure.quantile(0.95).speed(0.2));    // prints 1.0
 * System.out.println(closure.maxWaveSpeed() < 1.001);       // prints true
 * }</pre>
 *
 * <p>Each evaluation is an integral, good to about 10<sup>−12</sup> V<sub>max</sub>, and takes about a microsecond. A solver's
 * steps are a hundred times as quick: {@link #edgeFluxes} and a {@link NetworkClosure} read the curve from a table, to
 * 10<sup>−8</sup> of the capacity, and so they do with lanes, units and limits. That table takes some milliseconds on first
 * need, and is shared by all closures of the same T and σ. A σ under 0.001 has none.
 */
public final class SpreadClosure extends ShapedClosure implements ClosureLaw {

    /** 2·level − 1 rounds to −1 for a lower level, which would give an infinite quantile. */
    private static final double LEAST_LEVEL = 1e-16;

    /** Second order takes a γ up to this far from 1, as a factor: a hundred times further than any fit gives. */
    private static final double FURTHEST_GAMMA = 1e4;

    private static final ThreadLocal<double[]> SLOPES = ThreadLocal.withInitial(() -> new double[2]);

    private final DeltaClosure median;
    private final double gamma;
    private final SpreadCurve curve;

    /** Built on first need, since only solvers use it. */
    private @Nullable Link link;

    private SpreadClosure(DeltaClosure median, double gamma, double spread) {
        super(median.maxDensity(), new Parameters(median, gamma, spread));
        this.median = median;
        this.gamma = gamma;
        curve = SpreadCurve.exact(Math.max(1, median.jump().count(median.maxSpeed())), spread);
    }

    /**
     * Creates the closure.
     *
     * @param median the closure under median conditions; it must have a power law
     * @param spread σ, the standard deviation of ln γ: 0, or from 10<sup>−6</sup> to 2
     * @return the closure
     */
    public static SpreadClosure of(DeltaClosure median, double spread) {
        double checked = SpreadCurve.checkSpread("spread", spread);
        double gamma = SpreadRule.gammaOf(median.law());
        return new SpreadClosure(median, gamma, checked);
    }

    /** {@return σ, the standard deviation of ln γ} */
    public double spread() {
        return curve.spread();
    }

    /**
     * Returns the closure below which a given fraction of the conditions falls, at every density. Speed rises with
     * γ, so this is exact: the levels 0.05 and 0.95 bound a 90% band. The model has no scatter in free flow, so there
     * that band has no width; for the scatter of a real road, use a {@code PredictionBand}.
     *
     * @param level strictly between 0 and 1; ½ gives the median closure
     * @return the δ closure with that quantile of γ
     */
    public DeltaClosure quantile(double level) {
        if (!(level > 0 && level < 1)) {
            throw Checks.refusal("level", level, "strictly between 0 and 1");
        }
        double z = new NormalDistribution().inverseCumulativeProbability(Math.max(level, LEAST_LEVEL));
        ProbabilityLaw law = ProbabilityLaw.forMaxDensity(maxDensity()).power(gamma * Math.exp(spread() * z));
        return DeltaClosure.of(median.maxSpeed(), median.jump(), law);
    }

    /** Returns this closure as a link of the family of its T and σ. Two threads may both make it, and get equal links. */
    Link link() {
        Link known = link;
        if (known == null) {
            Checks.within("gamma", gamma, 1 / FURTHEST_GAMMA, FURTHEST_GAMMA);
            known = new Link(LinkFamily.of(curve.jumps(), spread()), median.maxSpeed(), maxDensity(), gamma);
            link = known;
        }
        return known;
    }

    @Override
    public double speed(double density) {
        double checked = checked(density);
        if (spread() == 0) {
            return median.speed(checked);
        }
        return checked == maxDensity()
                ? 0
                : median.maxSpeed() * curve.speed(gamma * SpreadRule.logGap(checked, maxDensity()), SLOPES.get());
    }

    @Override
    public double flux(double density) {
        return checked(density) * speed(density);
    }

    @Override
    public void flux(double[] densities, double[] fluxes) {
        if (spread() == 0) {
            median.flux(densities, fluxes);
        } else {
            super.flux(densities, fluxes);
        }
    }

    @Override
    public double waveSpeed(double density) {
        double checked = checked(density);
        if (spread() == 0) {
            return median.waveSpeed(checked);
        }
        if (checked == maxDensity()) {
            // The slope there is proportional to γ, whose mean is γ·exp(σ²/2).
            return median.waveSpeed(checked) * Math.exp(spread() * spread() / 2);
        }
        double gap = SpreadRule.logGap(checked, maxDensity());
        double[] slopes = SLOPES.get();
        double speed = curve.speedAndSlopes(gamma * gap, slopes);
        return median.maxSpeed() * (speed - slopes[0] / gap);
    }

    private record Parameters(DeltaClosure median, double gamma, double spread) implements Definition {
        @Override
        public Outline outlineOf(ClosureLaw closure) {
            return spread == 0
                    ? median.outline()
                    : Scan.of(closure, Outline.NONE, SpreadRule.landmarks(median.maxDensity(), gamma, spread));
        }

        @Override
        public ShapedClosure quick(ShapedClosure closure) {
            boolean suitsALink = spread >= SharedCurve.MIN_SPREAD
                    && gamma >= SpreadCurve.MIN_GAMMA
                    && gamma <= SpreadCurve.MAX_GAMMA;
            return suitsALink ? ((SpreadClosure) closure).link() : closure;
        }

        @Override
        public String toString() {
            return median + ", with spread " + spread;
        }
    }
}
