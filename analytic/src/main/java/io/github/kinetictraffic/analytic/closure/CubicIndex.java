package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.core.internal.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds and evaluates the piece of a table that holds a density, mostly by one array lookup.
 *
 * <p>The densities are cut into even cells. A cell that is one piece holds its four coefficients. A cell of two pieces,
 * as at a peak or at ρmax, holds where they meet, and the halves stand in a second array. Any other cell is searched.
 */
final class CubicIndex {
    /** Adding this rounds to a whole number and leaves it in the low bits: far quicker than a cast on Java 17. */
    private static final double ROUNDER = 0x1.8p52;

    private static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

    /** Beside a slope of this many capacities per jam density, a position that is one ulp off would show in the flux. */
    private static final int STEEP = 4096;

    /** In place of a first coefficient, which is never negative, this marks a cell of two pieces. NaN marks a search. */
    private static final double HALVED = -1;

    private final Cubic[] pieces;
    private final double[] knots;
    private final double maxDensity;
    private final double scale;
    private final double[] cells;
    private final double[] halves;
    private final int[] halvesAt;

    /** Takes pieces that have a knot at every edge of a number of cells that is a power of two. */
    CubicIndex(Cubic[] pieces, int count) {
        this.pieces = pieces;
        knots = Arrays.stream(pieces).mapToDouble(Cubic::from).toArray();
        maxDensity = pieces[pieces.length - 1].to();
        // A full road must fall inside the last cell.
        double inverse = count / maxDensity;
        scale = maxDensity * inverse < count ? inverse : Math.nextDown(Math.nextDown(inverse));
        cells = new double[4 * count];
        Arrays.fill(cells, Double.NaN);
        halvesAt = new int[count];
        double capacity = Arrays.stream(pieces).mapToDouble(Cubic::last).max().orElseThrow();
        double[] beyondTheJam = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
        List<double[]> split = new ArrayList<>();
        for (int cell = 0; cell < count; cell++) {
            double start = Tabulator.edge(maxDensity, cell, count);
            double end = Tabulator.edge(maxDensity, cell + 1, count);
            int first = indexOf(start);
            int after = cell + 1 == count ? pieces.length : indexOf(end);
            List<Cubic> wide = Arrays.stream(pieces, first, after)
                    .filter(piece -> !isSliver(piece, capacity))
                    .toList();
            boolean gentle = Arrays.stream(pieces, Math.max(0, first - 1), Math.min(pieces.length, after + 1))
                    .allMatch(piece -> piece.steepest() * maxDensity <= STEEP * capacity);
            int parts = wide.size() + (cell + 1 == count ? 1 : 0);
            if (gentle && parts == 1) {
                System.arraycopy(wide.get(0).around(start, end - start), 0, cells, 4 * cell, 4);
            } else if (gentle && parts == 2) {
                double meeting = wide.size() == 2 ? wide.get(0).to() : end;
                cells[4 * cell] = HALVED;
                cells[4 * cell + 1] = meeting * scale;
                halvesAt[cell] = 4 * split.size();
                split.add(wide.get(0).around(meeting, end - start));
                split.add(wide.size() == 2 ? wide.get(1).around(meeting, end - start) : beyondTheJam);
            }
        }
        halves = split.stream().flatMapToDouble(Arrays::stream).toArray();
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

    double flux(double density) {
        double flux = lookUp(density * scale, false);
        return flux >= 0 ? flux : searched(density, false);
    }

    double slope(double density) {
        double slope = lookUp(density * scale, true);
        return Double.isNaN(slope) ? searched(density, true) : slope;
    }

    void fluxes(double[] densities, double[] fluxes, int count) {
        for (int i = fluxesUntilSearch(densities, fluxes, 0, count);
                i < count;
                i = fluxesUntilSearch(densities, fluxes, i + 1, count)) {
            fluxes[i] = searched(densities[i], false);
        }
    }

    void slopes(double[] densities, double[] slopes) {
        for (int i = slopesUntilSearch(densities, slopes, 0);
                i < slopes.length;
                i = slopesUntilSearch(densities, slopes, i + 1)) {
            slopes[i] = searched(densities[i], true);
        }
    }

    /** Returns the first index that needs a search. A loop without that call in it keeps its values in registers. */
    private int fluxesUntilSearch(double[] densities, double[] fluxes, int from, int count) {
        for (int i = from; i < count; i++) {
            double flux = lookUp(densities[i] * scale, false);
            if (!(flux >= 0)) {
                return i;
            }
            fluxes[i] = flux;
        }
        return count;
    }

    private int slopesUntilSearch(double[] densities, double[] slopes, int from) {
        for (int i = from; i < slopes.length; i++) {
            double slope = lookUp(densities[i] * scale, true);
            if (Double.isNaN(slope)) {
                return i;
            }
            slopes[i] = slope;
        }
        return slopes.length;
    }

    /** Returns the flux or the slope at a position measured in cells, or NaN if it needs a search or is off the table. */
    private double lookUp(double position, boolean slope) {
        double rounded = (position - 0.5) + ROUNDER;
        long cell = Double.doubleToRawLongBits(rounded) - ROUNDER_BITS;
        // The number of cells is a power of two, so one test covers both ends.
        if ((cell & -(cells.length >> 2)) != 0) {
            return Double.NaN;
        }
        int at = 4 * (int) cell;
        if (cells[at] >= 0) {
            return evaluate(cells, at, position - (rounded - ROUNDER), slope);
        }
        double meeting = cells[at + 1];
        if (Double.isNaN(meeting)) {
            return Double.NaN;
        }
        // The sign bit picks the half, since traffic at capacity would fool a branch.
        int half = (int) (Double.doubleToRawLongBits(meeting - position) >>> 63);
        return evaluate(halves, halvesAt[(int) cell] + 4 * half, position - meeting, slope);
    }

    private double evaluate(double[] c, int at, double t, boolean slope) {
        return slope
                ? (c[at + 1] + t * (2 * c[at + 2] + 3 * t * c[at + 3])) * scale
                : (c[at] + t * c[at + 1]) + t * t * (c[at + 2] + t * c[at + 3]);
    }

    private double searched(double density, boolean slope) {
        double checked = Checks.density(density, maxDensity);
        Cubic piece = pieces[indexOf(checked)];
        return slope ? piece.slope(checked) : piece.value(checked);
    }
}
