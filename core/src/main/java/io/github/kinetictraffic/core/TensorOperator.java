package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.TableOperator;
import java.util.Arrays;

/** The collision operator of a {@link TensorModel} at one density. */
final class TensorOperator extends CheckedOperator implements TableOperator {

    /** Room for the factors of the {@link Terms} of the largest table. */
    private static final ThreadLocal<double[]> FACTORS =
            ThreadLocal.withInitial(() -> new double[3 * Checks.MAX_CELLS_OF_TENSOR]);

    private final Terms[] termsOfCell;
    private final boolean hasOneRate;

    /** Takes the rate of each pair of cells at index candidate·N + field. */
    TensorOperator(ExplicitTensor tensor, double[] rates, double highestRate, double density, double maxDensity) {
        super(tensor.cells(), highestRate * density, maxDensity);
        hasOneRate = Arrays.stream(rates).allMatch(rate -> rate == highestRate);
        Terms.Finder finder = new Terms.Finder(tensor.cells());
        termsOfCell = new Terms[tensor.cells()];
        Arrays.setAll(termsOfCell, cell -> finder.find(tensor, rates, cell));
    }

    @Override
    void collide(double[] cellDensities, double total, double[] changes) {
        double[] factors = FACTORS.get();
        Terms.fillFactors(cellDensities, factors);
        for (int cell = 0; cell < changes.length; cell++) {
            changes[cell] = termsOfCell[cell].sum(factors);
        }
    }

    @Override
    public boolean hasOneRate() {
        return hasOneRate;
    }

    @Override
    public int terms() {
        return Arrays.stream(termsOfCell).mapToInt(Terms::size).sum();
    }

    @Override
    public void jacobian(double[] cellDensities, double scale, double[] jacobian) {
        int cells = cellDensities.length;
        double[] factors = FACTORS.get();
        Terms.fillFactors(cellDensities, factors);
        for (int cell = 0; cell < cells; cell++) {
            double[] gradient = termsOfCell[cell].gradient(factors, cells);
            for (int by = 0; by < cells; by++) {
                jacobian[cell * cells + by] = scale * gradient[by];
            }
        }
    }
}
