package io.github.kinetictraffic.analytic.internal.table;

import io.github.kinetictraffic.analytic.internal.shape.Formula;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.Scan;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A flux as cubics. Two tables are equal if their cubics are, whatever those were made from. */
public final class Table implements Formula {
    /** Eight ulps: a density this fraction inside a piece is looked up in that piece, whatever the rounding. */
    private static final double INSIDE = 0x1p-49;

    private final Cubic[] cubics;
    private final CubicIndex index;
    private final double[] breaks;
    private final String description;
    private final int hash;

    /** Tabulates a source, with the error as a fraction of its capacity. */
    public Table(ShapedClosure source, double error) {
        breaks = breaks(source);
        Tabulator tabulator = new Tabulator(source, error, breaks);
        cubics = tabulator.pieces();
        index = new CubicIndex(cubics, tabulator.cells());
        description = source + ", tabulated to " + error;
        hash = Arrays.hashCode(cubics);
    }

    /** Returns where a piece must end: at each peak, valley and corner, and on both sides of a jump. */
    private static double[] breaks(ShapedClosure source) {
        double[] turns = source.turns();
        double[] knots = source.outline().knots();
        DoubleStream.Builder kinks = DoubleStream.builder();
        for (int i = 1; i < knots.length; i++) {
            // A kink lies between two knots that are neighbouring doubles.
            if (knots[i] != Math.nextUp(knots[i - 1]) || knots[i - 1] == 0) {
                continue;
            }
            if (Scan.jumpsAfter(source, knots[i - 1])) {
                kinks.add(knots[i - 1]).add(knots[i]);
            } else if (Arrays.binarySearch(turns, knots[i]) < 0 && hasCornerAt(source, knots[i])) {
                kinks.add(knots[i - 1]);
            }
        }
        return Outline.merged(turns, kinks.build().toArray());
    }

    private static boolean hasCornerAt(ClosureLaw source, double density) {
        double after = source.waveSpeed(Math.min(density * (1 + INSIDE), source.maxDensity()));
        return !(Math.abs(after - source.waveSpeed(density * (1 - INSIDE))) <= Outline.sameSpeed(source));
    }

    /** Returns the density at which each piece begins. */
    public DoubleStream starts() {
        return Arrays.stream(cubics).mapToDouble(Cubic::from);
    }

    /** Returns the four coefficients of the piece that holds a density, as a cubic in (ρ − density)/unit. */
    public double[] coefficientsAround(double density, double unit) {
        return index.pieceAt(density).around(density, unit);
    }

    @Override
    public double maxDensity() {
        return index.maxDensity;
    }

    @Override
    public double flux(double density) {
        return index.at(density, false);
    }

    @Override
    public double waveSpeed(double density) {
        return index.at(density, true);
    }

    @Override
    public void fluxes(ClosureLaw closure, double[] densities, double[] fluxes, double[] spare, int count) {
        index.fluxes(densities, fluxes, spare, count);
    }

    @Override
    public void waveSpeeds(ClosureLaw closure, double[] densities, double[] waveSpeeds, double[] spare, int count) {
        index.slopes(densities, waveSpeeds, spare, count);
    }

    @Override
    public Outline outlineOf(ClosureLaw closure) {
        double[] landmarks = Arrays.stream(cubics)
                .flatMapToDouble(cubic -> DoubleStream.of(
                        cubic.from(), cubic.from() * (1 + INSIDE), cubic.vertex(), cubic.to() * (1 - INSIDE)))
                .toArray();
        double steepest =
                Arrays.stream(cubics).mapToDouble(Cubic::steepest).max().orElseThrow();
        double least =
                Arrays.stream(cubics).mapToDouble(Cubic::leastSlope).min().orElseThrow();
        Outline scanned = Scan.of(closure, breaks, landmarks);
        return new Outline(scanned.knots(), scanned.cliffs(), steepest, Math.max(0, -least));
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
        return description;
    }
}
