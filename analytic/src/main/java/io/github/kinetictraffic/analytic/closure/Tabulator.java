package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.Blocks;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Cuts a flux into monotone cubics: even cells, split at kinks and turning points, and halved until they fit. It works in
 * rounds, so that the source can evaluate each round as a batch. */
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
        DoubleStream.Builder points = DoubleStream.builder();
        Arrays.stream(breaks).forEach(points);
        for (int cell = 0; cell <= cells; cell++) {
            points.add(edge(source.maxDensity(), cell, cells));
        }
        double[] knots = points.build().sorted().distinct().toArray();
        return pieces(Arrays.copyOf(knots, knots.length - 1), Arrays.copyOfRange(knots, 1, knots.length));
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
        double[] firstSlopes = slopes(Arrays.stream(starts).map(Math::nextUp).toArray());
        double[] lastSlopes = slopes(Arrays.stream(ends).map(Math::nextDown).toArray());
        return IntStream.range(0, starts.length)
                .mapToObj(
                        i -> piece(starts[i], ends[i], firsts[i], middles[i], lasts[i], firstSlopes[i], lastSlopes[i]))
                .toList();
    }

    private Cubic piece(
            double from, double to, double first, double middle, double last, double firstSlope, double lastSlope) {
        if (to - from <= 1e-9 * to && Math.abs(last - first) <= 4096 * Math.ulp(capacity)) {
            // In a sliver the rise is mostly rounding, and a slope drawn from it would spoil the bound on wave speeds.
            return Cubic.line(from, to, first, last, firstSlope);
        }
        Cubic cubic = Cubic.through(from, to, first, last, firstSlope, lastSlope);
        // Where the flux is straight and its slopes say otherwise, they are finite differences, and would make the
        // speed waver.
        double rounding = 4 * (Math.ulp(Math.max(first, last)) + Math.abs(last - first) / (to - from) * Math.ulp(to));
        boolean wavers = Math.abs(middle - (first + last) / 2) <= rounding
                && Math.abs(cubic.c2()) + Math.abs(cubic.c3()) > 32 * rounding;
        return cubic.steepest() <= steepest && !wavers ? cubic : Cubic.chord(from, to, first, last);
    }

    private double[] slopes(double[] densities) {
        double[] slopes = new double[densities.length];
        source.waveSpeed(densities, slopes);
        return slopes;
    }

    private double[] fluxes(double[] densities) {
        double[] fluxes = Blocks.fluxes(source, densities);
        for (int i = 0; i < fluxes.length; i++) {
            if (fluxes[i] < -1e-12 * capacity) {
                throw Checks.refusal("the flux at density " + densities[i], fluxes[i], "at least 0 in a table");
            }
            // A user's formula can round to just below 0 in a jam.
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
        return piece.steepest() * STAIR * Math.ulp(piece.to()) > tolerance && piece.width() < 1e-6 * piece.to();
    }

    /** Even probes can all land on the same place of a stair, so one gets more, which are uneven unless it has few doubles. */
    private static double probe(Cubic piece, int number) {
        int further = number - PROBES + 1;
        boolean few = piece.width() <= STAIR_PROBES * Math.ulp(piece.from());
        double fraction = number < PROBES
                ? (double) number / PROBES
                : few ? (double) further / STAIR_PROBES : (further * GOLDEN) % 1;
        return piece.from() + piece.width() * fraction;
    }
}
