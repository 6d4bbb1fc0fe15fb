package io.github.kinetictraffic.analytic.internal.fit;

import java.util.Arrays;

/** Sorts rows by their values, so that whatever is summed over them does not depend on the order in which they came. */
public final class RowOrder {

    private RowOrder() {}

    /** Returns the numbers of the rows, ordered by the first column, then by the next, and so on. No value is negative. */
    public static int[] of(double[]... columns) {
        long[] keys = new long[columns[0].length];
        Arrays.setAll(keys, row -> row);
        sort(keys, 0, keys.length, columns, 0);
        int[] order = new int[keys.length];
        Arrays.setAll(order, rank -> (int) keys[rank]);
        return order;
    }

    public static double[] select(double[] values, int[] rows) {
        double[] selected = new double[rows.length];
        Arrays.setAll(selected, i -> values[rows[i]]);
        return selected;
    }

    /**
     * Java sorts primitives quickly, but not by a comparator. So a key holds a row's number in its low half, and half of
     * the bits of a value in its high half. Rows that tie are sorted again, by the next half.
     */
    private static void sort(long[] keys, int from, int to, double[][] columns, int half) {
        if (to - from < 2 || half == 2 * columns.length) {
            return;
        }
        for (int i = from; i < to; i++) {
            int row = (int) keys[i];
            long bits = Double.doubleToRawLongBits(columns[half / 2][row]);
            // The low half of a value has no sign, so its first bit is turned round to sort as one.
            keys[i] = (half % 2 == 0 ? bits >>> 32 << 32 : (bits << 32) ^ Long.MIN_VALUE) | row;
        }
        Arrays.sort(keys, from, to);
        for (int start = from, end = from; start < to; start = end) {
            while (end < to && keys[end] >> 32 == keys[start] >> 32) {
                end++;
            }
            sort(keys, start, end, columns, half + 1);
        }
    }
}
