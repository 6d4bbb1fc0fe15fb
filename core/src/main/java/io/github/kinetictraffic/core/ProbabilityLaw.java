package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Rounding;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The probability P(ρ) that a vehicle accelerates when it meets another, for 0 ≤ ρ ≤ ρ<sub>max</sub>.
 *
 * <p>P stands for the free space on the road, so it usually falls from 1 on an empty road to 0 in a jam. Traffic
 * starts to congest where P falls below about ½. In the power law P = 1 − (ρ/ρ<sub>max</sub>)<sup>γ</sup>, the exponent
 * γ says how early that is. The paper mostly takes γ = 1, which puts it at half the jam density. A real road has about
 * γ = ⅓.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.core.*;
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);   // veh/km, γ
 * System.out.println(law.probability(10));                                 // prints 0.5945...
 * }</pre>
 *
 * <p>Here and throughout the library, a density outside [0, ρ<sub>max</sub>] by at most 10<sup>−9</sup>
 * ρ<sub>max</sub> is taken for rounding and clamped. One further out is refused.
 */
public final class ProbabilityLaw {

    private final double maxDensity;
    private final DoubleUnaryOperator probability;
    private final DoubleUnaryOperator derivative;
    private final OptionalDouble gamma;

    /** With ρmax, what makes two laws equal: the formula of a built-in law, or the user's function. */
    private final Object identity;

    private ProbabilityLaw(
            double maxDensity,
            DoubleUnaryOperator probability,
            DoubleUnaryOperator derivative,
            OptionalDouble gamma,
            Object identity) {
        this.maxDensity = maxDensity;
        this.probability = probability;
        this.derivative = derivative;
        this.gamma = gamma;
        this.identity = identity;
    }

    /**
     * Starts a law by naming the density of a standing jam.
     *
     * @param maxDensity ρ<sub>max</sub>, positive, in vehicles per unit length
     * @return the laws to choose from
     */
    public static Family forMaxDensity(double maxDensity) {
        return new Family(Checks.positive("maxDensity", maxDensity));
    }

    /** {@return ρ<sub>max</sub>, in vehicles per unit length} */
    public double maxDensity() {
        return maxDensity;
    }

    /** {@return γ if this is a {@linkplain Family#power power law}, and else nothing} */
    public OptionalDouble gamma() {
        return gamma;
    }

    /**
     * {@return P(ρ), from 0 to 1}
     *
     * @param density ρ
     */
    public double probability(double density) {
        return probability.applyAsDouble(Checks.density(density, maxDensity));
    }

    /**
     * {@return dP/dρ} It is −∞ at ρ = 0 for a power law with γ &lt; 1.
     *
     * @param density ρ
     */
    public double derivative(double density) {
        return derivative.applyAsDouble(Checks.density(density, maxDensity));
    }

    /** {@return whether the other law has the same kind and parameters} Custom laws must have equal functions. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ProbabilityLaw law && maxDensity == law.maxDensity && identity.equals(law.identity);
    }

    @Override
    public int hashCode() {
        return Objects.hash(maxDensity, identity);
    }

    @Override
    public String toString() {
        return (identity instanceof String formula ? "P = " + formula : "a custom P") + " with max density "
                + maxDensity;
    }

    /** The probability laws for one ρ<sub>max</sub>. */
    public static final class Family {

        /** A custom law is tried at the ends of so many equal steps: enough to catch a slip, and quick. */
        private static final int PROBES = 64;

        /** The cube root of the machine epsilon, which balances rounding against truncation. */
        private static final double DIFFERENCE_STEP = 6e-6;

        private final double maxDensity;
        private final double reciprocal;

        private Family(double maxDensity) {
            this.maxDensity = maxDensity;
            this.reciprocal = Rounding.reciprocal(maxDensity);
        }

        /**
         * {@return the law P = 1 − (ρ/ρ<sub>max</sub>)<sup>γ</sup>} It passes ½ at ρ = 2<sup>−1/γ</sup>
         * ρ<sub>max</sub>.
         *
         * @param gamma γ, positive; real roads have about ¼ to 1
         */
        public ProbabilityLaw power(double gamma) {
            Checks.positive("gamma", gamma);
            return new ProbabilityLaw(
                    maxDensity,
                    gamma == 1 ? this::freeShare : powerLaw(gamma),
                    density -> -gamma * Math.pow(density / maxDensity, gamma - 1) / maxDensity,
                    OptionalDouble.of(gamma),
                    "1 - (density/max)^" + gamma);
        }

        /**
         * {@return the law P = α(1 − ρ/ρ<sub>max</sub>)}
         *
         * @param alpha α, the quality of the road and the weather, from 0 to 1
         */
        public ProbabilityLaw linear(double alpha) {
            double quality = Checks.within("alpha", alpha, 0, 1);
            return law(
                    density -> quality * freeShare(density),
                    density -> -quality / maxDensity,
                    quality + "*(1 - density/max)");
        }

        /**
         * {@return the law with the same P at every density}
         *
         * @param probability P, from 0 to 1
         */
        public ProbabilityLaw constant(double probability) {
            double value = Checks.within("probability", probability, 0, 1);
            return law(density -> value, density -> 0, Double.toString(value));
        }

        /**
         * {@return a law of your own} It is probed at 65 densities now, and checked at every later use. Its derivative
         * comes from finite differences, good to about 10<sup>−9</sup> where the function is smooth. Closure laws need
         * it to be continuous.
         *
         * @param probability maps ρ to P in [0, 1]; a pure function that any thread may call
         */
        public ProbabilityLaw custom(DoubleUnaryOperator probability) {
            Objects.requireNonNull(probability, "probability");
            DoubleUnaryOperator checked = density -> {
                double value = probability.applyAsDouble(density);
                if (!(value >= 0 && value <= 1)) {
                    throw Checks.refusal("the probability at density " + density, value, "in [0, 1]");
                }
                return value + 0.0;
            };
            ProbabilityLaw law = law(checked, density -> slope(checked, density), probability);
            for (int probe = 0; probe <= PROBES; probe++) {
                law.probability(maxDensity * probe / PROBES);
            }
            return law;
        }

        private ProbabilityLaw law(DoubleUnaryOperator probability, DoubleUnaryOperator derivative, Object identity) {
            return new ProbabilityLaw(maxDensity, probability, derivative, OptionalDouble.empty(), identity);
        }

        @Override
        public String toString() {
            return "the laws with max density " + maxDensity;
        }

        /** Returns 1 − ρ/ρmax, which is exactly 0 in a jam and 1 on an empty road. */
        private double freeShare(double density) {
            return Math.min(1, (maxDensity - density) * reciprocal);
        }

        private DoubleUnaryOperator powerLaw(double gamma) {
            TabledPower power = new TabledPower(gamma);
            return density -> 1 - power.of(density / maxDensity);
        }

        /** The slope of a parabola through three nearby points, all inside the domain. */
        private double slope(DoubleUnaryOperator function, double density) {
            double step = DIFFERENCE_STEP * Math.max(density, maxDensity / PROBES);
            double middle = Math.min(Math.max(density, step), maxDensity - step);
            double below = function.applyAsDouble(middle - step);
            double above = function.applyAsDouble(Math.min(middle + step, maxDensity));
            double bend = above - 2 * function.applyAsDouble(middle) + below;
            return ((above - below) / 2 + bend * (density - middle) / step) / step;
        }
    }
}
