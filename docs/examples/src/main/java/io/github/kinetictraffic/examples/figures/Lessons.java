package io.github.kinetictraffic.examples.figures;

import io.github.kinetictraffic.examples.plot.Figure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes what the Javadoc's lessons show and no command draws. docs/images/redraw runs it. */
public final class Lessons {
    private Lessons() {}

    /** Takes the root of the project as its only argument. */
    public static void main(String[] args) throws IOException {
        Path analytic = Path.of(args[0], "analytic/src/main/java/io/github/kinetictraffic/analytic");
        for (var picture : MixtureFigures.all().entrySet()) {
            Files.write(
                    analytic.resolve("mixture/doc-files/" + picture.getKey() + ".png"),
                    Figure.inRows(1, picture.getValue()).png());
        }
        Files.write(
                analytic.resolve("closure/doc-files/second-order.png"),
                SecondOrderFigure.draw().png());
        Files.writeString(Path.of(args[0], ExploreData.FILE), ExploreData.script());
    }
}
