package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.NotConvergedException;
import io.github.kinetictraffic.core.time.SteadyStateSolver;
import java.util.Arrays;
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

    /** The other two cells swap vehicles quickly, with the chances 0.1 and 0.3, so integration would take for ever. */
    @ParameterizedTest
    @CsvSource({"0, 2", "2, 0"})
    void soDoesOneBesideQuickChanges(int emptying, int far) {
        double[][][] table = new double[3][3][3];
        for (int other = 0; other < 3; other++) {
            table[1][emptying][other] = other == emptying ? 0.4 : 0;
            table[emptying][emptying][other] = other == emptying ? 0.6 : 1;
            table[far][1][other] = 0.1;
            table[1][1][other] = 0.9;
            table[1][far][other] = 0.3;
            table[far][far][other] = 0.7;
        }
        double[] expected = {0, 0.75, 0};
        expected[far] = 0.25;
        assertThat(solved(Tables.model(table), 0.4)).containsExactly(expected, within(1e-9));
        assertThat(solved(Tables.ofOwnClass(Tables.model(table)), 0.4)).containsExactly(expected, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"5, 26, 15.9, 115.336", "4, 41, 17.3, 112.970", "4, 101, 18.0, 113.844"})
    void justBelowATransitionItDoesNotStopShort(int jumps, int cells, double density, double speed) {
        KineticModel model = Models.of(
                "chi",
                VelocityGrid.of(120, cells),
                jumps,
                ProbabilityLaw.forMaxDensity(150).power(1.0 / 3));
        assertThat(SOLVER.solve(model, density).meanSpeedAtGridPoints()).isCloseTo(speed, within(1e-3));
    }

    /**
     * The vehicles gather in one cell after another. Integration of the logarithms of the shares shows that they reach
     * the last cell within 130,000 interactions, after its share has been as low as 1e-928.
     */
    @ParameterizedTest
    @ValueSource(doubles = {60, 66, 67.5, 68})
    void aCellThatIsAllButEmptyStillTakesOver(double density) {
        KineticModel model = Tables.keeping(6).withRate((own, other) -> Math.abs(own - other));
        double time = 3e5 / model.collisionOperator(density / 150).frequency();
        assertThat(solved(model, density / 150)[5]).isCloseTo(1, within(1e-9));
        assertThat(Tables.integrated(model, density / 150, time)[5]).isCloseTo(1, within(1e-9));
    }

    @Test
    void vehiclesThatMostlyRoundTheirMeanSpeedDownEndStanding() {
        double[][][] table = new double[8][8][8];
        for (int own = 0; own < 8; own++) {
            for (int other = 0; other < 8; other++) {
                table[(own + other + 1) / 2][own][other] += 0.35;
                table[(own + other) / 2][own][other] += 0.65;
            }
        }
        assertThat(solved(Tables.model(table), 1)[0]).isCloseTo(1, within(1e-9));
    }

    @Test
    void theUnstableMiddleOfAHerdIsRefused() {
        double[][][] table = new double[13][13][13];
        for (int own = 0; own < 13; own++) {
            for (int other = 0; other < 13; other++) {
                double up = 1 / (1 + Math.exp(-4 * (other / 12.0 - 0.5)));
                table[Math.min(own + 1, 12)][own][other] += up;
                table[Math.max(own - 1, 0)][own][other] += 1 - up;
            }
        }
        assertThatThrownBy(() -> SOLVER.solve(Tables.model(table), 1)).hasMessageContaining("unstable");
    }

    /** Each state with all vehicles in one cell is overturned by the next cell, and a path comes back to each in turn. */
    @Property(seed = "53", tries = 8)
    void cellsThatCopyTheNextInACircleNeverRestInOneOfThem(@ForAll long seed) {
        Random random = new Random(seed);
        int cells = random.nextInt(3, 6);
        double[][][] table = new double[cells][cells][cells];
        for (int own = 0; own < cells; own++) {
            int next = (own + 1) % cells;
            Arrays.fill(table[own][own], 1);
            table[next][own][next] = random.nextDouble(0.1, 0.9);
            table[own][own][next] -= table[next][own][next];
        }
        try {
            assertThat(Arrays.stream(solved(Tables.model(table), 1)).max().orElseThrow())
                    .isLessThan(0.99);
        } catch (NotConvergedException refusal) {
            assertThat(refusal).hasMessageContaining("TimeEvolution");
        }
    }

    @Test
    void aQThatIsNotANumberIsNotTakenForRest() {
        KineticModel model =
                Tables.ofOwnClass(Tables.keeping(4), (f, changes) -> changes[0] += f[0] < 1e-3 ? Double.NaN : 0);
        assertThatThrownBy(() -> SOLVER.solve(model, 0.3)).hasMessageContainingAll("NaN", "finite");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 0.499, 0.501, 0.47, 0.53, 0.9, 1})
    void eigenvaluesThatRepeatDoNotHideAStableState(double density) {
        assertThat(solved(Tables.keeping(30), density))
                .containsExactly(Tables.shares(Models.SOLVER.solve(Tables.keeping(30), density)), within(1e-9));
    }
}
