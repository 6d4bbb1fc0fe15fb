package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.Blocks;
import io.github.kinetictraffic.analytic.internal.shape.WaveScan;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Any closure as a table of cubics, at a few nanoseconds per evaluation whatever the source costs.
 *
 * <pre>{@code
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(1).power(0.37);
 * ClosureLaw smooth = SpreadClosure.of(DeltaClosure.of(1, SpeedJump.ofCount(2), law), 0.21);
 * ClosureLaw table = TabulatedClosure.of(smooth, 1e-9);
 * System.out.println(table.flux(0.2));   // prints 0.138562016...
 * System.out.println(table.flux(1));     // prints 0.0
 * }</pre>
 *
 * <p>The table has the source's exact flux at 0, at ρ<sub>max</sub> and at every peak and valley, and is monotone
 * between them, so it never overshoots. Most densities take one array lookup. Near a cliff the pieces shrink, down to
 * single doubles if need be, and finding one takes a search of at most 18 steps.
 *
 * <p>The error bounds the flux, not its slope. {@link #waveSpeed} and {@link #maxWaveSpeed} are exactly those of the
 * table. Its bound exceeds a finite one of the source by at most 1%. A table follows a cliff
 * faithfully, so it is no remedy for an unbounded wave speed: its bound is then finite
 * but enormous.
 */
public final class TabulatedClosure extends AbstractClosure {

    /**
     * One row of a table. From its density up to that of the next row, the flux is c0 + c1·d + c2·d² + c3·d³, where d is
     * the distance from its density.
     *
     * @param density where the piece begins
     * @param c0 the flux there
     * @param c1 the wave speed there
     * @param c2 the coefficient of d²
     * @param c3 the coefficient of d³
     */
    public record Piece(double density, double c0, double c1, double c2, double c3) {}

    /** A point this far inside a piece, as a fraction of its density, is looked up in that piece. */
    private static final double INSIDE = 0x1p-49;

    private final Cubic[] cubics;
    private final int cells;
    private final double[] breaks;
    private final CubicIndex index;
    private final Blocks.Kernel fluxKernel;
    private final Blocks.Kernel slopeKernel;
    private final String origin;

    private TabulatedClosure(Cubic[] cubics, int cells, double[] breaks, String origin) {
        super(cubics[cubics.length - 1].to());
        this.cubics = cubics;
        this.cells = cells;
        this.breaks = breaks;
        this.origin = origin;
        index = new CubicIndex(cubics, cells);
        fluxKernel = index::fluxes;
        slopeKernel = index::slopes;
    }

    /**
     * Tabulates a closure. Each piece is checked at seven points, against a quarter of the error.
     *
     * @param source the closure; its flux must be continuous, and its wave speed the derivative
     * @param error the largest error of the flux, as a fraction of the capacity, from 10<sup>−14</sup> to 0.1
     * @return the table
     * @throws IllegalArgumentException if 131,072 pieces cannot meet the error
     */
    public static TabulatedClosure of(ClosureLaw source, double error) {
        Checks.within("error", error, 1e-14, 0.1);
        WaveScan scan = WaveScan.of(source);
        double[] breaks = merged(scan.breaks(), scan.kinks());
        Tabulator table = new Tabulator(source, error, breaks);
        return new TabulatedClosure(table.pieces(), table.cells(), breaks, source + ", tabulated to " + error);
    }

    private static double[] merged(double[] some, double[] others) {
        return DoubleStream.concat(Arrays.stream(some), Arrays.stream(others))
                .sorted()
                .distinct()
                .toArray();
    }

    /**
     * Returns the table itself, to take to another program.
     *
     * <pre>{@code
     * ClosureLaw triangle = DeltaClosure.of(1, SpeedJump.ofCount(1), ProbabilityLaw.forMaxDensity(1).power(1));
     * TabulatedClosure.Piece first = TabulatedClosure.of(triangle, 1e-6).pieces().get(0);
     * System.out.println(first);   // prints Piece[density=0.0, c0=0.0, c1=1.0, c2=0.0, c3=0.0]
     * }</pre>
     *
     * @return the pieces in ascending order, from the density 0. The last is at ρ<sub>max</sub>, and has only its flux.
     */
    public List<Piece> pieces() {
        Stream<Piece> pieces = Arrays.stream(cubics).map(cubic -> {
            double[] c = cubic.around(cubic.from(), 1);
            return new Piece(cubic.from(), c[0], c[1], c[2], c[3]);
        });
        return Stream.concat(pieces, Stream.of(new Piece(maxDensity(), flux(maxDensity()), 0, 0, 0)))
                .toList();
    }

    /** Returns this table with its densities and its speeds multiplied. */
    TabulatedClosure scaled(double densities, double speeds, String change) {
        double end = densities * maxDensity();
        // The edges of the cells must stay knots, whatever the rounding.
        DoubleUnaryOperator moved = knot -> {
            int cell = (int) Math.rint(knot / maxDensity() * cells);
            double edge = Tabulator.edge(end, cell, cells);
            double side = knot - Tabulator.edge(maxDensity(), cell, cells);
            return side == 0 ? edge : side < 0 ? Math.min(densities * knot, edge) : Math.max(densities * knot, edge);
        };
        Cubic[] scaled = Arrays.stream(cubics)
                .map(cubic -> cubic.scaled(
                        moved.applyAsDouble(cubic.from()), moved.applyAsDouble(cubic.to()), densities * speeds, speeds))
                .filter(cubic -> cubic.width() > 0)
                .toArray(Cubic[]::new);
        // Where the first step of a cliff has rounded away, the double before it is the peak.
        double[] newBreaks = Arrays.stream(breaks)
                .flatMap(knot -> {
                    double at = moved.applyAsDouble(knot);
                    return at > 0 && at == moved.applyAsDouble(Math.nextUp(knot))
                            ? DoubleStream.of(Math.nextDown(at), at)
                            : DoubleStream.of(at);
                })
                .sorted()
                .distinct()
                .toArray();
        return new TabulatedClosure(scaled, cells, newBreaks, origin + change);
    }

    /** Returns this table with a speed limit, given the densities after which the limit starts or stops to bind. */
    TabulatedClosure limited(double limit, double[] crossings, String change) {
        List<Cubic> parts = new ArrayList<>();
        int next = 0;
        for (Cubic cubic : cubics) {
            for (double from = cubic.from(), to; from < cubic.to(); from = to) {
                while (next < crossings.length && crossings[next] <= from) {
                    next++;
                }
                to = next < crossings.length ? Math.min(crossings[next], cubic.to()) : cubic.to();
                double middle = from + (to - from) / 2;
                parts.add(
                        cubic.value(middle) > limit * middle
                                ? new Cubic(from, to, limit * from, limit * to, limit * (to - from), 0, 0)
                                : cubic.part(from, to));
            }
        }
        return new TabulatedClosure(parts.toArray(Cubic[]::new), cells, merged(breaks, crossings), origin + change);
    }

    @Override
    public double flux(double density) {
        return index.at(density, false);
    }

    @Override
    public void flux(double[] densities, double[] fluxes) {
        Checks.length("fluxes", fluxes, densities.length);
        Blocks.map(fluxKernel, densities, fluxes);
    }

    @Override
    public double waveSpeed(double density) {
        return index.at(density, true);
    }

    @Override
    public void waveSpeed(double[] densities, double[] waveSpeeds) {
        Checks.length("waveSpeeds", waveSpeeds, densities.length);
        Blocks.map(slopeKernel, densities, waveSpeeds);
    }

    /** @hidden */
    @SuppressWarnings("InvalidBlockTag")
    @Override
    protected void fill(double[] densities, double[] fluxes, double[] spare, int count) {
        index.fluxes(densities, fluxes, spare, count);
    }

    /** @hidden */
    @SuppressWarnings("InvalidBlockTag")
    @Override
    protected double[] kinks() {
        return breaks;
    }

    /** @hidden */
    @SuppressWarnings("InvalidBlockTag")
    @Override
    protected double[] landmarks() {
        return Arrays.stream(cubics)
                .flatMapToDouble(cubic -> DoubleStream.of(
                        cubic.from(), cubic.from() * (1 + INSIDE), cubic.vertex(), cubic.to() * (1 - INSIDE)))
                .toArray();
    }

    /** @hidden */
    @SuppressWarnings("InvalidBlockTag")
    @Override
    protected double[] breaks() {
        return breaks;
    }

    /** @hidden */
    @SuppressWarnings("InvalidBlockTag")
    @Override
    protected double findMaxWaveSpeed() {
        return Arrays.stream(cubics).mapToDouble(Cubic::steepest).max().orElseThrow();
    }

    @Override
    public String toString() {
        return origin;
    }
}
