package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * The speeds from 0 to V<sub>max</sub>, cut into N cells numbered from 0.
 *
 * <p>Cell j surrounds the speed j·δv, where δv = V<sub>max</sub>/(N − 1). The two end cells are cut off at 0 and
 * V<sub>max</sub>, so they are half as wide as the others, and their centres lie δv/4 inside the range.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.core.*;
 *
 * VelocityGrid grid = VelocityGrid.of(120, 4);   // km/h, cells
 * System.out.println(grid.spacing());            // prints 40.0
 * System.out.println(grid.upperEdge(0));         // prints 20.0
 * System.out.println(grid.centre(3));            // prints 110.0
 * System.out.println(grid.point(3));             // prints 120.0
 * }</pre>
 */
public final class VelocityGrid {

    /** One array of doubles over so many cells takes 128 MiB. */
    private static final int MAX_CELLS = 1 << 24;

    /** The most spacings that {@link #forJump} gives: enough for tenths of a km/h up to 1,000 km/h. */
    private static final int MAX_SPACINGS_FOR_JUMP = 10_000;

    private final double maxSpeed;
    private final int cells;

    private VelocityGrid(double maxSpeed, int cells) {
        this.maxSpeed = maxSpeed;
        this.cells = cells;
    }

    /**
     * Creates a grid.
     *
     * @param maxSpeed V<sub>max</sub>, positive, in any unit of speed
     * @param cells N, from 2 to 2<sup>24</sup>
     * @return the grid
     */
    public static VelocityGrid of(double maxSpeed, int cells) {
        return new VelocityGrid(Checks.positive("maxSpeed", maxSpeed), Checks.count("cells", cells, 2, MAX_CELLS));
    }

    /**
     * Creates the coarsest grid on which a jump is a whole number of cells. Only on such a grid does the δ model keep
     * the paper's few speeds; on any other, each jump lands in two cells.
     *
     * <pre>{@code
     * System.out.println(VelocityGrid.forJump(120, SpeedJump.ofSize(40)).cells());   // prints 4
     * System.out.println(VelocityGrid.forJump(130, SpeedJump.ofSize(40)).cells());   // prints 14
     * }</pre>
     *
     * <p>The two speeds are taken exactly as they are typed, so rounded ones can need thousands of cells. That happens
     * to 70 and 20 mph in km/h. Give such a jump by {@link SpeedJump#ofCount}, as the number of jumps to the top speed:
     *
     * <pre>{@code
     * System.out.println(VelocityGrid.forJump(112.65, SpeedJump.ofSize(32.19)).cells());        // prints 3756
     * System.out.println(VelocityGrid.forJump(112.65, SpeedJump.ofCount(70.0 / 20)).cells());   // prints 8
     * }</pre>
     *
     * @param maxSpeed V<sub>max</sub>, positive, in any unit of speed
     * @param jump Δv
     * @return the grid
     * @throws IllegalArgumentException if no grid of up to 10,001 cells fits
     */
    public static VelocityGrid forJump(double maxSpeed, SpeedJump jump) {
        for (int spacings = 1; spacings <= MAX_SPACINGS_FOR_JUMP; spacings++) {
            VelocityGrid grid = of(maxSpeed, spacings + 1);
            double cellsPerJump = jump.cellsOn(grid);
            if (cellsPerJump == Math.rint(cellsPerJump)) {
                return grid;
            }
        }
        throw new IllegalArgumentException(
                "no grid of up to " + (MAX_SPACINGS_FOR_JUMP + 1) + " cells has a whole number of cells in a jump of "
                        + jump.size(maxSpeed) + " when maxSpeed is " + maxSpeed
                        + "; give the jump as SpeedJump.ofCount of a simple fraction, such as SpeedJump.ofCount(3.5) for 70 and 20 mph,"
                        + " which rounded to 112.65 and 32.19 km/h would take 3756 cells in place of 8");
    }

    /** {@return the highest speed, V<sub>max</sub>} */
    public double maxSpeed() {
        return maxSpeed;
    }

    /** {@return the number of cells, N} */
    public int cells() {
        return cells;
    }

    /** {@return δv, the width of every cell but the first and the last} */
    public double spacing() {
        return speedAt(1);
    }

    /**
     * {@return the lowest speed in a cell}
     *
     * @param cell from 0 to N − 1
     */
    public double lowerEdge(int cell) {
        return speedAt(Math.max(checked(cell) - 0.5, 0));
    }

    /**
     * {@return the highest speed in a cell}
     *
     * @param cell from 0 to N − 1
     */
    public double upperEdge(int cell) {
        return checked(cell) == cells - 1 ? maxSpeed : speedAt(cell + 0.5);
    }

    /**
     * {@return the mean speed of the vehicles in a cell}
     *
     * @param cell from 0 to N − 1
     */
    public double centre(int cell) {
        return speedAt(checked(cell) == 0 ? 0.25 : cell == cells - 1 ? cell - 0.25 : cell);
    }

    /**
     * {@return the grid point of a cell, j·δv} It is the cell's centre, except that the first is 0 and the last is
     * V<sub>max</sub>.
     *
     * @param cell from 0 to N − 1
     */
    public double point(int cell) {
        return checked(cell) == cells - 1 ? maxSpeed : speedAt(cell);
    }

    /**
     * {@return the width of a cell: δv, or δv/2 at either end}
     *
     * @param cell from 0 to N − 1
     */
    public double width(int cell) {
        return speedAt(checked(cell) == 0 || cell == cells - 1 ? 0.5 : 1);
    }

    /**
     * {@return the cell that holds a speed} An edge belongs to the cell above it, up to rounding.
     *
     * @param speed from 0 to V<sub>max</sub>
     */
    public int cellOf(double speed) {
        return (int) Math.round(Checks.within("speed", speed, 0, maxSpeed) * (cells - 1) / maxSpeed);
    }

    private double speedAt(double position) {
        return position * maxSpeed / (cells - 1);
    }

    private int checked(int cell) {
        return Checks.cell("cell", cell, cells);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof VelocityGrid grid && maxSpeed == grid.maxSpeed && cells == grid.cells;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(maxSpeed) + cells;
    }

    @Override
    public String toString() {
        return cells + " cells up to speed " + maxSpeed;
    }
}
