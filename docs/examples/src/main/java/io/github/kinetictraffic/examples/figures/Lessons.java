package io.github.kinetictraffic.examples.figures;

import io.github.kinetictraffic.analytic.calibration.Calibration;
import io.github.kinetictraffic.analytic.calibration.Observations;
import io.github.kinetictraffic.examples.observations.DetectorData;
import io.github.kinetictraffic.examples.observations.DetectorReader;
import io.github.kinetictraffic.examples.options.FileOptions;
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

    /** Takes the root of the project and, if its picture is to be redrawn too, the freeway data. */
    public static void main(String[] args) throws IOException {
        Lessons lessons = new Lessons(Path.of(args[0]));
        lessons.write();
        if (args.length > 1) {
            lessons.inJavadoc("analytic/calibration", "freeway", fitted(args[1]));
        }
    }

    private static Figure fitted(String file) {
        DetectorData data =
                DetectorReader.read(file, new FileOptions().toRead()).pooled();
        Observations rows = Observations.atDensities(data.densities()).withSpeeds(data.speeds());
        return new FitPicture(data, rows, Calibration.create().fit(rows).closure()).figure();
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
        inJavadoc("analytic/riemann", "chords", RiemannFigures.chords());
        inJavadoc("analytic/riemann", "lane-drop", RiemannFigures.laneDrop());
        for (var picture : MixtureFigures.all().entrySet()) {
            inJavadoc("analytic/mixture", picture.getKey(), Figure.inRows(1, picture.getValue()));
        }
        inManual("speeds", LessonFigures.equilibria());
        inManual("wave-limit", LessonFigures.waveLimit());
        inManual("spread", LessonFigures.spread());
        Files.writeString(root.resolve(ExploreData.FILE), ExploreData.script());
    }

    /** Each Javadoc jar carries its own pictures, so that it works offline. */
    private void inJavadoc(String packagePath, String name, Figure figure) throws IOException {
        String module = packagePath.split("/", -1)[0];
        Files.write(
                root.resolve(module + "/src/main/java/io/github/kinetictraffic/" + packagePath + "/doc-files/" + name
                        + ".png"),
                figure.stackedPng());
    }

    private void inManual(String name, Figure figure) throws IOException {
        Files.write(root.resolve("docs/images/" + name + ".png"), figure.png());
    }
}
