package io.github.kinetictraffic.examples.figures;

import io.github.kinetictraffic.examples.plot.Figure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes what the manual and the Javadoc's lessons show and no command draws. docs/images/redraw runs it. */
public final class Lessons {
    private final Path root;

    private Lessons(Path root) {
        this.root = root;
    }

    /** Takes the root of the project as its only argument. */
    public static void main(String[] args) throws IOException {
        new Lessons(Path.of(args[0])).write();
    }

    private void write() throws IOException {
        inJavadoc("core", "equilibria", LessonFigures.equilibria());
        inJavadoc("core", "diagram", LessonFigures.diagram());
        inJavadoc("delta", "cumulative", LessonFigures.cumulative());
        inJavadoc("chi", "comparison", LessonFigures.comparison());
        inJavadoc("core/time", "stability", LessonFigures.stability());
        inJavadoc("analytic/equilibrium", "convergence", LessonFigures.convergence());
        inJavadoc("analytic/closure", "wave-limit", LessonFigures.waveLimit());
        inJavadoc("analytic/closure", "spread", LessonFigures.spread());
        inJavadoc("analytic/closure", "second-order", SecondOrderFigure.draw());
        for (var picture : MixtureFigures.all().entrySet()) {
            inJavadoc("analytic/mixture", picture.getKey(), Figure.inRows(1, picture.getValue()));
        }
        inManual("speeds", LessonFigures.equilibria());
        inManual("wave-limit", LessonFigures.waveLimit());
        inManual("spread", LessonFigures.spread());
        Files.writeString(root.resolve(ExploreData.FILE), ExploreData.script());
    }

    private void inJavadoc(String packagePath, String name, Figure figure) throws IOException {
        String module = packagePath.split("/", -1)[0];
        Files.write(
                root.resolve(module + "/src/main/java/io/github/kinetictraffic/" + packagePath + "/doc-files/" + name
                        + ".png"),
                figure.png());
    }

    private void inManual(String name, Figure figure) throws IOException {
        Files.write(root.resolve("docs/images/" + name + ".png"), figure.png());
    }
}
