package io.github.kinetictraffic.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProbabilityLawTest {

    private final ProbabilityLaw.Family laws = ProbabilityLaw.forMaxDensity(160);

    @Test
    void valuesAndSlopesByHand() {
        assertLaw(laws.power(1), 40, 0.75, -1 / 160.0);
        assertLaw(laws.power(0.5), 10, 0.75, -1 / 80.0);
        assertLaw(laws.power(2), 40, 15 / 16.0, -1 / 320.0);
        assertLaw(laws.linear(0.8), 40, 0.6, -0.005);
        assertLaw(laws.constant(0.3), 40, 0.3, 0);
        assertThat(laws.power(0.5).gamma()).hasValue(0.5);
        assertThat(laws.linear(1).gamma()).isEmpty();
    }

    private static void assertLaw(ProbabilityLaw law, double density, double probability, double slope) {
        assertThat(law.maxDensity()).isEqualTo(160);
        assertThat(law.probability(density)).isCloseTo(probability, within(3e-16));
        assertThat(law.derivative(density)).isCloseTo(slope, within(1e-17));
    }

    @Property(seed = "1")
    void theEndsAreExactAndHalfIsStillFree(
            @ForAll @DoubleRange(min = 0.01, max = 1000) double maxDensity,
            @ForAll @IntRange(min = 1, max = 16) int halvings) {
        ProbabilityLaw law = ProbabilityLaw.forMaxDensity(maxDensity).power(1.0 / Integer.highestOneBit(halvings));
        assertThat(law.probability(0)).isEqualTo(1);
        assertThat(law.probability(maxDensity)).isZero();
        assertThat(law.probability(Math.scalb(maxDensity, -Integer.highestOneBit(halvings))))
                .isBetween(0.5, Math.nextUp(0.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-7, 50, 159.9999999, 160})
    void aCustomLawIsDifferentiatedUpToBothEnds(double density) {
        ProbabilityLaw law = laws.custom(rho -> 0.5 + Math.sin(rho / 50 + 1) / 2);
        assertThat(law.derivative(density)).isCloseTo(Math.cos(density / 50 + 1) / 100, within(1e-10));
    }

    @Test
    void clampsRoundingAndRefusesMore() {
        ProbabilityLaw law = laws.power(0.5);
        assertThat(law.probability(-1e-8)).isEqualTo(1);
        assertThat(law.probability(160 + 1e-8)).isZero();
        for (double density : new double[] {-1e-6, 160.000001, Double.NaN}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> law.probability(density))
                    .withMessage("density is " + density + " but must be in [0, 160.0]");
        }
    }

    @Test
    void refusesLawsThatAreNoProbabilities() {
        assertThatIllegalArgumentException().isThrownBy(() -> laws.power(0)).withMessageContaining("gamma");
        assertThatIllegalArgumentException().isThrownBy(() -> laws.linear(1.1)).withMessageContaining("alpha");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> laws.constant(-0.1))
                .withMessageContaining("probability");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> laws.custom(rho -> 1 - rho / 159))
                .withMessageContaining("at density 160.0");
        ProbabilityLaw holed = laws.custom(rho -> rho == 33 ? Double.NaN : 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> holed.probability(33))
                .withMessageContaining("at density 33.0 is NaN");
    }
}
