package io.github.kinetictraffic.analytic;

import io.github.kinetictraffic.analytic.equilibrium.RecursiveSolver;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.delta.DeltaModel;
import java.util.regex.Pattern;

/** Models for the tests, in units where Vmax = ρmax = η = 1. */
final class Models {

    static final ProbabilityLaw.Family LAWS = ProbabilityLaw.forMaxDensity(1);
    static final RecursiveSolver SOLVER = RecursiveSolver.create();

    private Models() {}

    static KernelModel of(String kind, VelocityGrid grid, double jumps, ProbabilityLaw law) {
        return kind.equals("chi")
                ? ChiModel.of(grid, SpeedJump.ofCount(jumps), law)
                : DeltaModel.of(grid, SpeedJump.ofCount(jumps), law);
    }

    static KernelModel of(String kind, double jumps, int cells) {
        return of(kind, VelocityGrid.of(1, cells), jumps, LAWS.power(1));
    }

    static KernelModel delta(double jumps, int cells) {
        return of("delta", jumps, cells);
    }

    static KernelModel chi(double jumps, int cells) {
        return of("chi", jumps, cells);
    }

    static double[] numbers(String list) {
        return Pattern.compile(" ")
                .splitAsStream(list)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
