package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.calibration.Calibration;
import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.analytic.calibration.Observations;
import io.github.kinetictraffic.benchmarks.baseline.S3;
import io.github.kinetictraffic.examples.observations.DetectorData;
import io.github.kinetictraffic.examples.observations.DetectorReader;
import io.github.kinetictraffic.examples.observations.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One calibration on 18,144 observations. */
@State(Scope.Thread)
public class FitBenchmark {

    private double[] densities = Workloads.densities(18_144, 1);
    private double[] speeds = Workloads.speeds(densities);

    @Setup
    public void readRealData() throws IOException {
        String file = System.getProperty(Workloads.DATA_PROPERTY, "");
        if (!file.isEmpty()) {
            try (InputStream in = Files.newInputStream(Path.of(file))) {
                DetectorData data =
                        DetectorReader.read(in, ReadOptions.DEFAULTS).pooled();
                densities = data.densities();
                speeds = data.speeds();
            }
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
