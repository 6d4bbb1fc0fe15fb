package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.Snapshot;
import io.github.kinetictraffic.core.time.SteadyStateSolver;
import io.github.kinetictraffic.core.time.TimeEvolution;
import io.github.kinetictraffic.delta.DeltaModel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrix;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;

/** What holds for every model, grid, law and choice of units. */
class ModelPropertiesTest {

    record Case(
            String kind,
            double jumps,
            int cells,
            int law,
            int overtaking,
            double fullness,
            double maxSpeed,
            double maxDensity) {

        KernelModel model() {
            return Models.of(kind, VelocityGrid.of(maxSpeed, cells), jumps, law(law))
                    .withOvertaking(law(overtaking < 8 ? overtaking : law));
        }

        ProbabilityLaw law(int choice) {
            ProbabilityLaw.Family laws = ProbabilityLaw.forMaxDensity(maxDensity);
            return switch (choice) {
                case 0 -> laws.power(1);
                case 1 -> laws.power(0.3);
                case 2 -> laws.power(2);
                case 3 -> laws.linear(0.8);
                case 4 -> laws.custom(density -> Math.exp(-2 * density / maxDensity));
                default -> laws.constant((choice - 5) / 2.0);
            };
        }

        double density() {
            return fullness * maxDensity;
        }

        Distribution randomState(long seed) {
            double[] shares = new Random(seed)
                    .doubles(cells)
                    .map(share -> Math.max(0, share - 0.3))
                    .toArray();
            return Distribution.of(model().grid(), shares).withDensity(density());
        }
    }

    @Provide
    Arbitrary<Case> cases() {
        Arbitrary<Double> unit = Arbitraries.of(1.0, 1e-7, 0.13, 120.0, 3e8);
        return Combinators.combine(
                        Arbitraries.of("delta", "chi"),
                        Arbitraries.oneOf(
                                Arbitraries.of(1.0, 2.0, 3.0),
                                Arbitraries.doubles().between(0.5, 12)),
                        Arbitraries.integers().between(2, 16),
                        Arbitraries.integers().between(0, 7),
                        Arbitraries.integers().between(0, 15),
                        Arbitraries.integers().between(0, 40).map(step -> step / 40.0),
                        unit,
                        unit)
                .as(Case::new);
    }

    @Property(seed = "10")
    void theTensorIsStochasticAndTheOperatorIsItsQuadraticForms(@ForAll("cases") Case c, @ForAll long seed) {
        double[] f = c.randomState(seed).cellDensities();
        List<? extends DMatrix> slices = c.model().tensor(c.density()).slices();
        double[] expected =
                Arrays.stream(f).map(density -> -density * c.density()).toArray();
        for (int h = 0; h < c.cells; h++) {
            for (int k = 0; k < c.cells; k++) {
                double sum = 0;
                for (int j = 0; j < c.cells; j++) {
                    double entry = slices.get(j).get(h, k);
                    assertThat(entry).isNotNegative();
                    sum += entry;
                    expected[j] += entry * f[h] * f[k];
                }
                assertThat(sum).isCloseTo(1, within(1e-14));
            }
        }
        double[] changes = c.model().collisionOperator(c.density()).computeDerivatives(0, f);
        double tolerance = 1e-14 * c.density() * c.density();
        assertThat(changes).containsExactly(expected, within(tolerance));
        assertThat(Arrays.stream(changes).sum()).isCloseTo(0, within(tolerance));
    }

    @Property(seed = "11", tries = 1000)
    void anEquilibriumIsAStationaryDistribution(@ForAll("cases") Case c) {
        double[] f = Models.SOLVER.solve(c.model(), c.density()).cellDensities();
        assertThat(Arrays.stream(f).min().orElseThrow()).isNotNegative();
        assertThat(Arrays.stream(f).sum()).isCloseTo(c.density(), within(1e-14 * c.density()));
        assertThat(c.model().collisionOperator(c.density()).computeDerivatives(0, f))
                .containsExactly(new double[c.cells], within(1e-14 * c.density() * c.density()));
    }

    @Property(seed = "12")
    void deltaEquilibriaDoNotDependOnAWholeR(
            @ForAll("cases") Case c,
            @ForAll @IntRange(min = 1, max = 8) int jumps,
            @ForAll @IntRange(min = 2, max = 9) int r) {
        Function<Integer, Distribution> solve = cells -> Models.SOLVER.solve(
                new Case("delta", jumps, cells, c.law, c.overtaking, c.fullness, c.maxSpeed, c.maxDensity).model(),
                c.density());
        Distribution coarse = solve.apply(jumps + 1);
        Distribution fine = solve.apply(r * jumps + 1);
        for (int cell = 0; cell <= r * jumps; cell++) {
            assertThat(fine.share(cell)).isCloseTo(cell % r == 0 ? coarse.share(cell / r) : 0, within(1e-14));
        }
    }

