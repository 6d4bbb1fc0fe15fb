package io.github.kinetictraffic.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AccelerationKernelTest {

    private static AccelerationKernel.Builder builder() {
        return AccelerationKernel.builder(VelocityGrid.of(1, 4));
    }

    @Property(seed = "2")
    void entriesAndSweepsAgreeWithThePlainMatrix(@ForAll long seed, @ForAll @IntRange(min = 2, max = 25) int cells) {
        Random random = new Random(seed);
        RandomKernel made = RandomKernel.of(random, cells);
        KernelSweep sweep = made.kernel.sweep();
        for (int pass = 0; pass < 2; pass++) {
            double[] weights = random.doubles(cells)
                    .map(w -> w < 0.5 ? 0 : Math.pow(w, 200))
                    .toArray();
            for (int to = 1; to < cells; to++) {
                double expected = 0;
                for (int from = 0; from < to; from++) {
                    expected += made.matrix[to][from] * weights[from];
                }
                assertThat(sweep.next(weights[to - 1])).isCloseTo(expected, within(1e-14 * expected));
            }
            assertThatIllegalStateException().isThrownBy(() -> sweep.next(1));
            sweep.restart();
        }
        for (int from = 0; from < cells; from++) {
            for (int to = 0; to < cells; to++) {
                assertThat(made.kernel.probability(from, to)).isCloseTo(made.matrix[to][from], within(1e-14));
            }
        }
    }

    @Test
    void rescalesRoundingAndIgnoresLaterChanges() {
        AccelerationKernel.Builder builder = builder()
                .add(0, 0, 1 + 1e-13)
                .add(1, 3, 1 - 1e-13)
                .spread(2, 3, 1 + 1e-13)
                .add(3, 3, 1)
                .add(3, 0, 0);
        AccelerationKernel kernel = builder.build();
        builder.add(0, 0, 0.5).add(1, 3, 0.5);
        assertThat(kernel.probability(0, 0)).isEqualTo(1);
        assertThat(kernel.probability(1, 3)).isEqualTo(1);
        assertThat(kernel.probability(2, 3)).isEqualTo(1);
    }

    @Test
    void refusesWhatIsNoKernel() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder().add(2, 1, 0.5))
                .withMessageContaining("not triangular");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder().add(0, 1, 0.9).build())
                .withMessageContaining("from cell 0 sum to 0.9");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder().add(0, 1, -0.1))
                .withMessageContaining("is -0.1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder().add(0, 1, Double.NaN))
                .withMessageContaining("is NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder().add(0, 4, 1))
                .withMessageContaining("to is 4");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder().spread(1, 1, 1))
                .withMessageContaining("to is 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder().spread(0, 1, 0.5).spread(0, 2, 0.5))
                .withMessageContaining("already");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder()
                        .spread(0, 3, 1)
                        .spread(1, 2, 1)
                        .add(2, 3, 1)
                        .add(3, 3, 1)
                        .build())
                .withMessageContaining("must reach cell 3");
    }
}
