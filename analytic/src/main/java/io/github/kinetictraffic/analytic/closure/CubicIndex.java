package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.core.internal.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Finds and evaluates the piece of a table that holds a density, mostly by one array lookup.
 *
 * <p>The densities are cut into even cells, with a slot of four numbers each. A cell that is one piece holds its
 * coefficients. A cell of two pieces, as at a peak or at ρmax, holds where they meet, and a link to two further slots.
 * Any other cell links to slots that ask for a search.
 */
final class CubicIndex {
    /** Adding this rounds to a whole number and leaves it in the low bits: far quicker than a cast on Java 17. */
    private static final double ROUNDER = 0x1.8p52;

    private static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

    /** Beside a slope of this many capacities per jam density, a position that is one ulp off would show in the flux. */
    private static final int STEEP = 4096;

    /** A first coefficient is never negative, so the sign bit marks a link, or in a linked slot a search. */
    private static final double[] SEARCH = {-1, 0, 0, 0};

    private final Cubic[] pieces;
    private final double[] knots;
    private final double maxDensity;
    private final double scale;
    private final int cells;
    private final double[] slots;

    /** Takes pieces that have a knot at every edge of a number of cells that is a power of two. */
    CubicIndex(Cubic[] pieces, int cells) {
        this.pieces = pieces;
        this.cells = cells;
        knots = Arrays.stream(pieces).mapToDouble(Cubic::from).toArray();
        maxDensity = pieces[pieces.length - 1].to();
        // A full road must fall inside the last cell.
        double inverse = cells / maxDensity;
        scale = maxDensity * inverse < cells ? inverse : Math.nextDown(Math.nextDown(inverse));
        double capacity = Arrays.stream(pieces).mapToDouble(Cubic::last).max().orElseThrow();
        List<double[]> all = new ArrayList<>(Collections.nCopies(cells, link(cells, 0)));
        all.addAll(List.of(SEARCH, SEARCH));
        for (int cell = 0; cell < cells; cell++) {
            double start = Tabulator.edge(maxDensity, cell, cells);
            double end = Tabulator.edge(maxDensity, cell + 1, cells);
            List<Cubic> wide = gentlePieces(indexOf(start), cell + 1 == cells ? pieces.length : indexOf(end), capacity);
            boolean last = cell + 1 == cells;
            // A cubic that ends at 0 could round to less, unless it is expanded from that end.
            if (wide.size() == 1
                    && !last
                    && wide.get(0).last() >= 1e-9 * wide.get(0).first()) {
                all.set(cell, wide.get(0).around(start, end - start));
            } else if (wide.size() == (last ? 1 : 2)) {
                double meeting = last ? end : wide.get(0).to();
                all.set(cell, link(all.size(), meeting * scale - cell));
                // Expanded from its far end, the first piece would lose the small flux of a nearly empty road.
                all.add(cell == 0 ? SEARCH : wide.get(0).around(meeting, end - start));
                all.add(last || wide.get(1).last() == 0 ? SEARCH : wide.get(1).around(meeting, end - start));
            }
        }
        slots = all.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    private static double[] link(int slot, double meeting) {
        return new double[] {Double.longBitsToDouble(Double.doubleToRawLongBits(-1) | (4L * slot)), meeting, 0, 0};
    }

    /** Returns some pieces without their slivers, or nothing if one of them or of their neighbours is steep. */
    private List<Cubic> gentlePieces(int first, int after, double capacity) {
        boolean gentle = Arrays.stream(pieces, Math.max(0, first - 1), Math.min(pieces.length, after + 1))
                .allMatch(piece -> piece.steepest() * maxDensity <= STEEP * capacity);
        return Arrays.stream(pieces, first, after)
                .filter(piece -> gentle && !isSliver(piece, capacity))
                .toList();
    }

    /** A piece a few doubles wide, over which the flux changes by rounding only, can be left to its neighbour. */
    private static boolean isSliver(Cubic piece, double capacity) {
        return piece.width() <= 4 * Math.ulp(piece.to())
                && Math.abs(piece.last() - piece.first()) <= 8 * Math.ulp(capacity);
    }

    private int indexOf(double density) {
        int found = Arrays.binarySearch(knots, density);
        return found >= 0 ? found : -found - 2;
    }

    Cubic pieceAt(double density) {
        return pieces[indexOf(density)];
    }

    /** Returns the flux, or else the slope. */
    double at(double density, boolean slope) {
        double position = density * scale;
        double rounded = round(position);
        double value = lookUp(slots, cells, rounded, offset(position, rounded), slope);
        return Double.isNaN(value) ? searched(density, slope) : slope ? value * scale : value;
    }

    private static double round(double position) {
        return (position - 0.5) + ROUNDER;
    }

    /** A density that is negative by less than rounding still lands in the first cell, and must not give a negative flux. */
    private static double offset(double position, double rounded) {
        return Math.abs(position - (rounded - ROUNDER));
    }

    void fluxes(double[] densities, double[] fluxes, double[] rounded, int count) {
        locate(densities, fluxes, rounded, count, scale);
        for (int i = fluxesUntilSearch(slots, cells, rounded, fluxes, 0, count);
                i < count;
                i = fluxesUntilSearch(slots, cells, rounded, fluxes, i + 1, count)) {
            fluxes[i] = searched(densities[i], false);
        }
    }

    void slopes(double[] densities, double[] slopes, double[] rounded, int count) {
        locate(densities, slopes, rounded, count, scale);
        for (int i = slopesUntilSearch(rounded, slopes, 0, count);
                i < count;
                i = slopesUntilSearch(rounded, slopes, i + 1, count)) {
            slopes[i] = searched(densities[i], true);
        }
    }

    /** This part of a lookup vectorises, so it has a loop of its own. */
    private static void locate(double[] densities, double[] offsets, double[] rounded, int count, double scale) {
        for (int i = 0; i < count; i++) {
            double position = densities[i] * scale;
            double whole = round(position);
            rounded[i] = whole;
            offsets[i] = offset(position, whole);
        }
    }

    /** Turns offsets into fluxes up to the first that needs a search. A loop without that call keeps its values in registers. */
    private static int fluxesUntilSearch(
            double[] slots, int cells, double[] rounded, double[] values, int from, int count) {
        for (int i = from; i < count; i++) {
            long cell = Double.doubleToRawLongBits(rounded[i]) - ROUNDER_BITS;
            // The number of cells is a power of two, so one test covers both ends.
            if ((cell & -cells) != 0) {
                return i;
            }
            int at = 4 * (int) cell;
            double t = values[i];
            if (isMarked(slots[at])) {
                t -= slots[at + 1];
                at = half(slots[at], t);
                if (isMarked(slots[at])) {
                    return i;
                }
            }
            values[i] = cubic(slots, at, t);
        }
        return count;
    }

    private int slopesUntilSearch(double[] rounded, double[] values, int from, int count) {
        for (int i = from; i < count; i++) {
            double slope = lookUp(slots, cells, rounded[i], values[i], true);
            if (Double.isNaN(slope)) {
                return i;
            }
            values[i] = slope * scale;
        }
        return count;
    }

    /** Returns the flux, or the slope per cell, or NaN for a search. The loop above repeats it, to save that last test. */
    private static double lookUp(double[] slots, int cells, double rounded, double offset, boolean slope) {
        long cell = Double.doubleToRawLongBits(rounded) - ROUNDER_BITS;
        if ((cell & -cells) != 0) {
            return Double.NaN;
        }
        int at = 4 * (int) cell;
        double t = offset;
        if (isMarked(slots[at])) {
            t -= slots[at + 1];
            at = half(slots[at], t);
            if (isMarked(slots[at])) {
                return Double.NaN;
            }
        }
        return slope ? slots[at + 1] + t * (2 * slots[at + 2] + 3 * t * slots[at + 3]) : cubic(slots, at, t);
    }

    private static boolean isMarked(double first) {
        return Double.doubleToRawLongBits(first) < 0;
    }

    /** Follows a link, to its second slot if t is positive. A sign bit decides, since traffic at capacity would fool a branch. */
    private static int half(double link, double t) {
        return (int) Double.doubleToRawLongBits(link) + 4 * (int) (-Double.doubleToRawLongBits(t) >>> 63);
    }

    private static double cubic(double[] slots, int at, double t) {
        return slots[at] + t * (slots[at + 1] + t * (slots[at + 2] + t * slots[at + 3]));
    }

    private double searched(double density, boolean slope) {
        double checked = Checks.density(density, maxDensity);
        Cubic piece = pieceAt(checked);
        return slope ? piece.slope(checked) : piece.value(checked);
    }
}
