package io.github.kinetictraffic.analytic.internal.spread;

import io.github.kinetictraffic.analytic.internal.chain.RootChain;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A {@link SpreadCurve} as a table of cubics: W(y), the speed of every closure with one T and σ at the room
 * y = γ·ln(ρmax/ρ).
 *
 * <p>The leading bits of y plus an offset number the cells. So those are even near a jam, and grow with y beyond the
 * offset, as a wide spread needs.
 */
public final class SharedCurve {
    /** The smallest σ. It takes 46,000 cells. */
    public static final double MIN_SPREAD = 1e-3;

    /** The largest error as a fraction of W, or of W at {@link #LEAST_ROOM} if that is more. */
    private static final double ERROR = 3e-9;

    /** Even for the least γ, a smaller room carries too little of the capacity to matter. */
    private static final double LEAST_ROOM = 3e-3;

    /** So many standard deviations past the transition, W is 1 to rounding. */
    private static final double FREE = 8.3;

    /** The room from which W is 1. */
    public final double freeRoom;

    /** W/W′: the γ whose flux has a peak or a valley at a room. */
    public final Levels turns;

    /** W″/W′, or 0 if that is less: one over the γ whose wave speed has an extreme at a room. */
    public final Levels bends;

    /** The flux of those peaks and valleys, in units of Vmax·ρmax. */
    public final Levels turnFluxes;

    private final double offset;
    private final int shift;
    private final long firstCell;
    private final int lastCell;

    /** Four coefficients for each cell, in the distance from its start. The last cell is the constant 1. */
    private final double[] cubics;

    /** Tabulates the curve, with twice the cells until they meet the error. */
    public SharedCurve(double jumps, double spread) {
        SpreadCurve exact = SpreadCurve.exact(jumps, spread);
        offset = Math.scalb(1.0, (int) Math.round(-5 * spread / Math.log(2)));
        double free = SpreadCurve.CRITICAL_ROOM * Math.exp(FREE * spread);
        int dropped = 52 - Math.max(4, -Math.getExponent(spread));
        double[] table;
        do {
            table = tabulate(exact, --dropped, free);
        } while (table.length == 0);
        cubics = table;
        shift = dropped;
        firstCell = Double.doubleToRawLongBits(offset) >>> shift;
        lastCell = cubics.length / 4 - 1;
        freeRoom = start(lastCell, shift);
        // In the middle of a cell the cubic's derivatives are at their best. Where W is all but level they are
        // rounding.
        double[] nodes = DoubleStream.concat(
                        DoubleStream.of(1e-6 * start(1, shift)),
                        IntStream.range(0, lastCell)
                                .mapToDouble(cell -> (start(cell, shift) + start(cell + 1, shift)) / 2)
                                .takeWhile(room -> room < SpreadCurve.CRITICAL_ROOM || slope(room) > 1e-6))
                .toArray();
        turns = new Levels(nodes, room -> speed(room) / slope(room), 1e-9);
        bends = new Levels(nodes, room -> Math.max(0, curvature(room) / slope(room)), 1e-5);
        turnFluxes = new Levels(nodes, room -> speed(room) * Math.exp(-room * slope(room) / speed(room)), 1e-12);
    }

    private double start(int cell, int dropped) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(offset) + ((long) cell << dropped)) - offset;
    }

    /** Returns Hermite's cubics, or nothing if one of them misses in its middle. */
    private double[] tabulate(SpreadCurve exact, int dropped, double free) {
        double[] slopes = new double[2];
        double least = exact.speed(LEAST_ROOM, slopes);
        double value = 0;
        double slope = RootChain.meanSpeedSlope(0, exact.jumps()) * Math.exp(exact.spread() * exact.spread() / 2);
        DoubleStream.Builder table = DoubleStream.builder();
        for (int cell = 0; start(cell, dropped) < free; cell++) {
            double end = start(cell + 1, dropped);
            double width = end - start(cell, dropped);
            double nextValue = exact.speedAndSlopes(end, slopes);
            double nextSlope = slopes[0] / end;
            double middle = (value + nextValue) / 2 + width * (slope - nextSlope) / 8;
            if (Math.abs(middle - exact.speed(end - width / 2, slopes)) > ERROR * Math.max(middle, least)) {
                return new double[0];
            }
            double secant = (nextValue - value) / width;
            table.add(value)
                    .add(slope)
                    .add((3 * secant - 2 * slope - nextSlope) / width)
                    .add((slope + nextSlope - 2 * secant) / (width * width));
            value = nextValue;
            slope = nextSlope;
        }
        return table.add(1).add(0).add(0).add(0).build().toArray();
    }

    private int cell(double room) {
        return Math.min((int) ((Double.doubleToRawLongBits(room + offset) >>> shift) - firstCell), lastCell);
    }

    /** Returns W at a room that is finite and not negative. */
    public double speed(double room) {
        int cell = cell(room);
        double d = room - start(cell, shift);
        int at = 4 * cell;
        return cubics[at] + d * (cubics[at + 1] + d * (cubics[at + 2] + d * cubics[at + 3]));
    }

    /** Returns W′. */
    public double slope(double room) {
        int cell = cell(room);
        double d = room - start(cell, shift);
        int at = 4 * cell;
        return cubics[at + 1] + d * (2 * cubics[at + 2] + 3 * d * cubics[at + 3]);
    }

    private double curvature(double room) {
        int cell = cell(room);
        return 2 * cubics[4 * cell + 2] + 6 * (room - start(cell, shift)) * cubics[4 * cell + 3];
    }
}
