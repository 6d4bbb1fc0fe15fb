package io.github.kinetictraffic.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the benchmarks, and ends with the ratios that the library is judged by. */
@Command(
        name = "run",
        sortOptions = false,
        description = "Time the library beside its baselines, and print the ratios.")
public final class Main implements Callable<Integer> {

    /** A ratio is the time of one benchmark divided by that of another. */
    private record Ratio(String name, String numerator, String denominator) {}

    private static final List<Ratio> RATIOS = List.of(
            new Ratio("sweep_on_two_cores", "ParallelBenchmark.sweep:1", "ParallelBenchmark.sweep:2"),
            new Ratio("fits_on_two_cores", "ParallelBenchmark.fits:1", "ParallelBenchmark.fits:2"),
            new Ratio("fit_ten_times_the_rows", "FileBenchmark.fit:2000000", "FileBenchmark.fit:200000"),
            new Ratio("chi_equilibrium", "ChiBenchmark.integrateForms", "ChiBenchmark.direct"),
            new Ratio("chi_equilibrium_fair", "ChiBenchmark.integrateOperator", "ChiBenchmark.direct"),
            new Ratio("collision", "ChiBenchmark.collisionForms", "ChiBenchmark.collision"),
            new Ratio("delta_batch", "FluxBenchmark.deltaRecursion", "FluxBenchmark.delta"),
            new Ratio("delta_floor", "FluxBenchmark.delta", "FluxBenchmark.deltaFloor"),
            new Ratio("delta_vs_s3", "FluxBenchmark.s3", "FluxBenchmark.deltaPower"),
            new Ratio("table_vs_s3", "FluxBenchmark.s3", "FluxBenchmark.table"),
            new Ratio("fit_vs_s3", "FitBenchmark.calibrate", "FitBenchmark.calibrateS3"),
            new Ratio("scaling", "ChiBenchmark.direct100001", "ChiBenchmark.direct10001"));

    @Option(names = "--quick", description = "One short fork each: about three minutes, in place of fifteen.")
    boolean quick;

    @Option(
            names = "--only",
            paramLabel = "REGEX",
            description = "Run only the benchmarks whose names match, such as Flux.")
    Pattern only = Pattern.compile("");

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description = "Calibrate on this detector file, in place of simulated rows.")
    @Nullable
    Path data;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private final Map<String, Double> times = new HashMap<>();
    private final List<String> summary = new ArrayList<>();

    private Main() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Main()).execute(args));
    }

    @Override
    public Integer call() throws RunnerException {
        if (data != null && !Files.isRegularFile(data)) {
            System.err.println("error: cannot read " + data + ": no such file");
            return 2;
        }
        run(ChiBenchmark.class, 3, 600);
        run(FluxBenchmark.class, 3, 600);
        run(FitBenchmark.class, 5, 800);
        run(ParallelBenchmark.class, 5, 800);
        run(FileBenchmark.class, 2, 1500);
        run(AllocationBenchmark.class, 3, 600);
        if (times.isEmpty()) {
            System.err.println("error: no benchmark matches " + only);
            return 2;
        }
        for (Ratio ratio : RATIOS) {
            Double numerator = times.get(ratio.numerator);
            Double denominator = times.get(ratio.denominator);
            if (numerator != null && denominator != null) {
                summary.add(String.format(Locale.ROOT, "%s: %.2f", ratio.name, numerator / denominator));
            }
        }
        System.out.println();
        summary.forEach(System.out::println);
        return 0;
    }

    private void run(Class<?> benchmarks, int iterations, int milliseconds) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .shouldFailOnError(true)
                .forks(quick ? 1 : 3)
                .warmupIterations(iterations)
                .warmupTime(TimeValue.milliseconds(milliseconds))
                .measurementIterations(quick ? iterations : 2 * iterations)
                .measurementTime(TimeValue.milliseconds(milliseconds))
                .jvmArgsAppend("-D" + Workloads.DATA_PROPERTY + "=" + (data == null ? "" : data.toAbsolutePath()));
        if (benchmarks == AllocationBenchmark.class) {
            options.addProfiler(GCProfiler.class);
        }
        List<String> chosen = Arrays.stream(benchmarks.getMethods())
                .filter(method -> method.isAnnotationPresent(Benchmark.class))
                .map(method -> benchmarks.getSimpleName() + "." + method.getName())
                .filter(only.asPredicate())
                .toList();
        chosen.forEach(name -> options.include(Pattern.quote(name) + "$"));
        if (!chosen.isEmpty()) {
            new Runner(options.build()).run().forEach(this::record);
        }
    }

    private void record(RunResult result) {
        var parameters = result.getParams();
        String name =
                parameters.getBenchmark().substring(Main.class.getPackageName().length() + 1);
        String values = parameters.getParamsKeys().stream()
                .map(key -> ":" + parameters.getParam(key))
                .collect(Collectors.joining());
        // The median shrugs off an iteration that another process disturbed.
        times.put(name + values, result.getPrimaryResult().getStatistics().getPercentile(50));
        Result<?> bytes = result.getSecondaryResults().get("gc.alloc.rate.norm");
        if (bytes != null) {
            summary.add(String.format(
                    Locale.ROOT,
                    "bytes_allocated_%s: %.2f",
                    result.getPrimaryResult().getLabel(),
                    bytes.getScore()));
        }
    }
}
