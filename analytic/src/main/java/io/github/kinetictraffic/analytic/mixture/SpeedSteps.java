package io.github.kinetictraffic.analytic.mixture;

import io.github.kinetictraffic.core.internal.Sorted;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;

/**
 * The speeds that vehicles of a mixture can have: 0, the top speeds, and those plus jumps. Each class has an entry at
 * each speed, and the entries are numbered speed by speed.
 */
final class SpeedSteps {
    /** Jumps with no common measure give endless speeds. At this many, an evaluation takes about a millisecond. */
    static final int MAX_SPEEDS = 20_000;

    /** Speeds that differ by this fraction of the highest differ by rounding. */
    private static final double SAME = 1e-12;

    final int classes;
    final double[] speeds;

    /**
     * For each entry, that of the same class one jump lower. Below the first jump it is {@link #nobody}, and from the
     * class's top speed on {@link #everybody}: two extra entries, whose fractions are always 0 and 1.
     */
    final int[] feeders;

    private final double tolerance;

    SpeedSteps(List<VehicleClass> kinds) {
        classes = kinds.size();
        tolerance =
                SAME * kinds.stream().mapToDouble(VehicleClass::maxSpeed).max().orElseThrow();
        TreeSet<Double> found = new TreeSet<>(List.of(0.0));
        kinds.forEach(kind -> found.add(kind.maxSpeed()));
        for (Double speed = 0.0; speed != null; speed = found.higher(speed)) {
            for (VehicleClass kind : kinds) {
                double next = speed + kind.jump().size(kind.maxSpeed());
                if (next <= speed + tolerance || found.size() > MAX_SPEEDS) {
                    throw new IllegalArgumentException(
                            "the mixture has more than " + MAX_SPEEDS
                                    + " different speeds; use larger jumps, or jumps and top speeds that are multiples of one step");
                }
                if (next < kind.maxSpeed()
                        && found.subSet(next - tolerance, next + tolerance).isEmpty()) {
                    found.add(next);
                }
            }
        }
        speeds = found.stream().mapToDouble(Double::doubleValue).toArray();
        feeders = new int[speeds.length * classes];
        Arrays.setAll(feeders, entry -> feeder(speeds[entry / classes], kinds.get(entry % classes), entry % classes));
    }

    private int feeder(double speed, VehicleClass kind, int index) {
        if (speed >= kind.maxSpeed()) {
            return everybody();
        }
        int below = Sorted.countUpTo(speeds, speed - kind.jump().size(kind.maxSpeed()) + tolerance) - 1;
        return below < 0 ? nobody() : below * classes + index;
    }

    int nobody() {
        return speeds.length * classes;
    }

    int everybody() {
        return nobody() + 1;
    }
}
