package io.github.kinetictraffic.delta;

import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.function.DoubleUnaryOperator;

/**
 * The δ model: an accelerating vehicle goes from speed v to exactly min(v + Δv, V<sub>max</sub>).
 *
 * <p>In its stable equilibrium, traffic has only the few speeds 0, Δv, 2Δv, … and V<sub>max</sub>. A grid shows that
 * only if Δv is a whole number r of cells. The equilibrium is then the same for every r, and
 * {@link VelocityGrid#forJump} gives the coarsest such grid.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.equilibrium.*;   // needs kinetic-traffic-analytic
 * import io.github.kinetictraffic.core.*;
 * import io.github.kinetictraffic.delta.*;
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * double jump = 40;
 * VelocityGrid grid = VelocityGrid.forJump(120, SpeedJump.ofSize(jump / 2));   // also holds half a jump
 * DeltaModel model = DeltaModel.of(grid, SpeedJump.ofSize(jump), law);
 * Distribution f = RecursiveSolver.create().solve(model, 32.4);
 * System.out.println(f.share(0));   // prints 0.33333333...
 * // Nobody has the speed of half a jump, since that is no multiple of the jump.
 * System.out.println(f.share(grid.cellOf(jump / 2)));   // prints 0.0
 * }</pre>
 */
public final class DeltaModel extends KernelModel {

    private final SpeedJump jump;

    private DeltaModel(KernelModel rules, SpeedJump jump) {
        super(rules.kernel(), rules);
        this.jump = jump;
    }

    private DeltaModel(VelocityGrid grid, SpeedJump jump, KernelModel rules) {
        super(DeltaKernel.of(grid, jump), rules);
        this.jump = jump;
    }

    /**
     * Creates the model, with P<sub>1</sub> = P<sub>2</sub> and η = 1. It takes O(N) time and memory.
     *
     * @param grid the cells
     * @param jump Δv; any size, but the equilibria are exact only if it is a whole number of cells
     * @param law the probability of accelerating
     * @return the model
     */
    public static DeltaModel of(VelocityGrid grid, SpeedJump jump, ProbabilityLaw law) {
        return new DeltaModel(KernelModel.of(DeltaKernel.of(grid, jump), law), jump);
    }

    /**
     * Returns the δ model in which a standing vehicle gains as much speed, on average, as in another model. For a χ
     * model that is half its Δv, and on a fine grid the two then agree in light traffic and in dense queues. Just past the transition χ is
     * far slower.
     *
     * <pre>{@code
     * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
     * ChiModel chi = ChiModel.of(VelocityGrid.of(120, 61), SpeedJump.ofSize(40), law);
     * System.out.println(DeltaModel.matching(chi).jump().size(120));   // prints 20.0
     * }</pre>
     *
     * @param model gives the grid, the probabilities, the rate and the mean gain
     * @return the δ model
     */
    public static DeltaModel matching(KernelModel model) {
        return new DeltaModel(model.grid(), SpeedJump.ofSize(model.acceleratedSpeed(0)), model);
    }

    /** {@return Δv} */
    public SpeedJump jump() {
        return jump;
    }

    /** {@return min(v + Δv, V<sub>max</sub>)} */
    @Override
    public double acceleratedSpeed(double speed) {
        double maxSpeed = grid().maxSpeed();
        Checks.within("speed", speed, 0, maxSpeed);
        return Math.min(speed + jump.size(maxSpeed), maxSpeed);
    }

    @Override
    public DeltaTensor tensor(double density) {
        return new DeltaTensor(super.tensor(density), kernel());
    }

    @Override
    public DeltaModel withOvertaking(ProbabilityLaw overtakingLaw) {
        return new DeltaModel(super.withOvertaking(overtakingLaw), jump);
    }

    @Override
    public DeltaModel withRate(double rate) {
        return new DeltaModel(super.withRate(rate), jump);
    }

    @Override
    public DeltaModel withRate(DoubleUnaryOperator rate) {
        return new DeltaModel(super.withRate(rate), jump);
    }

    @Override
    public String toString() {
        return "delta " + super.toString() + ", in " + jump;
    }
}
