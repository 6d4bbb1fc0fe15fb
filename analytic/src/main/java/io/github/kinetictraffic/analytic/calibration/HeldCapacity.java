package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.core.internal.Checks;

/**
 * The capacity that the user asks a fit to have.
 *
 * @param value a flow in the units of the data, or else a percentile of the flows of the rows
 * @param isPercentile which of the two it is
 */
record HeldCapacity(double value, boolean isPercentile) {

    /** Returns the flow to hold on these rows. */
    double flowOn(Dataset data) {
        if (!isPercentile) {
            return value;
        }
        double[] flows = data.weightedRows().mapToDouble(data::flow).sorted().toArray();
        // This is the percentile of spreadsheets and of NumPy, so that users can check it.
        double position = value / 100 * (flows.length - 1);
        Range neighbours = new Range(flows[(int) position], flows[(int) Math.ceil(position)]);
        return Checks.positive("the flow at percentile " + value, neighbours.at(position % 1));
    }

    @Override
    public String toString() {
        return isPercentile ? "percentile " + value + " of the flows" : Double.toString(value);
    }
}
