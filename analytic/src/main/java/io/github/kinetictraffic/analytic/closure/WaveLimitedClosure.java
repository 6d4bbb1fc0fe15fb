package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.Bisection;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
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

    /** Where the flux starts to fall faster than the limit, and its value there. */
    private final double[] edges;

    private final double[] edgeFluxes;

    private WaveLimitedClosure(ClosureLaw source, double limit) {
        super(source.maxDensity());
        this.source = source;
        this.limit = limit;
        scan = WaveScan.of(source);
        edges = Arrays.stream(scan.crossings(speed -> speed < -limit))
                .filter(density -> source.waveSpeed(density) >= -limit)
                .toArray();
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
        WaveLimitedClosure closure = new WaveLimitedClosure(source, Checks.positive("waveLimit", waveLimit));
        double end = source.maxDensity();
        double jamFlux = source.flux(end);
        if (closure.bridge(end) > jamFlux + ROUNDING * source.capacity()) {
            double least = Arrays.stream(closure.scan.mesh())
                    .filter(density -> density < end)
                    .map(density -> (source.flux(density) - jamFlux) / (end - density))
                    .max()
                    .orElseThrow();
            throw Checks.refusal(
                    "waveLimit", waveLimit, "at least about " + (float) least + ", or a full road would still flow");
        }
        return closure;
    }

    /** Returns the highest of the straight lines at a density, or 0 if none has begun. */
    private double bridge(double density) {
        double highest = 0;
        for (int i = 0; i < edges.length && edges[i] < density; i++) {
            highest = Math.max(highest, edgeFluxes[i] - limit * (density - edges[i]));
        }
        return highest;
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

    @Override
    double[] kinks() {
        DoubleStream.Builder kinks = DoubleStream.builder();
        Arrays.stream(scan.kinks()).forEach(kinks);
        Arrays.stream(edges).forEach(kinks);
        double[] mesh = scan.mesh();
        for (int i = 1; i < mesh.length; i++) {
            if (isBridged(mesh[i - 1]) && !isBridged(mesh[i])) {
                kinks.add(Bisection.lastBeforeFlip(this::isBridged, mesh[i - 1], mesh[i]));
            }
        }
        return kinks.build().sorted().distinct().toArray();
    }

    @Override
    double[] landmarks() {
        return scan.mesh();
    }

    @Override
    FluxShape findShape() {
        double bound = Math.max(scan.fastestForward(), Math.min(scan.fastestBackward(), limit));
        return new FluxShape(this, WaveScan.of(this).turningPoints(), bound);
    }
}
