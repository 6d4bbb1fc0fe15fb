package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.KernelRows;
import java.util.Arrays;

/** A kernel under construction, stored by column: by the cell that vehicles leave. See {@link KernelRows}. */
final class KernelColumns {

    private final int cells;
    private final double[] totals;
    private final double[] diagonal;
    private final double[] height;

    /** The fastest cell that each cell's spread covers, or 0 if it has none. */
    private final int[] reach;

    /** The single entries of each column, as a linked list that starts at its newest; 0 ends a list. */
    private final int[] newest;

    private int[] older;
    private int[] target;
    private double[] value;
    private int size = 1;

    KernelColumns(int cells) {
        this.cells = cells;
        totals = new double[cells];
        diagonal = new double[cells];
        height = new double[cells];
        reach = new int[cells];
        newest = new int[cells];
        older = new int[cells];
        target = new int[cells];
        value = new double[cells];
    }

    void add(int from, int to, double probability) {
        if (to == from) {
            diagonal[from] += probability;
        } else {
            if (size == value.length) {
                grow();
            }
            older[size] = newest[from];
            target[size] = to;
            value[size] = probability;
            newest[from] = size++;
        }
        totals[from] += probability;
    }

    private void grow() {
        Checks.entries("the kernel", 2.0 * size);
        older = Arrays.copyOf(older, 2 * size);
        target = Arrays.copyOf(target, 2 * size);
        value = Arrays.copyOf(value, 2 * size);
    }

    void spread(int from, int to, double probability) {
        if (reach[from] != 0) {
            throw new IllegalArgumentException("cell " + from + " has a spread already");
        }
        reach[from] = to;
        height[from] = probability / (to - from - (to == cells - 1 ? 0.5 : 0));
        totals[from] += probability;
    }

    double[] totals() {
        return totals;
    }

    /** Transposes the entries, and scales each column to sum to 1. */
    KernelRows toRows() {
        int[] rowStart = new int[cells + 1];
        for (int entry = 1; entry < size; entry++) {
            rowStart[target[entry]]++;
        }
        for (int row = 0; row < cells; row++) {
            rowStart[row + 1] += rowStart[row];
        }
        int[] sources = new int[size - 1];
        double[] values = new double[size - 1];
        for (int from = cells - 1; from >= 0; from--) {
            for (int entry = newest[from]; entry != 0; entry = older[entry]) {
                int slot = --rowStart[target[entry]];
                sources[slot] = from;
                values[slot] = value[entry] / totals[from];
            }
        }
        return KernelRows.from(scaled(diagonal), scaled(height), windowStarts(), rowStart, sources, values);
    }

    private double[] scaled(double[] perColumn) {
        double[] scaled = new double[cells];
        Arrays.setAll(scaled, from -> perColumn[from] / totals[from]);
        return scaled;
    }

    private int[] windowStarts() {
        int[] starts = new int[cells];
        Arrays.setAll(starts, to -> to);
        int covered = 0;
        for (int from = 0; from < cells; from++) {
            if (reach[from] == 0) {
                continue;
            }
            if (reach[from] < covered) {
                throw new IllegalArgumentException("the spread from cell " + from + " ends at cell " + reach[from]
                        + " but must reach cell " + covered + " as a slower cell's does; add its entries singly");
            }
            Arrays.fill(starts, Math.max(covered, from) + 1, reach[from] + 1, from);
            covered = reach[from];
        }
        return starts;
    }
}
