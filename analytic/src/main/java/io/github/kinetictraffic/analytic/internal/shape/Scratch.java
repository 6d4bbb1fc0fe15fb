package io.github.kinetictraffic.analytic.internal.shape;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Lends a thread five arrays for one batch, so that the batch neither locks nor allocates. Five of this length stay in
 * the processor's nearest caches, so a longer computation takes an array again, under a new name, once the quantity in
 * it is used up.
 */
public final class Scratch {
    /** With its 16-byte header, an array of this length fills whole cache lines, so all five are aligned alike. */
    public static final int LENGTH = 1350;

    /**
     * The sets that are not in use. They are of JDK types only: any other would keep the library's class loader alive.
     */
    private static final ThreadLocal<Deque<double[][]>> IDLE = ThreadLocal.withInitial(ArrayDeque::new);

    private Scratch() {}

    /**
     * Borrows five arrays, to be given back in a finally block. A flux may itself run a batch, which then gets others.
     */
    public static double[][] take() {
        double[][] idle = IDLE.get().poll();
        return idle != null ? idle : new double[5][LENGTH];
    }

    public static void giveBack(double[][] arrays) {
        IDLE.get().push(arrays);
    }
}
