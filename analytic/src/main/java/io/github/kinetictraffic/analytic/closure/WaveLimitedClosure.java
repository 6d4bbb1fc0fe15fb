package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.WaveScan;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Bisection;
import io.github.kinetictraffic.core.internal.Checks;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Any closure, with its backward waves limited to a speed w. This goes past the paper.
 *
 * <p class="formula">q<sub>w</sub>(ρ) = max<sub>s ≤ ρ</sub> [ q(s) − w·(ρ − s) ]
 *
 * <p>Wherever the flux falls faster than w, a straight line of slope −w bridges the drop until it meets the flux
 * again. The capacity and the critical density stay as they are.
 *
 * <pre>{@code
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1);
 * ClosureLaw closure = WaveLimitedClosure.of(DeltaClosure.of(120, SpeedJump.ofCount(4), law), 200);
 * System.out.println(closure.capacity());       // prints 9000.0
 * System.out.println(closure.flux(76));         // prints 8800.0
 * System.out.println(closure.maxWaveSpeed());   // prints 200.0
 * }</pre>
 */
public final class WaveLimitedClosure extends AbstractClosure {

    private static final double ROUNDING = 1e-12;

    private final ClosureLaw source;
    private final double limit;
    private final WaveScan scan;

    /** Where a line begins that is above all earlier ones, and the flux there. */
    private final double[] edges;

    private final double[] edgeFluxes;

    private WaveLimitedClosure(ClosureLaw source, WaveScan scan, double limit) {
        super(source.maxDensity());
        this.source = source;
        this.scan = scan;
        this.limit = limit;
        double[] starts = DoubleStream.concat(
                        Arrays.stream(scan.crossings(speed -> speed < -limit))
                                .filter(density -> source.waveSpeed(density) >= -limit),
                        Arrays.stream(scan.kinks()).filter(kink -> scan.jumpAfter(kink) < 0))
                .sorted()
                .toArray();
        DoubleStream.Builder highest = DoubleStream.builder();
        double last = 0;
        double lastFlux = Double.NEGATIVE_INFINITY;
        for (double start : starts) {
            double flux = source.flux(start);
            if (flux > lastFlux - limit * (start - last)) {
                highest.add(start);
                last = start;
                lastFlux = flux;
            }
        }
        edges = highest.build().toArray();
        edgeFluxes = Arrays.stream(edges).map(source).toArray();
    }

    /**
     * Creates the closure.
     *
     * @param source the closure to limit
     * @param waveLimit w, as a positive speed
     * @return the closure
     * @throws IllegalArgumentException if w is so small that the flux could not come down in time for
     *     ρ<sub>max</sub>; the message gives the smallest that can
     */
    public static WaveLimitedClosure of(ClosureLaw source, double waveLimit) {
        Checks.positive("waveLimit", waveLimit);
        WaveLimitedClosure closure = new WaveLimitedClosure(source, WaveScan.of(source), waveLimit);
        if (closure.leavesAJamFlowing()) {
            throw Checks.refusal(
                    "waveLimit",
                    waveLimit,
                    "at least about " + closure.leastLimit() + ", or a full road would still flow");
        }
        return closure;
    }

    private boolean leavesAJamFlowing() {
        return bridge(maxDensity()) > source.flux(maxDensity()) + ROUNDING * source.capacity();
    }

    /** Steepens the last line until it ends at the jam. Each step rounds up to six digits, and the result is tried. */
    private double leastLimit() {
        double end = maxDensity();
        WaveLimitedClosure trial = this;
        while (trial.leavesAJamFlowing()) {
            int last = trial.edges.length - 1;
            double chord = (trial.edgeFluxes[last] - source.flux(end)) / (end - trial.edges[last]);
            double steeper = Math.max(chord * (1 - ROUNDING / 8), trial.limit * (1 + ROUNDING / 8));
            trial = new WaveLimitedClosure(
                    source,
                    scan,
                    BigDecimal.valueOf(steeper)
                            .round(new MathContext(6, RoundingMode.UP))
                            .doubleValue());
        }
        return trial.limit;
    }

    /** Returns the highest of the straight lines at a density, or 0 if none has begun. */
    private double bridge(double density) {
        int found = Arrays.binarySearch(edges, density);
        int last = found >= 0 ? found - 1 : -found - 2;
        return last < 0 ? 0 : Math.max(0, edgeFluxes[last] - limit * (density - edges[last]));
    }

    private boolean isBridged(double density) {
        return bridge(density) > source.flux(density);
    }

    private double bridged(double density, double sourceFlux) {
        return density == maxDensity() ? sourceFlux : Math.max(sourceFlux, bridge(density));
    }

    @Override
    public double flux(double density) {
        double checked = checked(density);
        return bridged(checked, source.flux(checked));
    }

    @Override
    public void flux(double[] densities, double[] fluxes) {
        if (densities == fluxes) {
            super.flux(densities, fluxes);
            return;
        }
        source.flux(densities, fluxes);
        for (int i = 0; i < densities.length; i++) {
            fluxes[i] = bridged(checked(densities[i]), fluxes[i]);
        }
    }

    @Override
    public double waveSpeed(double density) {
        double checked = checked(density);
        return isBridged(checked) ? -limit : Math.max(source.waveSpeed(checked), -limit);
    }

    /** @hidden */
    @SuppressWarnings("InvalidBlockTag")
    @Override
    protected double[] kinks() {
        DoubleStream.Builder kinks = DoubleStream.builder();
        Arrays.stream(scan.kinks()).forEach(kinks);
        Arrays.stream(edges).forEach(kinks);
        // A line ends before the next one begins.
        double[] mesh = DoubleStream.concat(Arrays.stream(scan.mesh()), Arrays.stream(edges))
                .sorted()
                .toArray();
        boolean before = false;
        for (int i = 1; i < mesh.length; i++) {
            boolean bridged = isBridged(mesh[i]);
            if (before && !bridged) {
                kinks.add(Bisection.lastBeforeFlip(this::isBridged, mesh[i - 1], mesh[i]));
            }
            before = bridged;
        }
        return kinks.build().sorted().distinct().toArray();
    }

    /** @hidden */
    @SuppressWarnings("InvalidBlockTag")
    @Override
    protected double[] landmarks() {
        return scan.mesh();
    }

    /** @hidden */
    @SuppressWarnings("InvalidBlockTag")
    @Override
    protected double findMaxWaveSpeed() {
        double bound = source.maxWaveSpeed();
        return bound <= limit ? bound : Math.min(bound, Math.max(scan.fastestForward() * (1 + ROUNDING), limit));
    }

    @Override
    public String toString() {
        return source + ", with waves limited to " + limit;
    }
}
