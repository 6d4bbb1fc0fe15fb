package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Closures for the tests, with Vmax = 120 and ρmax = 150. */
final class Closures {

    static final ProbabilityLaw.Family LAWS = ProbabilityLaw.forMaxDensity(150);

    private Closures() {}

    static DeltaClosure delta(double jumps, double gamma) {
        return DeltaClosure.of(120, SpeedJump.ofCount(jumps), LAWS.power(gamma));
    }

    static ChiModel chi(double jumps, int cells) {
        return ChiModel.of(VelocityGrid.of(120, cells), SpeedJump.ofCount(jumps), LAWS.power(1));
    }

    /** Returns evenly spaced densities, and others that close in on the critical density from both sides. */
    static double[] probes(ClosureLaw closure, int steps) {
        double critical = closure.criticalDensity();
        return DoubleStream.concat(
                        IntStream.rangeClosed(0, steps).mapToDouble(i -> closure.maxDensity() * i / steps),
                        IntStream.range(0, 200).mapToDouble(i -> critical * (1 + (i % 2 * 2 - 1) * Math.pow(0.83, i))))
                .filter(density -> density <= closure.maxDensity())
                .sorted()
                .distinct()
                .toArray();
    }

    /** A user's own closure, whose kink the library is not told of. */
    static ClosureLaw triangle() {
        return new ClosureLaw() {
            @Override
            public double maxDensity() {
                return 150;
            }

            @Override
            public double flux(double density) {
                double checked = Checks.density(density, 150);
                return Math.min(100 * checked, 27 * (150 - checked));
            }

            @Override
            public double waveSpeed(double density) {
                return density <= criticalDensity() ? 100 : -27;
            }

            @Override
            public double maxWaveSpeed() {
                return 100;
            }

            @Override
            public double criticalDensity() {
                return 27.0 * 150 / 127;
            }

            @Override
            public double godunovFlux(double upstream, double downstream) {
                return Math.min(
                        flux(Math.min(upstream, criticalDensity())), flux(Math.max(downstream, criticalDensity())));
            }
        };
    }
}
