package io.github.kinetictraffic.analytic.internal.shape;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Arrays that a thread borrows for one batch, so that the batch neither locks nor allocates. */
public final class Scratch implements AutoCloseable {
    /** With its header, an array of this length fills whole cache lines, so that neighbours are aligned alike. */
    static final int LENGTH = 1350;

    private static final ThreadLocal<Scratch> FIRST = ThreadLocal.withInitial(Scratch::new);

    private final double[][] arrays = new double[5][];
    private boolean busy;
    private @Nullable Scratch next;

    private Scratch() {
        Arrays.setAll(arrays, i -> new double[LENGTH]);
    }

    /** Borrows some arrays until they are closed. A flux may itself run a batch, which then gets others. */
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
