package io.github.kinetictraffic.analytic.internal.table;

import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Finds and evaluates the piece of a table that holds a density, mostly by one array lookup.
 *
 * <p>One array holds <em>slots</em> of four numbers each. The first slots are those of the cells:
 *
 * <pre>
 * a cell of one piece    | c0       c1       c2  c3 |  its cubic, in the distance from the cell's start
 * a cell of two pieces   | pointer  meeting  0   0  |  to two later slots, for the pieces before and after they meet
 * any other cell         | pointer  0        0   0  |  to two later slots that both hold SEARCH
 * </pre>
 *
 * <p>Distances are measured in cells. No flux is negative, so a negative first number <em>marks</em> a slot that is no
 * cubic: a pointer, or SEARCH, which asks for a binary search among all the pieces.
 */
final class CubicIndex {
    private static final int SLOT_LENGTH = 4;
    private static final double[] SEARCH = {-1, 0, 0, 0};

    /** Adding this rounds to a whole number and leaves it in the low bits: far quicker than a cast on Java 17. */
    private static final double ROUNDER = 0x1.8p52;

    /** Beside a slope of so many capacities per jam density, a position one ulp off moves the flux by 1e-12. */
    private static final int STEEP = 4096;

    /** A cubic that falls to less than this fraction of its first value could round to a negative flux at its end. */
    private static final double NEARLY_ZERO = 1e-9;

    /** A piece this many doubles wide, whose flux changes by twice as many ulps at most, is left to its neighbour. */
    private static final int SLIVER_ULPS = 4;

    final double maxDensity;
    private final Cubic[] pieces;
    private final double[] starts;
    private final double cellsPerDensity;
    private final int cells;
    private final double[] slots;

