package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * A user's closure made of parabolas on [0, 150], with plateaus, corners and jumps wherever they fall. Its extremes are
 * known in closed form.
 */
public class UsersFlux implements ClosureLaw {
    /** From its start on, the flux is height + slope·d + bend·d². */
    public record Part(double start, double height, double slope, double bend) {}

    private final List<Part> parts;

    /** Whether a part's start still belongs to the part before. */
    private final boolean closedOnTheRight;

    private final double[] candidates;

    public UsersFlux(boolean closedOnTheRight, Part... parts) {
        this.parts = List.of(parts);
        this.closedOnTheRight = closedOnTheRight;
        candidates = Arrays.stream(parts)
                .flatMapToDouble(part -> DoubleStream.of(
                        Math.nextDown(part.start),
                        part.start,
                        Math.nextUp(part.start),
                        part.start - part.slope / (2 * part.bend)))
                .filter(density -> density >= 0 && density <= 150)
                .toArray();
    }

    public static UsersFlux random(Random random) {
        double[] starts = DoubleStream.concat(DoubleStream.of(0, 150), random.doubles(random.nextInt(1, 5), 3, 147))
                .map(start -> random.nextBoolean() ? Math.rint(start) : start)
                .sorted()
                .distinct()
                .toArray();
        Part[] parts = new Part[starts.length - 1];
        double height = 0;
        for (int i = 0; i < parts.length; i++) {
            double width = starts[i + 1] - starts[i];
            double end =
                    i + 1 == parts.length ? 0 : i > 0 && random.nextInt(3) == 0 ? height : random.nextDouble(800, 2400);
            double bulge =
                    end == height || random.nextBoolean() ? 0 : random.nextDouble(-0.9, 2) * Math.max(height, end);
            parts[i] = new Part(starts[i], height, (end - height + bulge) / width, -bulge / (width * width));
            height = random.nextInt(3) == 0 ? end * random.nextDouble(0.5, 1.2) : end;
        }
        return new UsersFlux(random.nextBoolean(), parts);
    }

    /** Greenberg's 30ρ·ln(150/ρ), whose slope is infinite on an empty road. As written here, its flux there is NaN. */
    public static ClosureLaw greenberg(boolean mended) {
        return new UsersFlux(true, new Part(150 / Math.E, 0, 0, 1)) {
            @Override
            public double flux(double density) {
                return mended && density < 1e-300 ? 0 : 30 * density * Math.log(150 / density);
            }

            @Override
            public double waveSpeed(double density) {
                return 30 * (Math.log(150 / density) - 1);
            }

            @Override
            public String toString() {
                return "Greenberg";
            }
        };
    }

    private Part at(double density) {
        Part found = parts.get(0);
        for (Part part : parts) {
            found = density > part.start || (density == part.start && !closedOnTheRight) ? part : found;
        }
        return found;
    }

    @Override
    public double maxDensity() {
        return 150;
    }

    @Override
    public double flux(double density) {
        Part part = at(density);
        double d = density - part.start;
        return density == 150 ? 0 : Math.max(0, part.height + d * (part.slope + d * part.bend));
    }

    @Override
    public double waveSpeed(double density) {
        Part part = at(density);
        return part.slope + 2 * part.bend * (density - part.start);
    }

    @Override
    public double maxWaveSpeed() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double criticalDensity() {
        return Arrays.stream(candidates)
                .boxed()
                .max(Comparator.comparingDouble(this::flux))
                .orElseThrow();
    }

    @Override
    public double godunovFlux(double upstream, double downstream) {
        DoubleStream fluxes = DoubleStream.concat(
                        DoubleStream.of(upstream, downstream),
                        Arrays.stream(candidates)
                                .filter(at ->
                                        at > Math.min(upstream, downstream) && at < Math.max(upstream, downstream)))
                .map(this);
        return (upstream <= downstream ? fluxes.min() : fluxes.max()).orElseThrow();
    }

    /** Returns every density at which the flux can turn or jump. */
    public double[] features() {
        return candidates.clone();
    }

    @Override
    public String toString() {
        return parts + (closedOnTheRight ? ", closed on the right" : "");
    }
}
