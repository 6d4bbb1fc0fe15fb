package io.github.kinetictraffic.examples.figures;

import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.equilibrium.RecursiveSolver;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.delta.DeltaModel;

/** The paper's setting: Vmax = ρmax = η = 1 and P = 1 − ρ. */
final class Paper {

    static final ProbabilityLaw.Family LAWS = ProbabilityLaw.forMaxDensity(1);
    static final RecursiveSolver SOLVER = RecursiveSolver.create();

    private Paper() {}

    static DeltaModel delta(int jumps, int cells) {
        return DeltaModel.of(VelocityGrid.of(1, cells), SpeedJump.ofCount(jumps), LAWS.power(1));
    }

    static ChiModel chi(int jumps, int cells) {
        return ChiModel.of(VelocityGrid.of(1, cells), SpeedJump.ofCount(jumps), LAWS.power(1));
    }

    static DeltaClosure continuous(int jumps, double gamma) {
        return DeltaClosure.of(1, SpeedJump.ofCount(jumps), LAWS.power(gamma));
    }
}
