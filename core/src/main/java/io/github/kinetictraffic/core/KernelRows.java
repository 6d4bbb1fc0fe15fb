package io.github.kinetictraffic.core;

/**
 * A kernel held by the cell that vehicles reach. A row is its diagonal entry, a window of slower cells whose spreads
 * cover it, and single entries in compressed-row form. Nothing writes to the arrays.
 */
final class KernelRows {

    final double[] diagonal;

    /** What the spread from each cell gives to one cell of full width. */
    final double[] height;

    /** The slowest cell whose spread covers a row, or the row itself if none does. It never decreases. */
    final int[] windowStart;

    final int[] rowStart;
    final int[] sources;
    final double[] values;

    KernelRows(double[] diagonal, double[] height, int[] windowStart, int[] rowStart, int[] sources, double[] values) {
        this.diagonal = diagonal;
        this.height = height;
        this.windowStart = windowStart;
        this.rowStart = rowStart;
        this.sources = sources;
        this.values = values;
    }

    double entry(int from, int to) {
        if (from >= to) {
            return from == to ? diagonal[to] : 0;
        }
        double sum = from >= windowStart[to] ? height[from] * relativeWidth(to) : 0;
        for (int slot = firstSlot(from, to); slot < rowStart[to + 1] && sources[slot] == from; slot++) {
            sum += values[slot];
        }
        return sum;
    }

    double relativeWidth(int to) {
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
