package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.KernelRows;

/**
 * Multiplies an {@link AccelerationKernel} by a vector that becomes known one cell at a time, from the slowest up.
 *
 * <p>This is the tool for writing a solver. The kernel is triangular, so what arrives in a cell from below depends on
 * slower cells only, and what leaves the cell may in turn depend on what arrived.
 *
 * <p>An implicit Euler step is such a solver. It stays positive and conserves vehicles for any time step Δt, while
 * Newton's method can find a negative root. With P<sub>1</sub> = P<sub>2</sub> = P and τ = ηΔt, each cell's new density
 * is the larger root of a quadratic:
 *
 * <pre>{@code
 * import io.github.kinetictraffic.chi.*;   // needs kinetic-traffic-chi
 * import io.github.kinetictraffic.core.*;
 * import java.util.stream.*;
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * KernelModel model = ChiModel.of(VelocityGrid.of(120, 13), SpeedJump.ofSize(40), law).withRate(180);
 * double density = 30, dt = 10 / 3600.0;
 * double[] before = Distribution.uniform(model.grid(), density).cellDensities();
 *
 * double p = law.probability(density), tau = model.rate(density) * dt;
 * double[] f = new double[before.length];
 * KernelSweep sweep = model.kernel().sweep();
 * double slower = 0;
 * for (int j = 0; j < f.length; j++) {
 *     double arriving = j == 0 ? 0 : sweep.next(f[j - 1]);
 *     double a = tau * (1 - p);
 *     double b = tau * ((1 - 2 * p + model.kernel().probability(j, j) * p) * density - 2 * (1 - p) * slower) - 1;
 *     double c = before[j] + tau * p * density * arriving;
 *     double root = Math.sqrt(b * b + 4 * a * c);
 *     f[j] = b < 0 ? 2 * c / (root - b) : (b + root) / (2 * a);   // a·f² − b·f − c = 0, without cancellation
 *     slower += f[j];
 * }
 * // The vehicles are all there, and f = before + Δt·Q(f).
 * double[] q = model.collisionOperator(density).computeDerivatives(0, f);
 * System.out.println((float) slower);   // prints 30.0
 * System.out.println(IntStream.range(0, f.length).allMatch(j -> Math.abs(f[j] - before[j] - dt * q[j]) < 1e-9));
 * // prints true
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
