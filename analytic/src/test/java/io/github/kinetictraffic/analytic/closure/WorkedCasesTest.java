package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small compositions whose results can be worked out on paper. */
class WorkedCasesTest {
    @Test
    void limitsScaleWithTheLanesAndUnitsAddedAfterThem() {
        ClosureLaw lane = ClosureLaws.throughDensities(0, 20, 140).withFluxes(0, 2000, 0);
        ClosureLaw limited = ClosureLaws.withSpeedLimit(ClosureLaws.withFlowLimit(lane, 1200), 80);
        ClosureLaw road = ClosureLaws.scaleSpeeds(ClosureLaws.withLanes(limited, 3), 0.5);
        assertThat(road.capacity()).isEqualTo(1800);
        assertThat(road.speed(0)).isEqualTo(40);
        assertThat(road.criticalDensity()).isCloseTo(45, within(1e-12));
    }

    @Test
    void aSpeedLimitCutsOnlyTheMiddleOfAFluxWhoseSpeedRisesAndFalls() {
        // From 20 on the flux is 200 + 80d − d², which is 30.5ρ at the roots of d² − 49.5d + 410.
        ClosureLaw bulging = new UsersFlux(
                true,
                new UsersFlux.Part(0, 0, 10, 0),
                new UsersFlux.Part(20, 200, 80, -1),
                new UsersFlux.Part(90, 900, -15, 0));
        ClosureLaw road = ClosureLaws.withSpeedLimit(ClosureLaws.scaleSpeeds(bulging, 2), 2 * 30.5);
        double half = Math.sqrt(49.5 * 49.5 / 4 - 410);
        for (double crossing : new double[] {44.75 - half, 44.75 + half}) {
            assertThat(Arrays.stream(UsersClosure.shaped(road).outline().knots()))
                    .anyMatch(knot -> Math.abs(knot - crossing) < 1e-9);
        }
    }

    @Test
    void aTableHasAPieceAtEachCornerAndOnBothSidesOfEachJump() {
        ClosureLaw source = new UsersFlux(
                true,
                new UsersFlux.Part(0, 0, 100, 0),
                new UsersFlux.Part(10.1, 1010, 50, 0),
                new UsersFlux.Part(20.3, 1520, -5, 0),
                new UsersFlux.Part(70.7, 793, -10, 0));
        TabulatedClosure table = TabulatedClosure.of(source, 1e-2);
        double[] starts = table.pieces().stream()
                .mapToDouble(TabulatedClosure.Piece::density)
                .toArray();
        // Its other pieces start at the edges of even cells. The peak may take two neighbouring doubles.
        assertThat(Arrays.stream(starts)
                        .filter(start -> start / 150 * 4096 % 1 != 0 && start != Math.nextDown(20.3))
                        .toArray())
                .containsExactly(new double[] {10.1, 20.3, 70.7, 70.7}, within(1e-13));
        assertThat(starts).doesNotHaveDuplicates().endsWith(150);
        assertThat(table.flux(Math.nextUp(70.7)) - table.flux(70.7)).isCloseTo(793 - 1268, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0.011, 0.013", "0.2, 0.23", "3, 3.4", "80, 95"})
    void aCapacityIsFoundInAnyWindowOfGammaThatGivesClosures(double least, double greatest) {
        for (double share : new double[] {0.01, 0.5, 0.99}) {
            double wanted = least + share * (greatest - least);
            ClosureLaw found = ClosureLaws.withCapacity(wanted, gamma -> {
                Checks.within("gamma", gamma, least, greatest);
                return ClosureLaws.throughDensities(0, 1, 2).withFluxes(0, gamma, 0);
            });
            assertThat(found.capacity()).isCloseTo(wanted, withinPercentage(1e-10));
        }
    }

    @Test
    void aWaveLimitLeavesAParabolaAlongItsTangent() {
        // From 20 on the flux is 2000 − d², whose slope is −20 at d = 10.
        ClosureLaw source = new UsersFlux(
                true,
                new UsersFlux.Part(0, 0, 100, 0),
                new UsersFlux.Part(20, 2000, 0, -1),
                new UsersFlux.Part(60, 400, -400 / 90.0, 0));
        ClosureLaw limited = WaveLimitedClosure.of(source, 20);
        assertThat(limited.flux(29)).isEqualTo(1919);
        assertThat(limited.flux(50)).isCloseTo(1500, within(1e-9));
        assertThat(limited.flux(140)).isEqualTo(source.flux(140));
        assertThat(limited.maxWaveSpeed()).isCloseTo(100, within(1e-6));
    }

    @Test
    void whereABridgeIsTheSteepestPartTheBoundIsItsSlope() {
        assertThat(WaveLimitedClosure.of(Closures.delta(3, 1), 200).maxWaveSpeed())
                .isEqualTo(200);
    }

    @Test
    void aSlopeThatIsUndefinedOnAnEmptyRoadIsItsLimit() {
        for (double logarithm : new double[] {0, 1}) {
            // The flux ρ·(1 − ρ/150)·40 + ρ·ln(150/ρ), or only its first term.
            ClosureLaw own = new UsersFlux(true, new UsersFlux.Part(75, 0, 0, 1)) {
                @Override
                public double flux(double density) {
                    return density * (40 * (1 - density / 150) + logarithm * Math.log(150 / density));
                }

                @Override
                public double waveSpeed(double density) {
                    return flux(density) / density - 40 * density / 150 - logarithm;
                }
            };
            ClosureLaw lanes = ClosureLaws.withLanes(own, 2);
            assertThat(new double[] {lanes.waveSpeed(0), lanes.speed(0)})
                    .containsOnly(new double[] {logarithm == 0 ? 40 : Double.POSITIVE_INFINITY}, within(1e-12));
            assertThat(lanes.flux(0)).isZero();
        }
    }

    @Test
    void aFluxThatFailsInThinTrafficIsRefused() {
        ClosureLaw own = UsersClosure.shaped(new UsersFlux(true, new UsersFlux.Part(0, Double.NaN, Double.NaN, 0)));
        for (DoubleUnaryOperator method : List.<DoubleUnaryOperator>of(own::flux, own::speed, own::waveSpeed)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> method.applyAsDouble(1e-197))
                    .withMessageEndingWith("is NaN at density 1.0E-197");
        }
    }
}
