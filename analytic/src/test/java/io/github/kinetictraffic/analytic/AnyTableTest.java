package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.time.NotConvergedException;
import io.github.kinetictraffic.core.time.SteadyStateSolver;
import java.util.Random;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The steady-state solver on tables of games, whether they are a TensorModel or behind a user's class. */
class AnyTableTest {

    private static final SteadyStateSolver SOLVER = SteadyStateSolver.create();

    private static double[] solved(KineticModel model, double density) {
        return Tables.shares(SOLVER.solve(model, density));
    }

    /**
     * Cells 0 and 2 are two camps, and either can take over. A vehicle that meets the other camp may move to cell 1, and
     * one in cell 1 may join the camp that it meets.
     */
    private static KineticModel camps(double slowLeave, double fastLeave, double joinSlow, double joinFast) {
        return Tables.model(new double[][][] {
            {{1, 1, 1 - slowLeave}, {joinSlow, 0, 0}, {0, 0, 0}},
            {{0, 0, slowLeave}, {1 - joinSlow, 1, 1 - joinFast}, {fastLeave, 0, 0}},
            {{0, 0, 0}, {0, 0, joinFast}, {1 - fastLeave, 1, 1}}
        });
    }

    @Test
    void dawdlingNeedsFarFewerEvaluationsThanIntegration() {
        SteadyStateSolver brief = SOLVER.withMaxEvaluations(60);
        assertThat(Tables.shares(brief.solve(Tables.dawdling(4), 0.3)))
                .containsExactly(new double[] {0.00306039, 0.06395223, 0.29367203, 0.63931536}, within(1e-8));
        assertThatThrownBy(() -> brief.solve(Tables.ofOwnClass(Tables.dawdling(4)), 0.3))
                .isInstanceOf(NotConvergedException.class);
    }

    @Property(seed = "43", tries = 300)
    void theResultIsWhereTimeEvolutionGoes(@ForAll long seed, @ForAll @IntRange(min = 2, max = 8) int cells) {
        Random random = new Random(seed);
        double power = 1 + random.nextInt(20);
        double[][][] table = new double[cells][cells][cells];
        double[][] rates = new double[cells][cells];
        for (int own = 0; own < cells; own++) {
            for (int other = 0; other < cells; other++) {
                double[] chances = Tables.chances(random, cells, power);
                for (int to = 0; to < cells; to++) {
                    table[to][own][other] = chances[to];
                }
                rates[own][other] = random.nextDouble(0.2, 2);
            }
        }
        KineticModel model = Tables.model(table).withRates(density -> rates);
        double[] expected = Tables.limit(model);
        assertThat(solved(model, 0.4)).containsExactly(expected, within(1e-9));
        assertThat(solved(Tables.ofOwnClass(model), 0.4)).containsExactly(expected, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.9, 0.5", "0.2, 0.3, 1", "0.05, 1, 0.4", "0.6, 0.1, 0.12"})
    void ofTwoStableStatesItGivesTheRightOneCloseToTheirBorder(double fastLeave, double joinSlow, double joinFast) {
        DoubleFunction<KineticModel> models = slowLeave -> camps(slowLeave, fastLeave, joinSlow, joinFast);
        double slowWins = 0;
        double fastWins = 1;
        while (fastWins - slowWins > 1e-7) {
            double middle = (slowWins + fastWins) / 2;
            if (Tables.integrated(models.apply(middle), 1, 2000)[0] > 0.5) {
                slowWins = middle;
            } else {
                fastWins = middle;
            }
        }
        for (double offset = 1e-6; offset < 0.1; offset *= 3) {
            assertThat(solved(models.apply(slowWins * (1 - offset)), 1))
                    .containsExactly(new double[] {1, 0, 0}, within(1e-9));
            assertThat(solved(models.apply(fastWins * (1 + offset)), 1))
                    .containsExactly(new double[] {0, 0, 1}, within(1e-9));
            // With each cell split into seven, the solver starts by loose integration.
            assertThat(solved(Tables.split(models.apply(slowWins * (1 - offset)), 7), 1)[0])
                    .isCloseTo(1 / 7.0, within(1e-9));
            assertThat(solved(Tables.split(models.apply(fastWins * (1 + offset)), 7), 1)[0])
                    .isCloseTo(0, within(1e-9));
        }
    }

    @Test
    void anUnstableStateIsNeverReturned() {
        // The uniform start lies on the border. In the first it is at rest already.
        for (KineticModel even : new KineticModel[] {camps(1, 1, 0.5, 0.5), camps(0.25, 0.25, 0.25, 0.25)}) {
            for (KineticModel model : new KineticModel[] {even, Tables.ofOwnClass(even)}) {
                assertThatThrownBy(() -> SOLVER.withTolerance(1e-4).solve(model, 1))
                        .isInstanceOf(NotConvergedException.class)
                        .hasMessageContainingAll("unstable", "TimeEvolution");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"21, 0.05", "21, 0.35", "21, 0.45", "101, 0.15", "101, 0.35", "101, 0.45", "101, 0.95"})
    void aLargeTableEndsWhereTightIntegrationDoes(int cells, double density) {
        double[] expected = Tables.integrated(Tables.dawdling(cells), density, 3000 / density);
        assertThat(solved(Tables.dawdling(cells), density)).containsExactly(expected, within(1e-9));
        assertThat(solved(Tables.ofOwnClass(Tables.dawdling(cells)), density)).containsExactly(expected, within(1e-9));
    }

    /** LSODA gave the expected shares. */
    @ParameterizedTest
    @CsvSource({"1e-4, 0.72765307", "1e-6, 0.72765951"})
    void aStiffTableIsSolved(double slowness, double standing) {
        assertThat(solved(Tables.stiff(slowness), 1)[0]).isCloseTo(standing, within(1e-8));
        assertThat(solved(Tables.ofOwnClass(Tables.stiff(slowness)), 1)[0]).isCloseTo(standing, within(1e-8));
    }

    @Test
    void aCellThatEmptiesOnlyLikeOneOverTheTimeEndsEmpty() {
        // A slow vehicle speeds up only on meeting another.
        KineticModel model = Tables.model(new double[][][] {{{0.5, 1}, {0, 0}}, {{0.5, 0}, {1, 1}}});
        assertThat(solved(model, 1)).containsExactly(new double[] {0, 1}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 0.499, 0.501, 0.47, 0.53, 0.9, 1})
    void eigenvaluesThatRepeatDoNotHideAStableState(double density) {
        assertThat(solved(Tables.keeping(30), density))
                .containsExactly(Tables.shares(Models.SOLVER.solve(Tables.keeping(30), density)), within(1e-9));
    }
}
