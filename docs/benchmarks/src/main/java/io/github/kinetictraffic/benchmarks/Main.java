package io.github.kinetictraffic.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

    /**
     * A ratio is the time of one benchmark divided by that of another. Of several, between bars, the slowest counts.
     */
    private record Ratio(String name, String numerator, String denominator) {}

    private static final List<Ratio> RATIOS = List.of(
            new Ratio("sweep_on_two_cores", "ParallelBenchmark.sweep:1", "ParallelBenchmark.sweep:2"),
            new Ratio("fits_on_two_cores", "ParallelBenchmark.fits:1", "ParallelBenchmark.fits:2"),
            new Ratio("fit_ten_times_the_rows", "FileBenchmark.fit:2000000", "FileBenchmark.fit:200000"),
            new Ratio("chi_equilibrium", "ChiBenchmark.integrateForms", "ChiBenchmark.direct"),
            new Ratio("chi_equilibrium_fair", "ChiBenchmark.integrateOperator", "ChiBenchmark.direct"),
            new Ratio("chi_batch_vs_scalar", "GridBenchmark.scalar:chi", "GridBenchmark.batch:chi"),
            new Ratio("delta_grid_batch_vs_scalar", "GridBenchmark.scalar:delta", "GridBenchmark.batch:delta"),
            new Ratio("own_kernel_batch_vs_scalar", "GridBenchmark.scalar:own", "GridBenchmark.batch:own"),
            new Ratio("collision", "ChiBenchmark.collisionForms", "ChiBenchmark.collision"),
            new Ratio("delta_batch", "FluxBenchmark.deltaRecursion", "FluxBenchmark.delta"),
            new Ratio("delta_floor", "FluxBenchmark.delta", "FluxBenchmark.deltaFloor"),
            new Ratio("delta_vs_s3", "FluxBenchmark.s3", "FluxBenchmark.deltaPower"),
            new Ratio("table_vs_s3", "FluxBenchmark.s3", "FluxBenchmark.table"),
            new Ratio("scaling", "ChiBenchmark.direct100001", "ChiBenchmark.direct10001"),
            new Ratio("mixture_vs_integration", "MixtureBenchmark.integrate", "MixtureBenchmark.direct"),
            new Ratio("mixture_vs_s3", "MixtureBenchmark.direct", "MixtureBenchmark.s3"),
            new Ratio("mixture_spread_vs_s3", "MixtureBenchmark.withSpread", "MixtureBenchmark.s3"),
            new Ratio("vectorised_vs_triangular", "RoadBenchmark.triangularVectorised", "RoadBenchmark.triangular"),
            new Ratio("scalar_flux_vs_flux", "RoadBenchmark.scalarFlux", "RoadBenchmark.flux"),
            new Ratio("scalar_godunov_vs_flux", "RoadBenchmark.scalarGodunov", "RoadBenchmark.flux"),
            new Ratio("scalar_demand_supply_vs_flux", "RoadBenchmark.scalarDemandSupply", "RoadBenchmark.flux"),
            new Ratio("two_humps_vs_triangular", "RoadBenchmark.edgesTwoHumps", "RoadBenchmark.triangular"),
            new Ratio("wave_limited_vs_triangular", "RoadBenchmark.edgesWaveLimited", "RoadBenchmark.triangular"),
            new Ratio("wave_limited_critical_vs_flux", "RoadBenchmark.fluxCriticalWaveLimited", "RoadBenchmark.flux"),
            new Ratio("edges_vs_triangular", "RoadBenchmark.edges", "RoadBenchmark.triangular"),
            new Ratio("godunov_vs_flux", "RoadBenchmark.godunov", "RoadBenchmark.flux"),
            new Ratio("demand_vs_flux", "RoadBenchmark.demand", "RoadBenchmark.flux"),
            new Ratio("supply_vs_flux", "RoadBenchmark.supply", "RoadBenchmark.flux"),
            new Ratio("wave_speed_vs_flux", "RoadBenchmark.waveSpeed", "RoadBenchmark.flux"),
            new Ratio(
                    "worst_state_vs_flux",
                    "RoadBenchmark.fluxEmpty|RoadBenchmark.fluxJam|RoadBenchmark.fluxCritical",
                    "RoadBenchmark.flux"),
            new Ratio("wrapped_vs_flux", "RoadBenchmark.fluxWrapped", "RoadBenchmark.flux"),
            new Ratio("second_order_vs_edges", "RoadBenchmark.edgesSecondOrder", "RoadBenchmark.edges"),
            new Ratio(
                    "second_order_limited_vs_plain",
                    "RoadBenchmark.edgesSecondOrderLimited",
                    "RoadBenchmark.edgesSecondOrder"),
            new Ratio("network_vs_triangular", "NetworkBenchmark.step", "NetworkBenchmark.stepTriangular"),
            new Ratio("city_vs_triangular", "CityBenchmark.step", "CityBenchmark.stepTriangular"),
            new Ratio("whole_network_vs_triangular", "CityBenchmark.whole", "CityBenchmark.stepTriangular"),
            new Ratio("whole_network_vs_vectorised", "CityBenchmark.whole", "CityBenchmark.wholeTriangularVectorised"),
            new Ratio("whole_network_clamped_vs_plain", "CityBenchmark.wholeClamped", "CityBenchmark.whole"),
            new Ratio("whole_network_ten_times_the_cells", "GrowthBenchmark.closure:30", "GrowthBenchmark.closure:3"),
            new Ratio("region_vs_triangular", "RegionBenchmark.closure", "RegionBenchmark.closureTriangular"),
            new Ratio("region_step_vs_triangular", "RegionBenchmark.step", "RegionBenchmark.stepTriangular"),
            new Ratio("inverse_vs_bisection", "SearchBenchmark.bisection", "SearchBenchmark.congestedDensity"),
            new Ratio("speed_limit_vs_link_build", "SearchBenchmark.speedLimit", "CityBenchmark.buildLinks"),
            new Ratio("city_link_build_vs_spread_flux", "CityBenchmark.buildLinks", "CityBenchmark.spreadFlux"),
            new Ratio("link_build_vs_spread_flux", "NetworkBenchmark.buildLinks", "NetworkBenchmark.spreadFlux"),
            new Ratio("short_edges_vs_scalar", "ShortRoadBenchmark.edges", "ShortRoadBenchmark.scalarGodunov"),
            new Ratio("edges_after_short_vs_edges", "ShortRoadBenchmark.longAfterShort", "RoadBenchmark.edges"));

    @Option(names = "--quick", description = "A third of the rounds: about half an hour.")
    boolean quick;

    @Option(
            names = "--only",
            paramLabel = "REGEX",
            description = "Run only the benchmarks whose names match, such as Flux.")
    Pattern only = Pattern.compile("");

    @Option(
            names = "--data",
            paramLabel = "FILE",
            arity = "1..*",
            description = "Calibrate on these detector files too, beside the simulated rows.")
    List<Path> data = new ArrayList<>();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private final Map<String, Double> times = new TreeMap<>();
    private final Map<String, Double> allocations = new TreeMap<>();

    private final TableRatios tables = new TableRatios();

    private Main() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Main()).execute(args));
    }

    @Override
    public Integer call() throws RunnerException {
        for (Path file : data) {
            if (!Files.isRegularFile(file)) {
                System.err.println("error: cannot read " + file + ": no such file");
                return 2;
            }
        }
        // Rounds, rather than forks in a row, so that a busy spell on the machine does not fall on one side of a ratio.
        for (int round = 0; round < (quick ? 3 : 9); round++) {
            run(ChiBenchmark.class, 1000, 10, 80);
            run(GridBenchmark.class, 700, 10, 40);
            run(FluxBenchmark.class, 1000, 20, 40);
            run(RoadBenchmark.class, 700, 15, 40);
            run(ShortRoadBenchmark.class, 700, 15, 40);
            run(NetworkBenchmark.class, 1000, 12, 50);
            // Building its links runs through five kinds of closure, which takes the compiler longer.
            run(CityBenchmark.class, 3000, 12, 50);
            run(RegionBenchmark.class, 1000, 12, 50);
            run(FittedRoadsBenchmark.class, 1500, 12, 50);
            run(GrowthBenchmark.class, 1000, 6, 100);
            run(SearchBenchmark.class, 1000, 12, 50);
            run(MixtureBenchmark.class, 700, 8, 60);
            if (round % 3 != 0) {
                // The compiler needs a core too, so two threads take long to warm up.
                run(ParallelBenchmark.class, 15_000, 6, 300);
            } else {
                // A fit runs through much code, which takes the compiler some seconds.
                run(FitBenchmark.class, 4000, 10, 100);
                run(TableBenchmark.class, 3000, 3 * TableBenchmark.DENSITIES, 50);
                run(FileBenchmark.class, 2500, 1, 2500);
                run(AllocationBenchmark.class, 1500, 1, 1500);
            }
        }
        if (only.matcher("Footprint").find()) {
            allocations.putAll(Footprint.measure());
        }
        if (times.isEmpty() && allocations.isEmpty() && tables.ratios().isEmpty()) {
            System.err.println("error: no benchmark matches " + only);
            return 2;
        }
        System.out.println();
        times.forEach((name, time) -> System.out.printf(Locale.ROOT, "%-32s %18.2f ns%n", name, time));
        System.out.println();
        allocations.forEach(Main::print);
        tables.ratios().forEach(Main::print);
        for (Ratio ratio : RATIOS) {
            Double numerator = Arrays.stream(ratio.numerator.split("\\|", -1))
                    .map(times::get)
                    .filter(Objects::nonNull)
                    .max(Double::compare)
                    .orElse(null);
            Double denominator = times.get(ratio.denominator);
            if (numerator != null && denominator != null) {
                print(ratio.name, numerator / denominator);
            }
        }
        printFittedRoads("network");
        printFittedRoads("edges");
        printFits("fit_vs_s3", "calibrate", "calibrateS3");
        printFits("held_fit_vs_free", "calibrateHeld", "calibrate");
        return 0;
    }

    /** Prints the time of fits over that of links, for each number of cells and of states. */
    private void printFittedRoads(String call) {
        times.forEach((name, time) -> {
            Double ofLinks = times.get(name.replace(":fits", ":links"));
            if (name.startsWith("FittedRoadsBenchmark." + call) && name.contains(":fits") && ofLinks != null) {
                print(
                        "fitted_" + call + name.replaceAll(".*:(\\d+):fits:(\\d+)", "_$1_cells_$2_states"),
                        time / ofLinks);
            }
        });
    }

    private List<String> rowsToFit() {
        return Stream.concat(
                        FitBenchmark.SIMULATED.stream(),
                        data.stream().map(file -> file.toAbsolutePath().toString()))
                .toList();
    }

    /** Prints the geometric mean and the worst of a ratio of two fits, over all sets of rows. */
    private void printFits(String name, String numerator, String denominator) {
        DoubleSummaryStatistics logs = rowsToFit().stream()
                .mapToDouble(rows -> Math.log(times.getOrDefault("FitBenchmark." + numerator + ":" + rows, Double.NaN)
                        / times.getOrDefault("FitBenchmark." + denominator + ":" + rows, Double.NaN)))
                .summaryStatistics();
        if (!Double.isNaN(logs.getSum())) {
            print(name + "_mean", Math.exp(logs.getAverage()));
            print(name + "_worst", Math.exp(logs.getMax()));
        }
    }

    private static void print(String name, double value) {
        System.out.printf(Locale.ROOT, "%s: %.2f%n", name, value);
    }

    private void run(Class<?> benchmarks, int warmUpMillis, int iterations, int iterationMillis)
            throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .shouldFailOnError(true)
                .forks(1)
                .warmupIterations(1)
                .warmupTime(TimeValue.milliseconds(warmUpMillis))
                .measurementIterations(iterations)
                .measurementTime(TimeValue.milliseconds(iterationMillis));
        if (benchmarks == AllocationBenchmark.class) {
            options.addProfiler(GCProfiler.class);
        } else if (benchmarks == FitBenchmark.class) {
            options.param("rows", rowsToFit().toArray(String[]::new));
        } else if (benchmarks == TableBenchmark.class) {
            // Each iteration has another density, and the compiler must see them all.
            options.warmupIterations(TableBenchmark.DENSITIES)
                    .warmupTime(TimeValue.milliseconds(warmUpMillis / TableBenchmark.DENSITIES));
        }
        List<String> chosen = Arrays.stream(benchmarks.getMethods())
                .filter(method -> method.isAnnotationPresent(Benchmark.class))
                .map(method -> benchmarks.getSimpleName() + "." + method.getName())
                .filter(only.asPredicate())
                .toList();
        chosen.forEach(name -> options.include(Pattern.quote(name) + "$"));
        if (!chosen.isEmpty()) {
            new Runner(options.build()).run().forEach(benchmarks == TableBenchmark.class ? tables::add : this::record);
        }
    }

    private void record(RunResult result) {
        var parameters = result.getParams();
        String name =
                parameters.getBenchmark().substring(Main.class.getPackageName().length() + 1);
        String values = parameters.getParamsKeys().stream()
                .map(key -> ":" + parameters.getParam(key))
                .collect(Collectors.joining());
        // Other work on the machine only ever adds time, so the quickest iteration is the truest.
        times.merge(name + values, result.getPrimaryResult().getStatistics().getMin(), Math::min);
        Result<?> bytes = result.getSecondaryResults().get("gc.alloc.rate.norm");
        if (bytes != null) {
            allocations.merge("bytes_per_call_" + result.getPrimaryResult().getLabel(), bytes.getScore(), Math::max);
        }
    }
}
