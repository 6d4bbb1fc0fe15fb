package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;

/** The argument checks that the library's collision operators share. */
abstract class CheckedOperator implements CollisionOperator {

    private final int cells;
    private final double frequency;

    CheckedOperator(int cells, double frequency) {
        this.cells = cells;
        this.frequency = frequency;
    }

    abstract void collide(double[] cellDensities, double total, double[] changes);

    @Override
    public final void apply(double[] cellDensities, double[] changes) {
        Checks.length("cellDensities", cellDensities, cells);
        Checks.length("changes", changes, cells);
        if (cellDensities == changes) {
            throw new IllegalArgumentException("changes must be another array than cellDensities");
        }
        double total = 0;
        for (double density : cellDensities) {
            total += density;
        }
        if (!Double.isFinite(total)) {
            throw Checks.refusal("the sum of cellDensities", total, "finite");
        }
        collide(cellDensities, total, changes);
    }

    @Override
    public final double frequency() {
        return frequency;
    }

    @Override
    public final int getDimension() {
        return cells;
    }
}
