package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.KernelRows;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where an accelerating vehicle lands: B[to][from] is the probability that a vehicle spread evenly over one cell ends
 * up in another.
 *
 * <p>The kernel is all that tells the δ model from the χ model. It is <em>triangular</em>, because accelerating slows
 * nobody down, and <em>stochastic</em>, because every vehicle lands somewhere. Any such kernel makes a
 * {@link KernelModel}, with tensors, exact equilibria and a closure law.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.core.*;
 *
 * AccelerationKernel.Builder builder = AccelerationKernel.builder(VelocityGrid.of(120, 3));
 * builder.add(0, 1, 0.75).add(0, 2, 0.25).add(1, 2, 1).add(2, 2, 1);   // from, to, probability
 * AccelerationKernel kernel = builder.build();
 * System.out.println(kernel.probability(0, 2));   // prints 0.25
 * }</pre>
 *
 * <p>Memory and time grow with the number of calls made to the builder, never with N².
 */
public final class AccelerationKernel {

    static {
        KernelRows.shareThrough(kernel -> ((AccelerationKernel) kernel).rows);
    }

    private final VelocityGrid grid;
    final KernelRows rows;

    private AccelerationKernel(VelocityGrid grid, KernelRows rows) {
        this.grid = grid;
        this.rows = rows;
    }

    /**
     * {@return a builder in which every probability is zero}
     *
     * @param grid the cells
     */
    public static Builder builder(VelocityGrid grid) {
        return new Builder(grid);
    }

    /** {@return the cells} */
    public VelocityGrid grid() {
        return grid;
    }

    /**
     * {@return B[to][from]}
     *
     * @param from the cell before accelerating
     * @param to the cell after
     */
    public double probability(int from, int to) {
        return rows.entry(Checks.cell("from", from, grid.cells()), Checks.cell("to", to, grid.cells()));
    }

    /** {@return a new sweep, standing at cell 0} */
    public KernelSweep sweep() {
        return new KernelSweep(rows);
    }

    /**
     * {@return whether the other kernel has the same grid, and was built from the same probabilities in the same way}
     */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AccelerationKernel kernel && grid.equals(kernel.grid) && rows.hasEntriesOf(kernel.rows);
    }

    @Override
    public int hashCode() {
        return Objects.hash(grid, rows.height()[0], rows.diagonal()[0], rows.sources().length);
    }

    @Override
    public String toString() {
        return "acceleration kernel on " + grid;
    }

    /** Collects the probabilities of a kernel, in any order. A builder is not safe to share between threads. */
    public static final class Builder {

        /** Allows for the rounding in a sum of some thousand probabilities. */
        private static final double TOLERANCE = 1e-12;

        private final VelocityGrid grid;
        private final KernelColumns columns;

        private Builder(VelocityGrid grid) {
            this.grid = grid;
            this.columns = new KernelColumns(grid.cells());
        }

        /**
         * Adds to the probability of landing in one cell.
         *
         * @param from the cell before accelerating
         * @param to the cell after; not below {@code from}, unless the probability is zero
         * @param probability from 0 to 1
         * @return this builder
         */
        public Builder add(int from, int to, double probability) {
            if (isPossible(from, to, probability)) {
                if (to < from) {
                    throw new IllegalArgumentException("the kernel is not triangular: it takes cell " + from
                            + " down to cell " + to + " with probability " + probability);
                }
                columns.add(from, to, probability);
            }
            return this;
        }

        /**
         * Spreads a probability evenly over the speeds of the cells {@code from + 1} to {@code to}, at the cost of one
         * entry. Each cell may have one spread, and a faster cell's spread may not end below a slower cell's.
         *
         * @param from the cell before accelerating
         * @param to the fastest cell reached, above {@code from}
         * @param probability the total over those cells, from 0 to 1
         * @return this builder
         */
        public Builder spread(int from, int to, double probability) {
            if (isPossible(from, to, probability)) {
                columns.spread(from, Checks.count("to", to, from + 1, grid.cells() - 1), probability);
            }
            return this;
        }

        private boolean isPossible(int from, int to, double probability) {
            Checks.cell("from", from, grid.cells());
            Checks.cell("to", to, grid.cells());
            if (!(probability >= -TOLERANCE && probability <= 1 + TOLERANCE)) {
                throw Checks.refusal("the probability from cell " + from + " to " + to, probability, "in [0, 1]");
            }
            return probability > 0;
        }

        /**
         * Builds the kernel. The probabilities from each cell must sum to 1 within 10<sup>−12</sup>, and are rescaled
         * to remove that much.
         *
         * @return the kernel
         */
        public AccelerationKernel build() {
            double[] totals = columns.totals();
            for (int from = 0; from < totals.length; from++) {
                if (Math.abs(totals[from] - 1) > TOLERANCE) {
                    throw new IllegalArgumentException("the kernel is not stochastic: the probabilities from cell "
                            + from + " sum to " + totals[from] + " but must sum to 1");
                }
            }
            return new AccelerationKernel(grid, columns.toRows());
        }
    }
}
