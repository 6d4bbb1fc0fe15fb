package io.github.kinetictraffic.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {

    private static final String DIAGRAM = "density,flux,speed";

    @TempDir
    Path folder;

    @Test
    void diagramPrintsTheTriangleOfOneJumpInAnyLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(Outcome.of("diagram --jumps 1 --points 5 --max-speed 120 --max-density 128")
                            .table(DIAGRAM))
                    .isDeepEqualTo(
                            new double[][] {{0, 0, 120}, {32, 3840, 120}, {64, 7680, 120}, {96, 3840, 40}, {128, 0, 0}
                            });
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void theVersionIsTheOneThatTheReadmeTellsUsersToDependOn() throws IOException {
        String version = Outcome.of("--version").out().strip().replace("kinetic-traffic ", "");
        assertThat(Files.readString(Path.of("../../README.md"))).contains("<version>" + version + "</version>");
    }

    @Test
    void diagramTellsTheTwoFluxesApart() {
        assertThat(Outcome.of("diagram").table(DIAGRAM)[100]).containsExactly(1, 0, 0);
        assertThat(Outcome.of("diagram --cells 5").table(DIAGRAM)[100]).containsExactly(1, 1 / 16.0, 1 / 16.0);
        assertThat(Outcome.of("diagram --model chi --cells 5").table(DIAGRAM)[0])
                .containsExactly(0, 0, 15 / 16.0);
    }

    @Test
    void diagramTakesASpreadOrAnotherProbabilityOfOvertaking() {
        assertThat(Outcome.of("diagram --jumps 2 --gamma 0.37 --spread 0.21 --points 6")
                        .table(DIAGRAM)[1][2])
                .isCloseTo(0.692810081131268, within(1e-12));
        // With one jump, a share (1 − P1 − P2)/(1 − P2) stands still.
        assertThat(Outcome.of("diagram --jumps 1 --probability 0.3 --overtaking 0.2")
                        .table(DIAGRAM)[100][2])
                .isCloseTo(0.375, within(1e-15));
        assertThat(Outcome.of("diagram --jumps 2.5 --probability 0.3 --overtaking 0.3")
                        .table(DIAGRAM)[50])
                .containsExactly(
                        Outcome.of("diagram --jumps 2.5 --probability 0.3").table(DIAGRAM)[50], within(1e-15));
    }

    @Test
    void equilibriumPrintsOneRowPerCell() {
        assertThat(Outcome.of("equilibrium --jumps 1 --cells 3 --density 0.75").table("speed,density"))
                .isDeepEqualTo(new double[][] {{0.125, 0.5}, {0.5, 0}, {0.875, 0.25}});
    }

    @Test
    void relaxFollowsTheLogisticCurveToItsLastRow() {
        double[][] rows = Outcome.of("relax --jumps 1 --initial 0.1,0.65 --until 3.3 --rate 2")
                .table("time,speed,f0,f1");
        double standing = 0.5 / (1 + 4 * Math.exp(-2 * 0.75 * 0.5 * 3.3));
        assertThat(rows[100])
                .containsExactly(
                        new double[] {3.3, 0.75 - 0.5 * standing / 0.75, standing, 0.75 - standing}, within(1e-11));
        assertThat(Outcome.of("relax --jumps 1 --density 0.5 --initial rest --until 0")
                        .table("time,speed,f0,f1"))
                .isDeepEqualTo(new double[][] {{0, 0.25, 0.5, 0}});
    }

    @Test
    void roadMovesAShockAtTheSpeedOfItsChord() {
        // On the triangular diagram, 0.2 | 0.9 is a shock of speed (0.1 − 0.2)/0.7.
        double[][] rows = Outcome.of("road --jumps 1 --left 0.2 --right 0.9 --until 3.5 --road-cells 201")
                .table("x,density");
        assertThat(Arrays.stream(rows).filter(row -> Math.abs(row[0] + 0.5) > 0.05))
                .hasSizeGreaterThan(180)
                .allSatisfy(row -> assertThat(row[1]).isCloseTo(row[0] < -0.5 ? 0.2 : 0.9, within(1e-3)));
    }

    @Test
    void fitFindsTheParametersOfADiagram() throws IOException {
        Path file = Files.writeString(
                folder.resolve("diagram.csv"),
                Outcome.of("diagram --jumps 3 --gamma 0.5 --spread 0.15 --max-speed 90 --max-density 140")
                        .out());
        Outcome fit = Outcome.of("fit", file, "--plot", folder.resolve("fit.png"));
        assertThat(fit.fields().keySet())
                .containsExactly(
                        "points",
                        "skipped",
                        "jumps",
                        "max_speed",
                        "max_density",
                        "gamma",
                        "spread",
                        "critical_density",
                        "capacity",
                        "rmse_speed",
                        "rmse_flux",
                        "units");
        assertThat(fit.fields()).containsEntry("points", "101").containsEntry("jumps", "3");
        assertThat(Stream.of("max_speed", "max_density", "gamma", "spread")
                        .mapToDouble(fit::number)
                        .toArray())
                .containsExactly(new double[] {90, 140, 0.5, 0.15}, within(1e-5));
        assertThat(Outcome.of("fit --no-spread --jumps 1:2 --max-density 150 --target flux --balanced", file)
                        .fields())
                .containsEntry("spread", "0.0")
                .containsEntry("max_density", "150.0");
    }

    @Test
    void fitSaysWhatFreeFlowLeavesOpen() throws IOException {
        Outcome fit = Outcome.of(
                "fit",
                Files.writeString(folder.resolve("free.csv"), "k,v\n1,99\n2,101\n3,100\n4,98\n5,102\n6,100\n7,101\n"));
        assertThat(fit.fields().get("undetermined")).contains("max_density").doesNotContain("max_speed");
        assertThat(fit.err()).contains("warning: the data do not determine");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "diagram",
                "diagram --probability 0",
                "equilibrium --density 0",
                "relax --density 0.6 --until 0",
                "relax --density 0.6 --until 5 --cells 40",
                "road --left 0.5 --right 0.5 --until 0 --spread 0.2",
                "road --left 0.52 --right 0.5 --until 0.1 --wave-limit 2",
                "road --left 0.9 --right 0.1 --until 0.5 --exact",
                "diagram --points 20000 --spread 0.1 --capacity 0.3 --lanes 2",
                "corridor --section 1,2 --section 1,1 --inflow 0.7 --until 3 --spread 0.2",
                "corridor --section 1,1 --inflow 0 --until 0 --jumps 1"
            })
    void aPlotIsAPictureAndLeavesTheOutputAlone(String command) throws IOException {
        Path file = folder.resolve("plot.png");
        assertThat(Outcome.of(command, "--plot", file)).isEqualTo(Outcome.of(command));
        assertThat(ImageIO.read(file.toFile()).getHeight()).isEqualTo(400);
    }

    @Test
    void figuresWritesTenPicturesWithTheirNumbers() throws IOException {
        Path figures = folder.resolve("new/figures");
        assertThat(Outcome.of("figures", figures).err()).contains("[1/10]", "[10/10]");
        assertThat(figures.toFile().list())
                .hasSize(20)
                .filteredOn(name -> name.endsWith(".png"))
                .hasSize(10);
        assertThat(Files.readAllLines(figures.resolve("09-gamma.csv")))
                .startsWith("panel,series,x,y")
                .contains("\"δ model, T = 4\",\"γ = 1.0, r = 1\",1.0,0.0625");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            diagram --jumps NaN | jumps is NaN
            diagram --cells -3 | cells is -3
            diagram --points 1 | --points is 1
            diagram --gamma 1 --probability 0.5 | not both
            diagram --probability 1.5 | probability is 1.5
            diagram --model chi --spread 0.1 | --spread needs
            diagram --model gamma | --model
            diagram --rate -1 | --rate is -1
            equilibrium | --density
            equilibrium --density 2 | density is 2.0
            equilibrium --density 0.5 --jumps 1e30 | cells is
            relax --until 1 | give --density
            relax --until 1 --initial 0.1,0.2 | set --cells
            relax --until 1 --initial 0.1,,0.2 | --initial is
            relax --until -1 --density 0.5 | --until is -1
            road --left 0.52 --right 0.5 --until 1 | --wave-limit, or --spread
            road --left 0.52 --right 0.5 --until 1 --model chi --cells 13 | unbounded
            road --left 0.52 --right 0.5 --until 1 --wave-limit 0.5 | at least about 1.0
            road --left 1.2 --right 0.5 --until 1 --spread 0.1 | --left is 1.2
            road --left 0.2 --right 0.5 --until 1e9 --spread 0.1 | past the limit
            diagram --capacity 1.5 --jumps 4 | capacity is 1.5 but must be in [
            diagram --capacity 1.5 | maxDensity is 1.0 but must be above 1.5
            diagram --capacity 0.3 --gamma 1 | not both
            diagram --fit x.txt --jumps 4 | give --fit or --jumps, not both
            diagram --fit pom.xml | not a saved fit
            diagram --class 5,120,40 | --class is '5,120,40'
            diagram --class 5,120,40,0.5 | the sum of shares is 0.5
            diagram --class 5,120,40,1 --max-speed 3 | not both
            diagram --class 5,120,0.001,1 | more than 20000 different speeds
            diagram --lanes 0 | lanes is 0
            corridor --section 1,2.5 --inflow 1 --until 1 | whole number of lanes
            corridor --section 1 --inflow 1 --until 1 | --section is '1'
            corridor --section 1,2 --inflow 1 --until 1 | unbounded
            corridor --section 1,2 --inflow -1 --until 1 | --inflow is -1
            corridor --section 1,2 --inflow 1 --until 1 --jumps 1 --ramp 1,1 | under the length 1.0
            corridor --section 1,2 --inflow 1 --until 1 --probability 0.6 | into a full cell
            corridor --section 1,2 --inflow 1 --until 1e9 --jumps 1 | past the limit
            fit no-such-file.csv | no such file
            fit x.csv --gamma low | --gamma is 'low'
            """)
    void badInputGivesOneLineAndLeavesFilesAlone(String command, String cause) throws IOException {
        Path plot = Files.writeString(folder.resolve("old.png"), "precious");
        Outcome outcome = Outcome.of(command, "--plot", plot);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).hasLineCount(1).contains(cause);
        assertThat(plot).hasContent("precious");
    }

    @Test
    void aPlotThatCannotBeWrittenIsRefusedBeforeAnyOutput() {
        assertThat(Outcome.of("diagram --plot", folder.resolve("missing/plot.png")))
                .satisfies(outcome -> {
                    assertThat(outcome.out()).isEmpty();
                    assertThat(outcome.err()).contains("folder does not exist");
                });
        assertThat(Outcome.of("diagram --plot", folder.resolve("data.csv")).err())
                .contains("must end in .png");
    }

    @ParameterizedTest
    @ValueSource(strings = {"diagram", "equilibrium", "relax", "fit", "road", "corridor", "table", "figures"})
    void everyCommandHasHelp(String command) {
        assertThat(Outcome.of(command, "--help").out()).startsWith("Usage: run " + command);
    }

    @Test
    void fitSaysWhenThereAreTooFewRowsForABand() throws IOException {
        Path file = Files.writeString(
                folder.resolve("few.csv"),
                Outcome.of("diagram --points 20 --spread 0.2").out());
        Outcome band = Outcome.of("fit", file, "--band", folder.resolve("band.csv"));
        assertThat(band.status()).isEqualTo(2);
        assertThat(band.err()).contains("too few rows for a band: there are 20");
        assertThat(folder.resolve("band.csv")).doesNotExist();
        assertThat(Outcome.of("fit", file, "--plot", folder.resolve("fit.png")).err())
                .contains("the plot has no band");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 | 1 | '' | ''
            0 | 1 | 0.3,50 | sets aside 1 row far off the curve of the others (first at density 0.3 and speed 50.0)
            0 | 1 | 1.8,0 | speed 0 to 1 row beyond max_density
            0 | 0.4 | '' | do not determine max_density; add rows from heavy queues
            0.6 | 1 | '' | too little free flow; add rows from quiet hours, or give --max-speed
            0 | 0.1 | '' | add rows from congested hours
            """)
    void fitWarnsWithAdviceThatSuitsTheCase(double from, double to, String extraRow, String advice) throws IOException {
        String rows = Arrays.stream(
                        Outcome.of("diagram --jumps 2 --gamma 0.4 --spread 0.1").table(DIAGRAM))
                .filter(row -> row[0] >= from && row[0] <= to)
                .map(row -> row[0] + "," + row[2] + "\n")
                .collect(Collectors.joining("", "k,v\n", extraRow));
        assertThat(Outcome.of("fit", Files.writeString(folder.resolve("part.csv"), rows))
                        .err())
                .contains(advice)
                .startsWith("read column")
                .satisfies(err -> assertThat(err.lines().filter(line -> !line.matches("(assumed|lowered) .*")))
                        .hasSize(advice.isEmpty() ? 1 : 2));
    }

    @Test
    void aGridThatTheJumpDoesNotFitIsToldWhichWould() {
        for (String command : new String[] {"equilibrium --density 0.6", "relax --density 0.6 --until 1"}) {
            assertThat(Outcome.of(command + " --jumps 2.5").err()).contains("on 4 cells", "--cells 6 would be exact");
            assertThat(Outcome.of(command + " --jumps 3 --cells 6").err()).contains("--cells 4 would be exact");
            assertThat(Outcome.of(command + " --jumps 3.14159265").err()).contains("round --jumps");
            assertThat(Outcome.of(command + " --jumps 2.5 --cells 6").err()).isEmpty();
            assertThat(Outcome.of(command + " --jumps 2.5 --model chi").err()).isEmpty();
        }
        assertThat(Outcome.of("equilibrium --density 0.6 --jumps 2.5").table("speed,density"))
                .hasNumberOfRows(4);
    }
}
