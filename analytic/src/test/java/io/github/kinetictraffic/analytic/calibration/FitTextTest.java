package io.github.kinetictraffic.analytic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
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
            speed km/h, density veh/km, flow veh/h | 1 | speed km/h, density veh/km, flow veh/h | critical_density capacity
            speed m/s, density veh/km, flow veh/h | 3.6 | speed km/h, density veh/km, flow veh/h | spread critical_density
            speed ft/min, density veh/mi/lane, flow veh/h/lane | 0.011363636363636364 | speed mph, density veh/mi/lane, flow veh/h/lane | gamma
            speed unknown, density veh/km, flow veh/h | 1.609344 | speed unknown, density veh/km, flow veh/h | max_speed critical_density capacity
            """)
    void aFitThatIsReadAndWrittenAgainKeepsItsUnitsAndItsDoubts(
            String units, double factor, String converted, String open) {
        Fit read = Fit.parse(printed(ROUND, factor, units) + "undetermined: " + open + "\n");
        assertThat(read.toText()).contains("undetermined: " + open + "\n", "units: " + converted + "\n");
        assertThat(read.capacityUndetermined()).isEqualTo(open.contains("capacity"));
        assertThat(Fit.parse(read.toText())).isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (?s)capacity.* | '' | no line 'capacity:'
            (?s).+ | density,speed | no line 'jumps:'
            (?s)(.+) | $1$1 | 'points:' twice
            gamma: 0. | gamma: 0, | its gamma is '0,
            gamma: .* | gamma: NaN | its gamma is 'NaN'
            gamma: 0. | gamma: 1. | its critical_density is
            max_speed: 2 | max_speed: 3 | its units do not explain
            spread: .* | spread: 5 | spread is 5.0
            undetermined: | undetermined: ga | names something other
            """)
    void aDamagedTextIsRefusedWithItsFault(String pattern, String replacement, String fault) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fit.parse(STORED.replaceFirst(pattern, replacement)))
                .withMessageContaining(fault);
    }

    private static final Fit ROUND = new Fit(100, 2, 150, 0.4, 0.2, 5, 200, Set.of());

    /** Returns the command's output for a fit whose capacity was multiplied by a factor. Version 1 has no units. */
    private static String printed(Fit fit, double factor, String units) {
        return "points: 12\nskipped: 0\n"
                + fit.toText()
                        .replaceFirst(
                                "capacity: .*",
                                "capacity: " + factor * fit.closure().capacity())
                + (units == null ? "" : "units: " + units + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            speed m/s, density veh/km, flow veh/h | 3.6
            speed mph, density veh/km/lane, flow veh/h/lane | 1.609344
            speed km/h, density veh/500.0 m, flow veh/h | 2
            speed ft/min, density veh/mi, flow veh/s | 3.1565656565656567e-6
            speed km/h, density unknown, flow unknown | 1
            speed unknown, density unknown, flow unknown | 1
            speed unknown, density veh/km, flow veh/h | 1.609344
            speed unknown, density unknown, flow veh/h | 60
            """)
    void theUnitsLineSaysHowToConvert(String units, double factor) {
        assertThat(Fit.parse(printed(ROUND, factor, units)).maxSpeed())
                .isCloseTo(100 * factor, withinPercentage(1e-12));
        assertThatIllegalArgumentException().isThrownBy(() -> Fit.parse(printed(ROUND, 7 * factor, units)));
    }

    @ParameterizedTest
    @CsvSource({
        "100, 1",
        "30, 3.6",
        "65, 1.609344",
        "100, 0.001",
        "100, 2.777777777777778e-4",
        "100, 10",
        "95, 0.6818181818181818",
        "1800, 0.06",
        "1.7, 60"
    })
    void theFirstVersionOpensInAnyUnitsThatARoadHas(double speed, double factor) {
        Fit fit = new Fit(speed, 2, 150, 0.4, 0.2, 5, 200, Set.of());
        assertThat(Fit.parse(printed(fit, factor, null)).maxSpeed()).isCloseTo(speed * factor, withinPercentage(1e-12));
    }

    @Property(seed = "71", tries = 120)
    void anEditIsRefusedOrTakenButNeverUndone(@ForAll long seed) {
        Random random = new Random(seed);
        Fit fit = new Fit(10 * random.nextInt(5, 14), 2, 150, 0.4, random.nextBoolean() ? 0 : 0.2, 5, 200, Set.of());
        String text = List.of(
                        fit.toText(),
                        printed(fit, 1, null),
                        printed(fit, 1, "speed km/h, density veh/km, flow veh/h"),
                        printed(fit, 1, "speed unknown, density unknown, flow unknown"))
                .get(random.nextInt(4));
        String name = random.nextBoolean()
                ? "max_speed"
                : List.of("jumps", "max_density", "gamma").get(random.nextInt(3));
        String line =
                name + ": " + (name.equals("jumps") ? random.nextInt(3, 9) + "" : 10.0 * random.nextInt(4, 15) + "");
        Fit read;
        try {
            read = Fit.parse(text.replaceFirst(name + ": .*", line));
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).hasMessageContaining("but its parameters give");
            return;
        }
        assertThat(read.toText()).contains(line + "\n");
    }

    @Test
    void aSlowerRoadIsNoChangeOfUnits() {
        for (String text : List.of(
                ROUND.toText(), printed(ROUND, 1, null), printed(ROUND, 1, "speed km/h, density veh/km, flow veh/h"))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Fit.parse(text.replace("max_speed: 100.0", "max_speed: 60")))
                    .withMessageContaining("its capacity is");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fit.parse(printed(ROUND, 1, "metric")))
                .withMessageContaining("'units:'");
    }

    @Test
    void withoutAUnitsLineTheUsualUnitsCountWhateverTheSpeed() {
        // Metres and feet go with seconds, and kilometres and miles with hours. Each has 5 densities and 2 flows.
        assertThat(SavedUnits.unstated(1e-9).toArray()).hasSize(1 + 4 * 5 * 2).contains(3600, 1.609344);
    }
}
