package io.github.kinetictraffic.analytic.internal.table;

import io.github.kinetictraffic.analytic.internal.shape.Blocks;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.Scan;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Cuts a flux into monotone cubics. It starts from even cells, splits those at the breaks, and halves each piece until
 * it fits. It works in rounds, so that the source can evaluate each round as a batch.
 */
final class Tabulator {
    /** From 32 kB of cubics, which the nearest cache holds, to 512 kB, which the next one does. */
    private static final int MIN_CELLS = 1 << 10;

    private static final int MAX_CELLS = 1 << 14;

    /** The limit that the manual states. It keeps a table to some megabytes. */
    private static final int MAX_PIECES = 1 << 17;

    /** A halved cell is slower to look up, so the cells are made finer while more than one in so many needs halving. */
    private static final int RARE = 64;

    /** A piece is probed where it is cut into so many equal parts. */
    private static final int PROBES = 8;

    /** The error between the probes may exceed that at the probes, so those must be so many times better. */
    private static final double SAFETY = 4;

    /** A piece on a {@linkplain Outline#STAIR staircase} is probed at so many further parts. */
    private static final int STAIR_PROBES = 64;

    /** Only a piece narrower than this fraction of its density is close enough to a cliff to lie on a staircase. */
    private static final double STAIR_WIDTH = 1e-6;

    /** Multiples of the golden ratio, less their whole parts, fall evenly and in no regular pattern. */
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** A sliver is at most this fraction of its density wide, and its flux changes by at most so many ulps. */
    private static final double SLIVER_WIDTH = 1e-9;

    private static final int SLIVER_ULPS = 4096;

    /** A cubic wavers if it bends by so many times the rounding, although the source is straight to rounding. */
    private static final int WAVERING = 32;

    /** A user's formula can round to this fraction of the capacity below 0 in a jam. That counts as 0. */
    private static final double NEGATIVE_BY_ROUNDING = 1e-12;

    /** No piece may be steeper than its source by more than this, half the 1% that a table promises. */
    private static final double STEEPER = 1.005;

    private final ShapedClosure source;
    private final double capacity;
    private final double steepest;
    private final double error;
    private final double tolerance;
    private final double[] breaks;
    private final List<Cubic> pieces = new ArrayList<>();
    private int cells = MIN_CELLS;

    Tabulator(ShapedClosure source, double error, double[] breaks) {
        this.source = source;
        this.error = error;
        this.breaks = breaks;
        capacity = source.capacity();
        steepest = STEEPER * source.maxWaveSpeed();
        tolerance = error * capacity / SAFETY;
        Map<Boolean, List<Cubic>> round = byFit(firstPieces());
        while (cells < MAX_CELLS && round.getOrDefault(false, List.of()).size() > cells / RARE) {
            cells *= 2;
            round = byFit(firstPieces());
        }
        while (!round.isEmpty()) {
            pieces.addAll(round.getOrDefault(true, List.of()));
            round = byFit(halves(round.getOrDefault(false, List.of())));
        }
        pieces.sort(Comparator.comparingDouble(Cubic::from));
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
        double[] edges = new double[cells + 1];
        Arrays.setAll(edges, cell -> edge(source.maxDensity(), cell, cells));
        double[] ends = Outline.merged(edges, breaks);
        return pieces(Arrays.copyOf(ends, ends.length - 1), Arrays.copyOfRange(ends, 1, ends.length));
    }

    private List<Cubic> halves(List<Cubic> wholes) {
        double[] starts = new double[2 * wholes.size()];
        double[] ends = new double[starts.length];
        for (int i = 0; i < wholes.size(); i++) {
            Cubic whole = wholes.get(i);
            double middle = whole.from() + whole.width() / 2;
            if (pieces.size() + starts.length > MAX_PIECES || middle == whole.from() || middle == whole.to()) {
                throw new IllegalArgumentException(
                        "error is " + error + " but cannot be met near density " + middle + " within " + MAX_PIECES
                                + " pieces; allow a larger error, or smooth the closure with a spread or a wave limit");
            }
            starts[2 * i] = whole.from();
            ends[2 * i] = middle;
            starts[2 * i + 1] = middle;
            ends[2 * i + 1] = whole.to();
        }
        return pieces(starts, ends);
    }

