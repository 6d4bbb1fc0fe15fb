package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Rounding;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How the vehicles on a uniform road are spread over the speeds.
 *
 * <p>Cell j holds f<sub>j</sub> vehicles per unit length, spread evenly over its speeds. What a detector measures
 * are moments of f: the density ρ = Σ f<sub>j</sub>, and the flux ρu = Σ v<sub>j</sub> f<sub>j</sub>, with
 * v<sub>j</sub> the centre of the cell.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.core.*;
 *
 * Distribution f = Distribution.of(VelocityGrid.of(120, 4), 0, 5, 15, 0);
 * System.out.println(f.density());        // prints 20.0
 * System.out.println(f.meanSpeed());      // prints 70.0
 * System.out.println(f.cumulative(80));   // prints 12.5
 * }</pre>
 *
 * <p>A distribution keeps its shares f<sub>j</sub>/ρ apart from ρ, so that an empty road has a mean speed too.
 */
public final class Distribution {

    private final VelocityGrid grid;
    private final double density;
    private final double[] weights;
    private final double total;

    private Distribution(VelocityGrid grid, double density, double[] weights, double total) {
        this.grid = grid;
        this.density = density;
        this.weights = weights;
        this.total = total;
    }

    /**
     * Creates a distribution from the density in each cell. If all are zero, the shares are those of a lone vehicle
     * in the fastest cell.
     *
     * @param grid the cells
     * @param cellDensities f<sub>j</sub> for every cell, none negative
     * @return the distribution
     */
    public static Distribution of(VelocityGrid grid, double... cellDensities) {
        Checks.length("cellDensities", cellDensities, grid.cells());
        double[] weights = Checks.nonNegativeCopy("cellDensities", cellDensities);
        double density = Rounding.sum(weights);
        if (density == 0) {
            weights[weights.length - 1] = 1;
            return new Distribution(grid, 0, weights, 1);
        }
        return new Distribution(grid, density, weights, density);
    }

    /**
     * {@return the distribution with ρ/N in every cell}
     *
     * @param grid the cells
     * @param density ρ
     */
    public static Distribution uniform(VelocityGrid grid, double density) {
        double[] weights = new double[grid.cells()];
        Arrays.fill(weights, 1);
        return of(grid, weights).withDensity(density);
    }

    /**
     * {@return the distribution with every vehicle in the slowest cell}
     *
     * @param grid the cells
     * @param density ρ
     */
    public static Distribution atRest(VelocityGrid grid, double density) {
        double[] weights = new double[grid.cells()];
        weights[0] = 1;
        return of(grid, weights).withDensity(density);
    }

    /**
     * {@return the distribution with the same shares and another density}
     *
     * @param density ρ, not negative
     */
    public Distribution withDensity(double density) {
        return new Distribution(grid, Checks.within("density", density, 0, Checks.MAX_SCALE), weights, total);
    }

    /** {@return the cells} */
    public VelocityGrid grid() {
        return grid;
    }

    /** {@return ρ, in vehicles per unit length} */
    public double density() {
        return density;
    }

    /**
     * {@return ρu, in vehicles per unit time} Each cell counts with its centre, so even a standing jam has a flux here.
     * See {@link #fluxAtGridPoints()}.
     */
    public double flux() {
        return density * meanSpeed();
    }

    /** {@return u, the mean of the speeds} Each cell counts with its centre. */
    public double meanSpeed() {
        return meanOf(grid::centre);
    }

    /**
     * {@return the density times {@link #meanSpeedAtGridPoints()}} It is 0 in a standing jam, as a macroscopic solver
     * needs.
     */
    public double fluxAtGridPoints() {
        return density * meanSpeedAtGridPoints();
    }

    /**
     * {@return the mean speed if each cell counts with its {@linkplain VelocityGrid#point grid point}} The slowest cell
     * then stands still, and the fastest has the top speed.
     */
    public double meanSpeedAtGridPoints() {
        return meanOf(grid::point);
    }

    private double meanOf(IntToDoubleFunction speedOfCell) {
        double sum = 0;
        for (int cell = 0; cell < weights.length; cell++) {
            sum += share(cell) * speedOfCell.applyAsDouble(cell);
        }
        return sum;
    }

    /** {@return the variance of the speeds} It includes the spread inside each cell, a twelfth of its squared width. */
    public double speedVariance() {
        double mean = meanSpeed();
        double sum = 0;
        for (int cell = 0; cell < weights.length; cell++) {
            double offset = grid.centre(cell) - mean;
            double width = grid.width(cell);
            sum += share(cell) * (offset * offset + width * width / 12);
        }
        return sum;
    }

    /**
     * {@return the variance of the speeds if each cell counts with its {@linkplain VelocityGrid#point grid point}} That
     * is the variance of a lattice model, whose cells have no spread inside.
     */
    public double speedVarianceAtGridPoints() {
        double mean = meanSpeedAtGridPoints();
        return meanOf(cell -> (grid.point(cell) - mean) * (grid.point(cell) - mean));
    }

    /**
     * {@return f<sub>j</sub>/ρ, the fraction of all vehicles that is in a cell}
     *
     * @param cell from 0 to N − 1
     */
    public double share(int cell) {
        return weights[Checks.cell("cell", cell, weights.length)] / total;
    }

    /**
     * {@return f<sub>j</sub>, the vehicles per unit length in a cell}
     *
     * @param cell from 0 to N − 1
     */
    public double cellDensity(int cell) {
        // The first case gives a caller's own numbers back to the last bit.
        return density == total ? weights[Checks.cell("cell", cell, weights.length)] : density * share(cell);
    }

    /** {@return every f<sub>j</sub>, in a new array} */
    public double[] cellDensities() {
        double[] densities = new double[weights.length];
        Arrays.setAll(densities, this::cellDensity);
        return densities;
    }

    /**
     * {@return the height of f(v) over a cell: f<sub>j</sub> divided by the cell's width}
     *
     * @param cell from 0 to N − 1
     */
    public double cellAverage(int cell) {
        return cellDensity(cell) / grid.width(cell);
    }

    /**
     * {@return the density of the vehicles no faster than a speed} It rises from 0 to ρ.
     *
     * @param speed from 0 to V<sub>max</sub>
     */
    public double cumulative(double speed) {
        int last = grid.cellOf(speed);
        double sum = 0;
        for (int cell = 0; cell < last; cell++) {
            sum += cellDensity(cell);
        }
        return Math.min(density, sum + cellAverage(last) * Math.max(0, speed - grid.lowerEdge(last)));
    }

    /** {@return whether the other distribution has the same grid, density and shares} */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Distribution f
                && grid.equals(f.grid)
                && density == f.density
                && Arrays.equals(shares(), f.shares());
    }

    @Override
    public int hashCode() {
        return Objects.hash(grid, density, Arrays.hashCode(shares()));
    }

    private double[] shares() {
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    @Override
    public String toString() {
        return "density " + density + " at mean speed " + meanSpeed() + " on " + grid;
    }
}
