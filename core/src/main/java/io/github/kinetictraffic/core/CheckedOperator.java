package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Rounding;

/** The argument checks that the library's collision operators share. */
abstract class CheckedOperator implements CollisionOperator {

    /** A cell with this many times the jam density can only be a trial step that is far too long. */
    private static final double WILD = 1e6;

    private final double bound;
    private final int cells;
    private final double frequency;

    CheckedOperator(int cells, double frequency, double maxDensity) {
        this.cells = cells;
        bound = WILD * maxDensity;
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
        double total = sum(cellDensities);
        if (!Double.isFinite(total)) {
            throw Checks.refusal("the sum of cellDensities", total, "finite");
        }
        collide(cellDensities, total, changes);
    }

    @Override
    public final double[] computeDerivatives(double time, double[] cellDensities) {
        return CollisionOperator.super.computeDerivatives(time, Rounding.bounded(cellDensities, bound));
    }

    /** Four running sums, since one would spend most of its time waiting for the previous addition. */
    private static double sum(double[] terms) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < terms.length; i += 4) {
            a += terms[i];
            b += terms[i + 1];
            c += terms[i + 2];
            d += terms[i + 3];
        }
        for (; i < terms.length; i++) {
            a += terms[i];
        }
        return (a + b) + (c + d);
    }

    @Override
    public final double frequency() {
        return frequency;
    }

    @Override
    public final int getDimension() {
        return cells;
    }

    @Override
    public String toString() {
        return "collision operator on " + cells + " cells at frequency " + frequency;
    }
}
