package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.equilibrium.RecursiveSolver;
import io.github.kinetictraffic.analytic.internal.chain.ChainBlock;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.AccelerationKernel;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.delta.DeltaModel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scalar chain is held to the reference tables, so a batch that equals it is too. */
class GridBatchTest {
    private static KernelModel model(Random random) {
        VelocityGrid grid = VelocityGrid.of(120, random.nextInt(2, 50));
        SpeedJump jump = SpeedJump.ofCount(random.nextBoolean() ? random.nextInt(1, 6) : random.nextDouble(0.5, 60));
        ProbabilityLaw law = Closures.LAWS.power(random.nextBoolean() ? 1 : random.nextDouble(0.2, 2));
        AccelerationKernel.Builder own = AccelerationKernel.builder(grid).add(grid.cells() - 1, grid.cells() - 1, 1);
        for (int from = 0; from < grid.cells() - 1; from++) {
            own.add(from, random.nextInt(from, grid.cells()), 0.3).add(from, random.nextInt(from, grid.cells()), 0.2);
            own.spread(from, Math.min(from + 3, grid.cells() - 1), 0.5);
        }
        KernelModel model = List.of(
                        ChiModel.of(grid, jump, law), DeltaModel.of(grid, jump, law), KernelModel.of(own.build(), law))
                .get(random.nextInt(3));
        return List.of(
                        model,
                        model.withOvertaking(Closures.LAWS.linear(0.6)),
                        model.withOvertaking(Closures.LAWS.constant(random.nextInt(2))))
                .get(random.nextInt(3));
    }

    @Property(seed = "110", tries = 80)
    void aBatchEqualsTheScalarCallsToTheLastBitNextToATransitionToo(@ForAll long seed) {
        Random random = new Random(seed);
        KernelModel model = model(random);
        ClosureLaw closure = random.nextBoolean() ? GridClosure.of(model) : GridClosure.atGridPoints(model);
        double[] densities = DoubleStream.concat(
                        Arrays.stream(RecursiveSolver.create().transitionDensities(model))
                                .flatMap(kink -> DoubleStream.of(kink, Math.nextUp(kink), kink * (1 + 1e-10), 0, 150)),
                        random.doubles(random.nextInt(700), 0, 150))
                .toArray();
        Map<BiConsumer<double[], double[]>, DoubleUnaryOperator> forms = Map.of(
                closure::flux, closure::flux, closure::speed, closure::speed, closure::waveSpeed, closure::waveSpeed);
        forms.forEach((batch, scalar) -> {
            double[] inPlace = densities.clone();
            batch.accept(inPlace, inPlace);
            assertThat(inPlace)
                    .as("%s", closure)
                    .doesNotContain(Double.NaN)
                    .containsExactly(Arrays.stream(densities).map(scalar).toArray(), within(0.0));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {3000, 20_000})
    void aFineGridGetsASmallerBlockOrNone(int cells) {
        assertThat((long) ChainBlock.chainsFor(cells) * cells).isLessThanOrEqualTo(1 << 19);
        ClosureLaw closure = GridClosure.of(Closures.chi(3, cells));
        double[] densities = new Random(1).doubles(40, 0, 150).toArray();
        double[] speeds = new double[40];
        closure.speed(densities, speeds);
        assertThat(speeds)
                .containsExactly(Arrays.stream(densities).map(closure::speed).toArray(), within(0.0));
    }

    @ParameterizedTest
    @CsvSource({"61, true", "1000000, false"})
    void aGridHasBlocksUnlessItIsTooFineForTheirMemory(int cells, boolean blocks) {
        assertThat(ChainBlock.chainsFor(cells) > 0).isEqualTo(blocks);
    }
}
