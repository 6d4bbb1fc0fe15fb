package io.github.kinetictraffic.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs every Java example in the Javadoc, the README and the manual. Each line that it prints must match
 * the next comment of the form "// prints TEXT", where a final "..." stands for any rest of the line.
 */
class DocumentationTest {

    private static final Path ROOT = Snippets.ROOT;
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]+)");

    @TempDir
    Path folder;

    private static List<Path> documents() throws IOException {
        List<Path> documents =
                new ArrayList<>(List.of(ROOT.resolve("README.md"), ROOT.resolve(".github/CONTRIBUTING.md")));
        try (Stream<Path> pages = Files.list(ROOT.resolve("docs"))) {
            pages.filter(page -> page.toString().endsWith(".md")).sorted().forEach(documents::add);
        }
        for (String module : Snippets.libraries()) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(module + "/src/main"))) {
                files.filter(file -> file.toString().matches(".*\\.(java|html)"))
                        .sorted()
                        .forEach(documents::add);
            }
        }
        return documents;
    }

    @TestFactory
    List<DynamicTest> everyExamplePrintsWhatItSays() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path document : documents()) {
            // The recipe for Spark needs Spark, so .ci/hosts runs it.
            for (String code : document.endsWith("hosts.md") ? List.<String>of() : Snippets.in(document)) {
                tests.add(DynamicTest.dynamicTest(ROOT.relativize(document).toString(), () -> check(code)));
            }
        }
        assertThat(tests).hasSizeGreaterThan(30);
        return tests;
    }

    private void check(String code) throws Exception {
        assertThat(code)
                .as("jshell takes a line that starts with a dot for a new statement")
                .doesNotContainPattern("(?m)^ *\\.\\w");
        Snippets.assertPrints(code, Snippets.run(code, folder));
    }

    /** An example that shows imports is compiled with those alone. */
    @Test
    void theFirstExampleOfEachTypeShowsItsImportsAndNamesOtherArtifacts() throws IOException {
        for (Path type : documents()) {
            List<String> examples = Snippets.in(type);
            if (type.getFileName().toString().matches("[A-Z]\\w+\\.java") && !examples.isEmpty()) {
                assertThat(examples.get(0)).as("%s", type).startsWith(" import ");
                for (String module : Snippets.libraries()) {
                    if (!module.equals("core")
                            && !type.startsWith(ROOT.resolve(module))
                            && examples.get(0).contains("kinetictraffic." + module)) {
                        assertThat(examples.get(0)).contains("needs kinetic-traffic-" + module);
                    }
                }
            }
        }
    }

    @Test
    void everyLinkInTheManualLeadsSomewhere() throws IOException {
        for (Path page : documents().stream()
                .filter(document -> document.toString().endsWith(".md"))
                .toList()) {
            LINK.matcher(Files.readString(page).replaceAll("(?s)```.*?```", ""))
                    .results()
                    .forEach(link ->
                            assertThat(page.resolveSibling(link.group(1))).exists());
        }
    }
}
