package io.github.kinetictraffic.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrix;
import org.junit.jupiter.api.Test;

class KernelModelTest {

    private static final ProbabilityLaw.Family LAWS = ProbabilityLaw.forMaxDensity(100);

    private final KernelModel model = KernelModel.of(
            AccelerationKernel.builder(VelocityGrid.of(80, 3))
                    .add(0, 1, 0.75)
                    .add(0, 2, 0.25)
                    .add(1, 2, 1)
                    .add(2, 2, 1)
                    .build(),
            LAWS.power(1));

    @Property(seed = "3")
    void theOperatorPlaysOutEveryPair(@ForAll long seed, @ForAll @IntRange(min = 2, max = 14) int cells) {
        Random random = new Random(seed);
        RandomKernel made = RandomKernel.of(random, cells);
        double p1 = random.nextDouble();
        double p2 = random.nextDouble();
        KernelModel rules = KernelModel.of(made.kernel, LAWS.constant(p1))
                .withOvertaking(LAWS.constant(p2))
                .withRate(density -> density / 20);
        double[] f = random.doubles(cells).toArray();
        double[] expected = new double[cells];
        List<? extends DMatrix> slices = rules.tensor(50).slices();
        for (int h = 0; h < cells; h++) {
            for (int k = 0; k < cells; k++) {
                double p = h <= k ? p1 : p2;
                expected[h] -= 2.5 * f[h] * f[k];
                for (int j = 0; j < cells; j++) {
                    double entry = p * made.matrix[j][h] + (j == Math.min(h, k) ? 1 - p : 0);
                    assertThat(slices.get(j).get(h, k)).isCloseTo(entry, within(1e-14));
                    expected[j] += 2.5 * entry * f[h] * f[k];
                }
            }
        }
        CollisionOperator operator = rules.collisionOperator(50);
        assertThat(operator.computeDerivatives(0, f)).containsExactly(expected, within(1e-12));
        assertThat(operator.computeDerivatives(0, f)).containsExactly(expected, within(1e-12));
        assertThat(operator.frequency()).isEqualTo(125);
        assertThat(operator.getDimension()).isEqualTo(cells);
    }

    @Test
    void expectedSpeedWeighsAcceleratingAgainstFollowing() {
        DoubleBinaryOperator speed = model.withOvertaking(LAWS.constant(0.25)).expectedSpeed(50);
        assertThat(model.acceleratedSpeed(5)).isEqualTo(0.75 * 40 + 0.25 * 70);
        assertThat(speed.applyAsDouble(40, 40)).isEqualTo(0.5 * 70 + 0.5 * 40);
        assertThat(speed.applyAsDouble(40, 8)).isEqualTo(0.25 * 70 + 0.75 * 8);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> speed.applyAsDouble(40, 81))
                .withMessageContaining("field");
    }

    @Test
    void theRateIsOneUntilChanged() {
        assertThat(model.rate(30)).isEqualTo(1);
        assertThat(model.withRate(4).rate(30)).isEqualTo(4);
        assertThatIllegalArgumentException().isThrownBy(() -> model.withRate(0)).withMessageContaining("rate is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.withRate(density -> -1).collisionOperator(3))
                .withMessageContaining("rate is -1");
    }

    @Test
    void refusesBadArguments() {
        CollisionOperator operator = model.collisionOperator(50);
        double[] f = {1, 2, 3};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> operator.apply(f, f))
                .withMessageContaining("another array");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> operator.apply(f, new double[2]))
                .withMessageContaining("changes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> operator.apply(new double[4], f))
                .withMessageContaining("cellDensities");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> operator.apply(new double[] {1, Double.NaN, 0}, f))
                .withMessageContaining("NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.tensor(101))
                .withMessageContaining("density is 101");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.tensor(1).probability(0, 3, 0))
                .withMessageContaining("field is 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        model.withOvertaking(ProbabilityLaw.forMaxDensity(1).power(1)))
                .withMessageContaining("maxDensity");
    }

    @Test
    void refusesOversizedMatricesBeforeAllocating() {
        InteractionTensor tensor = KernelModel.of(RandomKernel.of(new Random(1), 8193).kernel, LAWS.power(1))
                .tensor(50);
        assertThatIllegalArgumentException()
                .isThrownBy(tensor::slices)
                .withMessageContaining("dense tensor of 8193 cells");
        assertThatIllegalArgumentException().isThrownBy(() -> tensor.slice(0)).withMessageContaining("dense slice");
    }
}
