package io.github.kinetictraffic.examples.road;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.calibration.Calibration;
import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.analytic.calibration.Observations;
import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.SecondOrderClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.examples.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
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

    /** A model on the stretch's cells, with a ghost cell at each end. */
    private abstract static class Run {
        final double[] density = new double[CELLS + 2];

        abstract void set(int cell, double readDensity, double readSpeed);

        abstract long steps(double duration);

        abstract void step(double duration);

        abstract double flux(int cell);
    }

    private double cellLength() {
        return places[places.length - 1] / CELLS;
    }

    /** Takes the way in which a reading's density and speed give γ. */
    private Run ours(SecondOrderClosure closure, DoubleBinaryOperator gammaOf) {
        SecondOrderSolver solver = new SecondOrderSolver(closure, cellLength(), CELLS + 2);
        double[] gamma = new double[CELLS + 2];
        return new Run() {
            @Override
            void set(int cell, double readDensity, double readSpeed) {
                density[cell] = Math.min(readDensity, closure.maxDensity());
                gamma[cell] = gammaOf.applyAsDouble(density[cell], readSpeed);
            }

            @Override
            long steps(double duration) {
                return solver.steps(duration);
            }

            @Override
            void step(double duration) {
                solver.step(density, gamma, duration);
            }

            @Override
            double flux(int cell) {
                return density[cell] * closure.speed(density[cell], gamma[cell]);
            }
        };
    }

    /**
     * Fits a triangle by least squares on speed, from several starts. It has the same safeguard as our fit: a jam
     * density of at most ten times the critical one.
     */
    private ClosureLaw fittedTriangle() {
        double[] readDensities = flat(densities);
        double[] readSpeeds = flat(speeds);
        // The parameters are the free speed, the critical density, and the jam density as a multiple of that.
        Function<double[], ClosureLaw> triangle = p -> {
            double jam = Math.abs(p[1]) * Math.max(1.1, Math.min(p[2], 10));
            return ClosureLaws.throughDensities(0, Math.abs(p[1]), jam).withFluxes(0, Math.abs(p[0] * p[1]), 0);
        };
        ObjectiveFunction cost = new ObjectiveFunction(parameters -> {
            ClosureLaw curve = triangle.apply(parameters);
            return IntStream.range(0, readSpeeds.length)
                    .mapToDouble(row -> curve.speed(Math.min(readDensities[row], curve.maxDensity())) - readSpeeds[row])
                    .map(error -> error * error)
                    .sum();
        });
        double densest = Arrays.stream(readDensities).max().orElseThrow();
        return triangle.apply(DoubleStream.of(0.1, 0.2, 0.4)
                .mapToObj(share -> new SimplexOptimizer(1e-10, 0)
                        .optimize(
                                cost,
                                GoalType.MINIMIZE,
                                new InitialGuess(new double[] {100, share * densest, 6}),
                                new NelderMeadSimplex(new double[] {10, share * densest / 10, 1}),
                                new MaxEval(10_000)))
                .min(Comparator.comparingDouble(PointValuePair::getValue))
                .orElseThrow()
                .getPoint());
    }

    private Run firstOrder(ClosureLaw closure) {
        double[] flows = new double[CELLS + 1];
        return new Run() {
            @Override
            void set(int cell, double readDensity, double readSpeed) {
                density[cell] = Math.min(readDensity, closure.maxDensity());
            }

            @Override
            long steps(double duration) {
                return new LwrSolver(closure, cellLength()).steps(duration);
            }

            @Override
            void step(double duration) {
                closure.edgeFluxes(density, flows);
                for (int cell = 1; cell <= CELLS; cell++) {
                    density[cell] -= duration / cellLength() * (flows[cell] - flows[cell - 1]);
                }
            }

            @Override
            double flux(int cell) {
                return closure.flux(density[cell]);
            }
        };
    }

    /** Returns the mean absolute error of speed. */
    private double error(Run run) {
        int last = places.length - 1;
        double dx = cellLength();
        for (int cell = 1; cell <= CELLS; cell++) {
            run.set(cell, atStart(densities, (cell - 0.5) * dx), atStart(speeds, (cell - 0.5) * dx));
        }
        long steps = run.steps(hours);
        double sum = 0;
        for (int interval = 0; interval < speeds[0].length; interval++) {
            for (int end = 0; end < 2; end++) {
                run.set(end * (CELLS + 1), densities[end * last][interval], speeds[end * last][interval]);
            }
            double[] vehicles = new double[last];
            double[] flows = new double[last];
            for (int step = 0; step < steps; step++) {
                run.step(hours / steps);
                for (int detector = 1; detector < last; detector++) {
                    int cell = 1 + (int) (places[detector] / dx + 1e-9);
                    vehicles[detector] += run.density[cell];
                    flows[detector] += run.flux(cell);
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

    /**
     * With least squares only, the expected errors are those of an independent implementation of the same method. The default
     * fit's are those that second-order.md states.
     */
    @ParameterizedTest
    @CsvSource({
        "m25, true, 10.9, 11.0, 12.9, 11.0",
        "i24, true, 12.0, 15.9, 15.3, 13.8",
        "m25, false, 9.5, 10.7, 12.9, 11.0",
        "i24, false, 14.3, 18.4, 15.3, 13.8"
    })
    void theSpeedBetweenTwoDetectors(
            String stretch,
            boolean leastSquares,
            double secondOrder,
            double firstOrder,
            double triangle,
            double interpolation)
            throws IOException {
        read(RealData.file("stretches/" + stretch + ".csv"));
        Fit fit = (leastSquares ? Calibration.create().withLeastSquaresOnly() : Calibration.create())
                .fit(Observations.atDensities(flat(densities)).withSpeeds(flat(speeds)));
        SecondOrderClosure closure = SecondOrderClosure.of(fit.closure());
        double[] errors = {
            error(ours(closure, closure::gamma)),
            error(ours(closure, (density, speed) -> fit.gamma())),
            error(firstOrder(fittedTriangle())),
            interpolationError()
        };
        assertThat(errors[0]).isCloseTo(secondOrder, withinPercentage(5));
        assertThat(errors[1]).isCloseTo(firstOrder, withinPercentage(5));
        assertThat(errors[2]).isCloseTo(triangle, withinPercentage(5));
        assertThat(errors[3]).isCloseTo(interpolation, withinPercentage(5));
    }
}
