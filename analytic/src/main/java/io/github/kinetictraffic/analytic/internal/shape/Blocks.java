package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;

/**
 * Runs a batch block by block: first one flux for each density, and then the loops of {@link ShapeLoops}.
 *
 * <p>Java 17 vectorises a loop only if it uses one index for all its arrays. So each block is copied into scratch
 * arrays, which also stay in the cache, and let the output be one of the inputs. The loops here call the definition
 * directly, because one more method between them makes a table's lookups 15% slower.
 */
public final class Blocks {
    /** What a batch computes for each density. */
    public enum Quantity {
        FLUX,
        WAVE_SPEED,
        DEMAND,
        SUPPLY
    }

    /** The results in a block: one less than the arrays hold, since n edges lie between n + 1 cells. */
    private static final int SIZE = Scratch.LENGTH - 1;

    /** Below so many densities, borrowing and copying arrays costs more than the vectorised loops save. */
    private static final int SHORT = 64;

    private Blocks() {}

    /**
     * Returns whether a batch should run in a plain loop. That also protects the long batches: the JIT compiler unrolls
     * a loop for the lengths that it has seen, so short ones would slow them down.
     */
    static boolean isShort(double[] densities) {
        return densities.length < SHORT;
    }

    /** Divides a block of numbers by one divisor. */
    public static void divide(double[] dividends, double divisor, double[] quotients, int count) {
        for (int i = 0; i < count; i++) {
            quotients[i] = dividends[i] / divisor;
        }
    }

    /** Computes a block of a source's fluxes, for a closure that is made from it and has its own scratch arrays. */
    public static void sourceFluxes(ShapedClosure source, double[] densities, double[] fluxes, int count) {
        double[][] scratch = Scratch.take();
        try {
            source.definition.fluxes(source, densities, fluxes, scratch[0], count);
        } finally {
            Scratch.giveBack(scratch);
        }
    }

    /** Returns the fluxes of some densities, to the last bit as the scalar method gives them. */
    public static double[] fluxes(ClosureLaw closure, double[] densities) {
        double[] fluxes = new double[densities.length];
        if (closure instanceof ShapedClosure shaped) {
            values(shaped, Quantity.FLUX, densities, fluxes);
        } else {
            Arrays.setAll(fluxes, i -> closure.flux(densities[i]));
        }
        return fluxes;
    }

    /** Computes one quantity for each density. */
    public static void values(ShapedClosure closure, Quantity quantity, double[] allDensities, double[] results) {
        Definition definition = closure.definition;
        if (isShort(allDensities) || !definition.followsFlux()) {
            for (int i = 0; i < results.length; i++) {
                results[i] = switch (quantity) {
                    case FLUX -> closure.flux(allDensities[i]);
                    case WAVE_SPEED -> closure.waveSpeed(allDensities[i]);
                    case DEMAND -> closure.demand(allDensities[i]);
                    case SUPPLY -> closure.supply(allDensities[i]);
                };
            }
            return;
        }
        double[][] scratch = Scratch.take();
        try {
            double[] densities = scratch[0];
            double[] values = scratch[1];
            double[] spare = scratch[2];
            for (int start = 0, count; (count = Math.min(SIZE, results.length - start)) > 0; start += count) {
                System.arraycopy(allDensities, start, densities, 0, count);
                if (quantity == Quantity.WAVE_SPEED) {
                    definition.waveSpeeds(closure, densities, values, spare, count);
                } else {
                    definition.fluxes(closure, densities, values, spare, count);
                }
                if (quantity == Quantity.DEMAND || quantity == Quantity.SUPPLY) {
                    ShapeLoops.toOffers(closure.shape(), densities, values, count, quantity == Quantity.DEMAND);
                }
                System.arraycopy(values, 0, results, start, count);
            }
        } finally {
            Scratch.giveBack(scratch);
        }
    }

    /** Computes Godunov's flux for each pair of densities. */
    static void pairs(ShapedClosure closure, double[] upstream, double[] downstream, double[] results) {
        Definition definition = closure.definition;
        double[][] scratch = Scratch.take();
        try {
            double[] left = scratch[0];
            double[] right = scratch[1];
            double[] leftFluxes = scratch[2];
            double[] rightFluxes = scratch[3];
            double[] spare = scratch[4];
            for (int start = 0, count; (count = Math.min(SIZE, results.length - start)) > 0; start += count) {
                System.arraycopy(upstream, start, left, 0, count);
                System.arraycopy(downstream, start, right, 0, count);
                definition.fluxes(closure, left, leftFluxes, spare, count);
                definition.fluxes(closure, right, rightFluxes, spare, count);
                double[] godunov = ShapeLoops.godunov(closure.shape(), left, right, leftFluxes, rightFluxes, count);
                System.arraycopy(godunov, 0, results, start, count);
            }
        } finally {
            Scratch.giveBack(scratch);
        }
    }

    /** Computes Godunov's flux between each cell and the next. */
    static void edges(ShapedClosure closure, double[] allDensities, double[] results) {
        Definition definition = closure.definition;
        double[][] scratch = Scratch.take();
        try {
            double[] densities = scratch[0];
            double[] fluxes = scratch[1];
            double[] spare = scratch[2];
            double[] otherSpare = scratch[3];
            for (int start = 0, count; (count = Math.min(SIZE, results.length - start)) > 0; start += count) {
                System.arraycopy(allDensities, start, densities, 0, count + 1);
                definition.fluxes(closure, densities, fluxes, spare, count + 1);
                double[] godunov = closure.shape().isOneHump()
                        ? ShapeLoops.oneHumpEdges(closure.shape(), densities, fluxes, spare, otherSpare, count)
                        : ShapeLoops.edges(closure.shape(), densities, fluxes, spare, otherSpare, count);
                System.arraycopy(godunov, 0, results, start, count);
            }
        } finally {
            Scratch.giveBack(scratch);
        }
    }
}
