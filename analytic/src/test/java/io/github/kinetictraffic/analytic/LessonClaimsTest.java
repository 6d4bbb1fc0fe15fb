package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.calibration.Calibration;
import io.github.kinetictraffic.analytic.calibration.FitReport;
import io.github.kinetictraffic.analytic.calibration.Observations;
import io.github.kinetictraffic.analytic.closure.ClosureFamily;
import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.SecondOrderClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.closure.WaveLimitedClosure;
import io.github.kinetictraffic.analytic.mixture.Mixture;
import io.github.kinetictraffic.analytic.mixture.VehicleClass;
import io.github.kinetictraffic.analytic.riemann.RiemannSolution;
import io.github.kinetictraffic.analytic.riemann.Wave;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.TimeEvolution;
import io.github.kinetictraffic.delta.DeltaModel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tries the general statements of the course on other states of its road than those of its examples. */
class LessonClaimsTest {
    private static final ProbabilityLaw LAW = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
    private static final SpeedJump JUMP = SpeedJump.ofSize(40);
    private static final DeltaClosure SHARP = DeltaClosure.of(120, JUMP, LAW);
    private static final ClosureLaw LANE = SpreadClosure.of(SHARP, 0.12);

    private static KernelModel delta(int cells) {
        return DeltaModel.of(VelocityGrid.of(120, cells), JUMP, LAW).withRate(180);
    }

    private static KernelModel chi(int cells) {
        return ChiModel.of(VelocityGrid.of(120, cells), JUMP, LAW);
    }

