package io.github.kinetictraffic.analytic.mixture;

import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One kind of vehicle: its length, its top speed and its speed jump.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.mixture.*;
 * import io.github.kinetictraffic.core.*;
 *
 * VehicleClass truck = VehicleClass.ofLength(0.018).withMaxSpeed(80, SpeedJump.ofSize(20));   // km, km/h
 * System.out.println(truck.jump().count(truck.maxSpeed()));   // prints 4.0
 * }</pre>
 */
public final class VehicleClass {
    private final double length;
    private final double maxSpeed;
    private final SpeedJump jump;

    private VehicleClass(double length, double maxSpeed, SpeedJump jump) {
        this.length = length;
        this.maxSpeed = Checks.positive("maxSpeed", maxSpeed);
        this.jump = Objects.requireNonNull(jump, "jump");
    }

    /**
     * Starts a class with its length.
     *
     * @param length ℓ, the road that one vehicle takes up in a standing jam: 1/ρ<sub>max</sub> of this class alone
     * @return the step that takes the speeds
     */
    public static Length ofLength(double length) {
        return new Length(Checks.positive("length", length));
    }

    /** {@return ℓ, in the length that densities refer to} */
    public double length() {
        return length;
    }

    /** {@return V, the top speed} */
    public double maxSpeed() {
        return maxSpeed;
    }

    /** {@return Δv} */
    public SpeedJump jump() {
        return jump;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof VehicleClass kind
                && length == kind.length
                && maxSpeed == kind.maxSpeed
                && jump.equals(kind.jump);
    }

    @Override
    public int hashCode() {
        return Objects.hash(length, maxSpeed, jump);
    }

    @Override
    public String toString() {
        return "length " + length + " up to speed " + maxSpeed + " in " + jump;
    }

    /** A length that waits for its speeds. */
    public static final class Length {
        private final double value;

        private Length(double value) {
            this.value = value;
        }

        /**
         * {@return the class}
         *
         * @param maxSpeed V, positive
         * @param jump Δv; it need not divide V, nor suit any other class
         */
        public VehicleClass withMaxSpeed(double maxSpeed, SpeedJump jump) {
            return new VehicleClass(value, maxSpeed, jump);
        }
    }
}
