package com.example.app;

import io.github.kinetictraffic.analytic.calibration.Calibration;
import io.github.kinetictraffic.analytic.calibration.Observations;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.*;
import io.github.kinetictraffic.core.time.SteadyStateSolver;
import io.github.kinetictraffic.delta.DeltaModel;

/** Goes through each part of the library that calls EJML or Hipparchus, or hands out their types. */
public final class Dependencies {
    public static void main(String[] args) {
        ProbabilityLaw law = ProbabilityLaw.forMaxDensity(1).power(1);
        VelocityGrid grid = VelocityGrid.of(1, 4);
        KineticModel delta = DeltaModel.of(grid, SpeedJump.ofCount(3), law);
        KineticModel chi = ChiModel.of(grid, SpeedJump.ofCount(3), law);
        System.out.println((float) delta.tensor(0.6).slice(3).get(2, 0)); // prints 0.4
        System.out.println((float) chi.tensor(0.6).slice(0).get(2, 0)); // prints 0.6

        // The first starts with implicit steps, and the second with integration.
        KineticModel table = TensorModel.of(grid, 1, delta::tensor);
        System.out.println((float) SteadyStateSolver.create().solve(table, 0.6).share(0)); // prints 0.33333334
        System.out.println((float) SteadyStateSolver.create().solve(delta, 0.6).share(0)); // prints 0.33333334

        Observations rows = Observations.atDensities(5, 10, 20, 40, 60, 80, 100).withSpeeds(100, 100, 100, 40, 20, 10, 4);
        System.out.println(Math.round(Calibration.create().fit(rows).maxSpeed())); // prints 100
    }
}
