package io.github.kinetictraffic.examples.road;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.calibration.Calibration;
import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.analytic.calibration.Observations;
import io.github.kinetictraffic.analytic.closure.SecondOrderClosure;
import io.github.kinetictraffic.examples.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Feeds a stretch's two end detectors into ghost cells, and compares the speeds with the detectors between them. */
class StretchesTest {
    private static final int CELLS = 40;

    private double[] places;
    private double hours;

    /** By detector and interval. */
    private double[][] densities;

    private double[][] speeds;

    private void read(Path file) throws IOException {
        double[][] rows = Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .sorted(Comparator.comparingDouble(row -> row[1]))
                .toArray(double[][]::new);
        places = Arrays.stream(rows)
                .mapToDouble(row -> row[0])
                .distinct()
                .sorted()
                .toArray();
        hours = rows[places.length][1] / 3600;
        IntFunction<double[][]> column = index -> Arrays.stream(places)
                .mapToObj(x -> Arrays.stream(rows)
                        .filter(row -> row[0] == x)
                        .mapToDouble(row -> row[index])
                        .toArray())
                .toArray(double[][]::new);
        densities = column.apply(2);
        speeds = column.apply(3);
    }

    private static double[] flat(double[][] values) {
        return Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray();
    }

    private double atStart(double[][] values, double x) {
        return new LinearInterpolator()
                .interpolate(
                        places,
                        Arrays.stream(values).mapToDouble(series -> series[0]).toArray())
                .value(x);
    }

    /** Returns the mean absolute error of speed, given how a reading's density and speed give γ. */
    private double error(SecondOrderClosure closure, DoubleBinaryOperator gammaOf) {
        int last = places.length - 1;
        double dx = places[last] / CELLS;
        double[] density = new double[CELLS + 2];
        double[] gamma = new double[CELLS + 2];
        for (int cell = 1; cell <= CELLS; cell++) {
            density[cell] = Math.min(atStart(densities, (cell - 0.5) * dx), closure.maxDensity());
            gamma[cell] = gammaOf.applyAsDouble(density[cell], atStart(speeds, (cell - 0.5) * dx));
        }
        SecondOrderSolver solver = new SecondOrderSolver(closure, dx, CELLS + 2);
        long steps = solver.steps(hours);
        double sum = 0;
        for (int interval = 0; interval < speeds[0].length; interval++) {
            for (int end = 0; end < 2; end++) {
                int ghost = end * (CELLS + 1);
                density[ghost] = Math.min(densities[end * last][interval], closure.maxDensity());
                gamma[ghost] = gammaOf.applyAsDouble(density[ghost], speeds[end * last][interval]);
            }
            double[] vehicles = new double[last];
            double[] flows = new double[last];
            for (int step = 0; step < steps; step++) {
                solver.step(density, gamma, hours / steps);
                for (int detector = 1; detector < last; detector++) {
                    int cell = 1 + (int) (places[detector] / dx + 1e-9);
                    vehicles[detector] += density[cell];
                    flows[detector] += density[cell] * closure.speed(density[cell], gamma[cell]);
                }
            }
            for (int detector = 1; detector < last; detector++) {
                sum += Math.abs(flows[detector] / vehicles[detector] - speeds[detector][interval]);
            }
        }
        return sum / (last - 1) / speeds[0].length;
    }

    private double interpolationError() {
        int last = places.length - 1;
        return IntStream.range(1, last)
                .boxed()
                .flatMapToDouble(detector -> IntStream.range(0, speeds[0].length)
                        .mapToDouble(i -> speeds[0][i]
                                + (speeds[last][i] - speeds[0][i]) * places[detector] / places[last]
                                - speeds[detector][i]))
                .map(Math::abs)
                .average()
                .orElseThrow();
    }

    /** The expected errors are those of an independent implementation of the same method. */
    @ParameterizedTest
    @CsvSource({"m25, 10.9, 11.0, 11.0", "i24, 12.0, 15.9, 13.8"})
    void theSpeedBetweenTwoDetectors(String stretch, double secondOrder, double firstOrder, double interpolation)
            throws IOException {
        read(RealData.file("stretches/" + stretch + ".csv"));
        Fit fit = Calibration.create()
                .fit(Observations.atDensities(flat(densities)).withSpeeds(flat(speeds)));
        SecondOrderClosure closure = SecondOrderClosure.of(fit.closure());
        double[] errors = {
            error(closure, closure::gamma), error(closure, (density, speed) -> fit.gamma()), interpolationError()
        };
        System.out.println(stretch + ": second order, first order, interpolation " + Arrays.toString(errors));
        assertThat(errors[0]).isCloseTo(secondOrder, withinPercentage(5));
        assertThat(errors[1]).isCloseTo(firstOrder, withinPercentage(5));
        assertThat(errors[2]).isCloseTo(interpolation, withinPercentage(5));
    }
}
