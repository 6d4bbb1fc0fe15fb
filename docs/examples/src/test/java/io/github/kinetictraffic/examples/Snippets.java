package io.github.kinetictraffic.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles and runs the Java that the documentation shows. */
public final class Snippets {
    /** The repository's top folder. */
    public static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

    private static final Pattern EXAMPLE =
            Pattern.compile("<pre>\\{@code\\R(.*?)}</pre>|```java\\R(.*?)```", Pattern.DOTALL);

    private static final Pattern IMPORT = Pattern.compile("(?m)^ *import .*?;");
    private static final Pattern PRINTS = Pattern.compile("// prints (.*)");

    /** For an example that shows none of its own. */
    private static final String IMPORTS = Stream.concat(
                    Stream.of(
                                    "core",
                                    "core.time",
                                    "delta",
                                    "chi",
                                    "analytic.equilibrium",
                                    "analytic.closure",
                                    "analytic.calibration",
                                    "analytic.riemann",
                                    "analytic.mixture")
                            .map(name -> "io.github.kinetictraffic." + name),
                    Stream.of("java.util", "java.util.stream", "org.ejml.data", "org.hipparchus.ode.nonstiff"))
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining());

    private Snippets() {}

    /** Returns the published modules: those of the parent POM outside docs. */
    public static List<String> libraries() throws IOException {
        return Pattern.compile("<module>(\\w+)</module>")
                .matcher(Files.readString(ROOT.resolve("pom.xml")))
                .results()
                .map(module -> module.group(1))
                .toList();
    }

    /** Returns the examples of a source file or a page, in order. */
    public static List<String> in(Path document) throws IOException {
        return EXAMPLE.matcher(Files.readString(document))
                .results()
                .map(example -> example.group(2) != null
                        ? example.group(2)
                        : example.group(1).replaceAll("(?m)^ *\\*", ""))
                .toList();
    }

    /**
     * Checks that each printed line matches the next comment "// prints TEXT", where a final "..." stands for any rest.
     */
    public static void assertPrints(String code, String output) {
        List<String> expected = PRINTS.matcher(code)
                .results()
                .map(match -> match.group(1).strip())
                .toList();
        List<String> printed = output.lines().toList();
        assertThat(printed).as(code).isNotEmpty().hasSameSizeAs(expected);
        for (int line = 0; line < printed.size(); line++) {
            String stated = expected.get(line);
            String pattern = stated.endsWith("...")
                    ? Pattern.quote(stated.substring(0, stated.length() - 3)) + ".*"
                    : Pattern.quote(stated);
            assertThat(printed.get(line)).as(code).matches(pattern);
        }
    }

    /** Returns what a program, or the body of a main method, prints. */
    public static String run(String code, Path folder) throws Exception {
        Matcher program = Pattern.compile("public class (\\w+)").matcher(code);
        boolean whole = program.find();
        String name = whole ? program.group(1) : "Example";
        String shown = IMPORT.matcher(code).results().map(MatchResult::group).collect(Collectors.joining());
        Path classes = Files.createTempDirectory(folder, "example");
        Path source = Files.writeString(
                classes.resolve(name + ".java"),
                whole
                        ? code
                        : (shown.isEmpty() ? IMPORTS : shown)
                                + "public class Example { public static void main(String[] args) {\n"
                                + IMPORT.matcher(code).replaceAll("") + "\n} }");
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        output,
                        output,
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString());
        assertThat(status).as(output.toString(UTF_8)).isZero();
        output.reset();
        PrintStream before = System.out;
        System.setOut(new PrintStream(output, true, UTF_8));
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, Snippets.class.getClassLoader())) {
            loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(before);
        }
        return output.toString(UTF_8);
    }
}
