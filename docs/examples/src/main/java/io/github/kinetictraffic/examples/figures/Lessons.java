package io.github.kinetictraffic.examples.figures;

import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.delta.DeltaModel;
import io.github.kinetictraffic.examples.plot.Figure;
import io.github.kinetictraffic.examples.plot.Panel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes what the README and the Javadoc's lessons show and no command draws. docs/images/redraw runs it. */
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
        Files.write(Path.of(args[0], "docs/images/speeds.png"), speeds().png());
    }

    /** The equilibria that the README's program prints. */
    private static Figure speeds() {
        ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
        VelocityGrid grid = VelocityGrid.of(120, 13);
        SpeedJump jump = SpeedJump.ofSize(40);
        return Figure.inRows(
                2,
                speeds("δ model: a jump of 40 km/h", DeltaModel.of(grid, jump, law)),
                speeds("χ model: any gain up to 40 km/h", ChiModel.of(grid, jump, law)));
    }

    private static Panel speeds(String title, KineticModel model) {
        return new Panel(title, "speed (km/h)", "veh/km for each km/h")
                .histogram("equilibrium at 25 veh/km", Paper.SOLVER.solve(model, 25));
    }
}
