package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.TableOperator;
import java.util.Arrays;

/** The collision operator of a {@link TensorModel} at one density. */
final class TensorOperator extends CheckedOperator implements TableOperator {

    private final ExplicitTensor tensor;

    /** The rate of each pair of cells, at index candidate·N + field. */
    private final double[] rates;

    private final double highestRate;

    TensorOperator(ExplicitTensor tensor, double[] rates, double highestRate, double density, double maxDensity) {
        super(tensor.cells(), highestRate * density, maxDensity);
        this.tensor = tensor;
        this.rates = rates;
        this.highestRate = highestRate;
    }

    @Override
    void collide(double[] cellDensities, double total, double[] changes) {
        Arrays.fill(changes, 0);
        int cells = changes.length;
        for (int candidate = 0; candidate < cells; candidate++) {
            for (int field = 0; field < cells; field++) {
                double pairs = cellDensities[candidate] * cellDensities[field];
                tensor.interact(candidate, field, rates[candidate * cells + field] * pairs, changes);
            }
        }
    }

    @Override
    public boolean hasOneRate() {
        return Arrays.stream(rates).allMatch(rate -> rate == highestRate);
    }

    @Override
    public void jacobian(double[] cellDensities, double[] jacobian) {
        Arrays.fill(jacobian, 0);
        int cells = cellDensities.length;
        double unit = 1 / highestRate;
        for (int candidate = 0; candidate < cells; candidate++) {
            for (int field = 0; field < cells; field++) {
                double rate = rates[candidate * cells + field] * unit;
                tensor.differentiate(
                        candidate, field, rate * cellDensities[field], rate * cellDensities[candidate], jacobian);
            }
        }
    }
}
