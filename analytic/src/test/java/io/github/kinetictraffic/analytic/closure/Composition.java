package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.core.ClosureLaw;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A random closure after some random changes, with the densities at which its first flux had kinks or jumps. A search by
 * brute force needs those, and takes nothing from the shape under test.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Composition(ClosureLaw closure, double[] features) {
    public static Composition random(Random random) {
        Composition made = source(random);
        for (int change = random.nextInt(4); change > 0; change--) {
            made = made.changed(random);
        }
        return made;
    }

    static Composition source(Random random) {
        UsersFlux own = UsersFlux.random(random);
        DeltaClosure cliff = Closures.delta(random.nextInt(2, 9), random.nextDouble(0.2, 1.5));
        return switch (random.nextInt(10)) {
            case 4 -> new Composition(ClosureFamilyTest.link(random), new double[0]);
            case 5 -> polyline(random);
            case 0 -> new Composition(UsersFlux.greenberg(true), new double[0]);
            case 1 -> new Composition(cliff, cliff.transitionDensities());
            case 2 -> new Composition(disguised(cliff), cliff.transitionDensities());
            case 3 -> new Composition(Closures.bounded(random), new double[0]);
            default -> new Composition(own, own.features());
        };
    }

    private static Composition polyline(Random random) {
        double[] densities = DoubleStream.concat(DoubleStream.of(0, 150), random.doubles(random.nextInt(1, 14), 1, 149))
                .sorted()
                .toArray();
        double[] fluxes = Arrays.stream(densities)
                .map(at -> at % 150 == 0 ? 0 : 400 * random.nextInt(1, 6))
                .toArray();
        return new Composition(ClosureLaws.throughDensities(densities).withFluxes(fluxes), densities);
    }

    /** Returns a closure as a user's own, of which the library knows nothing. */
    static ClosureLaw disguised(ClosureLaw closure) {
        return (ClosureLaw) Proxy.newProxyInstance(
                ClosureLaw.class.getClassLoader(),
                new Class<?>[] {ClosureLaw.class},
                (proxy, method, arguments) -> method.invoke(closure, arguments));
    }

    /** Returns a speed of the order of the fastest traffic. */
    public double typicalSpeed() {
        return closure.speed(closure.maxDensity() / 1000);
    }

    Composition changed(Random random) {
        double factor = Math.exp(random.nextDouble(-7, 7));
        ClosureLaw next = switch (random.nextInt(8)) {
            case 0 -> ClosureLaws.withLanes(closure, random.nextInt(2, 6));
            case 1 -> ClosureLaws.withSpeedLimit(closure, typicalSpeed() * random.nextDouble(0.2, 1.1));
            case 2 -> ClosureLaws.scaleDensities(closure, factor);
            case 3 -> ClosureLaws.scaleSpeeds(closure, factor);
            case 4 -> waveLimited(random);
            case 5 -> ClosureLaws.withFlowLimit(closure, closure.capacity() * random.nextDouble(0.3, 1.05));
            default -> TabulatedClosure.of(closure, 1e-4);
        };
        return new Composition(
                next,
                Arrays.stream(features)
                        .map(at -> at * (next.maxDensity() / closure.maxDensity()))
                        .toArray());
    }

    /** Returns a limit with which the flux can come down in time. */
    double waveLimit(Random random) {
        double end = closure.maxDensity();
        return random.nextDouble(1.05, 3)
                * Arrays.stream(mesh(300))
                        .filter(at -> at < end * (1 - 1e-6))
                        .map(at -> Math.max(closure.flux(at) / (end - at), -closure.waveSpeed(end)))
                        .max()
                        .orElseThrow();
    }

    private ClosureLaw waveLimited(Random random) {
        return WaveLimitedClosure.of(closure, waveLimit(random));
    }

    /** Returns even steps, and the doubles around each feature and around the peak. */
    public double[] mesh(int steps) {
        return DoubleStream.concat(
                        Arrays.stream(Closures.probes(closure, steps)),
                        Arrays.stream(features)
                                .flatMap(at -> IntStream.rangeClosed(-8, 8).mapToDouble(i -> at + i * Math.ulp(at))))
                .filter(density -> density == 0 || (density > 1e-300 && density <= closure.maxDensity()))
                .sorted()
                .distinct()
                .toArray();
    }

    @Override
    public String toString() {
        return closure.toString();
    }
}
