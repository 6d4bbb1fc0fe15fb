package io.github.kinetictraffic.analytic.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mixtures at their transition, at the ends of the road, and with more speeds than a block holds. */
class MixtureEdgesTest {
    private static final ProbabilityLaw LAW = ProbabilityLaw.forMaxDensity(1).power(1);

    private static VehicleClass kind(double length, double maxSpeed, double jump) {
        return VehicleClass.ofLength(length).withMaxSpeed(maxSpeed, SpeedJump.ofSize(jump));
    }

    @Test
    void onlyAClassThatIsPresentCanPutACliffIntoTheFlux() {
        Mixture mixture = Mixture.of(List.of(kind(0.008, 120, 120), kind(0.016, 80, 40)), LAW);
        ClosureLaw cars = mixture.closure(1, 0);
        assertThat(cars.maxWaveSpeed()).isCloseTo(120, within(1e-6));
        ClosureLaw both = mixture.closure(0.5, 0.5);
        // Half the road is occupied at 0.5/0.012 veh/km.
        assertThat(UsersClosure.shaped(both).outline().cliffs())
                .containsExactly(new double[] {0.5 / 0.012}, within(1e-13));
    }

    @Test
    void withSpreadAnEmptyRoadIsFreeAndAFullOneStands() {
        Mixture mixture = Mixture.of(List.of(kind(0.125, 120, 40), kind(0.25, 80, 40)), LAW)
                .withSpread(0.2);
        double[] speeds = new double[2];
        mixture.speeds(new double[] {0, 0}, speeds);
        assertThat(speeds).containsExactly(120, 80);
        mixture.speeds(new double[] {4, 2}, speeds);
        assertThat(speeds).containsExactly(0, 0);
    }

    @ParameterizedTest
    @CsvSource({"3, 0.01", "3, 0.5", "3, 0.999", "3000, 0.6", "18000, 0.6"})
    void oneClassWithAnyNumberOfSpeedsHasTheSpeedOfItsClosure(int jumps, double occupied) {
        Mixture mixture = Mixture.of(List.of(kind(1, jumps, 1)), LAW).withSpread(jumps == 3 ? 0.002 : 0.05);
        double[] speed = new double[1];
        mixture.speeds(new double[] {occupied}, speed);
        assertThat(speed[0]).isCloseTo(mixture.closure(1).speed(occupied), withinPercentage(1e-9));
    }

    @Test
    void refusesArraysThatAreNotOnePerClass() {
        Mixture mixture = Mixture.of(List.of(kind(0.008, 120, 40), kind(0.016, 80, 40)), LAW);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> mixture.fluxes(new double[2], new double[1]))
                .withMessageContaining("fluxes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> mixture.fluxes(new double[3], new double[2]))
                .withMessageContaining("densities");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> mixture.closure(1))
                .withMessageContaining("length");
    }

    @ParameterizedTest
    @CsvSource({"0.01, 8.357", "0.001, 19.169"})
    void withoutSpreadARareTruckCountsForEverMoreCars(double share, double cars) {
        Mixture mixture = Mixture.of(
                List.of(kind(0.007, 120, 40), kind(0.018, 80, 40)),
                ProbabilityLaw.forMaxDensity(1).power(0.37));
        // At P = ½ no one stands, and a share F of all travel at the trucks' 80 km/h, where F² is the share of trucks.
        double slow = Math.sqrt(share);
        double speed = 120 - 40 * slow;
        double ratio = 120 / 0.007 / (speed / (0.007 + 0.011 * share));
        assertThat(mixture.passengerCarEquivalent(1, new double[] {1 - share, share}))
                .isCloseTo(1 + (ratio - 1) / (80 * share / speed), within(1e-9))
                .isCloseTo(cars, within(1e-3));
    }

    @Test
    void aMixtureHasBlocksUnlessItHasTooManySpeedsForTheirMemory() {
        assertThat(MixtureBlock.chainsFor(new SpeedSteps(List.of(kind(1, 3, 1)))))
                .isPositive();
        assertThat(MixtureBlock.chainsFor(new SpeedSteps(List.of(kind(1, 18_000, 1)))))
                .isZero();
    }

    @Test
    void roundingInADensityIsMeasuredByTheRoadThatItOccupies() {
        Mixture mixture = Mixture.of(List.of(kind(1e-6, 120, 40)), LAW);
        double[] speed = new double[1];
        mixture.speeds(new double[] {-1e-10}, speed);
        assertThat(speed).containsExactly(120);
    }
}
