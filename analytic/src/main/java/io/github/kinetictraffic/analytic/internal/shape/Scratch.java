package io.github.kinetictraffic.analytic.internal.shape;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Five arrays that a thread borrows for one batch, so that the batch neither locks nor allocates. Five of this length
 * stay in the processor's nearest caches, so a longer computation takes an array again, under a new name, once the
 * quantity in it is used up.
 */
public final class Scratch implements AutoCloseable {
    /** With its 16-byte header, an array of this length fills whole cache lines, so all five are aligned alike. */
    public static final int LENGTH = 1350;

    private static final ThreadLocal<Scratch> FIRST = ThreadLocal.withInitial(Scratch::new);

    private final double[][] arrays = new double[5][];
    private boolean busy;
    private @Nullable Scratch next;

    private Scratch() {
        Arrays.setAll(arrays, i -> new double[LENGTH]);
    }

    /** Borrows the arrays until {@link #close}. A flux may itself run a batch, which then gets others. */
    public static Scratch take() {
        Scratch scratch = FIRST.get();
        while (scratch.busy) {
            if (scratch.next == null) {
                scratch.next = new Scratch();
            }
            scratch = scratch.next;
        }
        scratch.busy = true;
        return scratch;
    }

    /** Returns one of the five arrays. */
    public double[] array(int index) {
        return arrays[index];
    }

    @Override
    public void close() {
        busy = false;
    }
}