    /** Takes a number of cells that is a power of two, and pieces of which none crosses the edge of a cell. */
    CubicIndex(Cubic[] pieces, int cells) {
        this.pieces = pieces;
        this.cells = cells;
        starts = Arrays.stream(pieces).mapToDouble(Cubic::from).toArray();
        maxDensity = pieces[pieces.length - 1].to();
        // A full road must fall inside the last cell.
        double inverse = cells / maxDensity;
        cellsPerDensity = maxDensity * inverse < cells ? inverse : Math.nextDown(Math.nextDown(inverse));

        double capacity = Arrays.stream(pieces).mapToDouble(Cubic::last).max().orElseThrow();
        List<double[]> all = new ArrayList<>(Collections.nCopies(cells, pointerTo(cells, 0)));
        all.addAll(List.of(SEARCH, SEARCH));
        for (int cell = 0; cell < cells; cell++) {
            double start = Tabulator.edge(maxDensity, cell, cells);
            double end = Tabulator.edge(maxDensity, cell + 1, cells);
            // The last cell is stored as two pieces that meet at ρmax, so that the flux there is exact.
            boolean last = cell + 1 == cells;
            List<Cubic> own = gentlePieces(indexOf(start), last ? pieces.length : indexOf(end), capacity);
            if (own.size() == 1 && !last && !fallsToZero(own.get(0))) {
                all.set(cell, own.get(0).around(start, end - start));
            } else if (own.size() == (last ? 1 : 2)) {
                double meeting = last ? end : own.get(0).to();
                all.set(cell, pointerTo(all.size(), meeting * cellsPerDensity - cell));
                // Both cubics are measured from where they meet, so a flux near 0 at their far ends would lose digits.
                all.add(cell == 0 ? SEARCH : own.get(0).around(meeting, end - start));
                all.add(last || own.get(1).last() == 0 ? SEARCH : own.get(1).around(meeting, end - start));
            }
        }
        slots = all.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    private static boolean fallsToZero(Cubic piece) {
        return piece.last() < NEARLY_ZERO * piece.first();
    }

    /** Returns a range of the pieces without its slivers; or none, if one of them or a neighbour is steep. */
    private List<Cubic> gentlePieces(int first, int after, double capacity) {
        boolean gentle = Arrays.stream(pieces, Math.max(0, first - 1), Math.min(pieces.length, after + 1))
                .allMatch(piece -> piece.steepest() * maxDensity <= STEEP * capacity);
        return Arrays.stream(pieces, first, after)
                .filter(piece -> gentle && !isSliver(piece, capacity))
                .toList();
    }

    private static boolean isSliver(Cubic piece, double capacity) {
        return piece.width() <= SLIVER_ULPS * Math.ulp(piece.to())
                && Math.abs(piece.last() - piece.first()) <= 2 * SLIVER_ULPS * Math.ulp(capacity);
    }

    private int indexOf(double density) {
        return Sorted.countUpTo(starts, density) - 1;
    }

    Cubic pieceAt(double density) {
        return pieces[indexOf(density)];
    }

    /** Returns the flux, or else the slope. */
    double at(double density, boolean slope) {
        double position = density * cellsPerDensity;
        double packedCell = packCell(position);
        double value = lookUp(packedCell, offsetInCell(position, packedCell), slope);
        return Double.isNaN(value) ? searched(density, slope) : value;
    }

    /** Computes a block of fluxes. Each takes the place of its density's offset, once that is used. */
    void fluxes(double[] densities, double[] fluxes, double[] packedCells, int count) {
        double[] offsets = fluxes;
        locate(densities, packedCells, offsets, count, cellsPerDensity);
        for (int i = 0; (i = fluxesUntilSearch(slots, cells, packedCells, offsets, i, count)) < count; i++) {
            fluxes[i] = searched(densities[i], false);
        }
    }

    /** Computes a block of slopes in the same way. */
    void slopes(double[] densities, double[] slopes, double[] packedCells, int count) {
        double[] offsets = slopes;
        locate(densities, packedCells, offsets, count, cellsPerDensity);
        for (int i = 0; (i = slopesUntilSearch(packedCells, offsets, i, count)) < count; i++) {
            slopes[i] = searched(densities[i], true);
        }
    }

    /** Finds the cell of each density, and the offset in it. This part of a lookup vectorises, so it runs alone. */
    private static void locate(double[] densities, double[] packedCells, double[] offsets, int count, double scale) {
        for (int i = 0; i < count; i++) {
            double position = densities[i] * scale;
            double packedCell = packCell(position);
            packedCells[i] = packedCell;
            offsets[i] = offsetInCell(position, packedCell);
        }
    }

    /**
     * Replaces offsets by fluxes, and returns the index of the first that needs a search. Leaving that call to the
     * caller keeps this loop in registers. It repeats {@link #lookUp}, to save testing each result for NaN.
     */
    private static int fluxesUntilSearch(
            double[] slots, int cells, double[] packedCells, double[] offsets, int from, int count) {
        for (int i = from; i < count; i++) {
            long cell = unpackCell(packedCells[i]);
            if (isOutside(cell, cells)) {
                return i;
            }
            int at = SLOT_LENGTH * (int) cell;
            double t = offsets[i];
            if (isMarked(slots[at])) {
                t -= slots[at + 1];
                at = follow(slots[at], t);
                if (isMarked(slots[at])) {
                    return i;
                }
            }
            offsets[i] = cubic(slots, at, t);
        }
        return count;
    }

    private int slopesUntilSearch(double[] packedCells, double[] offsets, int from, int count) {
        for (int i = from; i < count; i++) {
            double slope = lookUp(packedCells[i], offsets[i], true);
            if (Double.isNaN(slope)) {
                return i;
            }
            offsets[i] = slope;
        }
        return count;
    }

    /** Returns the flux, or else the slope; or NaN if the density needs a search. */
    private double lookUp(double packedCell, double offset, boolean slope) {
        long cell = unpackCell(packedCell);
        if (isOutside(cell, cells)) {
            return Double.NaN;
        }
        int at = SLOT_LENGTH * (int) cell;
        double t = offset;
        if (isMarked(slots[at])) {
            t -= slots[at + 1];
            at = follow(slots[at], t);
            if (isMarked(slots[at])) {
                return Double.NaN;
            }
        }
        return slope
                ? (slots[at + 1] + t * (2 * slots[at + 2] + 3 * t * slots[at + 3])) * cellsPerDensity
                : cubic(slots, at, t);
    }

    private static double cubic(double[] slots, int at, double t) {
        return slots[at] + t * (slots[at + 1] + t * (slots[at + 2] + t * slots[at + 3]));
    }

    /** The slow route, which is also where a density out of range is refused. */
    private double searched(double density, boolean slope) {
        double checked = Checks.closureDensity(density, maxDensity);
        return slope ? pieceAt(checked).slope(checked) : pieceAt(checked).value(checked);
    }

    /** Rounds a position down to its cell, and returns a double with the cell's number in its low bits. */
    private static double packCell(double position) {
        return (position - 0.5) + ROUNDER;
    }

    private static long unpackCell(double packedCell) {
        return Double.doubleToRawLongBits(packedCell) - Double.doubleToRawLongBits(ROUNDER);
    }

    /** A density that is negative by less than rounding lands in the first cell, and must not give a negative flux. */
    private static double offsetInCell(double position, double packedCell) {
        return Math.abs(position - (packedCell - ROUNDER));
    }

    /** The number of cells is a power of two, so one test of the high bits covers both ends. */
    private static boolean isOutside(long cell, int cells) {
        return (cell & -cells) != 0;
    }

    /** Returns a slot that starts with a pointer: the number −1, with the index of another slot in its low bits. */
    private static double[] pointerTo(int slot, double meeting) {
        long pointer = Double.doubleToRawLongBits(-1) | (SLOT_LENGTH * (long) slot);
        return new double[] {Double.longBitsToDouble(pointer), meeting, 0, 0};
    }

    private static boolean isMarked(double firstOfSlot) {
        return Double.doubleToRawLongBits(firstOfSlot) < 0;
    }

    /**
     * Returns the index that a pointer holds, or that of the next slot for a density past the meeting. It has no
     * branch, because traffic at capacity falls on both sides of a peak at random.
     */
    private static int follow(double pointer, double pastMeeting) {
        int oneIfPast = (int) (-Double.doubleToRawLongBits(pastMeeting) >>> 63);
        return (int) Double.doubleToRawLongBits(pointer) + SLOT_LENGTH * oneIfPast;
    }
}
