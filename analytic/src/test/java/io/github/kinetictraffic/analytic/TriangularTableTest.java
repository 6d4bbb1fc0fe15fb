package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.TensorModel;
import io.github.kinetictraffic.core.time.SteadyStateSolver;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The direct solver on tables of games. */
class TriangularTableTest {

    private static double[] solved(KineticModel model, double density) {
        return Tables.shares(Models.SOLVER.solve(model, density));
    }

    /** Below the faster of a pair, the outcomes depend on the slower one alone. From there on they are free. */
    private static double[][][] randomTriangular(Random random, int cells) {
        double[][][] table = new double[cells][cells][cells];
        for (int slow = 0; slow < cells; slow++) {
            for (boolean overtakes : new boolean[] {false, true}) {
                double[] shared = Tables.chances(random, cells - slow, 4);
                for (int fast = overtakes ? slow + 1 : slow; fast < cells; fast++) {
                    double rest =
                            Arrays.stream(shared, fast - slow, shared.length).sum();
                    double[] free = Tables.chances(random, cells - fast, 4);
                    for (int to = slow; to < cells; to++) {
                        table[to][overtakes ? fast : slow][overtakes ? slow : fast] =
                                to < fast ? shared[to - slow] : rest * free[to - fast];
                    }
                }
            }
        }
        return table;
    }

    @Property(seed = "42", tries = 300)
    void theResultIsStationaryAndWhereTimeEvolutionGoes(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 9) int cells) {
        KineticModel model = Tables.model(randomTriangular(new Random(seed), cells));
        double[] f = Models.SOLVER.solve(model, 0.7).cellDensities();
        assertThat(Arrays.stream(f).min().orElseThrow()).isNotNegative();
        assertThat(Arrays.stream(f).sum()).isCloseTo(0.7, within(1e-15));
        assertThat(model.collisionOperator(0.7).computeDerivatives(0, f))
                .containsExactly(new double[cells], within(1e-15));
        assertThat(solved(model, 0.7)).containsExactly(Tables.limit(model), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"delta, 3, 4", "delta, 3, 13", "delta, 2.5, 12", "chi, 3, 13", "chi, 4.3, 61"})
    void deltaAndChiAsTablesHaveTheirOwnEquilibria(String kind, double jumps, int cells) {
        KernelModel plain = Models.of(kind, jumps, cells).withRate(density -> 3 + density);
        for (KernelModel model : new KernelModel[] {plain, plain.withOvertaking(Models.LAWS.linear(0.7))}) {
            for (double density : new double[] {0, 0.05, 0.2, 0.62, 0.8, 0.999, 1}) {
                double[] expected = solved(model, density);
                assertThat(solved(TensorModel.of(model.grid(), 1, model::tensor), density))
                        .containsExactly(expected, within(1e-13));
                assertThat(solved(Tables.ofOwnClass(model), density)).containsExactly(expected, within(1e-13));
            }
        }
    }

    @Test
    void keepingIsExactAtItsTransition() {
        assertThat(solved(Tables.keeping(4), 0.6))
                .containsExactly(new double[] {1 / 3.0, 0.41911132, 0.21136279, 0.03619256}, within(1e-8));
        assertThat(solved(Tables.keeping(6), 0.5)).containsExactly(0, 0, 0, 0, 0, 1);
    }

    @ParameterizedTest
    @CsvSource({"0.2, 0", "0.3, 0", "0.6, 0.3333333333333333"})
    void soIsATransitionAtWhichTheFastestCellEmpties(double joining, double fastest) {
        // A third stands. Cell 2 loses 0.6/3 of its vehicles to them, and gains only those of cell 1 that join it.
        double[][][] table = {
            {{0.6, 0.6, 0.6}, {0.6, 0, 0}, {0.6, 0, 0}},
            {{0.4, 0.4, 0.4}, {0.4, 1, 1 - joining}, {0, 0, 0}},
            {{0, 0, 0}, {0, 0, joining}, {0.4, 1, 1}}
        };
        assertThat(solved(Tables.model(table), 1))
                .containsExactly(new double[] {1 / 3.0, 2 / 3.0 - fastest, fastest}, within(1e-15));
    }

    @Test
    void rareChangesOfSpeedLoseNoDigits() {
        double[][][] table = Tables.lattice(4, 0.6, 0);
        for (int own = 0; own < 4; own++) {
            for (int other = 0; other < 4; other++) {
                for (int to = 0; to < 4; to++) {
                    table[to][own][other] = 1e-12 * table[to][own][other] + (to == own ? 1 - 1e-12 : 0);
                }
            }
        }
        assertThat(solved(Tables.model(table), 1)).containsExactly(solved(Tables.keeping(4), 0.6), within(1e-14));
    }

    @Test
    void aTableThatIsNotTriangularIsRefusedWithAnEntryThatShowsIt() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solved(Tables.dawdling(4), 0.3))
                .withMessageContainingAll("not triangular", "A^0[1][1] is 0.3", "SteadyStateSolver");
        double[][][] table = Tables.lattice(4, 0.5, 0);
        table[0][2][0] += 1e-11;
        table[2][2][0] -= 1e-11;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solved(Tables.model(table), 1))
                .withMessageContainingAll("A^0[0][2] + A^0[2][0] is 1.00000000001", "SteadyStateSolver");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.6})
    void aRateThatDependsOnTheSpeedsIsRefused(double density) {
        KineticModel uneven = Tables.keeping(5).withRate((own, other) -> own == 0.25 && other == 0.5 ? 1 : 1 + 1e-8);
        for (KineticModel model : new KineticModel[] {uneven, Tables.ofOwnClass(uneven)}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> solved(model, density))
                    .withMessageContainingAll("rate depends on the speeds", "SteadyStateSolver");
        }
    }

    @Test
    void aTableWithManyEquilibriaIsRefused() {
        // Each of an unequal pair takes the other's speed equally often, so every state is at rest.
        double[][][] table = {{{1, 0.7}, {0.3, 0}}, {{0, 0.3}, {0.7, 1}}};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solved(Tables.model(table), 1))
                .withMessageContainingAll("many equilibria", "SteadyStateSolver");
        assertThat(SteadyStateSolver.create().solve(Tables.model(table), 1).share(0))
                .isCloseTo(0.5, within(1e-10));
    }
}
