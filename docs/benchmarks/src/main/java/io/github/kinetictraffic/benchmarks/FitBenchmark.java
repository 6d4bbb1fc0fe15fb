package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.calibration.Calibration;
import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.analytic.calibration.Observations;
import io.github.kinetictraffic.benchmarks.baseline.S3;
import io.github.kinetictraffic.examples.observations.DetectorData;
import io.github.kinetictraffic.examples.observations.DetectorReader;
import io.github.kinetictraffic.examples.options.FileOptions;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One calibration with all its checks, on each of several sets of rows. */
@State(Scope.Thread)
public class FitBenchmark {

    /** The numbers of simulated rows, which span those of a few days to those of some months. */
    static final List<String> SIMULATED = List.of("1000", "3000", "8000", "20000");

    /** A number of rows to simulate, or the absolute path of a detector file. */
    @Param("1000")
    String rows = "";

    private double[] densities = {};
    private double[] speeds = {};

    @Setup
    public void readOrSimulate() {
        if (SIMULATED.contains(rows)) {
            densities = Workloads.densities(Integer.parseInt(rows), 1);
            speeds = Workloads.speeds(densities);
        } else {
            DetectorData data =
                    DetectorReader.read(rows, new FileOptions().toRead()).pooled();
            densities = data.densities();
            speeds = data.speeds();
        }
    }

    @Benchmark
    public Fit calibrate() {
        return Calibration.create().fit(Observations.atDensities(densities).withSpeeds(speeds));
    }

    @Benchmark
    public Fit calibrateHeld() {
        return Calibration.create()
                .withCapacityAtPercentile(98)
                .fit(Observations.atDensities(densities).withSpeeds(speeds));
    }

    @Benchmark
    public S3 calibrateS3() {
        return S3.fit(densities, speeds);
    }
}