    private static List<Wave.Kind> kinds(double behind, double ahead) {
        return RiemannSolution.of(LANE, behind, ahead).waves().stream()
                .map(Wave::kind)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"0, 40, 20", "80, 120, 100", "90, 120, 105", "100, 120, 110", "120, 120, 120"})
    void lesson1_nearTheTopSpeedDeltaStopsThereAndChiSpreadsOverWhatIsLeft(double from, double ofDelta, double ofChi) {
        assertThat(delta(13).acceleratedSpeed(from)).isEqualTo(ofDelta);
        assertThat(chi(13).acceleratedSpeed(from)).isEqualTo(ofChi);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-8})
    void lesson1_justPastTheTransitionEachShareIsAboutTheRootOfTheLast(double standing) {
        double p = (1 - standing) / (2 - standing);
        Distribution f = Models.SOLVER.solve(delta(4), 150 * Math.pow(1 - p, 3));
        assertThat(f.share(1) / Math.sqrt(standing)).isBetween(0.85, 1.0001);
        assertThat(f.share(2) / Math.pow(standing, 0.25)).isBetween(0.85, 1.0001);
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 15, 22, 40, 100})
    void lessons3And5_oneStandingVehicleInAMillionDecidesOnlyInCongestion(double density) {
        double[] cells = new double[13];
        cells[0] = 1e-6;
        cells[7] = 1;
        Distribution start = Distribution.of(delta(13).grid(), cells).withDensity(density);
        Distribution end = TimeEvolution.of(delta(13)).evolve(start, 0.25);
        double p = LAW.probability(density);
        assertThat(end.share(0)).isCloseTo(Math.max(0, (1 - 2 * p) / (1 - p)), within(1e-9));
        assertThat(end.share(0) + end.share(4) + end.share(8) + end.share(12)).isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 20})
    void lesson4_theHighestTransitionOfChiIsWhereVehiclesBeginToStand(int r) {
        KernelModel chi = chi(3 * r + 1);
        double[] transitions = Models.SOLVER.transitionDensities(chi);
        double highest = transitions[transitions.length - 1];
        assertThat(LAW.probability(highest)).isCloseTo(1 / (2 - 1.0 / (4 * r)), within(1e-12));
        assertThat(Models.SOLVER.solve(chi, 0.999 * highest).share(0)).isZero();
        assertThat(Models.SOLVER.solve(chi, 1.001 * highest).share(0)).isPositive();
    }

    @ParameterizedTest
    @ValueSource(ints = {61, 121, 601})
    void lesson4_chiAgreesWithDeltaOfHalfTheJumpExceptPastTheTransition(int cells) {
        KernelModel half = DeltaModel.matching(chi(cells));
        for (double density : new double[] {2, 5, 19, 100, 140}) {
            double gap = Models.SOLVER.solve(half, density).meanSpeedAtGridPoints()
                    - Models.SOLVER.solve(chi(cells), density).meanSpeedAtGridPoints();
            assertThat(Math.abs(gap) < 0.5).as("at %s veh/km", density).isEqualTo(density != 19);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {40, 60, 100})
    void lesson7_aLimitCutsTheDiagramOffAndABridgeStartsAtThePeak(double limit) {
        for (int density = 0; density <= 150; density++) {
            double flux = LANE.flux(density);
            assertThat(ClosureLaws.withSpeedLimit(LANE, limit).flux(density))
                    .isCloseTo(Math.min(flux, limit * density), within(1e-9));
            boolean free = density <= LANE.criticalDensity();
            assertThat(LANE.demand(density)).isCloseTo(free ? flux : LANE.capacity(), within(1e-9));
            assertThat(LANE.supply(density)).isCloseTo(free ? LANE.capacity() : flux, within(1e-9));
        }
        assertThat(WaveLimitedClosure.of(SHARP, limit).flux(20)).isCloseTo(2250 - limit * 1.25, within(1e-6));
    }

    @Test
    void lesson8_thereIsOneShockExactlyWhereTheChordLiesOnTheRightSide() {
        double[] states = {8, 12, 17, 20, 24, 28, 33, 40, 48, 70, 110};
        for (double behind : states) {
            for (double ahead : states) {
                double slope = (LANE.flux(ahead) - LANE.flux(behind)) / (ahead - behind);
                boolean onTheRightSide = IntStream.range(1, 500)
                        .mapToDouble(i -> behind + (ahead - behind) * i / 500)
                        .map(k -> LANE.flux(k) - LANE.flux(behind) - slope * (k - behind))
                        .allMatch(aboveChord -> aboveChord * (ahead - behind) > 0);
                assertThat(kinds(behind, ahead).equals(List.of(Wave.Kind.SHOCK)))
                        .as("%s behind %s", behind, ahead)
                        .isEqualTo(onTheRightSide);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"8, 25, false", "15, 22, false", "26, 50, true", "28, 33, true", "40, 48, true"})
    void lesson8_inTheHollowItIsTheOtherWayRound(double thin, double dense, boolean hollow) {
        assertThat(kinds(thin, dense)).containsExactly(hollow ? Wave.Kind.FAN : Wave.Kind.SHOCK);
        assertThat(kinds(dense, thin)).containsExactly(hollow ? Wave.Kind.SHOCK : Wave.Kind.FAN);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 6, 7})
    void lesson9_whateverTheNoiseOnlyReadingsNearThePeakGiveTheCapacity(int seed) {
        for (boolean gapped : new boolean[] {false, true}) {
            Random noise = new Random(seed);
            double[] densities = IntStream.range(1, 140)
                    .filter(k -> !gapped || k < 12 || k > 50)
                    .asDoubleStream()
                    .toArray();
            double[] speeds = Arrays.stream(densities)
                    .map(k -> LANE.speed(k) * (1 + 0.03 * noise.nextGaussian()))
                    .toArray();
            FitReport report = Calibration.create()
                    .report(Observations.atDensities(densities).withSpeeds(speeds));
            assertThat(report.determinesCapacity()).isEqualTo(!gapped);
            assertThat(gapped || Math.abs(report.fit().closure().capacity() / LANE.capacity() - 1) < 0.02)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.2, 0.5})
    void lesson10_aSlowVehicleCostsMoreThanItsLengthAndAFastOneJustThat(double share) {
        VehicleClass car = VehicleClass.ofLength(0.007).withMaxSpeed(120, JUMP);
        for (double top : new double[] {80, 120}) {
            VehicleClass truck = VehicleClass.ofLength(0.018).withMaxSpeed(top, JUMP);
            Mixture road = Mixture.of(
                            List.of(car, truck), ProbabilityLaw.forMaxDensity(1).power(0.37))
                    .withSpread(0.15);
            double beyondLength = road.passengerCarEquivalent(1, new double[] {1 - share, share}) - 18 / 7.0;
            assertThat(top == 80 ? beyondLength > 0.5 : Math.abs(beyondLength) < 1e-6)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.3, 0.4, 0.6, 0.8})
    void lesson11_eachCurveLeavesTheLineOfFreeFlowShortlyBeforeItsOwnTransition(double gamma) {
        SecondOrderClosure closure = SecondOrderClosure.of(ClosureFamily.of(SpeedJump.ofCount(3), 0.12)
                .withMaxSpeed(110)
                .withMaxDensity(140)
                .withGamma(0.4));
        double transition = 140 * Math.pow(2, -1 / gamma);
        assertThat(closure.speed(0.3 * transition, gamma)).isGreaterThan(109);
        assertThat(closure.speed(transition, gamma)).isLessThan(100);
    }
}
