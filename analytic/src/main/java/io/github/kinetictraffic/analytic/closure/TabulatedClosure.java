package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.road.Road;
import io.github.kinetictraffic.analytic.internal.shape.Blocks;
import io.github.kinetictraffic.analytic.internal.shape.Formula;
import io.github.kinetictraffic.analytic.internal.shape.FormulaClosure;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.analytic.internal.table.Table;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;
import java.util.List;

/**
 * Any closure as a table of cubics, at a few nanoseconds per evaluation whatever the source costs.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.closure.*;
 * import io.github.kinetictraffic.core.*;
 *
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
 * but enormous, and {@link #stableTimeStep} refuses it.
 */
public final class TabulatedClosure extends ShapedClosure implements ClosureLaw {

    /**
     * One row of a table. From its density up to that of the next row, the flux is c0 + c1·d + c2·d² + c3·d³, where d
     * is the distance from its density.
     *
     * @param density where the piece begins
     * @param c0 the flux there
     * @param c1 the wave speed there
     * @param c2 the coefficient of d²
     * @param c3 the coefficient of d³
     */
    public record Piece(double density, double c0, double c1, double c2, double c3) {}

    /** Below this error, rounding alone would make pieces miss. */
    private static final double LEAST_ERROR = 1e-14;

    /** A {@link Table}, or a {@link Road} whose source is the closure of one. */
    private final Formula formula;

    TabulatedClosure(Formula formula) {
        super(formula.maxDensity(), formula);
        this.formula = formula;
    }

    /**
     * Tabulates a closure. Each piece is checked at seven points, against a quarter of the error.
     *
     * @param source the closure. The table is made from its flux and wave speed alone, so a demand, a supply or a Godunov
     *     flux of your own is not kept. The table {@linkplain ClosureLaws#withClampedDensities clamps its densities} if the source does.
     * @param error the largest error of the flux, as a fraction of the capacity, from 10<sup>−14</sup> to 0.1
     * @return the table
     * @throws IllegalArgumentException if 131,072 pieces cannot meet the error
     */
    public static TabulatedClosure of(ClosureLaw source, double error) {
        Checks.within("error", error, LEAST_ERROR, 0.1);
        Road road = Road.of(source);
        // A closed road is the table of the open one under a limit of 0, and so keeps its wave speeds.
        boolean closed = road.flowLimit() == 0;
        TabulatedClosure table = new TabulatedClosure(
                new Table(closed ? new FormulaClosure(road.opened()) : UsersClosure.shaped(source), error));
        if (!closed && !road.clamps()) {
            return table;
        }
        Road limited = Road.of(table).limited(Road.NO_LIMIT, closed ? 0 : Road.NO_LIMIT);
        return new TabulatedClosure(road.clamps() ? limited.clamped() : limited);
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
        Road road = Road.of(this);
        Table table = (Table) road.source().definition();
        double[] starts = Outline.merged(
                table.starts().map(road::firstDensityAt).toArray(),
                road.changesOfTerm(outline().knots()));
        return Arrays.stream(Outline.merged(starts, new double[] {maxDensity()}))
                .mapToObj(start -> piece(road, table, start))
                .toList();
    }

    private Piece piece(Road road, Table table, double start) {
        if (start == maxDensity() || road.isOnLimit(start)) {
            return new Piece(start, flux(start), start == maxDensity() ? 0 : waveSpeed(start), 0, 0);
        }
        double[] c = table.coefficientsAround(road.sourceDensity(start), 1 / road.densityScale());
        double factor = road.densityScale() * road.speedScale();
        return new Piece(start, factor * c[0], factor * c[1], factor * c[2], factor * c[3]);
    }

    @Override
    public double flux(double density) {
        // Naming the class lets the JIT compiler inline the lookup into a user's loop, which halves its time.
        return formula instanceof Table table ? table.flux(density) : formula.flux(density);
    }

    @Override
    public double speed(double density) {
        return formula.speed(density);
    }

    @Override
    public double waveSpeed(double density) {
        return formula instanceof Table table ? table.waveSpeed(density) : formula.waveSpeed(density);
    }

    @Override
    public void waveSpeed(double[] densities, double[] waveSpeeds) {
        Checks.length("waveSpeeds", waveSpeeds, densities.length);
        Blocks.values(this, Blocks.Quantity.WAVE_SPEED, densities, waveSpeeds);
    }
}
