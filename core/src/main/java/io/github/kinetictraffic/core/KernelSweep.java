package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.KernelRows;

/**
 * Multiplies an {@link AccelerationKernel} by a vector that becomes known one cell at a time, from the slowest up.
 *
 * <p>This is the tool for writing a solver. The kernel is triangular, so what arrives in a cell from below depends on
 * slower cells only, and what leaves the cell may in turn depend on what arrived.
 *
 * <pre>{@code
 * KernelSweep sweep = AccelerationKernel.builder(VelocityGrid.of(1, 3))
 *         .add(0, 1, 0.75).add(0, 2, 0.25).add(1, 2, 1).add(2, 2, 1)
 *         .build()
 *         .sweep();
 * System.out.println(sweep.next(8));   // prints 6.0
 * System.out.println(sweep.next(1));   // prints 3.0
 * }</pre>
 *
 * <p>A step allocates nothing, and for δ and χ takes constant time on average. Unlike the rest of the library a sweep
 * is mutable: give each thread its own.
 */
public final class KernelSweep {

    // KernelRows explains the spreads, the blocks and the newer sum.
    private final KernelRows rows;
    private final double[] accelerated;
    private final double[] spreading;
    private double newer;
    private int nextBlock = 1;
    private int cell;

    KernelSweep(KernelRows rows) {
        this.rows = rows;
        accelerated = new double[rows.diagonal().length];
        spreading = new double[rows.diagonal().length];
    }

    /** Goes back to cell 0, in which nothing arrives from below. */
    public void restart() {
        cell = 0;
        nextBlock = 1;
        newer = 0;
    }

    /**
     * Records how much accelerates in the current cell, and moves up one cell.
     *
     * @param accelerating w<sub>h</sub> for the current cell h
     * @return what arrives from below in the next cell j: the sum over h &lt; j of B[j][h]·w<sub>h</sub>
     * @throws IllegalStateException if the current cell is the fastest
     */
    public double next(double accelerating) {
        int from = cell;
        int to = from + 1;
        if (to == accelerated.length) {
            throw new IllegalStateException("the sweep has reached the fastest cell; restart it");
        }
        cell = to;
        accelerated[from] = accelerating;
        spreading[from] = rows.height()[from] * accelerating;
        double width = rows.relativeWidth(to);
        double earlier = newer;
        double nearest = rows.height()[from] * width;
        newer += spreading[from];
        if (to == rows.blockStarts()[nextBlock]) {
            rows.sumOlder(to, spreading);
            earlier = nearest = newer = 0;
            nextBlock++;
        }
        double arrivals = (spreading[rows.olderSum()[to]] + earlier) * width;
        for (int slot = rows.rowStart()[to]; slot < rows.rowStart()[to + 1]; slot++) {
            arrivals += rows.values()[slot] * accelerated[rows.sources()[slot]];
        }
        // A solver waits for this sum, so the one term that it has just found comes last.
        return arrivals + nearest * accelerating;
    }
}
