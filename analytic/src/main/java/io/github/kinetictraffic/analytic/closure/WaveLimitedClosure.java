package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.road.Bridges;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;

/**
 * Any closure, with its backward waves limited to a speed w. This is the library's extension of the paper.
 *
 * <p class="formula">q<sub>w</sub>(ρ) = max<sub>s ≤ ρ</sub> [ q(s) − w·(ρ − s) ]
 *
 * <p>Wherever the flux falls faster than w, a straight line of slope −w bridges the drop until it meets the flux
 * again. The capacity and the critical density stay as they are.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.closure.*;
 * import io.github.kinetictraffic.core.*;
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * ClosureLaw closure = WaveLimitedClosure.of(DeltaClosure.of(120, SpeedJump.ofCount(4), law), 30);
 * System.out.println(Math.round(closure.capacity()));   // prints 2250
 * System.out.println(Math.round(closure.flux(23.75)));  // prints 2100
 * System.out.println(closure.waveSpeed(23.75));         // prints -30.0
 * }</pre>
 */
public final class WaveLimitedClosure extends ShapedClosure implements ClosureLaw {

    private final ClosureLaw source;
    private final Bridges bridges;

    private WaveLimitedClosure(ClosureLaw source, Bridges bridges) {
        super(source.maxDensity(), bridges);
        this.source = source;
        this.bridges = bridges;
    }

    /**
     * Creates the closure.
     *
     * @param source the closure to limit. As in a table, only its flux and its wave speed count. The result
     *     {@linkplain ClosureLaws#withClampedDensities clamps its densities} if the source does.
     * @param waveLimit w, as a positive speed
     * @return the closure
     * @throws IllegalArgumentException if w is so small that the flux could not come down in time for
     *     ρ<sub>max</sub>; the message gives the smallest that can
     */
    public static WaveLimitedClosure of(ClosureLaw source, double waveLimit) {
        Checks.positive("waveLimit", waveLimit);
        ShapedClosure shaped = UsersClosure.shaped(source);
        Bridges bridges = new Bridges(shaped, waveLimit);
        if (bridges.leaveAJamFlowing()) {
            throw Checks.refusal(
                    "waveLimit",
                    waveLimit,
                    "at least about " + bridges.leastLimit() + ", or a full road would still flow");
        }
        return new WaveLimitedClosure(shaped, bridges);
    }

    @Override
    public double flux(double density) {
        double checked = bridges.checked(density);
        return bridges.flux(checked, source.flux(checked));
    }

    @Override
    public double speed(double density) {
        return super.speed(bridges.checked(density));
    }

    @Override
    public double waveSpeed(double density) {
        double checked = bridges.checked(density);
        return bridges.waveSpeed(checked, source.waveSpeed(checked));
    }

    @Override
    public void waveSpeed(double[] densities, double[] waveSpeeds) {
        if (densities == waveSpeeds) {
            super.waveSpeed(densities, waveSpeeds);
            return;
        }
        source.waveSpeed(densities, waveSpeeds);
        for (int i = 0; i < densities.length; i++) {
            waveSpeeds[i] = bridges.waveSpeed(bridges.checked(densities[i]), waveSpeeds[i]);
        }
    }

    @Override
    public void flux(double[] densities, double[] fluxes) {
        if (densities == fluxes) {
            super.flux(densities, fluxes);
            return;
        }
        source.flux(densities, fluxes);
        for (int i = 0; i < densities.length; i++) {
            fluxes[i] = bridges.flux(bridges.checked(densities[i]), fluxes[i]);
        }
    }
}
