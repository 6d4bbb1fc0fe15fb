package io.github.kinetictraffic.analytic.internal.road;

import io.github.kinetictraffic.analytic.internal.shape.Blocks;
import io.github.kinetictraffic.analytic.internal.shape.Definition;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.Scan;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.RootFinder;
import io.github.kinetictraffic.core.internal.Sorted;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The flux under a limit w on backward waves. Wherever the source falls more steeply than −w, a line of that slope
 * starts, and bridges the flux until it meets it again.
 */
public final class Bridges implements Definition {
    /** A line that ends this fraction of the capacity above the flux meets it: the accuracy of a quadrature. */
    private static final double ROUNDING = 1e-12;

    /** A bridge starts where the flux falls this fraction of the capacity below the line: more than rounding. */
    private static final double DIP = 1e-14;

    /** Where a bridge starts as a tangent, the source's slope is within this fraction of −w: the root of an ulp. */
    private static final double TANGENT = 1e-8;

    /** The least limit is reported to six digits, rounded up so that a user can paste it. */
    private static final MathContext REPORTED = new MathContext(6, RoundingMode.UP);

    private final ShapedClosure source;
    private final double limit;
    private final boolean clamps;
    private final Outline outline;

    /** The last density before each bridge, the flux there, and the last density on the bridge. */
    private final double[] starts;

    private final double[] heights;
    private final double[] ends;

    public Bridges(ShapedClosure source, double limit) {
        this.source = source;
        this.limit = limit;
        clamps = source.definition().clamps();
        outline = source.outline();
        // Between these points q + wρ is monotone.
        double[] points = Scan.withSlopes(source, outline.knots(), speed -> speed < -limit);
        double[] fluxes = Blocks.fluxes(source, points);
        double capacity = source.capacity();
        DoubleStream.Builder firsts = DoubleStream.builder();
        DoubleStream.Builder lasts = DoubleStream.builder();
        for (int i = 0, next = 1; next < points.length; i = next++) {
            double start = points[i];
            double height = fluxes[i];
            DoubleUnaryOperator line = at -> height - limit * (at - start);
            if (fluxes[next] < line.applyAsDouble(points[next]) - DIP * capacity) {
                while (next < points.length && fluxes[next] <= line.applyAsDouble(points[next]) + ROUNDING * capacity) {
                    next++;
                }
                firsts.add(start);
                DoubleUnaryOperator clearance = at -> line.applyAsDouble(at) - source.flux(at);
                boolean meets = next < points.length;
                lasts.add(
                        meets
                                ? RootFinder.lastAtLeast(clearance, 0, points[next - 1], points[next])
                                : source.maxDensity());
            }
        }
        starts = firsts.build().toArray();
        ends = lasts.build().toArray();
        heights = Arrays.stream(starts).map(source).toArray();
    }

    @Override
    public boolean clamps() {
        return clamps;
    }

    /** Returns a density in [0, ρmax], or refuses it where the source would. */
    public double checked(double density) {
        return Checks.closureDensity(density, source.maxDensity(), clamps);
    }

    @Override
    public double freeSpeed(ClosureLaw closure) {
        return source.definition().freeSpeed(source);
    }

    /** Returns the number of the bridge at a density, or −1. */
    private int at(double density) {
        int last = Sorted.countBelow(starts, density) - 1;
        return last >= 0 && density <= ends[last] ? last : -1;
    }

    private boolean cover(double density) {
        return at(density) >= 0;
    }

    /** Returns the limited flux at a density in range, given the source's. */
    public double flux(double density, double sourceFlux) {
        return density == source.maxDensity() ? sourceFlux : Math.max(sourceFlux, height(density));
    }

    /** Returns the limited wave speed at a density in range, given the source's. */
    public double waveSpeed(double density, double sourceWaveSpeed) {
        return cover(density) ? -limit : Math.max(sourceWaveSpeed, -limit);
    }

    @Override
    public void fluxes(ClosureLaw closure, double[] densities, double[] fluxes, double[] spare, int count) {
        for (int i = 0; i < count; i++) {
            densities[i] = checked(densities[i]);
        }
        Blocks.sourceFluxes(source, densities, fluxes, count);
        for (int i = 0; i < count; i++) {
            fluxes[i] = flux(densities[i], fluxes[i]);
        }
    }

    /** Returns the flux of the bridge at a density, or −∞. */
    private double height(double density) {
        int bridge = at(density);
        return bridge < 0 ? Double.NEGATIVE_INFINITY : heights[bridge] - limit * (density - starts[bridge]);
    }

    /** Returns whether the last bridge is still above the flux at ρmax, so that the limit is too low. */
    public boolean leaveAJamFlowing() {
        double end = source.maxDensity();
        return height(end) > source.flux(end) + ROUNDING * source.capacity();
    }

    /** Returns the least limit that lets a jam stand still. It steepens the last bridge until that ends at ρmax. */
    public double leastLimit() {
        if (!leaveAJamFlowing()) {
            return limit;
        }
        double end = source.maxDensity();
        int last = starts.length - 1;
        double chord = (heights[last] - source.flux(end)) / (end - starts[last]);
        // A chord that is a round number must not be rounded up again, and yet every try must be steeper than the last.
        BigDecimal steeper = BigDecimal.valueOf(Math.max(chord * (1 - ROUNDING / 8), limit * (1 + ROUNDING / 8)));
        return new Bridges(source, steeper.round(REPORTED).doubleValue()).leastLimit();
    }

    @Override
    public Outline outlineOf(ClosureLaw closure) {
        double end = source.maxDensity();
        if (source.capacity() == 0) {
            // A closed road has the bounds of the open one, under this limit.
            double backward = Math.min(outline.maxBackwardWaveSpeed(), limit);
            double forward = outline.maxWaveSpeed() > outline.maxBackwardWaveSpeed()
                    ? outline.maxWaveSpeed()
                    : freeSpeed(closure);
            return new Outline(outline.knots(), Outline.NONE, Math.max(forward, backward), backward);
        }
        double[] sides = Outline.withNextDoubles(Outline.merged(starts, ends));
        Arrays.setAll(sides, i -> Math.min(sides[i], end));
        DoubleStream uncovered = Arrays.stream(outline.knots()).filter(at -> !cover(at));
        double[] points = Outline.merged(uncovered.toArray(), sides);
        DoublePredicate onLine = at -> closure.waveSpeed(at) <= -limit * (1 - TANGENT);
        return outline.withLines(closure, points, onLine, cliff -> !cover(Math.min(Math.nextUp(cliff), end)));
    }

    @Override
    public Object identity() {
        return List.of(source, limit);
    }

    @Override
    public String toString() {
        return source + ", with waves limited to " + limit;
    }
}
