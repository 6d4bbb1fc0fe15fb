package io.github.kinetictraffic.analytic.calibration;

import io.github.kinetictraffic.core.internal.Checks;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Measured pairs of density and mean speed, in any units and any order. Every array is copied.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.calibration.*;
 *
 * Observations data = Observations.atDensities(12, 24, 56).withSpeeds(110, 98, 47);
 * System.out.println(data.size());   // prints 3
 * }</pre>
 *
 * <p>It is serializable, in a fixed form that is checked when it is read.
 *
 * @serial exclude
 */
// The linter does not know that a class may have the serial tag.
@SuppressWarnings("InvalidBlockTag")
public final class Observations implements Serializable {
    private static final long serialVersionUID = 1;

    final double[] densities;
    final double[] speeds;
    final double @Nullable [] weights;

    private Observations(double[] densities, double[] speeds, double @Nullable [] weights) {
        this.densities = densities;
        this.speeds = speeds;
        this.weights = weights;
    }

    /**
     * Starts a set of observations with its densities.
     *
     * @param densities one per row, finite and not negative
     * @return the step that takes the speeds
     */
    public static Densities atDensities(double... densities) {
        return new Densities(Checks.nonNegativeCopy("densities", densities));
    }

    /**
     * {@return these observations with a weight on each row's squared error} A row of weight 0 counts in the reported
     * errors only.
     *
     * @param weights one per row, finite and not negative
     */
    public Observations withWeights(double... weights) {
        Checks.length("weights", weights, size());
        return new Observations(densities, speeds, Checks.nonNegativeCopy("weights", weights));
    }

    /** {@return the number of rows} */
    public int size() {
        return densities.length;
    }

    @Override
    public String toString() {
        return size() + (weights == null ? "" : " weighted") + " observations up to density "
                + Arrays.stream(densities).max().orElse(0) + " and speed "
                + Arrays.stream(speeds).max().orElse(0);
    }

    /** Returns each row's weight. Read only. */
    double[] allWeights() {
        if (weights != null) {
            return weights;
        }
        double[] equal = new double[size()];
        Arrays.fill(equal, 1);
        return equal;
    }

    /** Densities that wait for their speeds. */
    public static final class Densities {

        private final double[] values;

        private Densities(double[] values) {
            this.values = values;
        }

        /**
         * {@return the observations, all of equal weight}
         *
         * @param speeds one per density, finite and not negative
         */
        public Observations withSpeeds(double... speeds) {
            Checks.length("speeds", speeds, values.length);
            return new Observations(values, Checks.nonNegativeCopy("speeds", speeds), null);
        }
    }

    private Object writeReplace() {
        return new FormV1(densities, speeds, weights);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw Deserialization.withoutForm("Observations");
    }

    /**
     * The stored form, which must stay as it is; see {@link Deserialization}.
     *
     * @param densities one for each row
     * @param speeds likewise
     * @param weights likewise, or null if all are equal
     */
    // It is never compared or printed.
    @SuppressWarnings("ArrayRecordComponent")
    private record FormV1(double[] densities, double[] speeds, double @Nullable [] weights) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            return Deserialization.checked("Observations", () -> {
                Observations rows = atDensities(densities).withSpeeds(speeds);
                return weights == null ? rows : rows.withWeights(weights);
            });
        }
    }
}
