package io.github.kinetictraffic.examples.observations;

import java.util.List;

/** The usable rows of a file, in its own units. The arrays are handed over, not copied. */
public final class DetectorData {

    private final double[] densities;
    private final double[] speeds;
    private final double fluxFactor;
    private final int skipped;
    private final List<String> notes;

    DetectorData(double[] densities, double[] speeds, double fluxFactor, int skipped, List<String> notes) {
        this.densities = densities;
        this.speeds = speeds;
        this.fluxFactor = fluxFactor;
        this.skipped = skipped;
        this.notes = notes;
    }

    public double[] densities() {
        return densities;
    }

    public double[] speeds() {
        return speeds;
    }

    /** Returns what density × speed is multiplied by to give a flow: 1, unless the file mixes units. */
    public double fluxFactor() {
        return fluxFactor;
    }

    public int skipped() {
        return skipped;
    }

    /** Returns what the user should know of how the file was read. */
    public List<String> notes() {
        return notes;
    }
}
