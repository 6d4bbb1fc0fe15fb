package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.closure.Atom;
import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.analytic.equilibrium.RecursiveSolver;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.InteractionTensor;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.time.Snapshot;
import io.github.kinetictraffic.core.time.TimeEvolution;
import io.github.kinetictraffic.delta.DeltaModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each of the paper's numerical figures is there to show, in the order of the manual's page of figures. */
class PaperClaimsTest {

    private final RecursiveSolver solver = RecursiveSolver.create();

    private static long fullRows(KernelModel model, int outcome) {
        InteractionTensor tensor = model.tensor(0.6);
        return IntStream.range(0, outcome)
                .filter(h ->
                        tensor.probability(h, 0, outcome) > 0 && tensor.probability(h, tensor.cells() - 1, outcome) > 0)
                .count();
    }

    @Test
    void figure1_deltaHasOneOrTwoFullRowsAndChiHasR() {
        assertThat(fullRows(Models.delta(3, 13), 7)).isEqualTo(1);
        assertThat(fullRows(Models.delta(3, 15), 7)).isEqualTo(2);
        assertThat(fullRows(Models.chi(3, 13), 7)).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"3, 1", "3, 4", "3, 8", "5, 1", "5, 4", "5, 8"})
    void figure2_onlyMultiplesOfTheJumpAreOccupied(int jumps, int r) {
        KernelModel model = Models.delta(jumps, r * jumps + 1);
        assertThat(solver.solve(model, 0.3).share(r * jumps)).isEqualTo(1);
        Distribution f = solver.solve(model, 0.6);
        assertThat(IntStream.rangeClosed(0, r * jumps)
                        .filter(j -> f.share(j) > 0)
                        .toArray())
                .containsExactly(IntStream.rangeClosed(0, jumps).map(l -> l * r).toArray());
        // The two values that the paper's proof gives in closed form, for P = 0.4.
        assertThat(f.share(0)).isCloseTo(0.2 / 0.6, within(1e-15));
        assertThat(f.share(r)).isCloseTo((-0.2 + Math.sqrt(1 - 4 * 0.16)) / 1.2, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void figure3_everyGridEvolvesToTheSameFourValues(int r) {
        KernelModel model = Models.delta(3, 3 * r + 1);
        Distribution end = TimeEvolution.of(model).evolve(Distribution.uniform(model.grid(), 0.6), 300);
        List<Atom> atoms = DeltaClosure.of(1, SpeedJump.ofCount(3), model.law()).atoms(0.6);
        for (int cell = 0; cell <= 3 * r; cell++) {
            assertThat(end.cellDensity(cell))
                    .isCloseTo(cell % r == 0 ? atoms.get(cell / r).density() : 0, within(1e-10));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5})
    void figure4_fractionalGridsConvergeToTheStaircaseAtFirstOrder(int jumps) {
        List<Atom> atoms = DeltaClosure.of(1, SpeedJump.ofCount(jumps), Models.LAWS.power(1))
                .atoms(0.6);
        double previous = 1;
        for (int cells : new int[] {15, 30, 60}) {
            Distribution f = solver.solve(Models.delta(jumps, cells), 0.6);
            double area = IntStream.range(0, 6000)
                    .mapToDouble(i -> (i + 0.5) / 6000)
                    .map(v -> Math.abs(f.cumulative(v)
                            - atoms.stream()
                                    .filter(atom -> atom.speed() <= v)
                                    .mapToDouble(Atom::density)
                                    .sum()))
                    .average()
                    .orElseThrow();
            assertThat(area)
                    .isLessThan(0.55 * previous)
                    .isLessThan(0.6 * f.grid().spacing());
            previous = area;
        }
    }

    @Test
    void figure5_anEmptyBottomShiftsTheEquilibriumUntilASeedOverturnsIt() {
        KernelModel model = Models.delta(4, 17);
        double[] cells = new double[17];
        Arrays.fill(cells, 3, 17, 0.05);
        Distribution shifted = Distribution.of(model.grid(), cells);
        Distribution stable = solver.solve(model, 0.7);
        Distribution unstable = TimeEvolution.of(model).evolve(shifted, 300);
        for (int jump = 0; jump < 4; jump++) {
            assertThat(unstable.cellDensity(4 * jump + 3)).isCloseTo(stable.cellDensity(4 * jump), within(1e-10));
        }
        assertThat(solver.solveFrom(model, shifted).cellDensities())
                .containsExactly(unstable.cellDensities(), within(1e-10));

        cells[0] = 1e-6;
        List<Snapshot> seeded = TimeEvolution.of(model)
                .trajectory(Distribution.of(model.grid(), cells).withDensity(0.7), 25, 300);
        assertThat(seeded.get(0).distribution().cellDensities())
                .containsExactly(unstable.cellDensities(), within(0.01));
        assertThat(seeded.get(1).distribution().cellDensities()).containsExactly(stable.cellDensities(), within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.3, 0.4, 0.6, 0.7, 0.8})
    void figure6_theRateDependsOnTheDensityAlone(double density) {
        double rate = density * Math.abs(1 - 2 * (1 - density));
        for (KernelModel model : List.of(Models.delta(3, 4), Models.delta(3, 7), Models.delta(5, 6))) {
            assertThat(solver.convergenceRate(model, density)).isCloseTo(rate, within(1e-15));
            Distribution stable = solver.solve(model, density);
            double[] cells =
                    Arrays.stream(stable.cellDensities()).map(f -> f + 1e-3).toArray();
            Distribution start = Distribution.of(model.grid(), cells).withDensity(density);
            // In free flow the eigenvalue repeats and multiplies faster cells by powers of t; cell 0 decays purely.
            double[] errors = TimeEvolution.of(model).trajectory(start, 8 / rate, 9 / rate).stream()
                    .mapToDouble(state -> state.distribution().cellDensity(0) - stable.cellDensity(0))
                    .toArray();
            assertThat(Math.log(errors[0] / errors[1])).isCloseTo(1, within(1e-3));
        }
    }

    @ParameterizedTest
    @CsvSource({"delta, 1", "chi, 0.5"})
    void figure7_theInitialAccelerationTendsToItsFormula(String kind, double factor) {
        double limit = factor * 2 * 0.15 * 0.85 * 0.25;
        for (int cells : new int[] {41, 401, 4001}) {
            KernelModel model = Models.of(kind, 4, cells).withRate(2);
            double acceleration = TimeEvolution.of(model)
                    .trajectory(Distribution.atRest(model.grid(), 0.15), 0)
                    .get(0)
                    .acceleration();
            assertThat(acceleration).isCloseTo(limit, within(0.07 * model.grid().spacing()));
        }
    }

    @Test
    void figure7_chiAcceleratesLikeDeltaWithHalfTheJump() {
        KernelModel chi = Models.chi(4, 81);
        KernelModel delta = DeltaModel.matching(chi);
        assertThat(delta.expectedSpeed(0.15).applyAsDouble(0.5, 0.25))
                .isCloseTo(0.85 * 0.625 + 0.15 * 0.25, within(1e-15));
        assertThat(chi.expectedSpeed(0.15).applyAsDouble(0.5, 0.25))
                .isCloseTo(0.85 * 0.625 + 0.15 * 0.25, within(1e-15));
        // The two expected speeds differ only near Vmax, and there by at most a quarter of χ's jump.
        assertThat(speedFromRest(chi, 20)).isCloseTo(speedFromRest(delta, 20), withinPercentage(1));
        for (double time : new double[] {50, 70, 100, 150}) {
            assertThat(speedFromRest(chi, time)).isCloseTo(speedFromRest(delta, time), within(0.25 / 4));
        }
        // Early on, only the product of η and Δv counts.
        assertThat(speedFromRest(Models.delta(8, 81).withRate(2), 1))
                .isCloseTo(speedFromRest(Models.delta(4, 81), 1), withinPercentage(3));
    }

    private static double speedFromRest(KernelModel model, double time) {
        return TimeEvolution.of(model)
                .evolve(Distribution.atRest(model.grid(), 0.15), time)
                .meanSpeed();
    }

    @ParameterizedTest
    @CsvSource({"0.65, 0.15, 0.35", "0.9, 0, 0.06"})
    void figure7_brakingTakesATimeSetByTheRateAndHardlyByTheJump(double density, double slowest, double fastest) {
        double three = brakingTime(Models.delta(3, 16), density);
        // T grows by two thirds; were the time inversely proportional to it, as to η, it would fall by 40%.
        assertThat(brakingTime(Models.delta(5, 16), density)).isCloseTo(three, withinPercentage(15));
        assertThat(brakingTime(Models.delta(3, 16).withRate(2), density)).isCloseTo(three / 2, withinPercentage(2));
        assertThat(solver.solve(Models.delta(5, 16), density).meanSpeed())
                .isBetween(slowest, solver.solve(Models.delta(3, 16), density).meanSpeed());
        assertThat(solver.solve(Models.delta(3, 16), density).meanSpeed()).isLessThan(fastest);
    }

    /** The time until the mean speed is halfway down to its equilibrium. */
    private double brakingTime(KernelModel model, double density) {
        double[] cells = new double[16];
        cells[0] = 0.01;
        cells[15] = density - 0.01;
        Distribution start = Distribution.of(model.grid(), cells);
        double halfway = (start.meanSpeed() + solver.solve(model, density).meanSpeed()) / 2;
        return TimeEvolution.of(model)
                .trajectory(
                        start,
                        IntStream.range(0, 800).mapToDouble(i -> i / 25.0).toArray())
                .stream()
                .filter(state -> state.distribution().meanSpeed() < halfway)
                .findFirst()
                .orElseThrow()
                .time();
    }

    @Test
    void figure8_theDiagramsApproachEachOtherAndFluxOfInfinity() {
        ClosureLaw limit = DeltaClosure.of(1, SpeedJump.ofCount(4), Models.LAWS.power(1));
        double[] gaps = new double[2];
        for (int r : new int[] {1, 20}) {
            ClosureLaw delta = GridClosure.of(Models.delta(4, 4 * r + 1));
            ClosureLaw chi = GridClosure.of(Models.chi(2, 2 * r + 1));
            assertThat(delta.flux(1)).isCloseTo(0.25 / (4 * r), within(1e-16));
            assertThat(delta.flux(0.4)).isCloseTo(0.4 * (1 - 0.25 / (4 * r)), within(1e-16));
            gaps[r / 20] = IntStream.range(0, 100)
                    .mapToDouble(i -> (i + 0.5) / 100)
                    .map(rho -> Math.abs(chi.flux(rho) - delta.flux(rho)))
                    .average()
                    .orElseThrow();
        }
        assertThat(limit.flux(1)).isZero();
        assertThat(gaps[1]).isLessThan(gaps[0] / 3).isLessThan(0.03 * limit.capacity());
        // They do not meet, though: just past the transition χ stays a quarter lower on any grid.
        assertThat(GridClosure.of(Models.chi(2, 4001)).flux(0.52) / limit.flux(0.52))
                .isCloseTo(0.75, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.75, 0.25})
    void figure9_gammaMovesTheCapacityDrop(double gamma) {
        ClosureLaw closure = DeltaClosure.of(1, SpeedJump.ofCount(4), Models.LAWS.power(gamma));
        double critical = Math.pow(0.5, 1 / gamma);
        assertThat(closure.criticalDensity()).isCloseTo(critical, within(1e-15));
        assertThat(closure.capacity()).isCloseTo(critical, within(1e-15));
        assertThat(closure.flux(1.01 * critical)).isLessThan(0.8 * critical);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20})
    void figure10_chiFirstFillsItsSecondFastestCellAndLastItsSlowest(int r) {
        KernelModel model = Models.chi(3, 3 * r + 1);
        double[] transitions = solver.transitionDensities(model);
        double first = transitions[0];
        double last = transitions[transitions.length - 1];
        assertThat(transitions).hasSize(r + 2);
        // The paper's remark prints 2r/(4r − 1); its own appendix gives this threshold.
        assertThat(1 - last).isCloseTo(4.0 * r / (8 * r - 1), within(1e-15));
        double staying = r == 1 ? 0.875 - Math.log(2) / 2 : 1 - Math.log(3) / 2;
        assertThat(1 - first).isCloseTo(1 / (2 - staying), within(1e-15));
        assertThat(solver.solve(model, first).share(3 * r)).isEqualTo(1);
        assertThat(solver.solve(model, first + 1e-6).share(3 * r - 1)).isPositive();
        assertThat(solver.solve(model, last).share(0)).isZero();
        assertThat(solver.solve(model, Math.nextUp(last)).share(0)).isPositive();
    }

    @Test
    void atATransitionIntegrationOnlyCreeps() {
        KernelModel model = Models.delta(4, 5);
        double[] speeds =
                TimeEvolution.of(model).trajectory(Distribution.uniform(model.grid(), 0.5), 1e2, 1e4, 1e6).stream()
                        .mapToDouble(state -> IntStream.range(0, 5)
                                .mapToDouble(j -> state.distribution().share(j) * j / 4)
                                .sum())
                        .toArray();
        assertThat(speeds).containsExactly(new double[] {0.67, 0.87, 0.94}, within(0.005));
        assertThat(solver.solve(model, 0.5).share(4)).isEqualTo(1);
        assertThat(solver.convergenceRate(model, 0.5)).isZero();
    }
}
