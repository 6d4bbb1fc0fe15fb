package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.chain.GridFlux;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.internal.Checks;

/**
 * The fundamental diagram of a model on its velocity grid: the paper's Flux(r), for δ, χ or a kernel of your own.
 *
 * <p class="formula">q(ρ) = Σ<sub>j</sub> v<sub>j</sub> f<sub>j</sub>(ρ)
 *
 * <p>Here f is the stable equilibrium and v<sub>j</sub> the centre of cell j. The end cells' centres lie δv/4 inside
 * [0, V<sub>max</sub>], so free flow is a little slow, and a jam still creeps. That is the paper's
 * diagram; the one for a solver is {@link #atGridPoints}. {@link DeltaClosure} is the δ model's
 * limit for δv → 0.
 *
 * <p>The capacity of χ depends on the grid, and rises slowly with the number of cells. On the road below it is 11% under
 * its limit of 2,250 veh/h, at the grid points of 61 cells.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.closure.*;
 * import io.github.kinetictraffic.chi.*;   // needs kinetic-traffic-chi
 * import io.github.kinetictraffic.core.*;
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * ClosureLaw chi = GridClosure.of(ChiModel.of(VelocityGrid.of(120, 61), SpeedJump.ofSize(40), law));
 * System.out.println(chi.speed(2));     // prints 119.5
 * System.out.println(chi.speed(150));   // prints 0.5
 * }</pre>
 *
 * <p>Each evaluation solves for an equilibrium, in O(N); a {@link TabulatedClosure} makes that O(1). The batch methods
 * solve for many densities at once, several times as fast and with the same results. The wave speed is the exact
 * derivative of the chain of quadratics. It is unbounded wherever several cells start to fill at once, as they do on
 * most grids.
 */
public final class GridClosure extends ShapedClosure implements ClosureLaw {

    private final GridFlux formula;

    private GridClosure(GridFlux formula) {
        super(formula.maxDensity(), formula);
        this.formula = formula;
    }

    /**
     * {@return the closure of a model}
     *
     * @param model δ, χ or your own
     */
    public static GridClosure of(KernelModel model) {
        return new GridClosure(new GridFlux(model, true));
    }

    /**
     * Returns the closure in which cell j has the speed j·δv, in place of its centre. Free flow is then at
     * V<sub>max</sub>. A jam stands still, as a solver needs, provided that the law gives P = 0 at ρ<sub>max</sub>. With
     * any other law the jam flows, and a {@link NetworkClosure} refuses it. For δ with a whole r this closure is Flux(∞).
     *
     * <pre>{@code
     * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
     * ClosureLaw chi = GridClosure.atGridPoints(ChiModel.of(VelocityGrid.of(120, 13), SpeedJump.ofCount(3), law));
     * System.out.println(chi.speed(2));      // prints 120.0
     * System.out.println(chi.supply(150));   // prints 0.0
     * }</pre>
     *
     * @param model δ, χ or your own
     * @return the closure
     */
    public static GridClosure atGridPoints(KernelModel model) {
        return new GridClosure(new GridFlux(model, false));
    }

    /**
     * {@return the variance of the vehicles' speeds} It includes the spread inside each cell, unless the speeds are
     * {@linkplain #atGridPoints the grid points}.
     *
     * @param density ρ
     */
    public double speedVariance(double density) {
        return formula.speedVariance(density);
    }

    @Override
    public double speed(double density) {
        return formula.speed(density);
    }

    @Override
    public double flux(double density) {
        return formula.flux(density);
    }

    @Override
    public double waveSpeed(double density) {
        return formula.waveSpeed(density);
    }

    @Override
    public void speed(double[] densities, double[] speeds) {
        Checks.length("speeds", speeds, densities.length);
        formula.solve(densities, speeds, speeds.length, false);
    }

    @Override
    public void waveSpeed(double[] densities, double[] waveSpeeds) {
        Checks.length("waveSpeeds", waveSpeeds, densities.length);
        formula.solve(densities, waveSpeeds, waveSpeeds.length, true);
    }
}
