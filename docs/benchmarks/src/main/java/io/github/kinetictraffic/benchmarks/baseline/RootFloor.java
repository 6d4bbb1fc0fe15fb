package io.github.kinetictraffic.benchmarks.baseline;

/** The least that an exact δ flux with T = 4 can cost: three square roots and a division, in vectorised loops. */
public final class RootFloor {

    private RootFloor() {}

    public static void run(double[] input, double[] output) {
        for (int i = 0; i < input.length; i++) {
            output[i] = Math.sqrt(input[i]);
        }
        for (int i = 0; i < input.length; i++) {
            output[i] = Math.sqrt(output[i]);
        }
        for (int i = 0; i < input.length; i++) {
            output[i] = Math.sqrt(output[i]);
        }
        for (int i = 0; i < input.length; i++) {
            output[i] = input[i] / output[i];
        }
    }
}
