package io.github.kinetictraffic.benchmarks.baseline;

/** The edge fluxes of the cell-transmission model, on a triangular diagram. */
public record Triangular(double freeSpeed, double capacity, double waveSpeed, double maxDensity) {
    public double demand(double density) {
        return Math.min(freeSpeed * density, capacity);
    }

    public double supply(double density) {
        return Math.min(capacity, waveSpeed * (maxDensity - density));
    }

    /** As most codes write it. */
    public void edgeFluxes(double[] densities, double[] fluxes) {
        for (int i = 0; i < fluxes.length; i++) {
            fluxes[i] =
                    Math.min(Math.min(freeSpeed * densities[i], capacity), waveSpeed * (maxDensity - densities[i + 1]));
        }
    }

    /** With the downstream densities copied first, so that the loop has one index and Java 17 vectorises it. */
    public void edgeFluxesVectorised(double[] densities, double[] fluxes) {
        System.arraycopy(densities, 1, fluxes, 0, fluxes.length);
        for (int i = 0; i < fluxes.length; i++) {
            fluxes[i] = Math.min(Math.min(freeSpeed * densities[i], capacity), waveSpeed * (maxDensity - fluxes[i]));
        }
    }
}
