package io.github.kinetictraffic.examples.figures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinetictraffic.examples.CourseTest;
import io.github.kinetictraffic.examples.Snippets;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Builds the course, and opens each lesson on a phone and on a wider screen. */
class LessonPagesTest {
    private static final Path COURSE = Path.of("target/course").toAbsolutePath();

    /** The text of code blocks, formulas and pictures that reaches out of its own box or off the screen. */
    private static final String CUT_OFF = """
            'cut off:' + [...document.querySelectorAll('.block pre, .block p, .block li, .block p img, .block table, h1')]
              .filter(e => e.scrollWidth > e.clientWidth + 1 || e.getBoundingClientRect().right > innerWidth)
              .map(e => e.outerHTML.slice(0, 80))""";

    /** Counts the answers that are folded, opens them, and lists any superscript or subscript too small to read. */
    private static final String UNFOLD = """
            [...document.querySelectorAll('.block details:not([open])')].map(answers => answers.open = true).length
              + ' folded; tiny:' + [...document.querySelectorAll('.block sup, .block sub')]
                .filter(e => parseFloat(getComputedStyle(e).fontSize) < 12).map(e => e.outerHTML)""";

    private static final String BAD_PICTURES = """
            'bad:' + [...document.querySelectorAll('.block p img')]
              .filter(img => !img.naturalWidth || img.parentElement.href !== img.src).map(img => img.src)""";

    /** Builds the Javadoc with some of its checks, and returns its exit status. */
    private static int build(String checks, ByteArrayOutputStream log) throws IOException {
        Path extras = Snippets.ROOT.resolve("core/src/main/javadoc");
        String sources = Snippets.libraries().stream()
                .map(module -> Snippets.ROOT.resolve(module + "/src/main/java").toString())
                .collect(Collectors.joining(File.pathSeparator));
        return ToolProvider.getSystemDocumentationTool()
                .run(
                        null,
                        log,
                        log,
                        "-quiet",
                        "-Xdoclint:" + checks,
                        "-Xmaxerrs",
                        "1000",
                        "-encoding",
                        "UTF-8",
                        "-d",
                        COURSE.toString(),
                        "-overview",
                        extras.resolve("overview.html").toString(),
                        "--add-stylesheet",
                        extras.resolve("teaching.css").toString(),
                        "--source-path",
                        sources,
                        "--class-path",
                        System.getProperty("java.class.path"),
                        "-subpackages",
                        "io.github.kinetictraffic",
                        "-exclude",
                        "io.github.kinetictraffic.core.internal:io.github.kinetictraffic.analytic.internal:io.github.kinetictraffic.examples");
    }

    private static Path pageOf(Path source) {
        String path = source.toString().replace(File.separatorChar, '/');
        return COURSE.resolve(
                path.endsWith("overview.html")
                        ? "index.html"
                        : path.replaceFirst(".*/src/main/java/", "")
                                .replace("package-info", "package-summary")
                                .replace(".java", ".html"));
    }

    @Test
    void theHtmlOfTheJavadocIsSound() throws IOException {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        int status = build("html", log);
        List<String> faults = log.toString(UTF_8)
                .lines()
                .filter(line -> line.matches(".*(error|warning): .*"))
                .toList();
        assertThat(faults.isEmpty()).as(log.toString(UTF_8)).isEqualTo(status == 0);
        // JDK 17 does not know the two tags that fold the answers.
        assertThat(faults).allMatch(fault -> fault.matches(".*unknown tag: (details|summary)"));
    }

    @Test
    void noLessonIsWiderThanTheScreenAndEachPictureLinksToItself() throws Exception {
        assumeTrue(Browser.find().isPresent(), "there is no chromium on the PATH");
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        assertThat(build("none", log)).as(log.toString(UTF_8)).isZero();
        List<Path> lessons = CourseTest.lessons();
        Browser browser =
                new Browser(Browser.find().orElseThrow(), Files.createTempDirectory(COURSE.getParent(), "chromium"));
        try {
            browser.open(pageOf(lessons.get(0)));
            for (int lesson = 1; lesson <= lessons.size(); lesson++) {
                browser.navigate(pageOf(lessons.get(lesson - 1)));
                assertThat(browser.evaluate(BAD_PICTURES)).isEqualTo("bad:");
                assertThat(browser.evaluate(UNFOLD)).as("lesson %d", lesson).isEqualTo("1 folded; tiny:");
                for (int width : new int[] {390, 1024}) {
                    browser.resize(width);
                    assertThat(browser.evaluate(CUT_OFF))
                            .as("lesson %d", lesson)
                            .isEqualTo("cut off:");
                    assertThat(Integer.parseInt(browser.evaluate("document.documentElement.scrollWidth")))
                            .as("lesson %d", lesson)
                            .isLessThanOrEqualTo(width);
                }
            }
        } finally {
            browser.quit();
        }
    }
}
