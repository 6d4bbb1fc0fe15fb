package io.github.kinetictraffic.core.internal;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A kernel held by the cell that vehicles reach. A row is its diagonal entry, a window of slower cells whose spreads
 * cover it, and single entries in compressed-row form. Nothing writes to the arrays.
 *
 * <p>Subtracting what drops out of a sliding window would leave rounding, possibly negative, where nothing arrives. So
 * the rows are cut into blocks in which nothing drops out that came in, and a window is two sums that only ever grow:
 * one backwards over the block before, and one forwards over its own.
 */
public final class KernelRows {
    /** How to get at a kernel's rows. The kernel's class sets it, since a method for that would be API. */
    private static volatile Function<Object, KernelRows> lookup = kernel -> {
        throw new IllegalStateException("no kernel has been built");
    };

    public final double[] diagonal;

    /** What the spread from each cell gives to one cell of full width. */
    public final double[] height;

    /** The slowest cell whose spread covers a row, or the row itself if none does. It never decreases. */
    public final int[] windowStart;

    /** The first row of each block, and last N. */
    public final int[] blockStarts;

    /** Where a row finds its window's sum over the block before; if nowhere, the last cell, whose term is always 0. */
    public final int[] olderSum;

    public final int[] rowStart;
    public final int[] sources;
    public final double[] values;

    // The first single entry of each row, or a 0 from cell 0. Most rows have no other, so the operator takes it in
    // passing.
    public final int[] firstSources;
    public final double[] firstValues;

    // Where the other single entries stand, and their rows.
    public final int[] laterSlots;
    public final int[] laterTargets;

    public KernelRows(
            double[] diagonal, double[] height, int[] windowStart, int[] rowStart, int[] sources, double[] values) {
        this.diagonal = diagonal;
        this.height = height;
        this.windowStart = windowStart;
        this.rowStart = rowStart;
        this.sources = sources;
        this.values = values;
        firstSources = new int[diagonal.length];
        firstValues = new double[diagonal.length];
        IntStream.Builder slots = IntStream.builder();
        IntStream.Builder targets = IntStream.builder();
        for (int to = 0; to < diagonal.length; to++) {
            if (rowStart[to] < rowStart[to + 1]) {
                firstSources[to] = sources[rowStart[to]];
                firstValues[to] = values[rowStart[to]];
            }
            for (int slot = rowStart[to] + 1; slot < rowStart[to + 1]; slot++) {
                slots.add(slot);
                targets.add(to);
            }
        }
        laterSlots = slots.build().toArray();
        laterTargets = targets.build().toArray();
        olderSum = new int[diagonal.length];
        IntStream.Builder starts = IntStream.builder().add(0);
        int boundary = 0;
        boolean dropsOut = false;
        for (int to = 0; to < diagonal.length; to++) {
            for (int from = to == 0 ? 0 : Math.max(boundary, windowStart[to - 1]); from < windowStart[to]; from++) {
                dropsOut |= height[from] > 0;
            }
            if (dropsOut) {
                starts.add(to);
                boundary = to;
                dropsOut = false;
            }
            olderSum[to] = windowStart[to] < boundary ? windowStart[to] : diagonal.length - 1;
        }
        blockStarts = starts.add(diagonal.length).build().toArray();
    }

    public static void shareThrough(Function<Object, KernelRows> rowsOfKernel) {
        lookup = rowsOfKernel;
    }

    /** Returns the rows of an AccelerationKernel. */
    public static KernelRows of(Object kernel) {
        return lookup.apply(kernel);
    }

    /** Turns the terms of the cells that a block's first row still gathers into sums up to the block. */
    public void sumOlder(int boundary, double[] terms) {
        double sum = 0;
        for (int from = boundary - 1; from >= windowStart[boundary]; from--) {
            sum += terms[from];
            terms[from] = sum;
        }
    }

    public boolean hasEntriesOf(KernelRows other) {
        return Arrays.deepEquals(entries(), other.entries());
    }

    private Object[] entries() {
        return new Object[] {diagonal, height, windowStart, rowStart, sources, values};
    }

    public double entry(int from, int to) {
        if (from >= to) {
            return from == to ? diagonal[to] : 0;
        }
        double sum = from >= windowStart[to] ? height[from] * relativeWidth(to) : 0;
        for (int slot = firstSlot(from, to); slot < rowStart[to + 1] && sources[slot] == from; slot++) {
            sum += values[slot];
        }
        return sum;
    }

    public double relativeWidth(int to) {
        return to == diagonal.length - 1 ? 0.5 : 1;
    }

    /** Arrays.binarySearch would find any of several entries for one pair of cells; this finds the first. */
    private int firstSlot(int from, int to) {
        int low = rowStart[to];
        int high = rowStart[to + 1];
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sources[middle] < from) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
