package io.github.kinetictraffic.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From a closure to a road: road, corridor, table, and the options that they share. */
class SolverCommandsTest {
    private static final String CORRIDOR = "x,density,flux,speed";

    /** A triangle: 100 km/h both ways, 40 veh/km in a jam, and so 2,000 veh/h at 20 veh/km. */
    private static final String TRIANGLE = " --jumps 1 --max-speed 100 --max-density 40";

    @TempDir
    Path folder;

    private static double[] at(double[][] rows, double x) {
        return Collections.min(Arrays.asList(rows), Comparator.comparingDouble(row -> Math.abs(row[0] - x)));
    }

    private static double[] state(double[][] rows, double x) {
        return Arrays.copyOfRange(at(rows, x), 1, 4);
    }

    /** Returns the vehicles that arrived, left, are on the road, and wait. */
    private static double[] vehicles(Outcome run) {
        return Pattern.compile("\\d[-\\d.E]*")
                .matcher(run.err().substring(run.err().indexOf("vehicles:")))
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--left 0.9 --right 0.1 --spread 0.15",
                "--left 0.06 --right 0.3 --jumps 2 --gamma 0.25 --spread 0.02",
                "--left 2.5 --right 0.2 --wave-limit 2 --lanes 3 --speed-limit 0.6"
            })
    void roadConvergesToTheExactSolution(String problem) {
        double[] errors = IntStream.of(100, 1600)
                .mapToDouble(cells -> {
                    String command = "road --until 0.4 --road-cells " + cells + " " + problem;
                    double[][] scheme = Outcome.of(command).table("x,density");
                    double[][] exact = Outcome.of(command + " --exact").table("x,density");
                    return IntStream.range(0, cells)
                            .mapToDouble(cell -> Math.abs(scheme[cell][1] - exact[cell][1]))
                            .average()
                            .orElseThrow();
                })
                .toArray();
        // Monotone schemes converge at order ½ or better.
        assertThat(errors[1]).isLessThan(errors[0] / 3);
    }

    @Test
    void aLaneDropMeetsTheClosedForms() {
        // 5,000 veh/h arrive at 50 veh/km. Two lanes pass 4,000, which three carry at 120 − 40 veh/km. So the tail
        // moves at −1000/30.
        String command =
                "corridor --section 20,3 --section 5,2 --inflow 5000 --road-cells 2500" + TRIANGLE + " --until ";
        double[] tails = new double[2];
        for (int run = 0; run < 2; run++) {
            double[][] rows = Outcome.of(command + (0.35 + 0.3 * run)).table(CORRIDOR);
            assertThat(state(rows, 1)).containsExactly(new double[] {50, 5000, 100}, within(1e-6));
            assertThat(state(rows, 19)).containsExactly(new double[] {80, 4000, 50}, within(1e-6));
            assertThat(at(rows, 22)[2]).isCloseTo(4000, within(1e-6));
            tails[run] =
                    Arrays.stream(rows).filter(row -> row[1] > 65).findFirst().orElseThrow()[0];
        }
        assertThat((tails[1] - tails[0]) / 0.3).isCloseTo(-1000 / 30.0, withinPercentage(1));
    }

    /** The table in solvers.md. The expected values are those of an independent cell-transmission program. */
    @ParameterizedTest
    @CsvSource({
        "--spread 0.12 --jumps 1, 3.6, 106",
        "--spread 0.12 --jumps 2, 5.1, 88",
        "--spread 0.12 --jumps 3, 6.9, 70",
        "--spread 0.12 --jumps 4, 10.1, 55",
        "--spread 0.12, 6.9, 70",
        "'', 6.9, 70",
        "--triangular, 5.9, 80"
    })
    void moreJumpsGiveALongerAndThinnerQueue(String closure, double length, double perLane) {
        double[][] rows = Outcome.of("corridor --section 20,2 --section 1,1 --inflow 3600 --until 0.68"
                        + " --max-speed 110 --max-density 140 --capacity 2100 " + closure)
                .table(CORRIDOR);
        double queued = at(rows, 19)[1];
        double tail = Arrays.stream(rows)
                .filter(row -> row[1] > (rows[0][1] + queued) / 2)
                .findFirst()
                .orElseThrow()[0];
        assertThat(queued / 2).isCloseTo(perLane, within(0.5));
        assertThat(20 - tail).isCloseTo(length, within(0.1));
    }

    @Test
    void aSmoothLaneDropMeetsTheLibrarysOwnInverses() {
        ProbabilityLaw law = ProbabilityLaw.forMaxDensity(140).power(0.398);
        ClosureLaw lane = SpreadClosure.of(DeltaClosure.of(110, SpeedJump.ofCount(4), law), 0.12);
        double[][] rows = Outcome.of(
                        "corridor --section 8,3 --section 2,2 --inflow 5000 --until 0.5 --max-speed 110 --max-density 140 --gamma 0.398 --spread 0.12")
                .table(CORRIDOR);
        assertThat(at(rows, 9)[2]).isCloseTo(2 * lane.capacity(), withinPercentage(1));
        assertThat(at(rows, 7)[1]).isCloseTo(3 * lane.congestedDensity(2 * lane.capacity() / 3), withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--section 1,2 --inflow 9000",
                "--section 0.7,3 --section 0.01,1,30 --section 1,2,80 --inflow 3000 --ramp 0,500 --ramp 0.7,900 --ramp 1.2,700 --ramp 1.201,5000",
                "--section 1,2 --section 1,1,1e-3 --inflow 3000 --model chi --cells 7 --wave-limit 150"
            })
    void everyVehicleHasLeftIsOnTheRoadOrWaits(String road) {
        double[] count = vehicles(Outcome.of("corridor --until 0.2 --road-cells 100 " + road + TRIANGLE));
        assertThat(count[1] + count[2] + count[3]).isCloseTo(count[0], withinPercentage(1e-9));
        assertThat(count[3]).isGreaterThan(100);
    }

    @Test
    void aRampAddsItsFlowAndSharesAFullRoad() {
        Outcome free = Outcome.of("corridor --section 2,2,80 --inflow 2000 --ramp 1,1000 --until 0.5" + TRIANGLE);
        assertThat(state(free.table(CORRIDOR), 0.5)).containsExactly(new double[] {25, 2000, 80}, within(1e-6));
        assertThat(state(free.table(CORRIDOR), 1.5)).containsExactly(new double[] {37.5, 3000, 80}, within(1e-6));
        assertThat(vehicles(free)).containsExactly(new double[] {1500, 1437.5, 62.5, 0}, within(1e-6));
        // Both queue, so two lanes of road and one of ramp share 4,000 veh/h as 2 to 1.
        double[][] full = Outcome.of("corridor --section 2,2 --inflow 3500 --ramp 1,1800 --until 0.5" + TRIANGLE)
                .table(CORRIDOR);
        assertThat(at(full, 0.5)[2]).isCloseTo(8000 / 3.0, within(1e-6));
        assertThat(at(full, 1.5)[2]).isCloseTo(4000, within(1e-6));
    }

    @Test
    void aTableGivesTheDiagramOfTheSameOptions() {
        String options = " --max-speed 110 --max-density 140 --capacity 2100 --spread 0.12 --lanes 3 --speed-limit 80";
        double[][] table = Outcome.of("table" + options).table("density,c0,c1,c2,c3");
        assertThat(table[table.length - 1]).containsExactly(420, 0, 0, 0, 0);
        for (double[] point : Outcome.of("diagram" + options).table("density,flux,speed")) {
            double[] row = Arrays.stream(table)
                    .filter(piece -> piece[0] <= point[0])
                    .reduce((first, second) -> second)
                    .orElseThrow();
            double d = point[0] - row[0];
            assertThat(row[1] + d * (row[2] + d * (row[3] + d * row[4]))).isCloseTo(point[1], within(1e-6 * 6300));
            assertThat(point[2]).isLessThanOrEqualTo(80);
        }
    }

    @Test
    void aTableSaysWhenASolverCannotUseIt() {
        assertThat(Outcome.of("table").err()).contains("unbounded");
        assertThat(Outcome.of("table --model chi --cells 9 --wave-limit 2").err())
                .isEmpty();
    }

    @Test
    void aTableOfAGridHasAJamThatStands() {
        double[][] table = Outcome.of("table --model chi --cells 9").table("density,c0,c1,c2,c3");
        assertThat(table[table.length - 1]).containsExactly(1, 0, 0, 0, 0);
    }

    @ParameterizedTest
    @CsvSource({"reference.csv, UTF-8, 105.2", "sumo-edgedata.csv, UTF-16, 105.2", "imputed.csv, UTF-8, 65.3"})
    void aSavedFitGivesItsCapacityWhateverItsUnits(String file, String encoding, double freeSpeed) throws IOException {
        Outcome fit = Outcome.of("fit src/test/resources/detector-files/" + file);
        Outcome diagram = Outcome.of(
                "diagram --points 5001 --fit",
                Files.write(folder.resolve("fit.txt"), fit.out().getBytes(encoding)));
        double[][] rows = diagram.table("density,flux,speed");
        assertThat(Arrays.stream(rows).mapToDouble(row -> row[1]).max().orElseThrow())
                .isCloseTo(fit.number("capacity"), within(0.01));
        assertThat(rows[0][2]).isCloseTo(freeSpeed, within(0.1));
        assertThat(rows[5000][0]).isEqualTo(fit.number("max_density"));
        assertThat(diagram.err().contains("mixes units")).isEqualTo(file.startsWith("sumo"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"max_speed: 110", "max_speed :  110.0", "max_speed: 1.1e2"})
    void aRetypedFreeSpeedIsNoSignOfMixedUnits(String line) throws IOException {
        String saved = Outcome.of("fit --max-speed 110 src/test/resources/detector-files/reference.csv")
                .out();
        assertThat(saved).contains("max_speed: 110.0");
        Path retyped = Files.writeString(folder.resolve("fit.txt"), saved.replace("max_speed: 110.0", line));
        Outcome diagram = Outcome.of("diagram --fit", retyped);
        assertThat(diagram.status()).isZero();
        assertThat(diagram.err()).doesNotContain("mixes units");
    }

    @Test
    void aMixtureAddsItsClassesToTheDiagramAndRunsInACorridor() {
        String mix = " --class 0.005,120,40,0.75 --class 0.015,80,40,0.25";
        double[][] rows = Outcome.of("diagram --points 11 --lanes 2" + mix).table("density,flux,speed,speed0,speed1");
        assertThat(rows[0]).containsExactly(0, 0, 110, 120, 80);
        assertThat(rows[10]).containsExactly(new double[] {800 / 3.0, 0, 0, 0, 0}, within(1e-12));
        assertThat(Arrays.asList(rows))
                .allSatisfy(row -> assertThat(0.75 * row[3] + 0.25 * row[4]).isCloseTo(row[2], within(1e-2)));

        double[][] road = Outcome.of(
                        "corridor --section 2,2 --section 1,1 --inflow 3000 --until 0.2 --spread 0.2 --capacity 1800"
                                + mix)
                .table(CORRIDOR);
        assertThat(at(road, 1.9)[2]).isCloseTo(1800, withinPercentage(0.1));
    }

    @Test
    void theTriangleOfThreeNumbersRunsInEveryCommand() {
        String triangle = " --triangular --max-speed 100 --max-density 140 --capacity 2000";
        double[][] rows = Outcome.of("diagram --points 8 --lanes 2 --flow-limit 3000" + triangle)
                .table("density,flux,speed");
        assertThat(Arrays.stream(rows).mapToDouble(row -> row[1]).toArray())
                .containsExactly(
                        new double[] {0, 3000, 3000, 8000 / 3.0, 2000, 4000 / 3.0, 2000 / 3.0, 0}, within(1e-9));
        assertThat(Outcome.of("table" + triangle).table("density,c0,c1,c2,c3")[0])
                .containsExactly(new double[] {0, 0, 100, 0, 0}, within(1e-9));
        assertThat(Outcome.of("table --flow-limit 0" + triangle).table("density,c0,c1,c2,c3")[5][1])
                .isZero();
        assertThat(at(
                        Outcome.of("road --left 140 --right 0 --until 0.005" + triangle)
                                .table("x,density"),
                        0.1)[1])
                .isCloseTo(20, within(1e-6));
        assertThat(at(
                        Outcome.of("road --left 140 --right 0 --until 1 --flow-limit 0" + triangle)
                                .table("x,density"),
                        0.1)[1])
                .isZero();
        // One lane passes 2,000 veh/h, which two carry at 2 × 80 veh/km.
        assertThat(state(
                        Outcome.of("corridor --section 5,2 --section 1,1 --inflow 3000 --until 0.4" + triangle)
                                .table(CORRIDOR),
                        4.5))
                .containsExactly(new double[] {160, 2000, 12.5}, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --triangular | needs a --capacity
            --triangular --capacity 1 | below --max-speed times --max-density
            --triangular --capacity 0.2 --spread 0.1 | not both
            --triangular --capacity 0.2 --max-speed -1 --max-density -1 | must be positive
            --flow-limit -1 | flowLimit is -1
            """)
    void aTriangleOrAFlowLimitThatCannotBeIsRefused(String options, String cause) {
        assertThat(Outcome.of("diagram " + options))
                .matches(run -> run.status() == 2 && run.err().contains(cause));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "corridor --section 5,1 --inflow 1500 --until 0.1",
                "table",
                "road --left 10 --right 100 --until 0.1"
            })
    void aRealRoadNeedsItsCapacity(String command) {
        Outcome run = Outcome.of(command + " --max-speed 110 --max-density 140 --spread 0.12");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--capacity");
    }

    @Test
    void theChiDiagramOfARealRoadPeaksFarFromTheJam() {
        Outcome run = Outcome.of("diagram --model chi --jumps 3 --max-speed 110 --max-density 140 --gamma 0.4");
        double[] peak = Collections.max(
                Arrays.asList(run.table("density,flux,speed")), Comparator.comparingDouble(row -> row[1]));
        // Free flow ends where P = ½.
        assertThat(peak[0]).isCloseTo(140 * Math.pow(0.5, 1 / 0.4), within(2.0));
        assertThat(run.err()).contains("61 cells");
    }

    @ParameterizedTest
    @CsvSource({
        "'', corridor --section=1;3 --inflow 1 --until 0, true",
        "--lanes 3, corridor --section=1;3 --inflow 1 --until 0, false",
        "'', diagram --lanes 3, true",
        "'', diagram, false"
    })
    void lanesOnAFitOfAWholeRoadAreRefused(String fitOptions, String command, boolean refused) throws IOException {
        Path fit = Files.writeString(
                folder.resolve("fit.txt"),
                Outcome.of("fit src/test/resources/detector-files/madrid.csv " + fitOptions)
                        .out());
        Outcome run = Outcome.of(command.replace(';', ',') + " --fit", fit);
        assertThat(run.status()).isEqualTo(refused ? 2 : 0);
        assertThat(run.err().contains("counted twice")).isEqualTo(refused);
    }
}
