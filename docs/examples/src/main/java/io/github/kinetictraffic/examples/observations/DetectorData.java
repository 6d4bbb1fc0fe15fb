package io.github.kinetictraffic.examples.observations;

import java.util.List;

/** The usable rows of a file in its own units, and what the user should know of them. The arrays are handed over, not copied. */
// It is never compared or printed.
@SuppressWarnings("ArrayRecordComponent")
public record DetectorData(
        double[] densities, double[] speeds, Plausibility plausibility, int skipped, List<String> notes) {
    public Units units() {
        return plausibility.units;
    }
}
