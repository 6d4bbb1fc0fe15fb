package io.github.kinetictraffic.benchmarks.baseline;

import java.util.List;

/** A triangular diagram for each cell, on flat arrays and in loops that vectorise. No closure of a network can be quicker. */
public final class FlatTriangles {
    private final double[] freeSpeeds;
    private final double[] capacities;
    private final double[] waveSpeeds;
    private final double[] maxDensities;

    public FlatTriangles(List<Triangular> cells) {
        freeSpeeds = cells.stream().mapToDouble(Triangular::freeSpeed).toArray();
        capacities = cells.stream().mapToDouble(Triangular::capacity).toArray();
        waveSpeeds = cells.stream().mapToDouble(Triangular::waveSpeed).toArray();
        maxDensities = cells.stream().mapToDouble(Triangular::maxDensity).toArray();
    }

    public void demandsAndSupplies(double[] densities, double[] demands, double[] supplies) {
        for (int i = 0; i < densities.length; i++) {
            demands[i] = Math.min(freeSpeeds[i] * densities[i], capacities[i]);
            supplies[i] = Math.min(capacities[i], waveSpeeds[i] * (maxDensities[i] - densities[i]));
        }
    }
}
