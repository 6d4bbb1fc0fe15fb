package io.github.kinetictraffic.core;

import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Rounding;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The speed Δv that a vehicle can gain in one interaction. It is a property of the vehicles, not of the grid.
 *
 * <p>Give it as a speed, or as the number T = V<sub>max</sub>/Δv of jumps from rest to full speed. T need not be
 * whole. A T within rounding of a whole number is taken as that number.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.core.*;
 *
 * System.out.println(SpeedJump.ofSize(40).count(120));   // prints 3.0
 * System.out.println(SpeedJump.ofCount(4).size(120));    // prints 30.0
 * }</pre>
 */
public final class SpeedJump {

    private final double value;
    private final boolean counted;

    private SpeedJump(double value, boolean counted) {
        this.value = value;
        this.counted = counted;
    }

    /**
     * {@return the jump of a given size}
     *
     * @param size Δv, positive, in the unit of V<sub>max</sub>
     */
    public static SpeedJump ofSize(double size) {
        return new SpeedJump(Checks.positive("size", size), false);
    }

    /**
     * {@return the jump that reaches full speed in a given number of steps}
     *
     * @param jumps T, positive
     */
    public static SpeedJump ofCount(double jumps) {
        return new SpeedJump(Rounding.snap(Checks.positive("jumps", jumps)), true);
    }

    /**
     * Returns the jump with which the δ model reaches a given acceleration. A vehicle interacts once in a time
     * 1/(ηρ), so it accelerates at ηρΔv at most. Cars manage about 2.5 m/s². The χ model needs twice this jump for
     * the same acceleration.
     *
     * <pre>{@code
     * SpeedJump jump = SpeedJump.ofAcceleration(2.5, 2.8);   // m/s², s
     * System.out.println(jump.count(28));                    // prints 4.0
     * }</pre>
     *
     * @param maxAcceleration the highest acceleration, positive
     * @param interactionTime 1/(ηρ), positive
     * @return the jump whose size is the product of the two
     */
    public static SpeedJump ofAcceleration(double maxAcceleration, double interactionTime) {
        return ofSize(Checks.positive("maxAcceleration", maxAcceleration)
                * Checks.positive("interactionTime", interactionTime));
    }

    /**
     * {@return Δv}
     *
     * @param maxSpeed V<sub>max</sub>
     */
    public double size(double maxSpeed) {
        Checks.positive("maxSpeed", maxSpeed);
        return counted ? maxSpeed / value : value;
    }

    /**
     * {@return T = V<sub>max</sub>/Δv}
     *
     * @param maxSpeed V<sub>max</sub>
     */
    public double count(double maxSpeed) {
        Checks.positive("maxSpeed", maxSpeed);
        return counted ? value : Rounding.snap(maxSpeed / value);
    }

    /**
     * {@return r = Δv/δv, the jump measured in cells} An r within rounding of a whole or half number is that number.
     *
     * @param grid gives V<sub>max</sub> and δv
     */
    public double cellsOn(VelocityGrid grid) {
        return Rounding.snap(2.0 * (grid.cells() - 1) / count(grid.maxSpeed())) / 2;
    }

    /** {@return whether the other jump is given in the same way and by the same number} */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SpeedJump jump && value == jump.value && counted == jump.counted;
    }

    @Override
    public int hashCode() {
        return Objects.hash(value, counted);
    }

    @Override
    public String toString() {
        return counted ? value + " jumps" : "jumps of " + value;
    }
}
