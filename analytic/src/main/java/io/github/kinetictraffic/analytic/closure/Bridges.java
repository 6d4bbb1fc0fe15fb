package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.Blocks;
import io.github.kinetictraffic.analytic.internal.shape.Definition;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.Scan;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Bisection;
import io.github.kinetictraffic.core.internal.Checks;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The lines of slope −w that a wave limit lays over a source, wherever q + wρ is below an earlier value. */
final class Bridges implements Definition {
    /** A line that ends this fraction of the capacity above the flux meets it. */
    private static final double ROUNDING = 1e-12;

    private final ShapedClosure source;
    private final double limit;
    private final Outline outline;

    /** The last density before each bridge, the flux there, and the last density on the bridge. */
    private final double[] starts;

    private final double[] heights;
    private final double[] ends;

    Bridges(ShapedClosure source, double limit) {
        this.source = source;
        this.limit = limit;
        outline = Outline.of(source);
        // Between these points q + wρ is monotone.
        double[] points = Scan.withSlopes(source, outline.knots(), speed -> speed < -limit);
        double[] fluxes = Blocks.fluxes(source, points);
        double rounding = ROUNDING * source.capacity();
        DoubleStream.Builder firsts = DoubleStream.builder();
        DoubleStream.Builder lasts = DoubleStream.builder();
        for (int i = 0, next = 1; next < points.length; i = next++) {
            double start = points[i];
            double height = fluxes[i];
            DoubleUnaryOperator line = at -> height - limit * (at - start);
            if (fluxes[next] < line.applyAsDouble(points[next]) - rounding / 100) {
                while (next < points.length && fluxes[next] <= line.applyAsDouble(points[next]) + rounding) {
                    next++;
                }
                firsts.add(start);
                lasts.add(
                        next == points.length
                                ? source.maxDensity()
                                : Bisection.lastWhere(
                                        at -> source.flux(at) <= line.applyAsDouble(at),
                                        points[next - 1],
                                        points[next]));
            }
        }
        starts = firsts.build().toArray();
        ends = lasts.build().toArray();
        heights = Arrays.stream(starts).map(source).toArray();
    }

    /** Returns the number of the bridge at a density, or −1. */
    private int at(double density) {
        int found = Arrays.binarySearch(starts, density);
        int last = found >= 0 ? found - 1 : -found - 2;
        return last >= 0 && density <= ends[last] ? last : -1;
    }

    boolean cover(double density) {
        return at(density) >= 0;
    }

    /** Returns the limited flux at a density in range, given the source's. */
    double flux(double density, double sourceFlux) {
        return density == source.maxDensity() ? sourceFlux : Math.max(sourceFlux, height(density));
    }

    @Override
    public void fill(ClosureLaw closure, double[] densities, double[] fluxes, double[] spare, int count) {
        Blocks.fill(source, densities, fluxes, count);
        for (int i = 0; i < count; i++) {
            fluxes[i] = flux(Checks.density(densities[i], source.maxDensity()), fluxes[i]);
        }
    }

    /** Returns the flux of the bridge at a density, or −∞. */
    private double height(double density) {
        int bridge = at(density);
        return bridge < 0 ? Double.NEGATIVE_INFINITY : heights[bridge] - limit * (density - starts[bridge]);
    }

    boolean leaveAJamFlowing() {
        double end = source.maxDensity();
        return height(end) > source.flux(end) + ROUNDING * source.capacity();
    }

    /** Steepens the last line until it ends at the jam. Each step rounds up to six digits, and the result is tried. */
    double leastLimit() {
        if (!leaveAJamFlowing()) {
            return limit;
        }
        double end = source.maxDensity();
        int last = starts.length - 1;
        double chord = (heights[last] - source.flux(end)) / (end - starts[last]);
        BigDecimal steeper = BigDecimal.valueOf(Math.max(chord * (1 - ROUNDING / 8), limit * (1 + ROUNDING / 8)));
        return new Bridges(
                        source,
                        steeper.round(new MathContext(6, RoundingMode.UP)).doubleValue())
                .leastLimit();
    }

    @Override
    public Outline outlineOf(ClosureLaw closure) {
        double end = source.maxDensity();
        double[] sides = Arrays.stream(Outline.merged(starts, ends))
                .flatMap(at -> DoubleStream.of(at, Math.min(Math.nextUp(at), end)))
                .toArray();
        double[] points = Outline.merged(
                Arrays.stream(outline.knots()).filter(knot -> !cover(knot)).toArray(), sides);
        // Where a bridge starts as a tangent, the slope is −w to rounding.
        DoublePredicate onLine = at -> closure.waveSpeed(at) <= -limit * (1 - 1e-8);
        return outline.withLines(closure, points, onLine, cliff -> !cover(Math.min(Math.nextUp(cliff), end)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bridges bridges && limit == bridges.limit && source.equals(bridges.source);
    }

    @Override
    public int hashCode() {
        return Objects.hash(source, limit);
    }

    @Override
    public String toString() {
        return source + ", with waves limited to " + limit;
    }
}
