package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;

/** Cuts a flux into monotone cubics: even cells, split at kinks and turning points, and halved until they fit. */
final class Tabulator {

    private static final int MIN_CELLS = 1 << 10;
    private static final int MAX_CELLS = 1 << 14;
    private static final int MAX_PIECES = 1 << 17;

    /** The cells are made finer while more than one in so many needs halving. */
    private static final int RARE = 64;

    private static final int PROBES = 8;

    /** The error between the probes may exceed that at the probes. */
    private static final double SAFETY = 4;

    /** Beside a cliff, rounding makes the flux a staircase with steps of up to so many doubles. */
    private static final int STAIR = 1024;

    private static final int STAIR_PROBES = 64;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** No piece may be steeper than its source by more than this, or the table would cost a solver time step. */
    private static final double STEEPER = 1.005;

    private final ClosureLaw source;
    private final double capacity;
    private final double steepest;
    private final double error;
    private final double tolerance;
    private final double[] breaks;
    private final List<Cubic> pieces = new ArrayList<>();
    private int cells = MIN_CELLS;

    Tabulator(ClosureLaw source, double error, double[] breaks) {
        this.source = source;
        this.error = error;
        this.breaks = breaks;
        capacity = source.capacity();
        steepest = STEEPER * source.maxWaveSpeed();
        tolerance = error * capacity / SAFETY;
        List<Cubic> first = firstPieces();
        BitSet misfits = misfits(first);
        while (cells < MAX_CELLS && misfits.cardinality() > cells / RARE) {
            cells *= 2;
            first = firstPieces();
            misfits = misfits(first);
        }
        for (int i = 0; i < first.size(); i++) {
            if (misfits.get(i)) {
                halve(first.get(i));
            } else {
                pieces.add(first.get(i));
            }
        }
    }

    private BitSet misfits(List<Cubic> candidates) {
        BitSet misfits = new BitSet();
        for (int i = 0; i < candidates.size(); i++) {
            misfits.set(i, !fits(candidates.get(i)));
        }
        return misfits;
    }

    int cells() {
        return cells;
    }

    Cubic[] pieces() {
        return pieces.toArray(Cubic[]::new);
    }

    static double edge(double maxDensity, int cell, int cells) {
        return maxDensity * cell / cells;
    }

    private List<Cubic> firstPieces() {
        DoubleStream.Builder points = DoubleStream.builder();
        Arrays.stream(breaks).forEach(points);
        for (int cell = 0; cell <= cells; cell++) {
            points.add(edge(source.maxDensity(), cell, cells));
        }
        double[] knots = points.build().sorted().distinct().toArray();
        List<Cubic> first = new ArrayList<>();
        for (int i = 1; i < knots.length; i++) {
            first.add(piece(knots[i - 1], knots[i]));
        }
        return first;
    }

    /** The slopes are taken just inside the piece, so that at a kink each side gets its own. */
    private Cubic piece(double from, double to) {
        double first = flux(from);
        double last = flux(to);
        double firstSlope = source.waveSpeed(Math.nextUp(from));
        if (to - from <= 1e-9 * to && Math.abs(last - first) <= 4096 * Math.ulp(capacity)) {
            // In a sliver the rise is mostly rounding, and a slope drawn from it would spoil the bound on wave speeds.
            return Cubic.line(from, to, first, last, firstSlope);
        }
        Cubic cubic = Cubic.through(from, to, first, last, firstSlope, source.waveSpeed(Math.nextDown(to)));
        return cubic.steepest() <= steepest ? cubic : Cubic.chord(from, to, first, last);
    }

    /** A user's formula can round to just below 0 in a jam. */
    private double flux(double density) {
        double flux = source.flux(density);
        if (flux < -1e-12 * capacity) {
            throw Checks.refusal("the flux at density " + density, flux, "at least 0 in a table");
        }
        return Math.max(0, flux);
    }

    private boolean fits(Cubic piece) {
        for (int probe = 1; probe < PROBES; probe++) {
            if (!fitsAt(piece, (double) probe / PROBES)) {
                return false;
            }
        }
        // Even probes can all land on the same place of a stair.
        if (piece.steepest() * STAIR * Math.ulp(piece.to()) > tolerance && piece.width() < 1e-6 * piece.to()) {
            boolean few = piece.width() <= STAIR_PROBES * Math.ulp(piece.from());
            for (int probe = 1; probe < STAIR_PROBES; probe++) {
                if (!fitsAt(piece, few ? (double) probe / STAIR_PROBES : (probe * GOLDEN) % 1)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean fitsAt(Cubic piece, double fraction) {
        double density = piece.from() + piece.width() * fraction;
        return Math.abs(piece.value(density) - flux(density)) <= tolerance;
    }

    private void refine(Cubic piece) {
        if (fits(piece)) {
            pieces.add(piece);
        } else {
            halve(piece);
        }
    }

    private void halve(Cubic piece) {
        double middle = piece.from() + piece.width() / 2;
        if (pieces.size() >= MAX_PIECES || middle == piece.from() || middle == piece.to()) {
            throw new IllegalArgumentException("error is " + error + " but cannot be met near density " + middle
                    + " within " + MAX_PIECES + " pieces; allow a larger error, or smooth the closure with a"
                    + " spread or a wave limit");
        }
        refine(piece(piece.from(), middle));
        refine(piece(middle, piece.to()));
    }
}
