package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A model in which a vehicle either accelerates, as its {@link AccelerationKernel} B says, or takes the lower of the
 * two speeds.
 *
 * <p class="formula">A<sup>j</sup>[h][k] = p·B[j][h] + (1 − p)·[j = min(h, k)]
 *
 * <p>A candidate that is no faster than the vehicle it meets (h ≤ k) accelerates with probability p = P<sub>1</sub>,
 * and else keeps its speed. A faster one overtakes with probability p = P<sub>2</sub>, and else brakes. At first
 * P<sub>2</sub> = P<sub>1</sub>, and the interaction rate η is 1.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.equilibrium.*;   // needs kinetic-traffic-analytic
 * import io.github.kinetictraffic.core.*;
 *
 * VelocityGrid grid = VelocityGrid.of(120, 3);
 * AccelerationKernel flatOut = AccelerationKernel.builder(grid).add(0, 2, 1).add(1, 2, 1).add(2, 2, 1).build();
 * KernelModel model = KernelModel.of(flatOut, ProbabilityLaw.forMaxDensity(150).power(1.0 / 3));
 * // At 32.4 veh/km, P is 0.4, and a third of the vehicles stand.
 * System.out.println(RecursiveSolver.create().solve(model, 32.4).share(0));   // prints 0.33333333...
 * }</pre>
 *
 * <p>Subclasses, such as the δ and χ models, supply a kernel and more specific types. The rules are final.
 */
public class KernelModel implements KineticModel {

    private final AccelerationKernel kernel;
    private final ProbabilityLaw law;
    private final ProbabilityLaw overtakingLaw;
    private final DoubleUnaryOperator rate;
    private final ThreadLocal<double[][]> workspaces;

    private KernelModel(
            AccelerationKernel kernel, ProbabilityLaw law, ProbabilityLaw overtakingLaw, DoubleUnaryOperator rate) {
        this.kernel = Objects.requireNonNull(kernel, "kernel");
        this.law = Objects.requireNonNull(law, "law");
        this.overtakingLaw = overtakingLaw;
        this.rate = Objects.requireNonNull(rate, "rate");
        this.workspaces =
                ThreadLocal.withInitial(() -> new double[2][kernel.grid().cells()]);
    }

    /**
     * Creates a model with the probability laws and the rate of another.
     *
     * @param kernel where accelerating vehicles land
     * @param rules gives P<sub>1</sub>, P<sub>2</sub> and η
     */
    protected KernelModel(AccelerationKernel kernel, KernelModel rules) {
        this(kernel, rules.law, rules.overtakingLaw, rules.rate);
    }

    /**
     * Creates a model.
     *
     * @param kernel where accelerating vehicles land
     * @param law P<sub>1</sub> and P<sub>2</sub>
     * @return the model
     */
    public static KernelModel of(AccelerationKernel kernel, ProbabilityLaw law) {
        return new KernelModel(kernel, law, law, new ConstantRate(1));
    }

    /**
     * {@return this model with another probability of overtaking}
     *
     * @param overtakingLaw P<sub>2</sub>, with the same ρ<sub>max</sub> as P<sub>1</sub>
     */
    public KernelModel withOvertaking(ProbabilityLaw overtakingLaw) {
        if (overtakingLaw.maxDensity() != maxDensity()) {
            throw Checks.refusal(
                    "the maxDensity of overtakingLaw", overtakingLaw.maxDensity(), "the model's, " + maxDensity());
        }
        return new KernelModel(kernel, law, overtakingLaw, rate);
    }

    /**
     * {@return this model with a constant interaction rate} The rate sets the clock and leaves equilibria alone.
     *
     * @param rate η, positive, in length per vehicle and unit time
     */
    public KernelModel withRate(double rate) {
        Checks.positive("rate", rate);
        return new KernelModel(kernel, law, overtakingLaw, new ConstantRate(rate));
    }

    /**
     * {@return this model with an interaction rate that depends on the density} For a rate that depends on the two
     * speeds, see {@link TensorModel#withRates}.
     *
     * @param rate maps ρ to η, finite and not negative; a pure function that any thread may call
     */
    public KernelModel withRate(DoubleUnaryOperator rate) {
        return new KernelModel(kernel, law, overtakingLaw, rate);
    }

