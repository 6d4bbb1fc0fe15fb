package io.github.kinetictraffic.examples.observations;

import java.util.List;
import java.util.Optional;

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
        return plausibility.units();
    }

    /** Returns a warning if no road has this free speed and this peak of density × speed. Either may be NaN. */
    public Optional<String> doubt(double freeSpeed, double capacity) {
        return plausibility.doubt(freeSpeed, capacity);
    }

    public int skipped() {
        return skipped;
    }

    /** Returns what the user should know of how the file was read. */
    public List<String> notes() {
        return notes;
    }
}
