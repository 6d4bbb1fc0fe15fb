package io.github.kinetictraffic.analytic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitTextTest {
    /** What the fit command of commit 7185c77 printed for a file in veh/km and m/s. */
    private static final String STORED = """
            points: 12
            skipped: 0
            jumps: 2
            max_speed: 29.13798941431871
            max_density: 108.66851281927708
            gamma: 0.41987441573475914
            spread: 0.12071373368266378
            critical_density: 22.768967074218466
            capacity: 1947.729975092462
            rmse_speed: 0.1372790520059911
            rmse_flux: 7.0642854554336365
            undetermined: jumps max_density gamma spread
            """;

    @Property(seed = "70", tries = 60)
    void aFitComesBackToTheLastBit(@ForAll long seed, @ForAll Set<Parameter> open) {
        Random random = new Random(seed);
        Fit fit = new Fit(
                Math.exp(random.nextDouble(-20, 20)),
                random.nextBoolean() ? random.nextInt(1, 30) : random.nextDouble(1, 8),
                Math.exp(random.nextDouble(-20, 20)),
                random.nextDouble(0.1, 3),
                random.nextBoolean() ? 0 : random.nextDouble(0.001, 2),
                random.nextDouble(),
                Math.exp(random.nextDouble(-30, 30)),
                open);
        assertThat(Fit.parse(fit.toText())).isEqualTo(fit);
    }

    @Test
    void aStoredFitInMixedUnitsKeepsItsDensitiesAndItsCapacity() {
        Fit fit = Fit.parse("\uFEFFa note: from standard error\r\n" + STORED.replace("\n", "\r\n"));
        assertThat(fit.maxSpeed()).isCloseTo(3.6 * 29.13798941431871, within(1e-12));
        assertThat(fit.maxDensity()).isEqualTo(108.66851281927708);
        assertThat(fit.closure().capacity()).isCloseTo(1947.729975092462, within(1e-9));
        assertThat(fit.undetermined())
                .containsExactly(Parameter.JUMPS, Parameter.MAX_DENSITY, Parameter.GAMMA, Parameter.SPREAD);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (?s)capacity.* | '' | no line 'capacity:'
            (?s).+ | density,speed | no line 'jumps:'
            (?s)(.+) | $1$1 | 'jumps:' twice
            gamma: 0. | gamma: 0, | its gamma is '0,
            gamma: .* | gamma: NaN | its gamma is 'NaN'
            gamma: 0. | gamma: 1. | its critical_density is
            max_speed: 2 | max_speed: 3 | no change of units explains
            spread: .* | spread: 5 | spread is 5.0
            undetermined: | undetermined: ga | names something other
            """)
    void aDamagedTextIsRefusedWithItsFault(String pattern, String replacement, String fault) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fit.parse(STORED.replaceFirst(pattern, replacement)))
                .withMessageContaining(fault);
    }
}