    @Property(seed = "13")
    void otherUnitsRescaleTheResults(@ForAll("cases") Case c) {
        KernelModel plain = new Case(c.kind, c.jumps, c.cells, c.law, c.overtaking, c.fullness, 1, 1).model();
        // On a transition, the rounding of ρ/ρmax decides the phase.
        Assume.that(c.fullness > 0 && Models.SOLVER.convergenceRate(plain, c.fullness) > 1e-3);
        Distribution expected = Models.SOLVER.solve(plain, c.fullness);
        Distribution scaled = Models.SOLVER.solve(c.model(), c.density());
        assertThat(scaled.flux() / c.maxSpeed / c.maxDensity).isCloseTo(expected.flux(), within(1e-12));
        assertThat(scaled.speedVariance() / c.maxSpeed / c.maxSpeed).isCloseTo(expected.speedVariance(), within(1e-12));
        assertThat(Models.SOLVER.convergenceRate(c.model(), c.density()) / c.maxDensity)
                .isCloseTo(Models.SOLVER.convergenceRate(plain, c.fullness), within(1e-12));
    }

    @Property(seed = "14", tries = 100)
    void trajectoriesKeepTheirMassAndSign(@ForAll("cases") Case c, @ForAll long seed) {
        KernelModel model = c.model().withRate(1 / c.maxDensity);
        Distribution start = c.randomState(seed);
        for (Snapshot state : TimeEvolution.of(model).trajectory(start, 0.1, 3, 72, 500)) {
            double[] f = state.distribution().cellDensities();
            assertThat(Arrays.stream(f).min().orElseThrow()).isNotNegative();
            assertThat(Arrays.stream(f).sum()).isCloseTo(c.density(), within(1e-12 * c.density()));
        }
        // The equation itself conserves mass, without the correction that TimeEvolution applies.
        double[] raw = new DormandPrince853Integrator(0, 1, 1e-10 * c.maxDensity, 1e-10)
                .integrate(model.collisionOperator(c.density()), new ODEState(0, start.cellDensities()), 200)
                .getPrimaryState();
        assertThat(Arrays.stream(raw).sum()).isCloseTo(c.density(), within(1e-12 * c.density()));
    }

    @Property(seed = "15", tries = 100)
    void theTwoSolversAgreeAwayFromTransitions(@ForAll("cases") Case c) {
        Assume.that(Models.SOLVER.convergenceRate(c.model(), c.density()) > 0.02 * c.density());
        assertThat(SteadyStateSolver.create().solve(c.model(), c.density()).cellDensities())
                .containsExactly(
                        Models.SOLVER.solve(c.model(), c.density()).cellDensities(), within(1e-9 * c.density()));
    }

    @Property(seed = "16", tries = 300)
    void anyStartEndsWhereTheDirectSolverSays(@ForAll("cases") Case c, @ForAll long seed) {
        Assume.that(c.fullness > 0);
        Distribution start = c.randomState(seed);
        List<Snapshot> states = TimeEvolution.of(c.model()).trajectory(start, 1000 / c.density(), 2000 / c.density());
        double[] end = states.get(1).distribution().cellDensities();
        double[] before = states.get(0).distribution().cellDensities();
        Assume.that(IntStream.range(0, c.cells).allMatch(j -> Math.abs(end[j] - before[j]) < 1e-10 * c.density()));
        assertThat(Models.SOLVER.solveFrom(c.model(), start).cellDensities())
                .containsExactly(end, within(1e-8 * c.density()));
    }

    @Test
    void atGridPointsAJamStandsAndFreeFlowHasTheTopSpeed() {
        VelocityGrid grid = VelocityGrid.of(120, 4);
        assertThat(IntStream.range(0, 4).mapToDouble(grid::point).toArray()).containsExactly(0, 40, 80, 120);
        assertThatIllegalArgumentException().isThrownBy(() -> grid.point(4));
        KernelModel model = DeltaModel.of(
                grid, SpeedJump.ofSize(40), ProbabilityLaw.forMaxDensity(150).power(1.0 / 3));
        assertThat(Models.SOLVER.solve(model, 150).fluxAtGridPoints()).isZero();
        assertThat(Models.SOLVER.solve(model, 0).meanSpeedAtGridPoints()).isEqualTo(120);
        assertThat(Distribution.of(grid, 1, 2, 3, 4).fluxAtGridPoints())
                .isCloseTo(2 * 40 + 3 * 80 + 4 * 120, within(1e-12));
    }
}
