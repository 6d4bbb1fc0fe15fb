package io.github.kinetictraffic.analytic.internal;

/**
 * Batches of Godunov's flux, the demand and the supply: one flux per density, then the loops of {@link FluxShape}.
 *
 * <p>Java 17 vectorises a loop only if it uses one index for all its arrays. So each block is copied into scratch arrays,
 * which stay in the cache and let the output be one of the inputs.
 */
final class Blocks {
    private static final int SIZE = 512;
    private static final ThreadLocal<Blocks> SCRATCH = ThreadLocal.withInitial(Blocks::new);

    private final double[] left = new double[SIZE + 1];
    private final double[] right = new double[SIZE];
    private final double[] leftFluxes = new double[SIZE + 1];
    private final double[] rightFluxes = new double[SIZE];
    private boolean busy;

    private Blocks() {}

    /** A user's flux may itself run a batch, which must not write over this one. */
    private static Blocks take() {
        Blocks own = SCRATCH.get();
        Blocks free = own.busy ? new Blocks() : own;
        free.busy = true;
        return free;
    }

    static void oneSided(
            ScannedClosure closure, FluxShape shape, double[] densities, double[] results, boolean demand) {
        Blocks block = take();
        try {
            for (int start = 0, count; (count = Math.min(SIZE, results.length - start)) > 0; start += count) {
                System.arraycopy(densities, start, block.left, 0, count);
                closure.fill(block.left, block.leftFluxes, count);
                shape.oneSided(block.left, block.leftFluxes, count, demand);
                System.arraycopy(block.leftFluxes, 0, results, start, count);
            }
        } finally {
            block.busy = false;
        }
    }

    static void pairs(
            ScannedClosure closure, FluxShape shape, double[] upstream, double[] downstream, double[] results) {
        Blocks block = take();
        try {
            for (int start = 0, count; (count = Math.min(SIZE, results.length - start)) > 0; start += count) {
                System.arraycopy(upstream, start, block.left, 0, count);
                System.arraycopy(downstream, start, block.right, 0, count);
                closure.fill(block.left, block.leftFluxes, count);
                closure.fill(block.right, block.rightFluxes, count);
                block.finish(shape, results, start, count);
            }
        } finally {
            block.busy = false;
        }
    }

    static void edges(ScannedClosure closure, FluxShape shape, double[] densities, double[] results) {
        Blocks block = take();
        try {
            for (int start = 0, count; (count = Math.min(SIZE, results.length - start)) > 0; start += count) {
                System.arraycopy(densities, start, block.left, 0, count + 1);
                closure.fill(block.left, block.leftFluxes, count + 1);
                System.arraycopy(block.left, 1, block.right, 0, count);
                System.arraycopy(block.leftFluxes, 1, block.rightFluxes, 0, count);
                block.finish(shape, results, start, count);
            }
        } finally {
            block.busy = false;
        }
    }

    private void finish(FluxShape shape, double[] results, int start, int count) {
        shape.godunov(left, right, leftFluxes, rightFluxes, count);
        System.arraycopy(leftFluxes, 0, results, start, count);
    }
}