    private List<Cubic> pieces(double[] starts, double[] ends) {
        double[] firsts = fluxes(starts);
        double[] lasts = fluxes(ends);
        double[] middles = fluxes(IntStream.range(0, starts.length)
                .mapToDouble(i -> starts[i] + (ends[i] - starts[i]) / 2)
                .toArray());
        // The slopes are taken just inside each piece, so that at a kink each side gets its own.
        double[] firstSlopes =
                Scan.waveSpeeds(source, Arrays.stream(starts).map(Math::nextUp).toArray());
        double[] lastSlopes =
                Scan.waveSpeeds(source, Arrays.stream(ends).map(Math::nextDown).toArray());
        return IntStream.range(0, starts.length)
                .mapToObj(
                        i -> piece(starts[i], ends[i], firsts[i], middles[i], lasts[i], firstSlopes[i], lastSlopes[i]))
                .toList();
    }

    private Cubic piece(
            double from, double to, double first, double middle, double last, double firstSlope, double lastSlope) {
        if (to - from <= SLIVER_WIDTH * to && Math.abs(last - first) <= SLIVER_ULPS * Math.ulp(capacity)) {
            // In a sliver the rise is mostly rounding, and a slope drawn from it would spoil the bound on wave speeds.
            return Cubic.line(from, to, first, last, firstSlope);
        }
        Cubic cubic = Cubic.through(from, to, first, last, firstSlope, lastSlope);
        // Slopes from finite differences can bend the cubic where the flux is straight. The chord is better then.
        double rounding = 4 * (Math.ulp(Math.max(first, last)) + Math.abs(last - first) / (to - from) * Math.ulp(to));
        boolean wavers = Math.abs(middle - (first + last) / 2) <= rounding
                && Math.abs(cubic.c2()) + Math.abs(cubic.c3()) > WAVERING * rounding;
        return cubic.steepest() <= steepest && !wavers ? cubic : Cubic.chord(from, to, first, last);
    }

    private double[] fluxes(double[] densities) {
        double[] fluxes = Blocks.fluxes(source, densities);
        for (int i = 0; i < fluxes.length; i++) {
            if (fluxes[i] < -NEGATIVE_BY_ROUNDING * capacity) {
                throw Checks.refusal("the flux at density " + densities[i], fluxes[i], "at least 0 in a table");
            }
            fluxes[i] = Math.max(0, fluxes[i]);
        }
        return fluxes;
    }

    /** Sorts pieces by whether they fit. Each probe is tried on those that have passed all before it. */
    private Map<Boolean, List<Cubic>> byFit(List<Cubic> candidates) {
        BitSet misfits = new BitSet();
        for (int probe = 1; probe < PROBES + STAIR_PROBES - 1; probe++) {
            int number = probe;
            int[] tried = IntStream.range(0, candidates.size())
                    .filter(i -> !misfits.get(i) && (number < PROBES || isStair(candidates.get(i))))
                    .toArray();
            if (tried.length == 0) {
                break;
            }
            double[] densities = Arrays.stream(tried)
                    .mapToDouble(i -> probe(candidates.get(i), number))
                    .toArray();
            double[] fluxes = fluxes(densities);
            for (int i = 0; i < tried.length; i++) {
                misfits.set(
                        tried[i], !(Math.abs(candidates.get(tried[i]).value(densities[i]) - fluxes[i]) <= tolerance));
            }
        }
        return IntStream.range(0, candidates.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> !misfits.get(i), Collectors.mapping(candidates::get, Collectors.toList())));
    }

    private boolean isStair(Cubic piece) {
        return piece.steepest() * Outline.STAIR * Math.ulp(piece.to()) > tolerance
                && piece.width() < STAIR_WIDTH * piece.to();
    }

    /**
     * Returns a probe by its number. Evenly spaced ones can all land on the same place of a staircase's steps, so the
     * further ones are uneven, unless the piece has so few doubles that each can be tried.
     */
    private static double probe(Cubic piece, int number) {
        int further = number - PROBES + 1;
        boolean few = piece.width() <= STAIR_PROBES * Math.ulp(piece.from());
        double fraction = number < PROBES
                ? (double) number / PROBES
                : few ? (double) further / STAIR_PROBES : (further * GOLDEN) % 1;
        return piece.from() + piece.width() * fraction;
    }
}
