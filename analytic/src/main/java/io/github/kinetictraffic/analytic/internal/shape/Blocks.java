package io.github.kinetictraffic.analytic.internal.shape;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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

    /** With its header, each scratch array then fills whole cache lines, so that neighbours are aligned alike. */
    private static final int SIZE = 1349;

    private static final int SHORT = 64;

    private static final ThreadLocal<Blocks> SCRATCH = ThreadLocal.withInitial(Blocks::new);

    private final double[] left = new double[SIZE + 1];
    private final double[] right = new double[SIZE + 1];
    private final double[] leftFluxes = new double[SIZE + 1];
    private final double[] rightFluxes = new double[SIZE + 1];
    private final double[] spare = new double[SIZE + 1];
    private boolean busy;
    private @Nullable Blocks next;

    private Blocks() {}

    /**
     * Returns whether a batch is better off in a plain loop. Blocks would cost it more than they save. And the compiler
     * unrolls a loop by the lengths that it has seen, so short batches would slow the long ones down.
     */
    public static boolean isShort(double[] densities) {
        return densities.length < SHORT;
    }

    /** A flux may itself run a batch, which must not write over this one. */
    private static Blocks take() {
        Blocks block = SCRATCH.get();
        while (block.busy) {
            if (block.next == null) {
                block.next = new Blocks();
            }
            block = block.next;
        }
        block.busy = true;
        return block;
    }

    /** Computes a source's fluxes, for a closure that is in the middle of a block of its own. */
    public static void fill(ShapedClosure source, double[] densities, double[] fluxes, int count) {
        Blocks block = take();
        try {
            source.definition.fill(source, densities, fluxes, block.spare, count);
        } finally {
            block.busy = false;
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
        Blocks block = take();
        try {
            for (int start = 0, count; (count = Math.min(SIZE, results.length - start)) > 0; start += count) {
                System.arraycopy(densities, start, block.left, 0, count);
                kernel.fill(block.left, block.leftFluxes, block.spare, count);
                System.arraycopy(block.leftFluxes, 0, results, start, count);
            }
        } finally {
            block.busy = false;
        }
    }

    /** Computes the fluxes; or with a sign of 1 the demands, and with −1 the supplies. */
    static void values(ShapedClosure closure, double[] densities, double[] results, int side) {
        Definition definition = closure.definition;
        Blocks block = take();
        try {
            for (int start = 0, count; (count = Math.min(SIZE, results.length - start)) > 0; start += count) {
                System.arraycopy(densities, start, block.left, 0, count);
                definition.fill(closure, block.left, block.leftFluxes, block.spare, count);
                if (side != 0) {
                    ShapeLoops.oneSided(closure.shape(), block.left, block.leftFluxes, count, side > 0);
                }
                System.arraycopy(block.leftFluxes, 0, results, start, count);
            }
        } finally {
            block.busy = false;
        }
    }

    static void pairs(ShapedClosure closure, double[] upstream, double[] downstream, double[] results) {
        Definition definition = closure.definition;
        Blocks block = take();
        try {
            for (int start = 0, count; (count = Math.min(SIZE, results.length - start)) > 0; start += count) {
                System.arraycopy(upstream, start, block.left, 0, count);
                System.arraycopy(downstream, start, block.right, 0, count);
                definition.fill(closure, block.left, block.leftFluxes, block.spare, count);
                definition.fill(closure, block.right, block.rightFluxes, block.spare, count);
                ShapeLoops.godunov(
                        closure.shape(), block.left, block.right, block.leftFluxes, block.rightFluxes, count);
                System.arraycopy(block.leftFluxes, 0, results, start, count);
            }
        } finally {
            block.busy = false;
        }
    }

    static void edges(ShapedClosure closure, double[] densities, double[] results) {
        Definition definition = closure.definition;
        Blocks block = take();
        try {
            for (int start = 0, count; (count = Math.min(SIZE, results.length - start)) > 0; start += count) {
                System.arraycopy(densities, start, block.left, 0, count + 1);
                definition.fill(closure, block.left, block.leftFluxes, block.spare, count + 1);
                ShapeLoops.edges(closure.shape(), block.left, block.leftFluxes, block.right, block.rightFluxes, count);
                System.arraycopy(block.leftFluxes, 0, results, start, count);
            }
        } finally {
            block.busy = false;
        }
    }
}
