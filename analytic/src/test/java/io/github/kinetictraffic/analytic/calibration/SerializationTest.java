package io.github.kinetictraffic.analytic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files in serial/ are streams as users may have stored them. Never write them anew. */
class SerializationTest {
    private static final Calibration CALIBRATION = Calibration.create()
            .withFixed(Parameter.MAX_DENSITY, 150)
            .withBounds(Parameter.JUMPS, 2, 4)
            .withBounds(Parameter.MAX_SPEED, 80, Double.POSITIVE_INFINITY)
            .withTarget(Calibration.Target.FLUX)
            .withBalancedWeights();

    private static byte[] stored(String name) throws IOException {
        return stored(name, 1);
    }

    private static byte[] stored(String name, int version) throws IOException {
        try (InputStream in =
                SerializationTest.class.getResourceAsStream("/serial/" + name + "-v" + version + ".ser")) {
            return in.readAllBytes();
        }
    }

    private static Object read(byte[] bytes) throws Exception {
        return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
    }

    private static byte[] written(Object object) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        }
        return bytes.toByteArray();
    }

    @Test
    void theStoredStreamsAreReadWhole() throws Exception {
        assertThat(read(stored("calibration"))).hasToString(CALIBRATION.toString());
        Observations rows = (Observations) read(stored("observations"));
        assertThat(new double[][] {rows.densities, rows.speeds, rows.weights})
                .isDeepEqualTo(new double[][] {{12, 24, 56}, {110, 98, 47}, {1, 0.5, 2}});
        assertThat(read(stored("fit"))).isEqualTo(new Fit(120, 2, 150, 0.37, 0.21, 6.1, 240, Set.of(Parameter.SPREAD)));

        FitReport report = (FitReport) read(stored("report"));
        assertThat(report.fit().maxSpeed()).isCloseTo(105, within(1.0));
        assertThat(report.assumedMinGamma()).hasValue(0.3);
        assertThat(report.assumedMaxSpread()).isEmpty();
        assertThat(report.strayRows()).containsExactly(12);
        assertThat(report.determinesCapacity()).isTrue();
    }

    @Test
    void soAreThoseOfVersion2() throws Exception {
        assertThat(read(stored("calibration", 2)))
                .hasToString(CALIBRATION.withCapacityAtPercentile(98).toString());
        FitReport report = (FitReport) read(stored("report", 2));
        assertThat(report.fit().closure().capacity()).isCloseTo(1500, within(1e-5));
        assertThat(report.determinesCapacity()).isTrue();
        assertThat(report.shareAboveCapacity()).hasValue(0.375);
    }

    @Test
    void andThoseOfVersion3() throws Exception {
        assertThat(read(stored("calibration", 3)))
                .hasToString(
                        CALIBRATION.withLeastSquaresOnly().withCapacity(2100).toString());
        Fit fit = new Fit(
                120,
                2,
                150,
                0.37,
                0.21,
                6.1,
                240,
                Set.of(Parameter.SPREAD),
                true,
                true,
                "speed km/h, density veh/km, flow veh/h");
        assertThat(read(stored("fit", 2))).isEqualTo(fit);
        FitReport report = (FitReport) read(stored("report", 3));
        assertThat(report.assumedMinGamma()).hasValue(0.3);
        assertThat(report.rules()).anyMatch(rule -> rule.startsWith("assumed gamma"));
    }

    @Test
    void anOldReportGetsTheLinesOfItsRules() throws Exception {
        assertThat(((FitReport) read(stored("report"))).rules())
                .singleElement()
                .asString()
                .startsWith("assumed gamma");
    }

    @Test
    void aHeldCapacityTravelsToAnotherMachine() throws Exception {
        Observations rows = Road.FREEWAY.observe(200, 0.01, 0.9, 0.02);
        for (Calibration held : List.of(CALIBRATION.withCapacity(1700), CALIBRATION.withCapacityAtPercentile(98))) {
            FitReport there = ((Calibration) read(written(held))).report(rows);
            assertThat(read(written(there))).usingRecursiveComparison().isEqualTo(held.report(rows));
        }
    }

    @Test
    void aTaskOnAnotherMachineGivesTheSameReport() throws Exception {
        Road road = Road.FREEWAY;
        double[] densities = Arrays.stream(road.densities(200, 0.01, 0.9))
                .filter(k -> k < 10 || k > 70)
                .toArray();
        Observations rows = Observations.atDensities(densities).withSpeeds(road.speeds(densities, 0.02));
        FitReport here = CALIBRATION.report(rows);
        FitReport there = ((Calibration) read(written(CALIBRATION))).report((Observations) read(written(rows)));
        assertThat(here.capacityDoubt()).isPresent();
        assertThat(read(written(there))).usingRecursiveComparison().isEqualTo(here);
    }

    @ParameterizedTest
    @CsvSource({
        "calibration, 150, MAX_DENSITY",
        "observations, 98, speeds[1]",
        "observations, 0.5, weights[1]",
        "fit, 0.37, gamma",
        "fit, 6.1, rmseSpeed"
    })
    void aNumberThatWasChangedToANegativeOneIsRefused(String name, double value, String cause) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(stored(name));
        for (int at = 0; at + Double.BYTES <= bytes.limit(); at++) {
            if (bytes.getDouble(at) == value) {
                bytes.putDouble(at, -value);
            }
        }
        assertThatThrownBy(() -> read(bytes.array()))
                .isInstanceOf(InvalidObjectException.class)
                .hasMessageContainingAll("damaged", cause);
    }

    @Test
    void soIsAReportWithANegativeRow() throws IOException {
        byte[] bytes = stored("report");
        // The stray rows are the form's last component.
        bytes[bytes.length - Integer.BYTES] = -1;
        assertThatThrownBy(() -> read(bytes))
                .isInstanceOf(InvalidObjectException.class)
                .hasMessageContaining("strayRows[0]");
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, -0.0})
    void aFitWhoseErrorsAreNotKnownIsReadAgainInBothForms(double error) throws Exception {
        Fit fit = new Fit(110, 3, 140, 0.4, 0.12, error, error, Set.of());
        assertThat(read(written(fit))).isEqualTo(fit);
        assertThat(Fit.parse(fit.toText())).isEqualTo(fit);
    }

    @ParameterizedTest
    @CsvSource({"140, -1, rmseSpeed", "NaN, 1, maxDensity"})
    void whatCouldNotBeReadIsNotWritten(double maxDensity, double error, String cause) {
        Fit fit = new Fit(110, 3, maxDensity, 0.4, 0.12, error, 0, Set.of());
        assertThatThrownBy(() -> written(fit))
                .isInstanceOf(InvalidObjectException.class)
                .hasMessageContaining(cause);
        assertThatThrownBy(fit::toText)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(cause);
    }
}
