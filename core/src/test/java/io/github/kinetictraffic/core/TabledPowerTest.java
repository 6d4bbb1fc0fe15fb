package io.github.kinetictraffic.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TabledPowerTest {

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.25, 0.37, 0.5, 1.7, 7.9, 8, 8.1, 100})
    void staysWithinThreeUlpsOfTheStrictPower(double exponent) {
        TabledPower power = new TabledPower(exponent);
        double worst = new Random(1)
                .doubles(50_000)
                .map(x -> Math.pow(x, 5))
                .map(x -> Math.abs(power.of(x) - StrictMath.pow(x, exponent)) / Math.ulp(StrictMath.pow(x, exponent)))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThanOrEqualTo(3);
        assertThat(power.of(0)).isZero();
        assertThat(power.of(0x1p-32)).isEqualTo(Math.pow(0x1p-32, exponent));
        assertThat(power.of(1)).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.37, 1.7})
    void hasEveryBitWhereABitMatters(double exponent) {
        TabledPower power = new TabledPower(exponent);
        for (int step = 0; step < 200; step++) {
            for (double x : new double[] {Math.pow(0.5, 1 / exponent) * (1 + (step - 100) * 1e-15), 1 - step * 1e-15}) {
                assertThat(power.of(x)).isEqualTo(Math.pow(x, exponent));
            }
        }
    }
}
