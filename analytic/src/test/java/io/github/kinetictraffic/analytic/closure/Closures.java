package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Closures for the tests, with Vmax = 120 and ρmax = 150. */
public final class Closures {

    public static final ProbabilityLaw.Family LAWS = ProbabilityLaw.forMaxDensity(150);

    private Closures() {}

    public static DeltaClosure delta(double jumps, double gamma) {
        return DeltaClosure.of(120, SpeedJump.ofCount(jumps), LAWS.power(gamma));
    }

    public static ChiModel chi(double jumps, int cells) {
        return ChiModel.of(VelocityGrid.of(120, cells), SpeedJump.ofCount(jumps), LAWS.power(1));
    }

    /** Returns evenly spaced densities, and others that close in on the critical density from both sides. */
    public static double[] probes(ClosureLaw closure, int steps) {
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
    public static ClosureLaw triangle() {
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

    /** The flux v·ρ·(1 − ρ) as a user would write it, with the six methods alone. */
    public record Greenshields(double v) implements ClosureLaw {
        @Override
        public double maxDensity() {
            return 1;
        }

        @Override
        public double flux(double density) {
            return v * density * (1 - density);
        }

        @Override
        public double waveSpeed(double density) {
            return v * (1 - 2 * density);
        }

        @Override
        public double maxWaveSpeed() {
            return v;
        }

        @Override
        public double criticalDensity() {
            return 0.5;
        }

        @Override
        public double godunovFlux(double upstream, double downstream) {
            return Math.min(flux(Math.min(upstream, 0.5)), flux(Math.max(downstream, 0.5)));
        }
    }

    /** Returns a closure of any kind, with a bounded wave speed. */
    public static ClosureLaw bounded(Random random) {
        DeltaClosure delta = delta(random.nextInt(1, 7), random.nextBoolean() ? 0.25 : random.nextDouble(0.2, 1.5));
        return switch (random.nextInt(7)) {
            case 0 -> triangle();
            case 1 -> new Greenshields(random.nextDouble(0.5, 2));
            case 2 -> WaveLimitedClosure.of(delta, random.nextDouble(220, 400));
            case 3 ->
                WaveLimitedClosure.of(
                        GridClosure.atGridPoints(chi(random.nextDouble(1.5, 4), random.nextInt(4, 20))), 200);
            case 4 -> delta(1, random.nextDouble(0.2, 2));
            default -> SpreadClosure.of(delta, random.nextBoolean() ? 0.02 : random.nextDouble(0.02, 0.5));
        };
    }

    /** Returns such a closure, or one with a cliff, after up to three changes in any order. */
    public static ClosureLaw composed(Random random) {
        ClosureLaw closure =
                random.nextInt(6) == 0 ? delta(random.nextInt(2, 4), random.nextDouble(0.2, 1.5)) : bounded(random);
        for (int change = random.nextInt(4); change > 0; change--) {
            closure = switch (random.nextInt(6)) {
                case 0 -> ClosureLaws.withLanes(closure, random.nextInt(2, 6));
                case 1 -> ClosureLaws.withSpeedLimit(closure, closure.speed(0) * random.nextDouble(0.2, 1.1));
                case 2 -> ClosureLaws.scaleDensities(closure, Math.exp(random.nextDouble(-7, 7)));
                case 3 -> ClosureLaws.scaleSpeeds(closure, Math.exp(random.nextDouble(-7, 7)));
                default -> TabulatedClosure.of(closure, random.nextBoolean() ? 1e-4 : 1e-6);
            };
        }
        return closure;
    }
}
