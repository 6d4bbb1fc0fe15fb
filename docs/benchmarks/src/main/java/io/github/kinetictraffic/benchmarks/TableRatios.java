package io.github.kinetictraffic.benchmarks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;

/** Sums up {@link TableBenchmark}: our time over the plain loop's, for each table, on average, and at worst. */
final class TableRatios {

    /** The quickest time at each density, by the benchmark's method, its cells and its table. */
    private final Map<String, double[]> times = new HashMap<>();

    /** Takes a run whose warm-up went through the densities a whole number of times. */
    void add(RunResult result) {
        var parameters = result.getParams();
        String key = result.getPrimaryResult().getLabel() + parameters.getParam("cells") + parameters.getParam("table");
        double[] quickest = times.computeIfAbsent(
                key,
                absent -> IntStream.range(0, TableBenchmark.DENSITIES)
                        .mapToDouble(density -> Double.POSITIVE_INFINITY)
                        .toArray());
        for (BenchmarkResult fork : result.getBenchmarkResults()) {
            int iteration = 0;
            for (IterationResult measured : fork.getIterationResults()) {
                int density = iteration++ % quickest.length;
                quickest[density] =
                        Math.min(quickest[density], measured.getPrimaryResult().getScore());
            }
        }
    }

    /** Returns the ratios by name. */
    Map<String, Double> ratios() {
        Map<String, Double> ratios = new LinkedHashMap<>();
        for (int cells : List.of(21, 101)) {
            double product = 1;
            double worstDensity = 0;
            for (GameTable table : GameTable.values()) {
                double[] ours = times.get("solve" + cells + table);
                double[] plain = times.get("iterate" + cells + table);
                if (ours == null || plain == null) {
                    return ratios;
                }
                double ratio = Arrays.stream(ours).sum() / Arrays.stream(plain).sum();
                ratios.put("table_" + cells + "_" + table.name().toLowerCase(Locale.ROOT), ratio);
                product *= ratio;
                for (int density = 0; density < ours.length; density++) {
                    worstDensity = Math.max(worstDensity, ours[density] / plain[density]);
                }
            }
            ratios.put("table_" + cells + "_mean", Math.pow(product, 1.0 / GameTable.values().length));
            ratios.put("table_" + cells + "_worst_density", worstDensity);
        }
        return ratios;
    }
}
