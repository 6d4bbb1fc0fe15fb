package io.github.kinetictraffic.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import org.junit.jupiter.api.Test;

/** Follows the Javadoc's lessons as a student would: from each to the next, pasting all their code into one jshell. */
public class CourseTest {
    private static final Pattern NEXT =
            Pattern.compile("Next comes \\{@linkplain (io\\.github\\.kinetictraffic\\.(\\w+)\\S*) Lesson");

    /** Returns the source files of the lessons, in order. */
    public static List<Path> lessons() throws IOException {
        List<Path> lessons = new ArrayList<>(List.of(Snippets.ROOT.resolve("core/src/main/javadoc/overview.html")));
        Matcher next = NEXT.matcher(Files.readString(lessons.get(0)));
        while (next.find()) {
            Path page = Snippets.ROOT.resolve(
                    next.group(2) + "/src/main/java/" + next.group(1).replace('.', '/'));
            lessons.add(Files.isDirectory(page) ? page.resolve("package-info.java") : Path.of(page + ".java"));
            assertThat(lessons).doesNotHaveDuplicates();
            next.reset(Files.readString(lessons.get(lessons.size() - 1)));
        }
        return lessons;
    }

    @Test
    void theLessonsAreNumberedInOrderAndHaveExercises() throws IOException {
        List<Path> lessons = lessons();
        assertThat(lessons).hasSize(11);
        for (int i = 0; i < lessons.size(); i++) {
            assertThat(Files.readString(lessons.get(i)))
                    .containsPattern("<h[12][^>]*>\\{@index \"Lesson " + (i + 1) + ":")
                    .containsSubsequence("Lesson " + (i + 1) + ":", "<h2>Exercises", "<h3>Answers", "// 2.");
        }
    }

    @Test
    void allTheirCodeRunsInOrderWithTheImportsShown() throws IOException {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        PrintStream before = System.out;
        // This engine runs the code in the test's own JVM, and so opens no port.
        try (JShell shell = JShell.builder().executionEngine("local").build()) {
            System.setOut(new PrintStream(output, true, UTF_8));
            shell.addToClasspath(System.getProperty("java.class.path"));
            for (Path lesson : lessons()) {
                for (String code : Snippets.in(lesson)) {
                    output.reset();
                    paste(shell, code);
                    Snippets.assertPrints(code, output.toString(UTF_8));
                }
            }
        } finally {
            System.setOut(before);
        }
    }

    /** Like the jshell command, runs the lines so far as soon as they are a whole statement. */
    private static void paste(JShell shell, String code) {
        String pending = "";
        for (String line : code.lines().toList()) {
            pending += line + "\n";
            SourceCodeAnalysis.CompletionInfo input = shell.sourceCodeAnalysis().analyzeCompletion(pending);
            while (input.completeness().isComplete()) {
                for (SnippetEvent event : shell.eval(input.source())) {
                    if (event.causeSnippet() == null) {
                        assertThat(event.status()).as(input.source()).isEqualTo(Snippet.Status.VALID);
                        assertThat(event.exception()).as(input.source()).isNull();
                    }
                }
                pending = input.remaining();
                input = shell.sourceCodeAnalysis().analyzeCompletion(pending);
            }
        }
    }
}