    /** {@return where accelerating vehicles land} */
    public final AccelerationKernel kernel() {
        return kernel;
    }

    /** {@return P<sub>1</sub>, the probability of accelerating for a vehicle that is not held up} */
    public final ProbabilityLaw law() {
        return law;
    }

    /** {@return P<sub>2</sub>, the probability of overtaking a slower vehicle} */
    public final ProbabilityLaw overtakingLaw() {
        return overtakingLaw;
    }

    /**
     * {@return the interaction rate η}
     *
     * @param density ρ
     */
    public final double rate(double density) {
        return Checks.nonNegative("rate", rate.applyAsDouble(Checks.density(density, maxDensity())));
    }

    /**
     * {@return the mean speed of a vehicle just after it accelerates} The δ and χ models give the value of their
     * continuous rule. Any other kernel gives the mean over the centres of the cells that it reaches.
     *
     * @param speed the speed before, from 0 to V<sub>max</sub>
     */
    public double acceleratedSpeed(double speed) {
        VelocityGrid grid = grid();
        int from = grid.cellOf(speed);
        double mean = 0;
        for (int to = from; to < grid.cells(); to++) {
            mean += kernel.probability(from, to) * grid.centre(to);
        }
        return mean;
    }

    /**
     * Returns the mean speed after one interaction, as a function of the candidate's speed and then the field
     * vehicle's: p·{@link #acceleratedSpeed} + (1 − p)·(the lower speed).
     *
     * <pre>{@code
     * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
     * KernelModel model = DeltaModel.of(VelocityGrid.of(120, 4), SpeedJump.ofSize(40), law);
     * // At 60 km/h behind a vehicle at 20: overtake at 100 or brake to 20, with equal chances.
     * System.out.println(Math.round(model.expectedSpeed(18.75).applyAsDouble(60, 20)));   // prints 60
     * }</pre>
     *
     * @param density ρ
     * @return the function, for speeds from 0 to V<sub>max</sub>
     */
    public final DoubleBinaryOperator expectedSpeed(double density) {
        double p1 = law.probability(density);
        double p2 = overtakingLaw.probability(density);
        return (candidate, field) -> {
            Checks.within("the candidate's speed", candidate, 0, grid().maxSpeed());
            Checks.within("the field vehicle's speed", field, 0, grid().maxSpeed());
            double p = candidate <= field ? p1 : p2;
            return p * acceleratedSpeed(candidate) + (1 - p) * Math.min(candidate, field);
        };
    }

    @Override
    public final VelocityGrid grid() {
        return kernel.grid();
    }

    @Override
    public final double maxDensity() {
        return law.maxDensity();
    }

    @Override
    public InteractionTensor tensor(double density) {
        return new KernelTensor(kernel, law.probability(density), overtakingLaw.probability(density));
    }

    /**
     * {@inheritDoc} For δ and χ it takes O(N) time and memory, where the N quadratic forms take O(N³).
     */
    @Override
    public final CollisionOperator collisionOperator(double density) {
        return new KernelOperator(this, Checks.density(density, maxDensity()), workspaces);
    }

    @Override
    public String toString() {
        return "model on " + grid() + ", " + law
                + (overtakingLaw.equals(law) ? "" : ", overtaking by " + overtakingLaw)
                + (rate instanceof ConstantRate constant
                        ? ", at rate " + constant.rate
                        : ", at a rate that depends on the density");
    }

    private record ConstantRate(double rate) implements DoubleUnaryOperator {
        @Override
        public double applyAsDouble(double density) {
            return rate;
        }
    }

    private record KernelTensor(AccelerationKernel kernel, double p1, double p2) implements InteractionTensor {

        @Override
        public int cells() {
            return kernel.grid().cells();
        }

        @Override
        public double probability(int candidate, int field, int outcome) {
            Checks.cell("candidate", candidate, cells());
            Checks.cell("field", field, cells());
            Checks.cell("outcome", outcome, cells());
            double p = candidate <= field ? p1 : p2;
            return p * kernel.rows.entry(candidate, outcome) + (outcome == Math.min(candidate, field) ? 1 - p : 0);
        }

        @Override
        public String toString() {
            return "tensor on " + kernel.grid() + " with P1 = " + p1 + " and P2 = " + p2;
        }
    }
}
