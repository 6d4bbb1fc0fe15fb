package io.github.kinetictraffic.examples.plot;

import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.time.Snapshot;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Arrays to print or draw. */
public final class Samples {

    private Samples() {}

    /** Returns evenly spaced numbers that include both ends exactly. */
    public static double[] evenly(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> i == count - 1 ? to : from + (to - from) * i / (count - 1))
                .toArray();
    }

    /** Returns a function's values. */
    public static double[] of(double[] arguments, DoubleUnaryOperator function) {
        return Arrays.stream(arguments).map(function).toArray();
    }

    /** Returns a quantity at each state of a trajectory. */
    public static double[] along(List<Snapshot> states, ToDoubleFunction<Distribution> quantity) {
        return states.stream().map(Snapshot::distribution).mapToDouble(quantity).toArray();
    }
}
