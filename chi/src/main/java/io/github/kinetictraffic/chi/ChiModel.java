package io.github.kinetictraffic.chi;

import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.function.DoubleUnaryOperator;

/**
 * The χ model: an accelerating vehicle goes from speed v to a speed drawn uniformly from [v, min(v + Δv,
 * V<sub>max</sub>)].
 *
 * <p>Its congested equilibria fill every cell and depend on the grid. A vehicle gains Δv/2 on average. In free flow and
 * in dense queues its fundamental diagram is that of the δ model with half the jump, but just past the transition it is
 * far lower.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.chi.*;
 * import io.github.kinetictraffic.core.*;
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * ChiModel model = ChiModel.of(VelocityGrid.of(120, 61), SpeedJump.ofSize(40), law);
 * System.out.println(model.acceleratedSpeed(50));   // prints 70.0
 * // The jump spans 20 cells, and each is as likely as the next.
 * System.out.println(model.kernel().probability(10, 15));   // prints 0.05
 * }</pre>
 */
public final class ChiModel extends KernelModel {

    private final SpeedJump jump;

    private ChiModel(KernelModel rules, SpeedJump jump) {
        super(rules.kernel(), rules);
        this.jump = jump;
    }

    /**
     * Creates the model, with P<sub>1</sub> = P<sub>2</sub> and η = 1. It takes O(N) time and memory.
     *
     * @param grid the cells
     * @param jump Δv; any size, a whole number of cells or not
     * @param law the probability of accelerating
     * @return the model
     */
    public static ChiModel of(VelocityGrid grid, SpeedJump jump, ProbabilityLaw law) {
        return new ChiModel(KernelModel.of(ChiKernel.of(grid, jump), law), jump);
    }

    /** {@return Δv} */
    public SpeedJump jump() {
        return jump;
    }

    /** {@return the midpoint of v and min(v + Δv, V<sub>max</sub>)} */
    @Override
    public double acceleratedSpeed(double speed) {
        double maxSpeed = grid().maxSpeed();
        Checks.within("speed", speed, 0, maxSpeed);
        return (speed + Math.min(speed + jump.size(maxSpeed), maxSpeed)) / 2;
    }

    @Override
    public ChiTensor tensor(double density) {
        return new ChiTensor(super.tensor(density));
    }

    @Override
    public ChiModel withOvertaking(ProbabilityLaw overtakingLaw) {
        return new ChiModel(super.withOvertaking(overtakingLaw), jump);
    }

    @Override
    public ChiModel withRate(double rate) {
        return new ChiModel(super.withRate(rate), jump);
    }

    @Override
    public ChiModel withRate(DoubleUnaryOperator rate) {
        return new ChiModel(super.withRate(rate), jump);
    }

    @Override
    public String toString() {
        return "chi " + super.toString() + ", in " + jump;
    }
}
