package io.github.kinetictraffic.core.internal;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A kernel B[to][from], stored by row: by the cell that vehicles reach. Nothing writes to the arrays.
 *
 * <p>A row has three parts. The first is its diagonal entry. The second is its <em>window</em>, the slower cells whose
 * <em>spread</em> covers it; a spread is a probability laid evenly over a run of faster cells. The rest are <em>single
 * entries</em>, in compressed-row form.
 *
 * <p>From row to row the window slides up. Subtracting what drops out of it would leave a rounding error, possibly
 * negative, where nothing arrives. So the rows are cut into <em>blocks</em>, within which no cell both enters the
 * window and leaves it. A window is then two sums with no subtraction: the <em>older</em> one over the block before,
 * and the <em>newer</em> one over its own.
 *
 * @param diagonal B[j][j]
 * @param height what the spread from each cell gives to one cell of full width
 * @param windowStart the slowest cell whose spread covers a row, or the row itself if none does. It never decreases.
 * @param rowStart where each row's single entries begin in the next two arrays, and last their number
 * @param sources the cell that each single entry comes from
 * @param values its probability
 * @param blockStarts the first row of each block, and last N
 * @param olderSum where a row finds its older sum; if it has none, the last cell, whose term is always 0
 * @param firstSources the source of each row's first single entry, or 0. Most rows have no other.
 * @param firstValues the probability of that entry, or 0
 * @param laterSlots where all the other single entries stand
 * @param laterTargets their rows
 */
// Arrays would spoil equals and toString, but neither is used.
@SuppressWarnings("ArrayRecordComponent")
public record KernelRows(
        double[] diagonal,
        double[] height,
        int[] windowStart,
        int[] rowStart,
        int[] sources,
        double[] values,
        int[] blockStarts,
        int[] olderSum,
        int[] firstSources,
        double[] firstValues,
        int[] laterSlots,
        int[] laterTargets) {
    /** Reads a kernel's rows. AccelerationKernel sets it when it is loaded, because a public getter would be API. */
    private static volatile Function<Object, KernelRows> lookup = kernel -> {
        throw new IllegalStateException("no kernel has been built");
    };

    /** Takes the first six arrays, and works the others out. */
    public static KernelRows from(
            double[] diagonal, double[] height, int[] windowStart, int[] rowStart, int[] sources, double[] values) {
        int[] firstSources = new int[diagonal.length];
        double[] firstValues = new double[diagonal.length];
        IntStream.Builder laterSlots = IntStream.builder();
        IntStream.Builder laterTargets = IntStream.builder();
        for (int to = 0; to < diagonal.length; to++) {
            if (rowStart[to] < rowStart[to + 1]) {
                firstSources[to] = sources[rowStart[to]];
                firstValues[to] = values[rowStart[to]];
            }
            for (int slot = rowStart[to] + 1; slot < rowStart[to + 1]; slot++) {
                laterSlots.add(slot);
                laterTargets.add(to);
            }
        }

        int[] olderSum = new int[diagonal.length];
        IntStream.Builder blockStarts = IntStream.builder().add(0);
        int boundary = 0;
        for (int to = 0; to < diagonal.length; to++) {
            boolean dropsOut = false;
            for (int from = to == 0 ? 0 : Math.max(boundary, windowStart[to - 1]); from < windowStart[to]; from++) {
                dropsOut |= height[from] > 0;
            }
            if (dropsOut) {
                blockStarts.add(to);
                boundary = to;
            }
            olderSum[to] = windowStart[to] < boundary ? windowStart[to] : diagonal.length - 1;
        }
        return new KernelRows(
                diagonal,
                height,
                windowStart,
                rowStart,
                sources,
                values,
                blockStarts.add(diagonal.length).build().toArray(),
                olderSum,
                firstSources,
                firstValues,
                laterSlots.build().toArray(),
                laterTargets.build().toArray());
    }

    public static void shareThrough(Function<Object, KernelRows> rowsOfKernel) {
        lookup = rowsOfKernel;
    }

    /** Returns the rows of an AccelerationKernel. */
    public static KernelRows of(Object kernel) {
        return lookup.apply(kernel);
    }

    /** At the start of a block, replaces the term of each cell in the window by the sum from that cell to the block. */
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

    /** Returns B[to][from]. */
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

    /** Returns the width of a cell above the slowest, in units of δv. */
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
