package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;
import java.util.stream.DoubleStream;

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
 * between them, so it never overshoots. Most densities take one array lookup. Near a kink the pieces shrink, down to
 * single doubles if need be, and finding one takes a search of at most 18 steps.
 *
 * <p>The error bounds the flux, not its slope. {@link #waveSpeed} and {@link #maxWaveSpeed} are exactly those of the
 * table. A table follows a cliff faithfully, so it is no remedy for an unbounded wave speed: its bound is then finite
 * but enormous.
 */
public final class TabulatedClosure extends AbstractClosure {

    /** Adding this rounds to a whole number and leaves it in the low bits: far quicker than a cast on Java 17. */
    private static final double ROUNDER = 0x1.8p52;

    private static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

    /** Beside a piece this much narrower than a cell, an index that is one ulp off would show in the flux. */
    private static final int STEEP = 1024;

    private final Cubic[] pieces;
    private final double[] knots;
    private final double[] breaks;
    private final double scale;

    /** Four coefficients for each even cell, or NaN if the cell needs a search. */
    private final double[] cells;

    private TabulatedClosure(double maxDensity, Tabulator table, double[] breaks) {
        super(maxDensity);
        this.breaks = breaks;
        pieces = table.pieces();
        knots = Arrays.stream(pieces).mapToDouble(Cubic::from).toArray();
        int count = table.cells();
        scale = count / maxDensity;
        cells = new double[4 * count];
        Arrays.fill(cells, Double.NaN);
        // The end cells are left to the search, which is exact at 0 and ρmax.
        for (int cell = 1; cell < count - 1; cell++) {
            int index = Arrays.binarySearch(knots, Tabulator.edge(maxDensity, cell, count));
            Cubic piece = pieces[index];
            double beside = Math.min(pieces[index - 1].width(), pieces[index + 1].width());
            if (piece.to() == Tabulator.edge(maxDensity, cell + 1, count) && beside * STEEP > piece.width()) {
                System.arraycopy(
                        new double[] {piece.first(), piece.c1(), piece.c2(), piece.c3()}, 0, cells, 4 * cell, 4);
            }
        }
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
        double[] breaks = DoubleStream.concat(Arrays.stream(scan.turningPoints()), Arrays.stream(scan.kinks()))
                .sorted()
                .distinct()
                .toArray();
        return new TabulatedClosure(source.maxDensity(), new Tabulator(source, error, breaks), breaks);
    }

    @Override
    public double flux(double density) {
        double flux = lookUp(cells, density * scale);
        return flux >= 0 ? flux : searchedFlux(density);
    }

    @Override
    public void flux(double[] densities, double[] fluxes) {
        Checks.length("fluxes", fluxes, densities.length);
        for (int i = fillUntilSearch(densities, fluxes, 0);
                i < densities.length;
                i = fillUntilSearch(densities, fluxes, i + 1)) {
            fluxes[i] = searchedFlux(densities[i]);
        }
    }

    /** Returns the first index that needs a search. A loop without that call in it keeps its values in registers. */
    private int fillUntilSearch(double[] densities, double[] fluxes, int from) {
        for (int i = from; i < densities.length; i++) {
            double flux = lookUp(cells, densities[i] * scale);
            if (!(flux >= 0)) {
                return i;
            }
            fluxes[i] = flux;
        }
        return densities.length;
    }

    /** Returns the flux at a position measured in cells, or NaN if it needs a search or is off the table. */
    private static double lookUp(double[] cells, double position) {
        double rounded = (position - 0.5) + ROUNDER;
        long cell = Double.doubleToRawLongBits(rounded) - ROUNDER_BITS;
        // The number of cells is a power of two, so one test covers both ends.
        if ((cell & -(cells.length >> 2)) != 0) {
            return Double.NaN;
        }
        int at = 4 * (int) cell;
        double t = position - (rounded - ROUNDER);
        return (cells[at] + t * cells[at + 1]) + t * t * (cells[at + 2] + t * cells[at + 3]);
    }

    private double searchedFlux(double density) {
        double checked = checked(density);
        return pieceAt(checked).value(checked);
    }

    @Override
    public double waveSpeed(double density) {
        double checked = checked(density);
        return pieceAt(checked).slope(checked);
    }

    private Cubic pieceAt(double density) {
        int index = Arrays.binarySearch(knots, density);
        return pieces[index >= 0 ? index : -index - 2];
    }

    @Override
    double[] kinks() {
        return breaks;
    }

    @Override
    double[] landmarks() {
        return knots;
    }

    @Override
    FluxShape findShape() {
        double steepest =
                Arrays.stream(pieces).mapToDouble(Cubic::steepest).max().orElseThrow();
        return new FluxShape(this, breaks, steepest);
    }
}
