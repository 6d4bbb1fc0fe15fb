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
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /**
     * Lists the exponents, with the character before them, and the numbers that run over the end of a line. On a phone, a
     * chain of calls without a space is wider than the screen, so code must break wherever it can.
     */
    private static final String BROKEN = """
            'broken:' + [...document.querySelectorAll('.block')].flatMap(block => {
              const texts = document.createTreeWalker(block, NodeFilter.SHOW_TEXT), broken = [];
              for (let text, before; text = texts.nextNode(); before = text) {
                if (text.parentElement.closest('pre') && innerWidth < 600) continue;
                const raised = text.parentElement.matches('sup, sub');
                for (const found of text.data.matchAll(raised ? /.+/gs : /\\d[\\d.,]*\\d/g)) {
                  const range = new Range();
                  range.setStart(...(raised ? [before, before.length - 1] : [text, found.index]));
                  range.setEnd(text, found.index + found[0].length);
                  const boxes = [...range.getClientRects()];
                  if (boxes.some(box => box.top > boxes[0].bottom - 2)) broken.push(String(range));
                }
              }
              return broken;
            })""";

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
    void theSearchFindsTheLessonsTheSlidersAndTheCapacityDrop() throws IOException {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        assertThat(build("none", log)).as(log.toString(UTF_8)).isZero();
        assertThat(Files.readString(COURSE.resolve("tag-search-index.js")))
                .contains("explore", "capacity drop")
                .contains(IntStream.rangeClosed(1, CourseTest.lessons().size())
                        .mapToObj(lesson -> "Lesson " + lesson + ":")
                        .toList());
    }

    private static List<Path> classPages() throws IOException {
        try (Stream<Path> files = Files.walk(COURSE.resolve("io"))) {
            return files.filter(file -> file.getFileName().toString().matches("[A-Z].*\\.html"))
                    .toList();
        }
    }

    @Test
    void noPageIsWiderThanTheScreenAndEachPictureLinksToItself() throws Exception {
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
                    assertThat(browser.evaluate(BROKEN)).as("lesson %d", lesson).isEqualTo("broken:");
                }
            }
            browser.resize(390);
            assertThat(classPages()).hasSizeGreaterThan(40).allSatisfy(page -> {
                browser.navigate(page);
                assertThat(browser.evaluate("document.documentElement.scrollWidth"))
                        .isEqualTo("390");
            });
        } finally {
            browser.quit();
        }
    }
}
