package io.github.kinetictraffic.examples.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.equilibrium.RecursiveSolver;
import io.github.kinetictraffic.analytic.riemann.RiemannSolution;
import io.github.kinetictraffic.analytic.riemann.Wave;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.TimeEvolution;
import io.github.kinetictraffic.delta.DeltaModel;
import io.github.kinetictraffic.examples.Snippets;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Moves the controls of explore.html by keyboard, and compares its words, its drawings and its Java with the library.
 */
class ExplorePageTest {
    private static final ProbabilityLaw LAW = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);

    /** Reads the points of what is drawn as a reader would: against the first and the last label of each axis. */
    private static final String READ = """
            (function (svg, what, logarithmic) {
              const axis = (name, scale, inverse) => {
                const ticks = [...svg.querySelectorAll(`.${name}-tick`)];
                const [[p, a], [q, b]] = [ticks[0], ticks.at(-1)].map(t => [+t.getAttribute(name), scale(+t.textContent)]);
                return pixel => inverse(a + (b - a) * (pixel - p) / (q - p));
              };
              const x = axis('x', Number, Number);
              const y = logarithmic ? axis('y', Math.log, Math.exp) : axis('y', Number, Number);
              return [...svg.querySelectorAll(what)]
                .flatMap(e => e.points ? [...e.points] : [{x: e.cx.baseVal.value, y: e.cy.baseVal.value}])
                .map(point => x(point.x) + ',' + y(point.y)).join(' ');
            })(document.querySelectorAll('#%s svg')[%d], '%s', %b)""";

    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void open() throws Exception {
        if (Browser.find().isEmpty()) {
            System.err.println("Skipped the tests of explore.html: there is no chromium on the PATH.");
        }
        assumeTrue(Browser.find().isPresent());
        browser = new Browser(
                Browser.find().orElseThrow(),
                Files.createTempDirectory(Path.of("target").toAbsolutePath(), "chromium"));
        browser.open(Path.of("../..", ExploreData.FILE)
                .resolveSibling("explore.html")
                .toAbsolutePath()
                .normalize());
    }

    @AfterEach
    void thereIsNoErrorAndNoRequestToTheNetwork() {
        assertThat(browser.events)
                .noneMatch(event -> event.contains("exceptionThrown") || event.contains("\"url\":\"http"));
    }

    @AfterAll
    static void quit() throws InterruptedException {
        if (browser != null) {
            browser.quit();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "DeltaModel, 3, 18.75",
        "DeltaModel, 1, 19",
        "DeltaModel, 4, 150",
        "ChiModel, 2, 1",
        "ChiModel, 3, 17.5",
        "ChiModel, 4, 140"
    })
    void theEquilibrium(String name, int jumps, double density) throws Exception {
        move("equilibrium", "model", name);
        move("equilibrium", "jumps", jumps);
        move("equilibrium", "density", density);
        VelocityGrid grid = VelocityGrid.of(120, 25);
        SpeedJump jump = SpeedJump.ofCount(jumps);
        KernelModel model = name.equals("ChiModel") ? ChiModel.of(grid, jump, LAW) : DeltaModel.of(grid, jump, LAW);
        Distribution cars = RecursiveSolver.create().solve(model, density);
        ClosureLaw closure = GridClosure.atGridPoints(model);
        assertBars(drawn("equilibrium", 0, ".bar"), cars);
        assertThat(drawn("equilibrium", 1, "circle")[0])
                .containsExactly(new double[] {density, closure.flux(density)}, within(0.6));
        assertOnDiagram(drawn("equilibrium", 1, ".chosen"), closure);
        assertReads(
                "equilibrium",
                "%f%% of the cars stand. The mean speed is %f km/h, and the flow is %f veh/h.",
                100 * cars.share(0),
                closure.speed(density),
                closure.flux(density));
        assertTheJavaPrintsWhatItSays("equilibrium");
    }

    @ParameterizedTest
    @CsvSource({"10, 10", "19, 120", "26, 0", "26, 40", "150, 120"})
    void theBrokenDownCar(int density, int time) throws Exception {
        move("breakdown", "density", density);
        move("breakdown", "time", time);
        DeltaModel model = DeltaModel.of(VelocityGrid.of(120, 4), SpeedJump.ofCount(3), LAW)
                .withRate(0.05);
        Distribution start = Distribution.of(model.grid(), 0.01 * density, 0, 0, 0.99 * density);
        Distribution cars = TimeEvolution.of(model).evolve(start, time);
        assertBars(drawn("breakdown", 1, ".bar"), cars);
        assertThat(drawn("breakdown", 0, "circle")[0][0]).isCloseTo(time, within(1e-3));
        for (double[] point : drawn("breakdown", 0, ".chosen, circle")) {
            // The overview's equation for the standing share is logistic.
            double braking = Math.cbrt(density / 150.0);
            double growth = 2 * braking - 1;
            double meetings = 0.05 * density * point[0];
            double integral = growth == 0 ? meetings : -Math.expm1(-growth * meetings) / growth;
            double percent = 1 / (Math.exp(-growth * meetings) + 0.01 * braking * integral);
            assertThat(point[1]).isCloseTo(percent, within(1e-3 * percent));
        }
        assertReads(
                "breakdown",
                "After %d s, %f%% of the cars stand, and %f%% have the top speed.",
                time,
                100 * cars.share(0),
                100 * cars.share(3));
        assertTheJavaPrintsWhatItSays("breakdown");
    }

    @ParameterizedTest
    @CsvSource({"20, 110", "150, 0", "10, 60", "16, 150", "100, 18", "30, 30"})
    void twoStretches(int behind, int ahead) throws Exception {
        move("meeting", "behind", behind);
        move("meeting", "ahead", ahead);
        ClosureLaw closure = SpreadClosure.of(DeltaClosure.of(120, SpeedJump.ofCount(3), LAW), 0.12);
        RiemannSolution solution = RiemannSolution.of(closure, behind, ahead);
        assertOnDiagram(drawn("meeting", 0, ".plain, .SHOCK, .FAN, circle"), closure);
        assertThat(Arrays.stream(drawn("meeting", 0, "circle")).map(point -> (int) Math.round(point[0])))
                .containsExactly(behind, ahead);
        double[] chords = solution.waves().stream()
                .filter(wave -> wave.kind() == Wave.Kind.SHOCK)
                .flatMapToDouble(wave -> DoubleStream.of(wave.upstream(), wave.downstream()))
                .toArray();
        assertThat(Arrays.stream(drawn("meeting", 0, ".SHOCK"))
                        .mapToDouble(point -> point[0])
                        .toArray())
                .containsExactly(chords, within(0.06));
        for (double[] point : drawn("meeting", 1, ".plain, .SHOCK, .FAN")) {
            double left = solution.density(60 * point[0] - 0.1);
            double right = solution.density(60 * point[0] + 0.1);
            assertThat(point[1]).isBetween(Math.min(left, right) - 0.06, Math.max(left, right) + 0.06);
        }
        assertThat(text("#meeting .reading").split("a shock|a fan", -1))
                .hasSize(solution.waves().size() + 1);
        assertTheJavaPrintsWhatItSays("meeting");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.37, 1})
    void theExponent(double gamma) throws Exception {
        move("exponent", "gamma", gamma);
        ClosureLaw closure = SpreadClosure.of(
                DeltaClosure.of(
                        120,
                        SpeedJump.ofCount(3),
                        ProbabilityLaw.forMaxDensity(150).power(gamma)),
                0.12);
        // The start of a queue is as fast as the steepest chord from the jam.
        double wave = IntStream.range(0, 1500)
                .mapToDouble(i -> closure.flux(i / 10.0) / (150 - i / 10.0))
                .max()
                .orElseThrow();
        assertOnDiagram(drawn("exponent", 0, ".chosen, circle"), closure);
        assertThat(drawn("exponent", 1, "circle")[0]).containsExactly(new double[] {gamma, wave}, within(0.01));
        double[] top = drawn("exponent", 0, ".SHOCK")[1];
        assertThat(top[1] / (150 - top[0])).isCloseTo(wave, within(0.01));
        assertReads(
                "exponent",
                "The capacity is %f veh/h, at %f veh/km. The backward wave runs at %f km/h.",
                closure.capacity(),
                closure.criticalDensity(),
                wave);
        assertTheJavaPrintsWhatItSays("exponent");
    }

    /** Returns the settings of a part's two sliders in which a JavaScript condition on its section holds. */
    private static String settingsWhere(String part, String condition) throws Exception {
        return browser.evaluate("""
                (function (section) {
                  const [first, second] = [...section.querySelectorAll('input')].slice(-2);
                  const stops = input => Array.from({length: input.max / (input.step || 1) + 1}, (_, i) => i * (input.step || 1));
                  return 'in:' + stops(first).flatMap(a => stops(second).map(b => {
                    [first.value, second.value] = [a, b];
                    section.dispatchEvent(new Event('input'));
                    return %s ? ` ${first.ariaValueText},${second.ariaValueText}` : '';
                  })).join('');
                })(document.getElementById('%s'))""".formatted(condition, part));
    }

    /** The labels of the other two parts do not move. */
    @ParameterizedTest
    @ValueSource(strings = {"breakdown", "meeting"})
    void noLabelsOverlapAndNoDotIsLostInAnySetting(String part) throws Exception {
        assertThat(settingsWhere(part, """
                        [...section.querySelectorAll('svg text')].map(text => text.getBoundingClientRect()).some((p, i, all) =>
                          all.slice(0, i).some(q => p.left < q.right && q.left < p.right && p.top < q.bottom && q.top < p.bottom))
                        || !section.querySelector('circle')""")).isEqualTo("in:");
    }

    @Test
    void noFanIsSaidToRunFromOneSpeedToTheSame() throws Exception {
        assertThat(settingsWhere(
                        "meeting", "/from (\\S+) to \\1 km/.test(section.querySelector('.reading').textContent)"))
                .isEqualTo("in:");
    }

    @Test
    void inTheDarkTheChartsHaveLightText() throws Exception {
        browser.prefer("dark");
        try {
            assertThat(browser.evaluate("getComputedStyle(document.querySelector('svg text')).fill"))
                    .isEqualTo("rgb(232, 234, 237)");
            assertThat(browser.evaluate("getComputedStyle(document.body).backgroundColor"))
                    .isEqualTo("rgb(22, 25, 29)");
            Files.write(Path.of("target/explore-dark.png"), browser.screenshot());
        } finally {
            browser.prefer("light");
        }
    }

    @Test
    void tabReachesEveryControl() throws Exception {
        browser.evaluate("document.querySelector('select').focus()");
        List<String> reached = new ArrayList<>();
        for (int presses = 0; presses < 14; presses++) {
            reached.add(browser.evaluate("document.activeElement.name"));
            browser.press("Tab", 9);
        }
        assertThat(reached)
                .containsSubsequence("model", "jumps", "density", "density", "time", "behind", "ahead", "gamma");
    }

    @ParameterizedTest
    @ValueSource(ints = {320, 390, 1100})
    void itFitsTheScreenAndEveryAxisHasAUnit(int width) throws Exception {
        browser.resize(width);
        assertThat(Integer.parseInt(browser.evaluate("document.documentElement.scrollWidth")))
                .isEqualTo(width);
        assertThat(browser.evaluate("[...document.querySelectorAll('svg .title')].map(t => t.textContent).join('\\n')")
                        .lines())
                .hasSize(16)
                .allMatch(title -> title.matches(".+ \\((km/h|veh/km|veh/h|km|s|%|no unit)\\)"));
        Files.write(Path.of("target/explore-" + width + ".png"), browser.screenshot());
    }

    private static void move(String part, String name, Object value) throws Exception {
        String control = "document.querySelector('#" + part + " [name=" + name + "]')";
        String wanted = value.toString().replaceAll("\\.0$", "");
        browser.evaluate(control + ".focus()");
        browser.press("Home", 36);
        for (int presses = 0;
                presses < 150 && !browser.evaluate(control + ".ariaValueText").equals(wanted);
                presses++) {
            if (name.equals("model")) {
                browser.press("End", 35);
            } else {
                browser.press("ArrowRight", 39);
            }
        }
        assertThat(browser.evaluate(control + ".ariaValueText")).isEqualTo(wanted);
    }

    private static String text(String selector) throws Exception {
        return browser.evaluate("document.querySelector('" + selector + "').innerText");
    }

    private static double[][] drawn(String part, int chart, String what) throws Exception {
        return Pattern.compile("(\\S+),(\\S+)")
                .matcher(browser.evaluate(READ.formatted(part, chart, what, part.equals("breakdown") && chart == 0)))
                .results()
                .map(point -> new double[] {Double.parseDouble(point.group(1)), Double.parseDouble(point.group(2))})
                .toArray(double[][]::new);
    }

    private static void assertBars(double[][] ends, Distribution cars) {
        int cells = cars.grid().cells();
        assertThat(ends.length).isEqualTo(2 * cells);
        for (int cell = 0; cell < cells; cell++) {
            assertThat(ends[2 * cell + 1])
                    .containsExactly(new double[] {120.0 * cell / (cells - 1), 100 * cars.share(cell)}, within(0.006));
        }
    }

    /** A density of four digits is off by up to 0.05 veh/km, which moves the flow by its slope times that. */
    private static void assertOnDiagram(double[][] points, ClosureLaw closure) {
        assertThat(points.length).isGreaterThanOrEqualTo(100);
        for (double[] point : points) {
            double density = Math.round(100 * point[0]) / 100.0;
            double rounding = closure instanceof GridClosure ? 0 : 0.05 * Math.abs(closure.waveSpeed(density));
            assertThat(point[1]).isCloseTo(closure.flux(density), within(0.6 + rounding));
        }
    }

    private static void assertReads(String part, String sentence, Object... values) throws Exception {
        ExploreDataTest.assertAlike(text("#" + part + " .reading"), String.format(Locale.ROOT, sentence, values));
    }

    private void assertTheJavaPrintsWhatItSays(String part) throws Exception {
        String code = text("#" + part + " code");
        assertThat(code).startsWith("import ");
        String said = Pattern.compile("// about (.*)")
                .matcher(code)
                .results()
                .map(match -> match.group(1) + "\n")
                .collect(Collectors.joining());
        String printed = Pattern.compile("-?[\\d.]+E-?\\d+")
                .matcher(Snippets.run(code, folder))
                .replaceAll(match -> new BigDecimal(match.group()).toPlainString());
        ExploreDataTest.assertAlike(said, printed.replace(System.lineSeparator(), "\n"));
    }

    @Test
    void inACloneNoLinkLeavesThePage() throws Exception {
        assertThat(browser.evaluate("[...document.links].map(link => link.getAttribute('href')).join(' ')"))
                .isEqualTo("#course");
        assertThat(text("#course")).contains("javadoc:aggregate");
    }
}
