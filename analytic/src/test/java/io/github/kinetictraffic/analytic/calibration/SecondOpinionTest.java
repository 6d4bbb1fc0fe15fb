package io.github.kinetictraffic.analytic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits made-up roads whose capacity and jam density are known, most of which have another shape than the curve. */
class SecondOpinionTest {
    private static final double JAM = 140;

    private static DoubleUnaryOperator lines(double[] densities, double... fluxes) {
        return new LinearInterpolator().interpolate(densities, fluxes)::value;
    }

    /** Each is a flux. */
    private static final List<DoubleUnaryOperator> SHAPES = List.of(
            lines(new double[] {0, 20, JAM}, 0, 2100, 0),
            lines(new double[] {0, 18, 45, JAM}, 0, 1900, 1900, 0),
            lines(new double[] {0, 22, 23, JAM}, 0, 2300, 1900, 0),
            lines(new double[] {0, 18, 50, JAM}, 0, 900, 1400, 0),
            lines(new double[] {0, 18, 95, JAM}, 0, 900, 900, 0),
            k -> 60 * k * (1 - k / JAM),
            k -> k < 27 ? 110 * k * (1 - k / JAM) : 110 * 27 * (1 - k / JAM),
            k -> 110 * k * -Math.expm1(-22.0 / 110 * (JAM / k - 1)),
            lines(new double[] {0, 15, 35, JAM}, 0, 750, 1300, 0),
            k -> Math.min(100 * k, 35 * k * Math.log(JAM / k)),
            k -> Math.min(55 * k * (1 - Math.min(k, 55) / 110), 15 * (JAM - k)),
            new Road(110, 3, JAM, 0.4, 0.12).closure(),
            new Road(100, 2, JAM, 0.37, 0.25).closure());

    private static final long FIRST_SEED = 600_000;

    private static final int STATIONS = 24;

    private enum Coverage {
        FULL,
        SHALLOW,
        GAPPED
    }

    private record Case(
            double capacityError,
            boolean capacityPasses,
            boolean capacityDoubted,
            double jamError,
            boolean jamPasses,
            boolean jamDoubted) {}

    private static Case fit(DoubleUnaryOperator flux, Coverage coverage, long seed) {
        double critical = IntStream.range(1, 1400)
                .mapToObj(i -> i / 10.0)
                .max(Comparator.comparingDouble(flux::applyAsDouble))
                .orElseThrow();
        Random random = new Random(new Random(seed).nextLong());
        double deepest =
                JAM * (coverage == Coverage.SHALLOW ? random.nextDouble(0.4, 0.7) : random.nextDouble(0.75, 0.95));
        double[] densities = DoubleStream.generate(() -> 1 + (deepest - 1) * Math.pow(random.nextDouble(), 2))
                .filter(k -> coverage != Coverage.GAPPED || k < 0.6 * critical || k > Math.min(2 * critical, 95))
                .limit(seed % 2 == 0 ? 150 : 600)
                .toArray();
        double noise = 0.02 * (1 + seed % 3);
        double[] speeds = Arrays.stream(densities)
                .map(k -> flux.applyAsDouble(k) / k * (1 + noise * random.nextGaussian()))
                .toArray();
        FitReport report =
                Calibration.create().report(Observations.atDensities(densities).withSpeeds(speeds));
        return new Case(
                Math.abs(report.fit().closure().capacity() / flux.applyAsDouble(critical) - 1),
                report.determinesCapacity(),
                report.capacityDoubt().isPresent(),
                Math.abs(report.fit().maxDensity() / JAM - 1),
                !report.fit().undetermined().contains(Parameter.MAX_DENSITY),
                report.maxDensityDoubt().isPresent());
    }

    @ParameterizedTest
    @ValueSource(longs = {0, FIRST_SEED})
    @Tag("slow")
    void fewWrongNumbersPassAndMostRightOnesStillDo(long firstSeed) {
        List<Case> cases = IntStream.range(0, 18 * SHAPES.size())
                .parallel()
                .mapToObj(i -> fit(SHAPES.get(i / 18), Coverage.values()[i / 6 % 3], firstSeed + i))
                .toList();
        ToLongFunction<Predicate<Case>> count =
                which -> cases.stream().filter(which).count();
        // Wrong and passed, wrong and doubted, right and passed, right and doubted.
        long[] capacities = {
            count.applyAsLong(fit -> fit.capacityError > 0.1 && fit.capacityPasses),
            count.applyAsLong(fit -> fit.capacityError > 0.1 && fit.capacityDoubted),
            count.applyAsLong(fit -> fit.capacityError < 0.05 && fit.capacityPasses),
            count.applyAsLong(fit -> fit.capacityError < 0.05 && fit.capacityDoubted)
        };
        long[] jams = {
            count.applyAsLong(fit -> fit.jamError > 0.25 && fit.jamPasses),
            count.applyAsLong(fit -> fit.jamError > 0.25 && fit.jamDoubted),
            count.applyAsLong(fit -> fit.jamError < 0.125 && fit.jamPasses),
            count.applyAsLong(fit -> fit.jamError < 0.125 && fit.jamDoubted)
        };
        assertThat(capacities[0]).isLessThanOrEqualTo(cases.size() / 100).isLessThan(capacities[1]);
        assertThat(jams[0]).isLessThanOrEqualTo(cases.size() / 40).isLessThan(jams[1]);
        assertThat(capacities[2]).isGreaterThanOrEqualTo(3 * capacities[3]);
        assertThat(jams[2]).isGreaterThanOrEqualTo(3 * jams[3]);
    }

