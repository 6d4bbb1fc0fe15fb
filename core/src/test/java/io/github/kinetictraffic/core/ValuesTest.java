package io.github.kinetictraffic.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ValuesTest {
    private static final VelocityGrid GRID = VelocityGrid.of(120, 5);

    private static List<Object> values(DoubleUnaryOperator custom) {
        ProbabilityLaw.Family laws = ProbabilityLaw.forMaxDensity(150);
        return List.of(
                SpeedJump.ofCount(4),
                SpeedJump.ofSize(4),
                SpeedJump.ofCount(3),
                laws.power(1),
                laws.power(0.5),
                laws.linear(0.5),
                laws.constant(0.5),
                laws.custom(custom),
                ProbabilityLaw.forMaxDensity(140).power(1),
                Distribution.uniform(GRID, 10),
                Distribution.uniform(GRID, 20),
                Distribution.atRest(GRID, 10),
                Distribution.uniform(VelocityGrid.of(100, 5), 10));
    }

    @Test
    void valuesAreEqualExactlyWhenTheyAreBuiltAlike() {
        DoubleUnaryOperator half = density -> 0.5;
        assertThat(values(half))
                .isEqualTo(values(half))
                .hasSameHashCodeAs(values(half))
                .doesNotHaveDuplicates();
        assertThat(Distribution.of(GRID, 2, 2, 2, 2, 2))
                .isEqualTo(Distribution.uniform(GRID, 10))
                .hasSameHashCodeAs(Distribution.uniform(GRID, 10));
    }

    @Test
    void differentValuesHaveDifferentHashes() {
        assertThat(values(density -> 0.5).stream().map(Object::hashCode)).doesNotHaveDuplicates();
    }

    @Test
    void aModelShowsItsGridItsLawsAndItsRate() {
        ProbabilityLaw.Family laws = ProbabilityLaw.forMaxDensity(150);
        KernelModel model = KernelModel.of(
                AccelerationKernel.builder(VelocityGrid.of(120, 2))
                        .add(0, 1, 1)
                        .add(1, 1, 1)
                        .build(),
                laws.linear(0.5));
        assertThat(model.withRate(3))
                .hasToString(
                        "model on 2 cells up to speed 120.0, P = 0.5*(1 - density/max) with max density 150.0, at rate 3.0");
        assertThat(model.withOvertaking(laws.custom(density -> 1)).withRate(density -> 2))
                .asString()
                .endsWith("overtaking by a custom P with max density 150.0, at a rate that depends on the density");
        assertThat(model.tensor(75)).hasToString("tensor on 2 cells up to speed 120.0 with P1 = 0.25 and P2 = 0.25");
    }
}
