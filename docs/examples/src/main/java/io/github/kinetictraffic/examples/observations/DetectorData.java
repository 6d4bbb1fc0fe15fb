package io.github.kinetictraffic.examples.observations;

import java.util.List;

/** The usable rows of a file, in its own units. The arrays are handed over, not copied. */
public final class DetectorData {

    private final double[] densities;
    private final double[] speeds;
    private final Plausibility plausibility;
    private final int skipped;
    private final List<String> notes;

    DetectorData(double[] densities, double[] speeds, Plausibility plausibility, int skipped, List<String> notes) {
        this.densities = densities;
        this.speeds = speeds;
        this.plausibility = plausibility;
        this.skipped = skipped;
        this.notes = notes;
    }

    public double[] densities() {
        return densities;
    }

    public double[] speeds() {
        return speeds;
    }

    public Units units() {
        return plausibility.units;
    }

    public Plausibility plausibility() {
        return plausibility;
    }

    public int skipped() {
        return skipped;
    }

    /** Returns what the user should know of how the file was read. */
    public List<String> notes() {
        return notes;
    }
}
