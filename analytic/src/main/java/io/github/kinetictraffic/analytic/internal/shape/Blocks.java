package io.github.kinetictraffic.analytic.internal.shape;

import java.util.Arrays;

/**
 * Runs batches block by block. Godunov's flux, the demand and the supply take one flux per density, and then the loops of
 * {@link ShapeLoops}.
 *
 * <p>Java 17 vectorises a loop only if it uses one index for all its arrays. So each block is copied into scratch arrays,
 * which stay in the cache and let the output be one of the inputs. The loops call a definition directly:
 * through one more method, the compiler spills a table's arrays, and its lookups take 15% longer.
 */
public final class Blocks {
    /** Computes a value for each of the first so many densities. The third array is scratch. */
    public interface Kernel {
        void fill(double[] densities, double[] values, double[] spare, int count);
    }

    /** One less than the arrays hold, since a block of edges has one cell more. */
    private static final int SIZE = Scratch.LENGTH - 1;

    private static final int SHORT = 64;

    private Blocks() {}

    /**
     * Returns whether a batch is better off in a plain loop. Blocks would cost it more than they save. And the compiler
     * unrolls a loop by the lengths that it has seen, so short batches would slow the long ones down.
     */
    public static boolean isShort(double[] densities) {
        return densities.length < SHORT;
    }

    /** Computes a source's fluxes, for a closure that is in the middle of a block of its own. */
    public static void fill(ShapedClosure source, double[] densities, double[] fluxes, int count) {
        try (Scratch scratch = Scratch.take()) {
            source.definition.fill(source, densities, fluxes, scratch.array(0), count);
        }
    }

    /** Returns the fluxes of some densities, exactly as the scalar method gives them. */
    public static double[] fluxes(ShapedClosure closure, double[] densities) {
        double[] fluxes = new double[densities.length];
        if (isShort(densities)) {
            Arrays.setAll(fluxes, i -> closure.flux(densities[i]));
        } else {
            values(closure, densities, fluxes, 0);
        }
        return fluxes;
    }

    public static void map(Kernel kernel, double[] densities, double[] results) {
        try (Scratch scratch = Scratch.take()) {
            double[] left = scratch.array(0);
            double[] leftFluxes = scratch.array(1);
            double[] spare = scratch.array(2);
            for (int start = 0, count; (count = Math.min(SIZE, results.length - start)) > 0; start += count) {
                System.arraycopy(densities, start, left, 0, count);
                kernel.fill(left, leftFluxes, spare, count);
                System.arraycopy(leftFluxes, 0, results, start, count);
            }
        }
    }

    /** Computes the fluxes; or with a sign of 1 the demands, and with −1 the supplies. */
    static void values(ShapedClosure closure, double[] densities, double[] results, int side) {
        Definition definition = closure.definition;
        try (Scratch scratch = Scratch.take()) {
            double[] left = scratch.array(0);
            double[] leftFluxes = scratch.array(1);
            double[] spare = scratch.array(2);
            for (int start = 0, count; (count = Math.min(SIZE, results.length - start)) > 0; start += count) {
                System.arraycopy(densities, start, left, 0, count);
                definition.fill(closure, left, leftFluxes, spare, count);
                if (side != 0) {
                    ShapeLoops.oneSided(closure.shape(), left, leftFluxes, count, side > 0);
                }
                System.arraycopy(leftFluxes, 0, results, start, count);
            }
        }
    }

    static void pairs(ShapedClosure closure, double[] upstream, double[] downstream, double[] results) {
        Definition definition = closure.definition;
        try (Scratch scratch = Scratch.take()) {
            double[] left = scratch.array(0);
            double[] right = scratch.array(1);
            double[] leftFluxes = scratch.array(2);
            double[] rightFluxes = scratch.array(3);
            double[] spare = scratch.array(4);
            for (int start = 0, count; (count = Math.min(SIZE, results.length - start)) > 0; start += count) {
                System.arraycopy(upstream, start, left, 0, count);
                System.arraycopy(downstream, start, right, 0, count);
                definition.fill(closure, left, leftFluxes, spare, count);
                definition.fill(closure, right, rightFluxes, spare, count);
                ShapeLoops.godunov(closure.shape(), left, right, leftFluxes, rightFluxes, count);
                System.arraycopy(leftFluxes, 0, results, start, count);
            }
        }
    }

    static void edges(ShapedClosure closure, double[] densities, double[] results) {
        Definition definition = closure.definition;
        try (Scratch scratch = Scratch.take()) {
            double[] left = scratch.array(0);
            double[] right = scratch.array(1);
            double[] leftFluxes = scratch.array(2);
            double[] rightFluxes = scratch.array(3);
            double[] spare = scratch.array(4);
            for (int start = 0, count; (count = Math.min(SIZE, results.length - start)) > 0; start += count) {
                System.arraycopy(densities, start, left, 0, count + 1);
                definition.fill(closure, left, leftFluxes, spare, count + 1);
                ShapeLoops.edges(closure.shape(), left, leftFluxes, right, rightFluxes, count);
                System.arraycopy(leftFluxes, 0, results, start, count);
            }
        }
    }
}
