package io.github.kinetictraffic.delta;

import io.github.kinetictraffic.core.AccelerationKernel;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;

/** The δ kernel: a cell, shifted up by r cells, overlaps at most two others. */
final class DeltaKernel {

    private DeltaKernel() {}

    static AccelerationKernel of(VelocityGrid grid, SpeedJump jump) {
        int last = grid.cells() - 1;
        double r = Math.min(jump.cellsOn(grid), last);
        int whole = (int) r;
        double fraction = r - whole;
        AccelerationKernel.Builder kernel = AccelerationKernel.builder(grid);
        for (int from = 0; from <= last; from++) {
            // Cell 0 is the upper half of a full cell, so the same shift takes twice the share over the edge.
            double beyond = from == 0 ? Math.min(2 * fraction, 1) : fraction;
            if (from + whole >= last) {
                kernel.add(from, last, 1);
            } else {
                kernel.add(from, from + whole, 1 - beyond).add(from, from + whole + 1, beyond);
            }
        }
        return kernel.build();
    }
}
