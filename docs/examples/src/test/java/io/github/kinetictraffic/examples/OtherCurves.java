package io.github.kinetictraffic.examples;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** The curves of speed that an engineer would fit in place of ours. A row is a time, a density and a speed. */
final class OtherCurves {
    private OtherCurves() {}

    /** Fits the free speed, the speed of backward waves and the jam density. */
    static DoubleUnaryOperator triangle(List<double[]> rows, double freeSpeed, double critical) {
        return fit(
                rows,
                p -> k -> Math.max(0, Math.min(p[0], p[1] * (p[2] / k - 1))),
                freeSpeed,
                freeSpeed / 5,
                6 * critical);
    }

    /** Fits the curve of Cheng, Liu, Lin and Zhou (2021). */
    static DoubleUnaryOperator s3(List<double[]> rows, double freeSpeed, double critical) {
        return fit(rows, p -> k -> p[0] / Math.pow(1 + Math.pow(k / p[1], p[2]), 2 / p[2]), freeSpeed, critical, 4);
    }

    static double rmse(DoubleUnaryOperator speed, List<double[]> rows) {
        return Math.sqrt(rows.stream()
                .collect(Collectors.averagingDouble(row -> Math.pow(row[2] - speed.applyAsDouble(row[1]), 2))));
    }

    private static DoubleUnaryOperator fit(
            List<double[]> rows, Function<double[], DoubleUnaryOperator> curve, double... start) {
        return curve.apply(new SimplexOptimizer(1e-10, 0)
                .optimize(
                        new ObjectiveFunction(parameters -> rmse(curve.apply(parameters), rows)),
                        GoalType.MINIMIZE,
                        new InitialGuess(start),
                        new NelderMeadSimplex(
                                Arrays.stream(start).map(value -> value / 10).toArray()),
                        new MaxEval(10_000))
                .getPoint());
    }
}
