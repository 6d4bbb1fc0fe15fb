package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.Blocks;
import io.github.kinetictraffic.analytic.internal.shape.Definition;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.Scan;
import io.github.kinetictraffic.analytic.internal.shape.Shape;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The cubics of a {@link TabulatedClosure}. Two tables are equal if their cubics are, whatever those were made from. */
final class Table implements Definition {
    /** A point this far inside a piece, as a fraction of its density, is looked up in that piece. */
    private static final double INSIDE = 0x1p-49;

    final Cubic[] cubics;
    final CubicIndex index;
    final Blocks.Kernel slopes;
    private final double[] breaks;
    private final String origin;
    private final int hash;

    Table(ShapedClosure source, double error) {
        breaks = breaks(source);
        Tabulator tabulator = new Tabulator(source, error, breaks);
        cubics = tabulator.pieces();
        index = new CubicIndex(cubics, tabulator.cells());
        slopes = index::slopes;
        origin = source + ", tabulated to " + error;
        hash = Arrays.hashCode(cubics);
    }

    /** Returns where a piece must end: at each peak, valley and kink, and on both sides of a jump. */
    private static double[] breaks(ShapedClosure source) {
        Shape shape = Shape.of(source);
        double[] turns = shape.turningPoints();
        double[] knots = Outline.of(source).knots();
        DoubleStream.Builder kinks = DoubleStream.builder();
        for (int i = 1; i < knots.length; i++) {
            if (knots[i] != Math.nextUp(knots[i - 1]) || knots[i - 1] == 0) {
                continue;
            }
            if (Scan.jumpsAfter(source, knots[i - 1])) {
                kinks.add(knots[i - 1]).add(knots[i]);
            } else if (Arrays.binarySearch(turns, knots[i]) < 0 && bendsAt(source, knots[i])) {
                kinks.add(knots[i - 1]);
            }
        }
        return Outline.merged(turns, kinks.build().toArray());
    }

    private static boolean bendsAt(ClosureLaw source, double density) {
        double after = source.waveSpeed(Math.min(density * (1 + INSIDE), source.maxDensity()));
        return !(Math.abs(after - source.waveSpeed(density * (1 - INSIDE))) <= Outline.sameSpeed(source));
    }

    @Override
    public Outline outlineOf(ClosureLaw closure) {
        double[] landmarks = Arrays.stream(cubics)
                .flatMapToDouble(cubic -> DoubleStream.of(
                        cubic.from(), cubic.from() * (1 + INSIDE), cubic.vertex(), cubic.to() * (1 - INSIDE)))
                .toArray();
        double steepest =
                Arrays.stream(cubics).mapToDouble(Cubic::steepest).max().orElseThrow();
        Outline scanned = Scan.of(closure, breaks, landmarks);
        return new Outline(scanned.knots(), scanned.cliffs(), steepest);
    }

    @Override
    public void fill(ClosureLaw closure, double[] densities, double[] fluxes, double[] spare, int count) {
        index.fluxes(densities, fluxes, spare, count);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Table table && Arrays.equals(cubics, table.cubics);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return origin;
    }
}
