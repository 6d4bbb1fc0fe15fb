package io.github.kinetictraffic.analytic.internal.spread;

import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.core.internal.RootFinder;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A {@link SpreadCurve} as a table of cubics: W, the speed of every closure with one T and σ, as a function of the
 * {@linkplain io.github.kinetictraffic.analytic.internal.spread room}.
 *
 * <p>A room's cell is read off the leading bits of the double (room + offset), which takes no logarithm. So the cells
 * are even up to about the offset, and beyond it they double in width whenever the room doubles, as a wide spread
 * needs.
 */
public final class SharedCurve {
    /** The smallest σ. It takes 46,000 cells. */
    public static final double MIN_SPREAD = 1e-3;

    /** The largest error as a fraction of W, or of W at {@link #LEAST_ROOM} if that is more. */
    private static final double ERROR = 3e-9;

    /** Even for the least γ, a smaller room carries too little of the capacity to matter. */
    private static final double LEAST_ROOM = 3e-3;

    /**
     * The offset is about twice exp(−this·σ), the smallest room at which a wide spread still bends W. A smaller offset would
     * spend cells on the smooth part in a queue, and a network of many curves would wait longer for memory.
     */
    private static final double BENDING = 5;

    /** The search for turns and bends starts this fraction into the first cell, since W/W′ is 0 in a jam itself. */
    private static final double FIRST_NODE = 1e-6;

    /** It ends where W′ falls below this. Further out, the table's derivatives are mostly rounding. */
    private static final double LEAST_SLOPE = 1e-6;

    // The noise that the table's error makes in each of the three functions below. Each derivative loses digits.
    private static final double TURN_FLUX_NOISE = 1e-12;
    private static final double TURN_NOISE = 1e-9;
    private static final double BEND_NOISE = 1e-5;

    /** W/W′: the γ whose flux has a peak or a valley at a room. */
    private final Levels turns;

    /** W″/W′, or 0 if that is less: one over the γ whose wave speed has an extreme at a room. */
    private final Levels bends;

    /** The flux of those peaks and valleys, in units of Vmax·ρmax. */
    private final Levels turnFluxes;

    /** W as a function, made once so that a search allocates nothing. */
    private final DoubleUnaryOperator speeds = this::speed;

    private final double spread;
    private final double offset;

    /** How many low bits of (room + offset) lie inside a cell. */
    private final int shift;

    private final long firstCell;
    private final int lastCell;

    /** Four coefficients for each cell, in the distance from its start. The last cell is the constant 1. */
    private final double[] cubics;

    /** Tabulates the curve, with twice the cells until they meet the error. */
    public SharedCurve(double jumps, double spread) {
        this.spread = spread;
        SpreadCurve exact = SpreadCurve.exact(jumps, spread);
        offset = Math.scalb(2.0, (int) Math.round(-BENDING * spread / Math.log(2)));
        double free = SpreadCurve.CRITICAL_ROOM * Math.exp(SpreadCurve.FREE * spread);
        // The first try has cells of about σ/2 of their room, and at least 32 of them to each doubling.
        int dropped = 52 - Math.max(4, -Math.getExponent(spread));
        double[] table;
        do {
            table = tabulate(exact, --dropped, free);
        } while (table.length == 0);
        cubics = table;
        shift = dropped;
        firstCell = Double.doubleToRawLongBits(offset) >>> shift;
        lastCell = cubics.length / 4 - 1;
        // In the middle of a cell the cubic's derivatives are at their best.
        DoubleStream middles = IntStream.range(0, lastCell)
                .mapToDouble(cell -> (start(cell, shift) + start(cell + 1, shift)) / 2)
                .takeWhile(room -> room < SpreadCurve.CRITICAL_ROOM || slope(room) > LEAST_SLOPE);
        double[] nodes = Outline.merged(new double[] {FIRST_NODE * start(1, shift)}, middles.toArray());
        turns = new Levels(nodes, room -> speed(room) / slope(room), TURN_NOISE);
        bends = new Levels(nodes, room -> Math.max(0, curvature(room) / slope(room)), BEND_NOISE);
        turnFluxes = new Levels(nodes, y -> speed(y) * Math.exp(-y * slope(y) / speed(y)), TURN_FLUX_NOISE);
    }

    /** Returns σ. */
    public double spread() {
        return spread;
    }

    /** Returns the room from which W is 1. */
    public double freeRoom() {
        return start(lastCell, shift);
    }

    /** Returns W/W′, whose level γ lies at the peaks and valleys of that γ's flux. */
    public Levels turns() {
        return turns;
    }

    /** Returns the rooms of the turns and bends of one γ, and that at which free flow begins, in any order. */
    public double[] knotRooms(double gamma) {
        double[] rooms = new double[turns.branches() + bends.branches() + 1];
        int count = bends.findAll(1 / gamma, rooms, turns.findAll(gamma, rooms, 0));
        rooms[count] = freeRoom();
        return Arrays.copyOf(rooms, count + 1);
    }

    /** Returns the γ, up to 100, whose capacity is a given fraction of Vmax·ρmax. */
    public double gammaOf(double relativeCapacity) {
        // Several γ can have a turn with this flux. For the least of them, that turn is the highest peak.
        double gamma = SpreadCurve.MAX_GAMMA;
        for (double room : turnFluxes.findAll(relativeCapacity)) {
            gamma = Math.min(gamma, room / Math.log(speed(room) / relativeCapacity));
        }
        return gamma;
    }

    /** Returns the room at which a cell starts. This undoes {@link #cell}, for a given shift. */
    private double start(int cell, int dropped) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(offset) + ((long) cell << dropped)) - offset;
    }

    /** Returns Hermite's cubics, or nothing if one of them misses in its middle. */
    private double[] tabulate(SpreadCurve exact, int dropped, double free) {
        double[] slopes = new double[2];
        double least = exact.speed(LEAST_ROOM, slopes);
        double value = 0;
        double slope = exact.slopeInAJam();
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

    /** Returns the number of a room's cell, from the leading bits of the double. */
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

    /** Returns the room at which W has a value, given a room with less and one with that much or more. */
    public double roomOf(double speed, double slower, double faster) {
        return RootFinder.lastAtLeast(speeds, speed, faster, slower);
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