    @ParameterizedTest
    @CsvSource({"BEFORE_MERGE, 0", "IN_MERGE, 24", "PAST_MERGE, 48", "INCIDENTS_ONLY, 72"})
    @Tag("slow")
    void fewWrongCapacitiesPassAfterWholeDaysOfTraffic(SimulatedDays.Place place, int firstStation) {
        record Station(double error, boolean passes, double errorOfPercentile) {}
        List<Station> stations = IntStream.range(0, STATIONS)
                .parallel()
                .mapToObj(i -> {
                    SimulatedDays days = new SimulatedDays(place, FIRST_SEED + firstStation + i);
                    Observations rows = days.readings();
                    FitReport report = Calibration.create().report(rows);
                    double[] flows = IntStream.range(0, rows.size())
                            .mapToDouble(row -> rows.densities[row] * rows.speeds[row])
                            .sorted()
                            .toArray();
                    return new Station(
                            report.fit().closure().capacity() / days.capacity - 1,
                            report.determinesCapacity(),
                            flows[flows.length * 98 / 100] / days.capacity - 1);
                })
                .toList();
        List<Double> passed =
                stations.stream().filter(Station::passes).map(Station::error).toList();
        List<Double> wrong =
                passed.stream().filter(error -> Math.abs(error) > 0.1).toList();
        if (place == SimulatedDays.Place.BEFORE_MERGE) {
            // Such a station never carries its capacity, so what slips through is too low.
            assertThat(wrong).hasSizeLessThanOrEqualTo(STATIONS / 8).allMatch(error -> error < 0);
        } else {
            assertThat(wrong).isEmpty();
        }
        if (place == SimulatedDays.Place.IN_MERGE || place == SimulatedDays.Place.PAST_MERGE) {
            assertThat(stations).allMatch(station -> Math.abs(station.error) < 0.1);
            assertThat(stations).allMatch(station -> station.errorOfPercentile > 0 && station.errorOfPercentile < 0.05);
        }
    }

    @Test
    void aGapAtThePeakIsNamedUnlessTheUserGivesTheCurve() {
        Road road = new Road(110, 3, JAM, 0.4, 0.12);
        double[] densities = Arrays.stream(road.densities(300, 0.01, 0.9))
                .filter(k -> k < 12 || k > 50)
                .toArray();
        Observations rows = Observations.atDensities(densities).withSpeeds(road.speeds(densities, 0.02));
        FitReport report = Calibration.create().report(rows);
        assertThat(report.determinesCapacity()).isFalse();
        assertThat(report.capacityDoubt().orElseThrow()).startsWith("no row lies near the fitted peak");
        assertThat(report.fit().undetermined()).contains(Parameter.GAMMA, Parameter.SPREAD);

        FitReport given = Calibration.create()
                .withFixed(Parameter.GAMMA, 0.4)
                .withFixed(Parameter.MAX_DENSITY, JAM)
                .withFixed(Parameter.SPREAD, 0.12)
                .report(rows);
        assertThat(given.determinesCapacity()).isTrue();
        assertThat(given.fit().undetermined()).isEmpty();
    }

    @Test
    void aDeadDetectorIsNamedByItsIndex() {
        Observations dead = Observations.atDensities(0, 0, 0).withSpeeds(0, 0, 0);
        List<Observations> sets = List.of(Road.FREEWAY.observe(40, 0.01, 0.9, 0.02), dead);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Calibration.create().fitAll(sets, Runnable::run))
                .withMessageContainingAll("the highest observed density is 0", "at index 1 of observations");
    }

    /**
     * Fits a triangular road with a capacity of 2,200 veh/h, before a bottleneck that passes less. In a few rows a queue
     * came or went, so they average a free state and a queued one.
     */
    private static FitReport beforeBottleneck(double passed, int mixedRows, long seed) {
        Random random = new Random(new Random(seed).nextLong());
        double[] densities = new double[600 + mixedRows];
        double[] speeds = new double[densities.length];
        for (int row = 0; row < densities.length; row++) {
            double queued = row < 450 ? 0 : row < 600 ? 1 : random.nextDouble();
            double freeFlow = passed * (row < 450 ? random.nextDouble(0.1, 1.05) : random.nextDouble(1, 1.1));
            double queueFlow = passed * (1 + 0.05 * random.nextGaussian());
            densities[row] = (1 - queued) * freeFlow / 110 + queued * (JAM - queueFlow * (JAM - 20) / 2200);
            double flow = (1 - queued) * freeFlow + queued * queueFlow;
            speeds[row] = flow / densities[row] * (1 + 0.03 * random.nextGaussian());
        }
        return Calibration.create().report(Observations.atDensities(densities).withSpeeds(speeds));
    }

    @Test
    @Tag("slow")
    void fewStationsBeforeABottleneckPassWithAWrongCapacity() {
        List<FitReport> wrong = IntStream.range(0, 48)
                .parallel()
                .mapToObj(i -> beforeBottleneck(1100 + 200 * (i % 4), 6 + 6 * (i / 4 % 4), FIRST_SEED + i))
                .filter(report -> Math.abs(report.fit().closure().capacity() / 2200 - 1) > 0.1)
                .toList();
        long passed = wrong.stream().filter(FitReport::determinesCapacity).count();
        assertThat(wrong).hasSizeGreaterThan(30);
        assertThat(passed).isLessThanOrEqualTo(wrong.size() / 8);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 12})
    void rowsFromAQueueThatFormsDoNotHideABottleneck(int mixedRows) {
        FitReport report = beforeBottleneck(1500, mixedRows, 1);
        assertThat(report.determinesCapacity()).isFalse();
        assertThat(report.capacityDoubt().orElseThrow())
                .contains("likely cause is a bottleneck", "probably too low", "at or just past the bottleneck");
    }
}
