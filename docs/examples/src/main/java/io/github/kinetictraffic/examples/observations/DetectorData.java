package io.github.kinetictraffic.examples.observations;

import java.util.List;

/**
 * The usable rows of a file in its own units, and what the user should know of them.
 *
 * @param densities each row's density; the array is handed over, not copied
 * @param speeds each row's speed, likewise
 * @param plausibility the checks on the numbers
 * @param skipped the number of rows that were left out
 * @param hasShortRows whether a row is known to cover under a minute
 * @param notes what to tell the user
 */
// It is never compared or printed.
@SuppressWarnings("ArrayRecordComponent")
public record DetectorData(
        double[] densities,
        double[] speeds,
        Plausibility plausibility,
        int skipped,
        boolean hasShortRows,
        List<String> notes) {
    public Units units() {
        return plausibility.units;
    }
}
