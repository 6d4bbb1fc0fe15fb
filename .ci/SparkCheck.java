import io.github.kinetictraffic.analytic.calibration.Calibration;
import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.analytic.calibration.FitReport;
import io.github.kinetictraffic.analytic.calibration.Observations;
import io.github.kinetictraffic.core.ClosureLaw;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Runs the manual's Spark job on three made-up stations and a dead one, and compares it with fitAll. */
public final class SparkCheck {
    public static void main(String[] args) throws Exception {
        Random random = new Random(1);
        List<Observations> stations = new ArrayList<>();
        List<String> lines = new ArrayList<>(List.of("dead,0,0", "dead,0,0", "S0,12,"));
        for (int station = 0; station < 3; station++) {
            ClosureLaw road = new Fit(100 + 10 * station, 3, 140, 0.4, 0.12, 0, 0, Set.of()).closure();
            double[] densities = random.doubles(300, 1, 120).toArray();
            double[] speeds = Arrays.stream(densities)
                    .map(density -> road.speed(density) * random.nextDouble(0.95, 1.05))
                    .toArray();
            stations.add(Observations.atDensities(densities).withSpeeds(speeds));
            for (int row = 0; row < densities.length; row++) {
                lines.add("S" + station + "," + densities[row] + "," + speeds[row]);
            }
        }
        Collections.shuffle(lines, random);
        lines.add(0, "station,density,speed");
        Files.write(Path.of("readings.csv"), lines);
        Calibration calibration = Calibration.create();
        List<Fit> expected = calibration.fitAll(stations, Runnable::run);

        FitStations.main(new String[] {"readings.csv", "fits"});

        SparkSession spark = SparkSession.builder().getOrCreate();
        List<Row> rows = spark.read().json("fits").sort("station").collectAsList();
        List<FitReport> reports = new JavaSparkContext(spark.sparkContext())
                .parallelize(stations)
                .map(calibration::report)
                .collect();
        List<Fit> encoded = spark.createDataset(expected, Encoders.javaSerialization(Fit.class)).collectAsList();
        spark.stop();
        require(encoded.equals(expected), encoded);
        require(rows.subList(0, 3).stream().map(row -> Fit.parse(row.getAs("fit"))).toList().equals(expected), rows);
        require(rows.get(0).<Long>getAs("skipped") == 1, rows);
        require(rows.size() == 4 && rows.get(3).<String>getAs("cause").contains("density is 0"), rows);
        require(reports.stream().map(FitReport::fit).toList().equals(expected), reports);
        System.out.println("Spark: the fits equal those of fitAll, and the dead detector has its cause");
    }

    private static void require(boolean condition, Object found) {
        if (!condition) {
            throw new AssertionError("Spark gave " + found);
        }
    }
}
