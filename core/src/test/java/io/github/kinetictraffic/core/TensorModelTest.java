package io.github.kinetictraffic.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;

class TensorModelTest {

    private final VelocityGrid grid = VelocityGrid.of(8, 2);

    private static InteractionTensor tensor(double[][] slow, double[][] fast) {
        return InteractionTensor.of(List.of(new DMatrixRMaj(slow), new DMatrixRMaj(fast)));
    }

    /** Two fast vehicles can make each other brake, which no kernel model allows. */
    private static InteractionTensor panic() {
        return tensor(new double[][] {{1, 0.5}, {1, 0.25}}, new double[][] {{0, 0.5}, {0, 0.75}});
    }

    @Test
    void ratesThatDependOnTheSpeedsByHand() {
        TensorModel model =
                TensorModel.of(grid, 10, density -> panic()).withRate((candidate, field) -> candidate + 2 * field);
        CollisionOperator operator = model.collisionOperator(5);
        double[] changes = {9, 9};
        operator.apply(new double[] {2, 3}, changes);
        // The centres are 2 and 6, so the rates of the pairs 01, 10 and 11 are 14, 10 and 18.
        double braking = 10 * 6 + 18 * 9 * 0.25 - 14 * 6 * 0.5;
        assertThat(changes).containsExactly(braking, -braking);
        assertThat(operator.frequency()).isEqualTo(18 * 5);
        assertThat(model.tensor(5).probability(1, 1, 1)).isEqualTo(0.75);
        assertThat(model.tensor(5).probability(1, 0, 1)).isZero();
        assertThat(model.maxDensity()).isEqualTo(10);
        assertThat(model.grid()).isEqualTo(grid);
    }

    @Property(seed = "4", tries = 50)
    void theTensorOfAKernelModelHasItsDynamics(@ForAll long seed, @ForAll @IntRange(min = 2, max = 12) int cells) {
        Random random = new Random(seed);
        KernelModel direct = KernelModel.of(
                RandomKernel.of(random, cells).kernel,
                ProbabilityLaw.forMaxDensity(2).power(0.7));
        double[] f = random.doubles(cells).toArray();
        assertThat(TensorModel.of(direct.grid(), 2, direct::tensor)
                        .collisionOperator(1.2)
                        .computeDerivatives(0, f))
                .containsExactly(direct.collisionOperator(1.2).computeDerivatives(0, f), within(1e-12));
    }

    /** Few different numbers make runs of every length in the rows and columns, and the shares span many magnitudes. */
    @Property(seed = "49", tries = 200)
    void theOperatorIsTheSumOverAllPairs(@ForAll long seed, @ForAll @IntRange(min = 2, max = 9) int cells) {
        Random random = new Random(seed);
        double[][][] table = new double[cells][cells][cells];
        double[] f = random.doubles(cells).map(x -> Math.pow(x, 30)).toArray();
        double[] gains = new double[cells];
        double[] losses = new double[cells];
        for (int own = 0; own < cells; own++) {
            for (int other = 0; other < cells; other++) {
                for (int to : new int[] {random.nextInt(4) == 0 ? random.nextInt(cells) : own / 2, other}) {
                    table[to][own][other] += 0.5;
                    gains[to] += to == own ? 0 : 0.5 * f[own] * f[other];
                    losses[own] += to == own ? 0 : 0.5 * f[own] * f[other];
                }
            }
        }
        double[] changes = TensorModel.of(VelocityGrid.of(1, cells), 1, density -> InteractionTensor.of(table))
                .collisionOperator(1)
                .computeDerivatives(0, f);
        for (int cell = 0; cell < cells; cell++) {
            assertThat(changes[cell])
                    .isCloseTo(gains[cell] - losses[cell], within(1e-14 * (gains[cell] + losses[cell])));
        }
    }

    @Test
    void anEntryThatIsNegativeByRoundingCountsAsZero() {
        InteractionTensor tensor = tensor(new double[][] {{1 - 0.9 - 0.1, 0}, {0, 0}}, new double[][] {{1, 1}, {1, 1}});
        assertThat(tensor.probability(0, 0, 0)).isZero();
    }

    @Test
    void sharesNoMatrixWithItsCaller() {
        List<? extends DMatrix> slices = panic().slices();
        InteractionTensor copy = InteractionTensor.of(slices);
        slices.get(0).set(0, 1, 7);
        copy.slice(0).set(0, 1, 7);
        assertThat(copy.probability(0, 1, 0)).isEqualTo(0.5);
    }

    @Test
    void refusesWhatIsNoTensor() {
        double[][] half = {{0.5, 0.5}, {0.5, 0.5}};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tensor(half, new double[][] {{0.5, 0.5}, {0.4, 0.5}}))
                .withMessageContaining("candidate 1 and field 0 sum to 0.9");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tensor(half, new double[][] {{0.5, -0.5}, {0.5, 0.5}}))
                .withMessageContaining("A^1[0][1] is -0.5");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tensor(half, new double[2][3]))
                .withMessageContaining("2 by 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> InteractionTensor.of(List.of()))
                .withMessageContaining("slices is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> InteractionTensor.of(Collections.nCopies(407, new DMatrixSparseCSC(407, 407))))
                .withMessageContaining("407 cells");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TensorModel.of(VelocityGrid.of(1, 3), 1, density -> panic())
                        .tensor(1))
                .withMessageContaining("cells is 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TensorModel.of(VelocityGrid.of(1, 407), 1, density -> panic()))
                .withMessageContainingAll("407 cells", "limit of 406 cells");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TensorModel.of(grid, 1, density -> panic()).withRate((a, b) -> a - b))
                .withMessageContaining("rate is -4");
    }

    @Test
    void aTableIsReadByOutcomeThenCandidateThenField() {
        double[][][] table = {{{1, 0.5}, {1, 0.25}}, {{0, 0.5}, {0, 0.75}}};
        InteractionTensor tensor = InteractionTensor.of(table);
        table[0][0][1] = 7;
        assertThat(tensor.probability(0, 1, 0)).isEqualTo(0.5);
        assertThat(tensor.probability(1, 0, 0)).isEqualTo(1);
        table[1][1] = new double[3];
        assertThatIllegalArgumentException()
                .isThrownBy(() -> InteractionTensor.of(table))
                .withMessageContaining("length of table[1][1] is 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> InteractionTensor.of(new double[3][2][3]))
                .withMessageContaining("rows of table[0] is 2");
    }

    @Test
    void ratesMayDependOnThePairAndTheDensity() {
        TensorModel model = TensorModel.of(grid, 10, density -> panic());
        CollisionOperator operator = model.withRates(density -> new double[][] {{1, 2}, {density, 4}})
                .collisionOperator(5);
        double braking = 5 * 6 + 4 * 9 * 0.25 - 2 * 6 * 0.5;
        assertThat(operator.computeDerivatives(0, new double[] {2, 3})).containsExactly(braking, -braking);
        assertThat(operator.frequency()).isEqualTo(5 * 5);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.withRates(density -> new double[][] {{1, 1}, {1 - density, 1}})
                        .collisionOperator(5))
                .withMessageContaining("rates[1][0] at density 5.0 is -4");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.withRates(density -> new double[3][3]).collisionOperator(5))
                .withMessageContaining("rows of rates is 3");
    }
}
