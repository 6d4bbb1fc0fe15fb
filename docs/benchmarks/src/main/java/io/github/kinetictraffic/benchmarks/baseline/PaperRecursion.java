package io.github.kinetictraffic.benchmarks.baseline;

/** The δ flux for P = 1 − ρ and Vmax = 1, by the recursion in the paper's proof, in a plain loop. */
public final class PaperRecursion {

    private PaperRecursion() {}

    public static void flux(int jumps, double[] densities, double[] fluxes) {
        for (int i = 0; i < densities.length; i++) {
            double density = densities[i];
            double p = 1 - density;
            if (p >= 0.5) {
                fluxes[i] = density;
                continue;
            }
            double f = density * (1 - 2 * p) / (1 - p);
            double slower = f;
            double moment = 0;
            for (int jump = 1; jump < jumps; jump++) {
                double b = (1 - 2 * p) * density - 2 * (1 - p) * slower;
                f = (b + Math.sqrt(b * b + 4 * p * (1 - p) * density * f)) / (2 * (1 - p));
                slower += f;
                moment += jump * f;
            }
            fluxes[i] = moment / jumps + (density - slower);
        }
    }
}
